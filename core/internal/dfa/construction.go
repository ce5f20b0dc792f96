package dfa

import (
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/nfa"
)

// A few wide states cost as much as many narrow ones, so the limit on states also sets
// budgets for memory (in bytes) and for time (in NFA edges followed).
const (
	memoryPerState = 400
	workPerState   = 1000

	// The operators & ! ~ each need an automaton of their own. All of a grammar's share a larger budget,
	// which also pays for building NFA states and for minimising rows.
	sharedWorkPerState = 2 * workPerState
	workPerNFAState    = 30
	workPerCell        = 4
)

// TooLarge is the error for an automaton past the limit.
type TooLarge struct {
	Limit limit.Error

	// Recent holds the NFA states of the last few DFA states, which show what was growing.
	Recent [][]nfa.StateID
}

func (e *TooLarge) Error() string { return e.Limit.Error() }

// A construction is a DFA in the making, and what it has cost so far.
type construction struct {
	nfa    *nfa.NFA
	dfa    DFA
	column [nfa.End + 1]int32

	maxStates, memory, work int
}

func (b *construction) begin(a *nfa.NFA, maxStates int) error {
	if a.Kit().Work/sharedWorkPerState > maxStates {
		return &limit.Error{Name: "dfaStates", Value: maxStates, What: "the patterns up to here need too many DFA states in all"}
	}
	b.nfa, b.maxStates = a, maxStates
	b.classify()
	return nil
}

func (b *construction) classify() {
	var first [nfa.End + 2]bool
	first[0], first[nfa.End], first[nfa.End+1] = true, true, true
	for i := range b.nfa.States {
		for _, e := range b.nfa.States[i].Edges {
			first[e.Lo], first[e.Hi+1] = true, true
		}
	}
	for symbol, is := range first {
		if is {
			b.dfa.Firsts = append(b.dfa.Firsts, nfa.Symbol(symbol))
		}
		if symbol < len(b.column) {
			b.column[symbol] = int32(len(b.dfa.Firsts) - 1)
		}
	}
}

func (b *construction) overspent(states int) bool {
	return max(states, b.memory/memoryPerState, b.work/workPerState) > b.maxStates
}

// end returns a copy, so that the sets of states can be freed.
func (b *construction) end() *DFA {
	b.nfa.Kit().Work += b.work + workPerNFAState*len(b.nfa.States) + workPerCell*len(b.dfa.Accept)*b.dfa.Columns()
	return new(b.dfa)
}

func (b *construction) tooLarge(keys []string, members func(key string) []nfa.StateID) error {
	const sample = 200
	err := &TooLarge{Limit: limit.Error{Name: "dfaStates", Value: b.maxStates, What: "the pattern needs too large a DFA"}}
	for _, key := range keys[max(0, len(keys)-sample):] {
		err.Recent = append(err.Recent, members(key))
	}
	return err
}
