package scan

import "github.com/munchlex/munchlex/core/internal/table"

// An Attempt is one Step of a Machine, as a watcher sees it. Its slices last only for the call.
type Attempt struct {
	Ahead     []byte // the input from where the match began, after Sanitize
	Remaining int    // how much of Ahead is real input, and not from unput
	State     table.StateID
	Mode      table.ModeID

	Found    bool
	Rule     table.RuleID
	Length   int // of the match, where the end of input counts as a byte
	Consumed int
	After    *State
}

// Watched returns a copy of p whose Scanners go one match at a time, and show each to watch
// before they yield its spans. Embedded languages are not watched.
func Watched(p *Program, watch func(Attempt)) *Program {
	watched := *p
	watched.watch = watch
	return &watched
}

// runOrWatch is run, unless the Program is watched. The input up to injected came from unput.
func (s *Scanner) runOrWatch(limit, injected int) Status {
	m := s.machine
	if m.program.watch == nil {
		return s.run(limit)
	}
	mode, wasDone, stalled := m.Mode, m.Done, m.Stalled()
	if len(m.queue) > 0 && !m.retry && m.Pos < len(m.input) && m.atLineStart() {
		mode = m.queue[0].mode
	}
	status := m.Step()
	from, found := m.lastFrom.pos, m.last.found() && !stalled
	if !wasDone && status != Starved && (found || from < len(m.input)) {
		m.program.watch(Attempt{
			Ahead: m.input[from:], Remaining: len(m.input) - max(from, injected),
			State: m.lastFrom.state, Mode: mode,
			Found: found, Rule: m.last.rule, Length: m.last.end - from, Consumed: m.Pos - from, After: &m.State,
		})
	}
	return status
}
