// Package charset has sets of code points, and the named sets that patterns use.
package charset

import (
	"slices"
	"sort"
	"unicode"
)

// A Range holds the code points from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A Set is sorted ranges that neither touch nor overlap. No operation changes its operands.
type Set []Range

// The two alphabets.
var (
	Unicode = Set{{0, unicode.MaxRune}}
	Bytes   = Set{{0, 0xFF}}
)

// New makes a Set of ranges in any order. It keeps the slice.
func New(ranges ...Range) Set {
	if len(ranges) > 1 {
		sort.Slice(ranges, func(i, j int) bool { return ranges[i].Lo < ranges[j].Lo })
	}
	set := Set(ranges[:0])
	for _, r := range ranges {
		if n := len(set); n > 0 && r.Lo <= set[n-1].Hi+1 {
			set[n-1].Hi = max(set[n-1].Hi, r.Hi)
		} else {
			set = append(set, r)
		}
	}
	return set
}

// Of makes a Set of single characters.
func Of(chars ...rune) Set {
	ranges := make([]Range, len(chars))
	for i, c := range chars {
		ranges[i] = Range{c, c}
	}
	return New(ranges...)
}

// Contains reports whether c is in s.
func (s Set) Contains(c rune) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Hi >= c })
	return i < len(s) && s[i].Lo <= c
}

// Single returns the only character of s, if it has just one.
func (s Set) Single() (rune, bool) {
	if len(s) == 1 && s[0].Lo == s[0].Hi {
		return s[0].Lo, true
	}
	return 0, false
}

// Union returns the characters in s or t.
func (s Set) Union(t Set) Set { return New(slices.Concat(s, t)...) }

// Intersect returns the characters in both s and t.
func (s Set) Intersect(t Set) Set { return s.Minus(s.Minus(t)) }

// Minus returns the characters of s that are not in t.
func (s Set) Minus(t Set) Set {
	var rest Set
	for _, r := range s {
		for len(t) > 0 && t[0].Hi < r.Lo {
			t = t[1:]
		}
		for _, hole := range t {
			if hole.Lo > r.Hi {
				break
			}
			if hole.Lo > r.Lo {
				rest = append(rest, Range{r.Lo, hole.Lo - 1})
			}
			r.Lo = hole.Hi + 1
		}
		if r.Lo <= r.Hi {
			rest = append(rest, r)
		}
	}
	return rest
}

// Split cuts s into the fewest parts that are each wholly inside or outside every one of the sets.
// It gives up if there are more than most.
func (s Set) Split(sets []Set, most int) (parts []Set, ok bool) {
	if len(s) == 0 {
		return nil, true
	}
	parts = []Set{s}
	for i, set := range sets {
		if i > 0 && slices.Equal(set, sets[i-1]) {
			continue
		}
		for j := range parts {
			part := parts[j]
			if outside := part.Minus(set); len(outside) > 0 && !slices.Equal(outside, part) {
				parts[j] = outside
				parts = append(parts, part.Minus(outside))
			}
		}
		if len(parts) > most {
			return nil, false
		}
	}
	return parts, true
}

// Fold adds the other cases of every letter, by Unicode's simple folding.
func (s Set) Fold() Set {
	ranges := slices.Clone(s)
	addOrbit := func(c rune) {
		for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
			if !s.Contains(other) {
				ranges = append(ranges, Range{other, other})
			}
		}
	}
	if c, ok := s.Single(); ok {
		addOrbit(c)
		return New(ranges...)
	}
	for _, r := range s.Intersect(casedLetters()) {
		for c := r.Lo; c <= r.Hi; c++ {
			addOrbit(c)
		}
	}
	return New(ranges...)
}

// FoldASCII adds the other case of the ASCII letters alone, as lex does.
func (s Set) FoldASCII() Set {
	ranges := slices.Clone(s)
	for _, r := range s.Intersect(Set{{'A', 'Z'}, {'a', 'z'}}) {
		ranges = append(ranges, Range{r.Lo ^ 0x20, r.Hi ^ 0x20})
	}
	return New(ranges...)
}
