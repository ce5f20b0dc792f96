package reference

import (
	"bytes"
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// A match is one way for a rule to match at the scanner's position.
type match struct {
	rule  *grammar.Rule
	order int // of the rule in its mode
	from  int // where the rule's parts start: after its delimiter, if it has one
	end   int // trailing context included; the end of input counts as a byte
}

// compare puts the better match first: the longer, then one with a delimiter (the sooner the better), then the earlier rule.
func compare(a, b match) int {
	key := func(m match) []int {
		if m.rule.Delimited != nil {
			return []int{-m.end, 0, m.from, m.order}
		}
		return []int{-m.end, 1, 0, m.order}
	}
	return slices.Compare(key(a), key(b))
}

// matches lists every match of a mode's rules, the best first.
func (s *scanner) matches(mode *grammar.Mode) []match {
	var all []match
	for order, rule := range mode.Rules {
		if rule.LineStart && !s.atLineStart() {
			continue
		}
		for _, from := range s.starts(rule) {
			for _, end := range s.ends(from, pieces(rule)...) {
				counts := end > s.pos || rule.FallsThrough() || rule.Delimited != nil
				if counts && s.allows(rule, end) {
					all = append(all, match{rule, order, from, end})
				}
			}
		}
	}
	slices.SortFunc(all, compare)
	return all
}

// allows reports whether a rule's /! lets a match end at a place.
func (s *scanner) allows(rule *grammar.Rule, end int) bool {
	return rule.NotAhead == nil || len(s.ends(end, rule.NotAhead)) == 0
}

// pieces gives a rule's parts, and then its trailing context.
func pieces(rule *grammar.Rule) []*regex.Node {
	if rule.Ahead == nil {
		return rule.Parts
	}
	return append(slices.Clip(rule.Parts), rule.Ahead)
}

// starts lists the places where a rule's parts may begin.
func (s *scanner) starts(rule *grammar.Rule) []int {
	if rule.Delimited == nil {
		return []int{s.pos}
	}
	var starts []int
	delimiter := s.delimiter()
	for _, end := range s.ends(s.pos, rule.Delimited) {
		if end <= len(s.text) && bytes.HasPrefix(s.text[end:], delimiter) {
			starts = append(starts, end+len(delimiter))
		}
	}
	return starts
}

// ends lists the places that can be reached by matching the patterns one after another.
// Under first match, the strongest comes first.
func (s *scanner) ends(from int, patterns ...*regex.Node) []int {
	places := []int{from}
	for _, pattern := range patterns {
		var next []int
		for _, place := range places {
			next = append(next, s.endsOfOne(place, pattern)...)
		}
		places = firstOfEach(next)
	}
	return places
}

type attempt struct {
	from    int
	pattern *regex.Node
}

func (s *scanner) endsOfOne(from int, pattern *regex.Node) []int {
	ends, ok := s.tried[attempt{from, pattern}]
	switch {
	case ok:
	case s.grammar.FirstMatch || pattern.Asserts():
		ends = s.backtrack(from, pattern)
	default:
		ends = s.simulate(from, pattern)
	}
	s.tried[attempt{from, pattern}] = ends
	return ends
}

// simulate runs a pattern's NFA on sets of states, and lists the ends of its matches, the furthest first.
func (s *scanner) simulate(from int, pattern *regex.Node) (ends []int) {
	start, ok := s.startOf[pattern]
	if !ok {
		start = s.nfa.Build(pattern, s.nfa.Accept(nfa.Label(1)))
		s.startOf[pattern] = start
	}
	for _, length := range slices.Backward(s.nfa.Matches(start, s.symbols[from:])) {
		ends = append(ends, from+length)
	}
	return ends
}

// cut finds the furthest place that head reaches, or under first match the strongest,
// such that the rest goes on from it to end.
func (s *scanner) cut(from, end int, head, rest []*regex.Node) int {
	places := s.ends(from, head...)
	if !s.grammar.FirstMatch {
		slices.SortFunc(places, func(a, b int) int { return b - a })
	}
	for _, place := range places {
		if slices.Contains(s.ends(place, rest...), end) {
			return place
		}
	}
	panic("reference: a match cannot be cut")
}
