// Package dfa makes automata deterministic and minimal.
package dfa

import "github.com/munchlex/munchlex/core/internal/nfa"

// A StateID indexes DFA.Rows.
type StateID int32

// Dead is the state that leads only to itself and does not accept.
const Dead StateID = 0

// A DFA has a row for each state and a column for each class of symbols that no pattern tells apart.
// A class is a run of symbols, and nfa.End is alone in the last.
type DFA struct {
	Firsts []nfa.Symbol // the first symbol of each class, and then nfa.End + 1
	Rows   [][]StateID
	Accept []int32 // for each state; zero does not accept
	Starts []StateID
}

// Columns counts the classes.
func (d *DFA) Columns() int { return len(d.Firsts) - 1 }

// StopAtAccept removes the edges out of accepting states, so that only the shortest matches are left.
func (d *DFA) StopAtAccept() {
	for s, accept := range d.Accept {
		if accept != 0 {
			clear(d.Rows[s])
		}
	}
}

// Fragment returns a minimised automaton with one start in the form that an NFA can copy.
func (d *DFA) Fragment() nfa.Fragment {
	if d.Starts[0] == Dead {
		return nfa.Fragment{{}}
	}
	f := make(nfa.Fragment, len(d.Rows)-1)
	for s := range f {
		row := d.Rows[s+1]
		f[s].Label = nfa.Label(d.Accept[s+1])
		for c, to := range row {
			switch last := d.Firsts[c+1] - 1; {
			case to == Dead:
			case c > 0 && row[c-1] == to:
				f[s].Edges[len(f[s].Edges)-1].Hi = last
			default:
				f[s].Edges = append(f[s].Edges, nfa.Edge{Lo: d.Firsts[c], Hi: last, To: nfa.StateID(to - 1)})
			}
		}
	}
	return f
}
