package explain

import (
	"errors"
	"slices"

	"github.com/munchlex/munchlex/core/internal/dfa"
)

// A crumb is the last character of a text, and the index of the crumb for the rest.
// In a trail, crumb 0 is unused and crumb 1 is the empty text.
type crumb struct {
	from int
	char rune
}

// crumbBytes is about what a search keeps for each crumb.
const crumbBytes = 32

func (s *Subject) follow(trail []crumb, at int) string {
	var chars []rune
	for ; at > 1; at = trail[at].from {
		if trail[at].char != endOfInput {
			chars = append(chars, trail[at].char)
		}
	}
	if slices.Reverse(chars); !s.bytes {
		return string(chars)
	}
	text := make([]byte, len(chars))
	for i, c := range chars {
		text[i] = byte(c)
	}
	return string(text)
}

// A Difference is a text that only one of two Subjects matches.
type Difference struct {
	Text   string
	InLeft bool // the left one matches it, and not the right
}

// Compare returns a shortest text on which two Subjects differ, or nil if they are equivalent.
func Compare(left, right *Subject) (*Difference, error) {
	if left.bytes != right.bytes {
		return nil, errors.New("rules over bytes cannot be compared with rules over characters")
	}
	w, other := left.workbench(), right.workbench()
	l := w.determinize(w.nfa()).minimal()
	if w.err != nil {
		return nil, w.err
	}
	r := other.determinize(other.nfa()).minimal()
	if other.err != nil {
		return nil, other.err
	}
	w.memory, w.work = 0, 0
	var classes []*class
	for _, set := range slices.Concat(l.columns, r.columns) {
		classes = append(classes, &class{set: set.Intersect(w.characters)})
	}
	var samples []rune
	for _, set := range w.alphabet(classes).columns {
		samples = append(samples, sample(set))
	}
	type pair struct{ l, r dfa.StateID }
	pairs, trail := []pair{{}, {l.Starts[0], r.Starts[0]}}, make([]crumb, 2)
	seen := map[pair]bool{pairs[0]: true, pairs[1]: true}
	for i := 1; i < len(pairs) && w.affords(0); i++ {
		p := pairs[i]
		if l.ends(p.l) != r.ends(p.r) {
			return &Difference{w.follow(trail, i), l.ends(p.l)}, nil
		}
		for _, c := range samples {
			if to := (pair{l.next(p.l, c), r.next(p.r, c)}); !seen[to] {
				seen[to], pairs, trail = true, append(pairs, to), append(trail, crumb{i, c})
				w.memory += crumbBytes
			}
		}
		w.work += 4 * len(samples)
	}
	return nil, w.err
}

// Strings returns the first n texts that s matches, or all if there are fewer: the shorter first,
// and those of one length in the order of their characters.
func (s *Subject) Strings(n int) ([]string, error) {
	w := s.workbench()
	m := w.determinize(w.nfa()).minimal()
	w.memory, w.work = 0, 0
	var texts []string
	// The first n texts that pass through a state start with the first n ways to reach it.
	ways := make([]int, len(m.Rows))
	states, trail := []dfa.StateID{dfa.Dead, m.Starts[0]}, make([]crumb, 2)
	arrive := func(at int) {
		if m.ends(states[at]) && len(texts) < n {
			texts = append(texts, s.follow(trail, at))
			w.memory += len(texts[len(texts)-1])
		}
	}
	arrive(1)
	goesOn := func() bool { return len(texts) < n && w.affords(0) }
	for i := 1; i < len(states) && goesOn(); i++ {
		for run, column := range m.column {
			if column < 0 {
				continue
			}
			to, end := m.Rows[states[i]][column], min(m.firsts[run+1], endOfInput)
			for c := m.firsts[run]; to != dfa.Dead && c < end && ways[to] < n && goesOn(); c++ {
				ways[to]++
				states, trail = append(states, to), append(trail, crumb{i, c})
				w.memory += crumbBytes
				arrive(len(states) - 1)
			}
		}
		w.work += len(m.column)
	}
	if w.err != nil {
		return nil, w.err
	}
	return texts, nil
}
