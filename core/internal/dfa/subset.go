package dfa

import (
	"slices"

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

// Determinize runs the subset construction from each of starts. accept names the outcome for
// the labels in a set of NFA states; it may reorder them.
func Determinize(a *nfa.NFA, starts []nfa.StateID, accept func([]nfa.Label) int32, maxStates int) (*DFA, error) {
	if a.Kit().Work/sharedWorkPerState > maxStates {
		return nil, &limit.Error{Name: "dfaStates", Value: maxStates, What: "the patterns up to here need too many DFA states in all"}
	}
	b := subsets{nfa: a, accept: accept, known: map[string]StateID{}, alone: make([]StateID, len(a.States))}
	b.classify()
	b.state()
	for _, start := range starts {
		b.dfa.Starts = append(b.dfa.Starts, b.state(start))
	}
	moves := make([][]nfa.StateID, b.dfa.Columns())
	for s := 0; s < len(b.sets); s++ { //nolint:intrange // the list grows
		if len(b.sets) > maxStates || b.memory/memoryPerState > maxStates || b.work/workPerState > maxStates {
			return nil, b.tooLarge(maxStates)
		}
		b.dfa.Rows = append(b.dfa.Rows, b.row(StateID(s), moves))
	}
	kit := a.Kit()
	kit.Work += b.work + workPerNFAState*len(a.States) + workPerCell*len(b.sets)*len(moves)
	return &b.dfa, nil
}

type subsets struct {
	nfa    *nfa.NFA
	accept func([]nfa.Label) int32
	dfa    DFA
	column [nfa.End + 1]int32

	sets  []string // the NFA states of each DFA state, packed
	known map[string]StateID
	alone []StateID // the DFA state for the closure of one NFA state, once known

	memory, work     int
	closure, members []nfa.StateID
	labels           []nfa.Label
	key              []byte
}

func (b *subsets) classify() {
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

func (b *subsets) row(s StateID, moves [][]nfa.StateID) []StateID {
	b.members = Unpack(b.members[:0], b.sets[s])
	for _, member := range b.members {
		for _, e := range b.nfa.States[member].Edges {
			lo, hi := b.column[e.Lo], b.column[e.Hi]
			for c := lo; c <= hi; c++ {
				moves[c] = append(moves[c], e.To)
			}
			b.work += int(hi-lo) + 1
		}
	}
	row := make([]StateID, len(moves))
	b.memory += 4 * len(row)
	var previous []nfa.StateID
	for c, move := range moves {
		switch {
		case len(move) == 0:
		case len(move) == 1 && b.alone[move[0]] != Dead:
			row[c] = b.alone[move[0]]
		case slices.Equal(move, previous):
			row[c] = row[c-1]
		default:
			if row[c] = b.state(move...); len(move) == 1 {
				b.alone[move[0]] = row[c]
			}
		}
		previous, moves[c] = move, move[:0]
	}
	return row
}

// state returns the DFA state for the closure of some NFA states, adding it if it is new.
func (b *subsets) state(from ...nfa.StateID) StateID {
	var work int
	b.closure, work = b.nfa.Closure(b.closure[:0], from...)
	b.work += 4 * work
	b.key = Pack(b.key[:0], b.closure)
	if id, ok := b.known[string(b.key)]; ok {
		return id
	}
	id, key := StateID(len(b.sets)), string(b.key)
	b.known[key], b.sets = id, append(b.sets, key)
	b.memory += len(key)
	b.labels = b.labels[:0]
	for _, s := range b.closure {
		if label := b.nfa.States[s].Label; label != 0 {
			b.labels = append(b.labels, label)
		}
	}
	accept := int32(0)
	if len(b.labels) > 0 {
		accept = b.accept(b.labels)
		b.memory += 4 * len(b.labels)
	}
	b.dfa.Accept = append(b.dfa.Accept, accept)
	return id
}

func (b *subsets) tooLarge(maxStates int) error {
	const sample = 200
	err := &TooLarge{Limit: limit.Error{Name: "dfaStates", Value: maxStates, What: "the pattern needs too large a DFA"}}
	for _, key := range b.sets[max(0, len(b.sets)-sample):] {
		err.Recent = append(err.Recent, Unpack[nfa.StateID](nil, key))
	}
	return err
}
