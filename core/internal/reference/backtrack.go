package reference

import (
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// backtrack lists the ends of a pattern's matches in the order that JavaScript would find them.
// It walks the tree, so it shares nothing with the way that automata handle priorities and assertions.
func (s *scanner) backtrack(from int, n *regex.Node) []int {
	switch n.Op {
	case regex.OpAhead:
		return placeIf(from, len(s.endsOfOne(from, n.Subs[0])) > 0 != n.Negated)
	case regex.OpBehind:
		return placeIf(from, n.Set.Contains(s.before(from)) != n.Negated)
	case regex.OpNamed, regex.OpConcat:
		return s.ends(from, n.Subs...)
	case regex.OpAlternate:
		var ends []int
		for _, sub := range n.Subs {
			ends = append(ends, s.endsOfOne(from, sub)...)
		}
		return firstOfEach(ends)
	case regex.OpRepeat:
		return s.rounds(from, n)
	}
	return s.simulate(from, n)
}

func placeIf(place int, holds bool) []int {
	if holds {
		return []int{place}
	}
	return nil
}

// before gives the character that ends at a place, or -1.
func (s *scanner) before(place int) rune {
	switch {
	case place == 0 || place > len(s.text):
		return -1
	case s.grammar.Bytes:
		return rune(s.text[place-1])
	}
	char, _ := utf8.DecodeLastRune(s.text[:place])
	return char
}

// rounds follows ECMAScript's RepeatMatcher, in which a round that is not required may not be empty.
func (s *scanner) rounds(from int, n *regex.Node) []int {
	var ends []int
	seen := map[[2]int]bool{}
	var round func(place, done int)
	round = func(place, done int) {
		if n.Max == regex.Unbounded {
			done = min(done, n.Min)
		}
		if seen[[2]int{place, done}] {
			return
		}
		seen[[2]int{place, done}] = true
		mayStop := done >= n.Min
		if mayStop && n.Lazy {
			ends = append(ends, place)
		}
		for _, next := range s.endsOfOne(place, n.Subs[0]) {
			if done != n.Max && (next > place || !mayStop) {
				round(next, done+1)
			}
		}
		if mayStop && !n.Lazy {
			ends = append(ends, place)
		}
	}
	round(from, 0)
	return firstOfEach(ends)
}

func firstOfEach(places []int) []int {
	seen := map[int]bool{}
	return slices.DeleteFunc(places, func(place int) bool {
		repeated := seen[place]
		seen[place] = true
		return repeated
	})
}

// firstMatch finds the first match of the first rule that has one. Rules with a delimiter stand apart from that order:
// each offers a match for each place of its delimiter, and those are weighed as under longest match.
func (s *scanner) firstMatch() (match, bool) {
	var all []match
	isSettled := false
	for order, rule := range s.top().mode.Rules {
		if rule.LineStart && !s.atLineStart() || isSettled && rule.Delimited == nil {
			continue
		}
		for _, from := range s.starts(rule) {
			if end, ok := s.firstEnd(rule, from); ok {
				all, isSettled = append(all, match{rule, order, from, end}), isSettled || rule.Delimited == nil
			}
		}
	}
	if len(all) == 0 {
		return match{}, false
	}
	return slices.MinFunc(all, compare), true
}

// firstEnd finds where the first match of a rule's parts ends. Trailing context is no part of it.
func (s *scanner) firstEnd(rule *grammar.Rule, from int) (int, bool) {
	for _, end := range s.ends(from, rule.Parts...) {
		context := []int{end}
		if rule.Ahead != nil {
			context = s.endsOfOne(end, rule.Ahead)
		}
		counts := end > s.pos || rule.FallsThrough() || rule.SeesAhead() || rule.Delimited != nil
		if counts && slices.ContainsFunc(context, func(after int) bool { return s.allows(rule, after) }) {
			return end, true
		}
	}
	return 0, false
}
