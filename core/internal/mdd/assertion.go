package mdd

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// lowerExactly lowers a rule whose priorities or assertions decide what it matches. Only its own pattern has those.
// The rules for its keywords run beside it, and they and the programs are made from a copy that has no assertions.
func (b *builder) lowerExactly(origin *grammar.Rule) []*rule {
	b.needsThreads = true
	b.refuseInexact(origin)
	plain, exact := *origin, slices.Clone(origin.Parts)
	plain.Parts, plain.Ahead, plain.NotAhead = nil, nil, nil
	for _, part := range origin.Parts {
		plain.Parts = append(plain.Parts, part.WithoutAssertions())
	}
	var after []*regex.Node
	if origin.Ahead != nil {
		after = append(after, origin.Ahead)
	}
	if origin.NotAhead != nil {
		after = append(after, regex.Ahead(origin.NotAhead, true))
	}
	mayBeEmpty := origin.FallsThrough() || origin.Delimited != nil
	switch {
	case origin.Ahead == nil:
	case b.grammar.FirstMatch:
		// No match is measured, so trailing context is a lookahead like any other.
		after, mayBeEmpty = []*regex.Node{regex.Ahead(regex.Concat(after...), false)}, origin.SeesAhead()
	default:
		plain.Ahead = origin.Ahead.WithoutAssertions()
		b.checkCut(origin, origin.Consumed(), origin.Ahead)
	}
	for i := 1; i < len(origin.Parts); i++ {
		b.checkCut(origin, origin.Parts[i-1], regex.Concat(origin.Parts[i:]...))
	}
	var rules []*rule
	for _, pieces := range b.variants(&plain) {
		r := b.addRule(&rule{origin: origin, mayBeEmpty: mayBeEmpty, passive: true})
		r.pattern, r.Program = b.whole(pieces, optional(plain.Ahead)), b.program(&plain, pieces)
		rules = append(rules, r)
	}
	own := rules[len(rules)-1]
	own.pattern, own.passive = regex.Concat(append(exact, after...)...), false
	return rules
}

func (b *builder) refuseInexact(r *grammar.Rule) {
	const useLongest = "remove option first-match, or do without it"
	switch {
	case b.grammar.FirstMatch && r.Reject:
		b.report.Error(r.At, source.Unsupported, "reject cannot be compiled under first match", useLongest)
	case r.Delimited != nil && r.Delimited.LooksAhead:
		b.report.Error(r.At, source.Unsupported, `a lookahead or \b cannot be compiled before \k`, `write (?<!\w) where a word starts`)
	case r.Delimited != nil && regex.Concat(r.Consumed(), optional(r.Ahead), optional(r.NotAhead)).LooksBehindStart():
		b.report.Error(r.At, source.Unsupported, `a lookbehind or \b cannot be compiled directly after \k`, `write (?!\w) where a word ends`)
	}
}

// checkCut refuses a rule if its program could cut between head and rest at the wrong place.
func (b *builder) checkCut(r *grammar.Rule, head, rest *regex.Node) {
	if !b.cutsExactly(head, rest, r.Delimited == nil) {
		b.report.Error(r.At, source.Unsupported, "this rule cannot be cut exactly: a part can take what the next starts with, and only an assertion or a priority says where it ends",
			"use a class that leaves out what follows it, or a rule for each part")
	}
}

// Cuts gives a function that reports whether a rule can have two patterns as its parts under first match.
func Cuts(limits limit.Limits) func(head, rest *regex.Node) bool {
	const mostStates = 2000
	limits.DFAStates = min(limits.DFAStates, mostStates)
	b := &builder{grammar: &grammar.Grammar{FirstMatch: true}, kit: dfa.NewKit(false, limits)}
	b.kit.FirstMatch = true
	return func(head, rest *regex.Node) bool {
		b.nfa, b.kit.Work = b.kit.New(), 0
		return b.cutsExactly(head, rest, true) && b.nfa.Err == nil
	}
}

// cutsExactly is for a program that takes the longest head that it can, and knows nothing of assertions and priorities.
func (b *builder) cutsExactly(head, rest *regex.Node, mayCountHead bool) bool {
	_, headIsFixed := head.Width()
	if _, restIsFixed := rest.Width(); restIsFixed || headIsFixed && mayCountHead {
		return true
	}
	// Assertions at the far ends hold wherever the cut is.
	heads, rests := items(head), items(rest)
	for len(heads) > 0 && heads[0].IsAssertion() {
		heads = heads[1:]
	}
	for len(rests) > 0 && rests[len(rests)-1].IsAssertion() {
		rests = rests[:len(rests)-1]
	}
	inner := regex.Concat(slices.Concat(heads, rests)...)
	return !inner.Asserts() && (!b.grammar.FirstMatch || prefersLongest(heads)) || !b.mayOverlap(head, rest)
}

func items(n *regex.Node) []*regex.Node {
	if n = n.Unnamed(); n.Op != regex.OpConcat {
		return []*regex.Node{n}
	}
	var all []*regex.Node
	for _, sub := range n.Subs {
		all = append(all, items(sub)...)
	}
	return all
}

// prefersLongest is true only if first match tries the longer matches of a sequence first.
func prefersLongest(sequence []*regex.Node) bool {
	varying := slices.DeleteFunc(slices.Clone(sequence), func(n *regex.Node) bool { _, fixed := n.Width(); return fixed })
	if len(varying) != 1 || varying[0].Op != regex.OpRepeat || varying[0].Lazy {
		return false
	}
	_, fixed := varying[0].Subs[0].Width()
	return fixed
}

// mayOverlap is false only if no match of head can go on with a symbol that a match of rest starts with.
func (b *builder) mayOverlap(head, rest *regex.Node) bool {
	d, err := dfa.Of(b.kit, head.WithoutAssertions())
	if err != nil {
		b.nfa.Err = err
		return false
	}
	var starts [nfa.End + 1]bool
	for _, e := range b.firstEdges(rest) {
		for symbol := e.Lo; symbol <= e.Hi; symbol++ {
			starts[symbol] = true
		}
	}
	d = d.Minimize()
	for s, row := range d.Rows {
		for c, to := range row {
			if d.Accept[s] != 0 && to != dfa.Dead && slices.Contains(starts[d.Firsts[c]:d.Firsts[c+1]], true) {
				return true
			}
		}
	}
	return false
}
