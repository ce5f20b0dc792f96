package scan

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/table"
)

// A match ends at end, where the end of input counts as a byte.
type match struct {
	end  int
	rule table.RuleID
	part int // where the text after the rule's delimiter starts, or -1
}

var noMatch = match{end: -1, part: -1}

func (m match) found() bool { return m.end >= 0 }

// A search says how far a run of the automaton may go, and which of its final states count.
type search struct {
	limit int
	level level
	rest  table.StateID // at level head: this must match from the final state up to limit
}

// A level keeps runs from nesting without bound, whatever a table says.
type level uint8

const (
	top       level = iota // all guards apply
	afterGate              // a second delimiter does not match
	helper                 // no guard applies
	head                   // no guard applies, but the search's rest does
)

// run finds the longest match from pos, reading as far as it can and backing up to the last final state.
func (m *Machine) run(start table.StateID, from int, s search) match {
	best, gated, passedGate := noMatch, noMatch, false
	state, pos, barrier, spacing := start, from, from, m.program.checkpoint
	for state != table.Dead {
		if pos&(spacing-1) == 0 && pos < m.memo.reach && pos-from >= spacing {
			if n := m.findNote(pos/spacing, state, s); n != nil {
				if passedGate = passedGate || n.passedGate; n.end >= 0 {
					best = match{n.end, n.rule, -1}
				}
				break
			}
		}
		if list := m.t.Lists[m.t.Accept[state]]; len(list) > 0 {
			if rule, ok := m.firstAllowed(list, pos, s); ok {
				best = match{pos, rule, -1}
			}
			if s.level == top && m.program.hasGate(list) {
				passedGate = true
				if through := m.throughGates(list, pos, s.limit); through.found() {
					if barrier = pos; through.end > gated.end {
						gated = through
					}
				}
			}
		}
		if m.starved {
			// A guard wants more input. This run may well outlive it, and is then the better one to wait on.
			if alive := m.walk(state, m.input[pos:]); !m.program.states[alive].last {
				m.waiting = alive
			}
			break
		}
		if pos == s.limit {
			break
		}
		state = m.advance(state, pos)
		pos++
	}
	m.steps += pos - from
	// Only text that will be read again is worth remembering.
	if pos-from > 2*spacing && !m.starved && (s.level != top || pos-best.end > spacing || m.program.rules[best.rule].givesBack) {
		m.record(start, from, barrier, pos, note{
			rest: s.rest, rule: best.rule, limit: s.limit, end: best.end, passedGate: passedGate, delimiter: m.delimiter(),
		})
	}
	if gated.end >= best.end {
		return gated
	}
	return best
}

func (m *Machine) advance(state table.StateID, pos int) table.StateID {
	column := m.t.Columns - 1
	if pos < len(m.input) {
		column = int(m.t.Class[m.input[pos]])
	} else if m.ending == More {
		if !m.program.states[state].last {
			m.starved, m.waiting = true, state
		}
		return table.Dead
	}
	return m.t.Next[int(state)*m.t.Columns+column]
}

// firstAllowed returns the strongest rule of a list whose guard holds at pos.
func (m *Machine) firstAllowed(list []table.RuleID, pos int, s search) (table.RuleID, bool) {
	switch s.level {
	case helper:
		return list[0], true
	case head:
		return list[0], m.run(s.rest, pos, search{limit: s.limit, level: helper}).end == s.limit
	}
	for _, id := range list {
		switch rule := &m.t.Rules[id]; rule.Guard {
		case table.Always:
			return id, true
		case table.NotAhead:
			if !m.run(rule.GuardState, pos, search{limit: len(m.input) + 1, level: helper}).found() {
				return id, true
			}
		}
	}
	return 0, false
}

// throughGates tries the delimiter at pos, and returns the longest match after it.
func (m *Machine) throughGates(list []table.RuleID, pos, limit int) match {
	best, delimiter := noMatch, m.delimiter()
	if pos > len(m.input) {
		return best
	}
	here := m.input[pos:min(pos+len(delimiter), len(m.input))]
	if string(here) != delimiter[:len(here)] {
		return best
	}
	if len(here) < len(delimiter) {
		m.starved = m.starved || m.ending == More
		return best
	}
	for _, id := range list {
		if rule := &m.t.Rules[id]; rule.Guard == table.Delimiter {
			after := m.run(rule.GuardState, pos+len(delimiter), search{limit: limit, level: afterGate})
			if after.end > best.end {
				best = match{after.end, after.rule, pos + len(delimiter)}
			}
		}
	}
	return best
}

// nextBest finds the match after the last one: by length, and then by the order of the rules.
// It walks back along the states of the longest, so that rejecting all of them costs one more pass.
func (m *Machine) nextBest() match {
	from, end := m.lastFrom.pos, m.last.end
	if len(m.trail) == 0 {
		m.trail = append(m.trail, m.lastFrom.state)
		for pos := from; pos < end; pos++ {
			m.trail = append(m.trail, m.advance(m.trail[pos-from], pos))
		}
	}
	best, gated := noMatch, noMatch
	for pos := end; pos >= from && (!best.found() || m.program.hasGates); pos-- {
		list := m.t.Lists[m.t.Accept[m.trail[pos-from]]]
		// A rule with a delimiter wins ties, so one of the same length has had its turn.
		if pos+len(m.delimiter()) < end {
			if through := m.throughGates(list, pos, end-1); through.end >= gated.end {
				gated = through
			}
		}
		if pos == end && m.last.part < 0 {
			list = weaker(list, m.last.rule)
		}
		if rule, ok := m.firstAllowed(list, pos, search{}); ok && !best.found() {
			best = match{pos, rule, -1}
		}
	}
	if gated.end >= best.end {
		return gated
	}
	return best
}

// weaker gives the rules that follow the last mention of one, so that rejecting ends whatever a table says.
func weaker(list []table.RuleID, rule table.RuleID) []table.RuleID {
	for i, id := range slices.Backward(list) {
		if id == rule {
			return list[i+1:]
		}
	}
	return nil
}
