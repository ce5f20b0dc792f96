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
}

func (c *memo) reset() { c.first, c.notes, c.reach = c.first[:0], c.notes[:0], 0 }

func (c *memo) find(checkpoint int, state table.StateID, s search) (match, bool) {
	for i := c.first[checkpoint]; i != 0; i = c.notes[i-1].next {
		if n := &c.notes[i-1]; n.state == state && n.limit == s.limit && n.rest == s.rest {
			return match{n.end, n.rule, -1}, true
		}
	}
	return noMatch, false
}

// record walks a run again, noting its result at the checkpoints between barrier and stop.
// What happens up to barrier depends on the delimiter, which may change.
func (m *Machine) record(state table.StateID, from, barrier, stop int, s search, best match) {
	c, spacing := &m.memo, m.program.checkpoint
	for pos := from; pos < stop; pos++ {
		if pos&(spacing-1) == 0 && pos > barrier && pos-from >= spacing {
			if missing := pos/spacing + 1 - len(c.first); missing > 0 {
				c.first = append(c.first, make([]int32, missing)...)
			}
			n := note{c.first[pos/spacing], state, s.rest, best.rule, s.limit, best.end}
			if best.end < pos {
				n.end = -1
			}
			c.notes = append(c.notes, n)
			c.first[pos/spacing], c.reach = int32(len(c.notes)), max(c.reach, pos+1)
		}
		state = m.advance(state, pos)
	}
}
