package regex

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// An assertion consumes nothing, and holds or fails by the text around it. There are two, OpAhead and OpBehind.
// The others are written in terms of those.

// Ahead asserts that a match of sub follows, or that none does.
func Ahead(sub *Node, negated bool) *Node {
	n := parent(OpAhead, sub)
	n.Negated, n.LooksAhead, n.shortest, n.longest = negated, true, 0, 0
	return n
}

// After asserts that the character before is in a set, or that it is not. The start of input follows no character.
func After(set charset.Set, negated bool) *Node {
	return &Node{Op: OpBehind, Set: set, Negated: negated, LooksBehind: true, Size: 1}
}

// Behind asserts that a match of sub ends here, or that none does.
// It returns nil unless each alternative of sub is one character, or an assertion.
func Behind(sub *Node, negated bool) *Node {
	var n *Node
	switch sub = sub.Unnamed(); {
	case sub.Op == OpSet:
		return After(sub.Set, negated)
	case sub.longest == 0:
		n = sub
	case sub.Op == OpAlternate:
		choices := make([]*Node, len(sub.Subs))
		for i, choice := range sub.Subs {
			if choices[i] = Behind(choice, false); choices[i] == nil {
				return nil
			}
		}
		n = Alternate(choices...)
	default:
		return nil
	}
	// A lookahead has no priorities, so its alternatives cannot multiply those of the pattern.
	return Ahead(n, negated)
}

// Boundary asserts that just one of the characters on either side is in word: \b, or if negated \B.
func Boundary(word charset.Set, negated bool) *Node {
	next := Class(word)
	return Alternate(Concat(After(word, false), Ahead(next, !negated)), Concat(After(word, true), Ahead(next, negated)))
}

// Asserts reports whether there is an assertion anywhere in n.
func (n *Node) Asserts() bool { return n.LooksAhead || n.LooksBehind }

// IsAssertion reports whether n is nothing but assertions.
func (n *Node) IsAssertion() bool { return n.Asserts() && n.longest == 0 }

// WithoutAssertions gives a pattern that matches what n would if all its assertions held.
func (n *Node) WithoutAssertions() *Node {
	switch {
	case !n.Asserts():
		return n
	case n.IsAssertion():
		return Empty()
	case n.Op == OpRepeat:
		plain := Repeat(n.Subs[0].WithoutAssertions(), n.Min, n.Max)
		plain.Lazy = n.Lazy
		return plain
	}
	var subs []*Node
	for _, sub := range n.Subs {
		if n.Op != OpConcat || !sub.IsAssertion() {
			subs = append(subs, sub.WithoutAssertions())
		}
	}
	if n.Op == OpAlternate {
		return Alternate(subs...)
	}
	return Concat(subs...)
}

// Edge holds at least every character that a match can start with, or end with.
func (n *Node) Edge(last bool) charset.Set {
	switch {
	case n.longest == 0:
		return nil
	case n.Op == OpSet:
		return n.Set
	case n.Op == OpComplement || n.Op == OpUpTo && (!last || n.MayBeEmpty()):
		return charset.Unicode
	}
	subs := slices.All(n.Subs)
	if last {
		subs = slices.Backward(n.Subs)
	}
	var ranges []charset.Range
	for _, sub := range subs {
		if ranges = append(ranges, sub.Edge(last)...); n.Op == OpConcat && !sub.MayBeEmpty() {
			break
		}
	}
	return charset.New(ranges...)
}

// LooksBehindStart reports whether n may depend on the character before its match.
func (n *Node) LooksBehindStart() bool {
	for _, sub := range n.Subs {
		if sub.LooksBehind && sub.LooksBehindStart() {
			return true
		}
		if n.Op == OpConcat && !sub.MayBeEmpty() {
			break
		}
	}
	return n.Op == OpBehind
}
