package regex

import (
	"unicode"
	"unicode/utf16"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// Java's patterns, and JavaScript's without the u flag, are over UTF-16 units. These functions carry
// over to code points the two ways in which their authors match the characters past U+FFFF.

var (
	highSurrogates = charset.Set{{Lo: 0xD800, Hi: 0xDBFF}}
	lowSurrogates  = charset.Set{{Lo: 0xDC00, Hi: 0xDFFF}}
	astral         = charset.Set{{Lo: 0x10000, Hi: unicode.MaxRune}}
)

// WidenUnits adds the characters past U+FFFF to a set that holds every surrogate.
func WidenUnits(set charset.Set) charset.Set {
	if len(highSurrogates.Union(lowSurrogates).Minus(set)) == 0 {
		return set.Union(astral)
	}
	return set
}

// WithPairs adds the characters past U+FFFF that have both their surrogates in a set.
func WithPairs(set charset.Set) charset.Set {
	if set = WidenUnits(set); len(astral.Minus(set)) == 0 {
		return set
	}
	return set.Union(pairs(set.Intersect(highSurrogates), set.Intersect(lowSurrogates)))
}

// ConcatUnits is Concat, with a class of high surrogates and one of low surrogates after it made one class.
func ConcatUnits(subs ...*Node) *Node {
	var joined []*Node
	for _, n := range subs {
		if last := len(joined) - 1; last >= 0 && isWithin(joined[last], highSurrogates) && isWithin(n, lowSurrogates) {
			joined[last] = Class(pairs(joined[last].Unnamed().Set, n.Unnamed().Set))
		} else {
			joined = append(joined, n)
		}
	}
	return Concat(joined...)
}

func isWithin(n *Node, set charset.Set) bool {
	n = n.Unnamed()
	return n.Op == OpSet && len(n.Set) > 0 && set.Contains(n.Set[0].Lo) && set.Contains(n.Set[len(n.Set)-1].Hi)
}

func pairs(highs, lows charset.Set) charset.Set {
	var ranges []charset.Range
	for _, h := range highs {
		for high := h.Lo; high <= h.Hi; high++ {
			for _, low := range lows {
				ranges = append(ranges, charset.Range{Lo: utf16.DecodeRune(high, low.Lo), Hi: utf16.DecodeRune(high, low.Hi)})
			}
		}
	}
	return charset.New(ranges...)
}
