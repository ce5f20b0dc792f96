package scan

import "github.com/munchlex/munchlex/core/internal/table"

// A memo keeps scanning linear (Reps 1998). From a given state and position the automaton always
// does the same, so a run that meets an earlier one can take over its result. Successes are kept as well
// as failures, for trailing context. Only every so many positions are kept, and only for long runs.
type memo struct {
	first []int32 // for each checkpoint, 1 + the index of its newest note
	notes []note
	reach int // no note lies at or after this position
}

type note struct {
	next       int32
	state      table.StateID
	rest       table.StateID // of the search: one state may serve as a head before several rests, and as a rest
	rule       table.RuleID
	limit, end int // of the search, and of the last match from here on, or -1

	passedGate bool // so the note holds for this delimiter alone
	delimiter  string
}

func (c *memo) reset() { c.first, c.notes, c.reach = c.first[:0], c.notes[:0], 0 }

func (m *Machine) findNote(checkpoint int, state table.StateID, s search) *note {
	for i := m.memo.first[checkpoint]; i != 0; {
		n := &m.memo.notes[i-1]
		if n.state == state && n.limit == s.limit && n.rest == s.rest && (!n.passedGate || n.delimiter == m.delimiter()) {
			return n
		}
		i = n.next
	}
	return nil
}

// record walks a run again, noting its result at the checkpoints between barrier and stop.
// A note cannot hold a match through a gate, and barrier is where the last of those began.
func (m *Machine) record(state table.StateID, from, barrier, stop int, result note) {
	c, spacing := &m.memo, m.program.checkpoint
	for pos := from; pos < stop; pos++ {
		if pos&(spacing-1) == 0 && pos > barrier && pos-from >= spacing {
			if missing := pos/spacing + 1 - len(c.first); missing > 0 {
				c.first = append(c.first, make([]int32, missing)...)
			}
			n := result
			if n.next, n.state = c.first[pos/spacing], state; n.end < pos {
				n.end = -1
			}
			c.notes = append(c.notes, n)
			c.first[pos/spacing], c.reach = int32(len(c.notes)), max(c.reach, pos+1)
		}
		state = m.advance(state, pos)
	}
}
