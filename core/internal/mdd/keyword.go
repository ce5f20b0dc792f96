package mdd

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// whole gives the pattern for one variant of a rule. A part takes all that it can, so a keyword
// counts only where its part could not take more: [a-z]+ / .* ";" finds no keyword if in "iffy;".
func (b *builder) whole(pieces []piece, ahead *regex.Node) *regex.Node {
	alphabet := b.grammar.Alphabet()
	anyCharacter := regex.Class(alphabet)
	rest, anyRest := ahead, ahead
	for _, p := range slices.Backward(pieces) {
		if p.lengths == nil || len(characters(p.unchosen, alphabet, false).Intersect(characters(anyRest, alphabet, true))) == 0 {
			rest = regex.Concat(p.pattern, rest)
		} else {
			// Words of one length are not prefixes of each other, so a longer match is easy to name.
			var choices []*regex.Node
			for _, n := range slices.Compact(order.Sorted(slices.Values(p.lengths))) {
				words := regex.Intersect(p.pattern, regex.Repeat(anyCharacter, n, n))
				longer := regex.Intersect(regex.Concat(words, regex.Repeat(anyCharacter, 1, regex.Unbounded)), p.unchosen)
				choices = append(choices, regex.Except(regex.Concat(words, rest), regex.Concat(longer, anyRest)))
			}
			rest = regex.Alternate(choices...)
		}
		anyRest = regex.Concat(p.unchosen, anyRest)
	}
	return rest
}

// characters gives at least those that can be in a match of n, or only those that can start one.
func characters(n *regex.Node, alphabet charset.Set, first bool) charset.Set {
	if n.Op == regex.OpComplement || n.Op == regex.OpUpTo {
		return alphabet
	}
	set := n.Set
	for _, sub := range n.Subs {
		if set = set.Union(characters(sub, alphabet, first)); first && n.Op == regex.OpConcat && !sub.MayBeEmpty() {
			break
		}
	}
	return set
}
