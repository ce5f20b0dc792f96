// Package regex has the syntax tree of a pattern, and its parser.
package regex

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// An Op says what a Node matches.
type Op uint8

// The operators. Sub is Subs[0].
const (
	OpEmpty      Op = iota // the empty string
	OpSet                  // one character of Set; with an empty Set, the empty language
	OpEnd                  // the end of input, which counts as one character
	OpConcat               // Subs, one after another
	OpAlternate            // any of Subs
	OpRepeat               // Sub, from Min to Max times
	OpIntersect            // text that all of Subs match
	OpComplement           // text that Sub does not match
	OpUpTo                 // text up to and including the first match of Sub
	OpNamed                // Sub, which was written {Text}
	OpDelimiter            // the remembered delimiter; Pattern takes these out of the tree
	OpPart                 // Sub, labelled by the Min'th call of Parser.Label; taken out too
	OpExcept               // text that Sub matches and Subs[1] does not; it has no notation
	OpAhead                // nothing, where Sub follows
	OpBehind               // nothing, after a character of Set
)

// Unbounded is the Max of a repetition with no upper bound.
const Unbounded = -1

// A Node is a pattern. Nodes never change, and a definition's Node is shared by all its uses,
// so a walk takes time in proportion to Size and not to the length of the source.
type Node struct {
	Op      Op
	Lazy    bool // under first match, a repetition that takes as little as it can
	Negated bool // an assertion that holds where it otherwise would not

	LooksAhead, LooksBehind bool // there is such an assertion in the tree

	Set      charset.Set
	Subs     []*Node
	Min, Max int
	Text     string // a class as it was written, or a definition's name; may be ""

	Depth int // of the tree
	Size  int // nodes, with definitions and counts written out; it saturates

	shortest, longest int // bounds on the characters in a match
}

// huge is where sizes and lengths saturate.
const huge = 1 << 30

// Empty matches the empty string.
func Empty() *Node { return empty }

var empty = &Node{Op: OpEmpty, Size: 1}

// End matches the end of input.
func End() *Node { return &Node{Op: OpEnd, Size: 1, shortest: 1, longest: 1} }

// Class matches one character of a set.
func Class(set charset.Set) *Node {
	return &Node{Op: OpSet, Set: set, Size: 1, shortest: 1, longest: 1}
}

// Literal matches a string of characters. If fold is not nil, it widens each of them.
func Literal(chars []rune, fold func(charset.Set) charset.Set) *Node {
	subs := make([]*Node, len(chars))
	for i, c := range chars {
		set := charset.Set{{Lo: c, Hi: c}}
		if fold != nil {
			set = fold(set)
		}
		if int(c) < len(ascii) && len(set) == 1 && set[0].Lo == set[0].Hi {
			subs[i] = ascii[c]
		} else {
			subs[i] = Class(set)
		}
	}
	return Concat(subs...)
}

// ascii has a Node for each character, so that a long list of words takes little memory.
var ascii = func() (nodes [128]*Node) {
	for c := range nodes {
		nodes[c] = Class(charset.Of(rune(c)))
	}
	return nodes
}()

// Concat matches subs one after another.
func Concat(subs ...*Node) *Node {
	switch len(subs) {
	case 0:
		return Empty()
	case 1:
		return subs[0]
	}
	n := parent(OpConcat, subs...)
	n.shortest, n.longest = 0, 0
	for _, sub := range subs {
		n.shortest, n.longest = saturatingAdd(n.shortest, sub.shortest), saturatingAdd(n.longest, sub.longest)
	}
	return n
}

// Alternate matches any of subs.
func Alternate(subs ...*Node) *Node {
	switch len(subs) {
	case 0:
		return Class(nil)
	case 1:
		return subs[0]
	}
	n := parent(OpAlternate, subs...)
	for _, sub := range subs {
		n.shortest, n.longest = min(n.shortest, sub.shortest), max(n.longest, sub.longest)
	}
	return n
}

// Intersect matches what all of subs match. There must be at least one.
func Intersect(subs ...*Node) *Node {
	if len(subs) == 1 {
		return subs[0]
	}
	n := parent(OpIntersect, subs...)
	for _, sub := range subs {
		n.shortest, n.longest = max(n.shortest, sub.shortest), min(n.longest, sub.longest)
	}
	return n
}

// Repeat matches sub from least to most times.
func Repeat(sub *Node, least, most int) *Node {
	n := parent(OpRepeat, sub)
	n.Min, n.Max = least, most
	n.Size = saturatingAdd(1, saturatingMul(sub.Size, max(least, most, 1)))
	n.shortest, n.longest = saturatingMul(sub.shortest, least), huge
	if most != Unbounded || sub.IsAssertion() {
		n.longest = saturatingMul(sub.longest, max(most, 0))
	}
	return n
}

// Complement matches what sub does not.
func Complement(sub *Node) *Node {
	n := parent(OpComplement, sub)
	n.shortest, n.longest = 0, huge
	return n
}

// Except matches what sub does and other does not. Unlike Complement, it can match the end of input.
func Except(sub, other *Node) *Node { return parent(OpExcept, sub, other) }

// UpTo matches text up to and including the first match of sub.
func UpTo(sub *Node) *Node {
	n := parent(OpUpTo, sub)
	n.longest = huge
	return n
}

// Named records that sub is the definition called name.
func Named(name string, sub *Node) *Node {
	n := parent(OpNamed, sub)
	n.Text = name
	return n
}

func parent(op Op, subs ...*Node) *Node {
	n := &Node{Op: op, Subs: subs, Size: 1, shortest: subs[0].shortest, longest: subs[0].longest}
	for _, sub := range subs {
		n.Depth, n.Size = max(n.Depth, sub.Depth+1), saturatingAdd(n.Size, sub.Size)
		n.LooksAhead, n.LooksBehind = n.LooksAhead || sub.LooksAhead, n.LooksBehind || sub.LooksBehind
	}
	return n
}

// Unnamed looks through the names of definitions.
func (n *Node) Unnamed() *Node {
	for n.Op == OpNamed {
		n = n.Subs[0]
	}
	return n
}

// Width returns the number of characters in every match, if they are all alike in that.
func (n *Node) Width() (int, bool) { return n.shortest, n.shortest == n.longest && n.longest < huge }

// Bounded reports whether matches have a greatest length.
func (n *Node) Bounded() bool { return n.longest < huge }

// Longest is the greatest length of a match, and very large if there is none.
func (n *Node) Longest() int { return n.longest }

// MayBeEmpty is false only if n cannot match the empty string.
func (n *Node) MayBeEmpty() bool { return n.shortest == 0 }

// MentionsEnd reports whether n may consume the end of input.
func (n *Node) MentionsEnd() bool {
	return n.Op == OpEnd || n.Op != OpAhead && slices.ContainsFunc(n.Subs, (*Node).MentionsEnd)
}

func saturatingAdd(a, b int) int { return int(min(int64(a)+int64(b), huge)) }
func saturatingMul(a, b int) int { return int(min(int64(a)*int64(b), huge)) }
