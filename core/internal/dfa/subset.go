package dfa

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/nfa"
)

// Determinize runs the subset construction from each of starts. accept names the outcome for
// the labels in a set of NFA states; it may reorder them.
func Determinize(a *nfa.NFA, starts []nfa.StateID, accept func([]nfa.Label) int32, maxStates int) (*DFA, error) {
	b := subsets{accept: accept, known: map[string]StateID{}, alone: make([]StateID, len(a.States))}
	if err := b.begin(a, maxStates); err != nil {
		return nil, err
	}
	b.state()
	for _, start := range starts {
		b.dfa.Starts = append(b.dfa.Starts, b.state(start))
	}
	moves := make([][]nfa.StateID, b.dfa.Columns())
	for s := 0; s < len(b.sets); s++ { //nolint:intrange // the list grows
		if b.overspent(len(b.sets)) {
			return nil, b.tooLarge(b.sets, func(key string) []nfa.StateID { return Unpack[nfa.StateID](nil, key) })
		}
		b.dfa.Rows = append(b.dfa.Rows, b.row(StateID(s), moves))
	}
	return b.end(), nil
}

type subsets struct {
	construction
	accept func([]nfa.Label) int32

	sets  []string // the NFA states of each DFA state, packed
	known map[string]StateID
	alone []StateID // the DFA state for the closure of one NFA state, once known

	closure, members []nfa.StateID
	labels           []nfa.Label
	key              []byte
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
