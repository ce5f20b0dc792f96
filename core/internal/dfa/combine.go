package dfa

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// NewKit returns a Kit that can build every operator.
func NewKit(bytes bool, limits limit.Limits) *nfa.Kit {
	kit := &nfa.Kit{Bytes: bytes, Limits: limits.OrDefaults()}
	anything := regex.Repeat(regex.Class(kit.Alphabet()), 0, regex.Unbounded)
	kit.Combine = func(n *regex.Node) (nfa.Fragment, error) {
		var d *DFA
		var err error
		switch n.Op {
		case regex.OpIntersect:
			d, err = sideBySide(kit, n.Subs, func(labels []nfa.Label) bool { return len(labels) == len(n.Subs) })
		case regex.OpComplement:
			d, err = sideBySide(kit, []*regex.Node{anything, n.Subs[0]}, onlyFirst)
		case regex.OpExcept:
			d, err = sideBySide(kit, n.Subs, onlyFirst)
		default:
			return Shortest(kit, regex.Concat(anything, n.Subs[0]))
		}
		if err != nil {
			return nil, err
		}
		return d.Minimize().Fragment(), nil
	}
	return kit
}

func onlyFirst(labels []nfa.Label) bool { return slices.Equal(labels, []nfa.Label{1}) }

// Shortest builds an automaton for the matches of n that have no shorter match as a prefix.
func Shortest(kit *nfa.Kit, n *regex.Node) (nfa.Fragment, error) {
	d, err := Of(kit, n)
	if err != nil {
		return nil, err
	}
	d.StopAtAccept()
	return d.Minimize().Fragment(), nil
}

// Of builds a DFA for one pattern. It is not minimised.
func Of(kit *nfa.Kit, n *regex.Node) (*DFA, error) {
	return sideBySide(kit, []*regex.Node{n}, func([]nfa.Label) bool { return true })
}

// sideBySide runs patterns together, labelled from 1, and lets accepts judge which of them have matched.
func sideBySide(kit *nfa.Kit, patterns []*regex.Node, accepts func([]nfa.Label) bool) (*DFA, error) {
	a := kit.New()
	starts := make([]nfa.StateID, len(patterns))
	for i, n := range patterns {
		starts[i] = a.Build(n, a.Accept(nfa.Label(i+1)))
	}
	start := a.Either(starts...)
	if a.Err != nil {
		return nil, a.Err
	}
	return Determinize(a, []nfa.StateID{start}, func(labels []nfa.Label) int32 {
		if accepts(labels) {
			return 1
		}
		return 0
	}, kit.Limits.DFAStates)
}
