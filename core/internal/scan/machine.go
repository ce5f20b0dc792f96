package scan

import (
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/table"
)

// An Ending says what follows a Machine's input.
type Ending uint8

// The endings.
const (
	More Ending = iota // more input
	Cut                // text of another language: matches end here, but the scan may go on later
	End                // nothing
)

// A Status says why a Machine has returned.
type Status uint8

// The statuses.
const (
	Going    Status = iota // call again
	Starved                // the next match depends on input that is not there yet; or the input was Cut
	Done                   // the scan is over
	Yielded                // the last rule has work for the host
	Rejected               // a rule has rejected its match; the next call takes the next best
)

// A Record is text of one kind. It starts where the record before it ends.
type Record struct {
	End  int
	Kind table.KindID
}

// A Machine matches rules and runs their programs.
type Machine struct {
	State
	Pos       int
	Records   []Record // the host empties it
	Rejection Record   // after Rejected, the text from Pos that was rejected

	program *Program
	t       *table.Table
	input   []byte
	ending  Ending
	memo    memo
	steps   int // bytes that runs have read, by which tests measure growth

	last     match // the last match, which started at lastFrom
	lastFrom origin
	retry    bool
	trail    []table.StateID // the state at each place of the first match from there, once it is rejected

	starved bool
	waiting table.StateID // if not Dead, nothing can be decided while this state stays alive
}

// An origin is where and how a match began.
type origin struct {
	pos      int
	state    table.StateID
	previous previous
	held     int
	used     int // before any queued mode was entered, or a rejecting rule pushed one
}

// NewMachine returns a Machine at the start of an input that is yet to be set.
func NewMachine(p *Program) *Machine { return &Machine{program: p, t: p.table} }

// SetInput makes the Machine go on from the start of input, which must have been through Sanitize.
func (m *Machine) SetInput(input []byte, ending Ending) {
	m.input, m.ending, m.Pos, m.retry = input, ending, 0, false
	m.memo.reset()
}

// Run matches until it has made at least limit records, or has another reason to return.
func (m *Machine) Run(limit int) Status {
	for len(m.Records) < limit {
		if m.glide(limit); len(m.Records) >= limit {
			break
		}
		if status := m.Step(); status != Going {
			return status
		}
	}
	return Going
}

// After tells the Machine which text comes before the next match. Only its last character counts.
func (m *Machine) After(text []byte) {
	last := rune(text[len(text)-1])
	m.previous.line = lineAfter(text[len(text)-1])
	if len(m.t.Contexts) > 0 {
		if !m.t.Bytes {
			last, _ = utf8.DecodeLastRune(text)
		}
		m.previous.context = m.t.ContextOf(last)
	}
}

// next returns the byte that the next match starts with, or 0 at the end of input.
func (m *Machine) next() byte {
	if m.Pos == len(m.input) {
		return 0
	}
	return m.input[m.Pos]
}

func (m *Machine) atLineStart() bool { return m.previous.line.startsLine(m.t, m.next()) }

func startState(t *table.Table, mode table.ModeID, before previous, next byte) table.StateID {
	starts := t.Modes[mode].In(before.context)
	if before.line.startsLine(t, next) {
		return starts.LineStart
	}
	return starts.Start
}

// Step makes one match and runs its program.
func (m *Machine) Step() Status {
	atEnd := m.Pos == len(m.input)
	m.starved, m.waiting = false, table.Dead
	switch {
	case m.Done:
		return Done
	case atEnd && m.ending != End:
		return Starved
	case m.retry:
		m.retry, m.last = false, m.nextBest()
	default:
		used := m.used
		m.trail = m.trail[:0]
		if !atEnd && len(m.queue) > 0 && m.atLineStart() {
			m.enterQueue()
		}
		m.lastFrom = origin{m.Pos, startState(m.t, m.Mode, m.previous, m.next()), m.previous, m.held, used}
		m.last = m.run(m.lastFrom.state, m.Pos, search{limit: len(m.input) + 1})
	}
	found := m.last.found() && m.stalls <= table.MaxStalls
	// Indentation at the very end counts for nothing, so the rule must know whether it is there.
	if m.starved || found && m.ending == More && m.last.end == len(m.input) && m.program.rules[m.last.rule].indents {
		return Starved
	}
	if !found {
		return m.skipUnmatched()
	}
	mode, used := m.Mode, m.used
	status := m.execute(m.last)
	switch {
	case status == Rejected:
	case m.Pos > m.lastFrom.pos:
		m.stalls = 0
		m.After(m.input[:m.Pos])
	case atEnd && status == Going && m.Mode == mode && m.used == used:
		return m.finish()
	case m.used >= m.lastFrom.used:
		m.stalls++
	}
	return status
}

// Reject goes back to the start of the last match, so that the next Step takes the next best one.
// What its rule did to the modes stays done.
func (m *Machine) Reject() {
	m.Pos, m.previous, m.held = m.lastFrom.pos, m.lastFrom.previous, m.lastFrom.held
	m.retry, m.Done = m.last.found(), false
}

// accept takes the match that has just been rejected after all, as text of the rejection's kind.
func (m *Machine) accept() Status {
	atEnd := m.Pos == len(m.input)
	m.Records, m.retry = append(m.Records, m.Rejection), false
	if m.Rejection.End > m.Pos {
		m.Pos, m.held, m.stalls = m.Rejection.End, 0, 0
		m.After(m.input[:m.Pos])
	} else if m.stalls++; atEnd {
		return m.finish()
	}
	return Going
}

// Stalled reports whether rules have gone round so long without consuming that the next Step will break the loop.
func (m *Machine) Stalled() bool { return m.stalls > table.MaxStalls }

// LastRule returns the rule that the last Step matched, if it matched one.
func (m *Machine) LastRule() (table.RuleID, bool) { return m.last.rule, m.last.found() }

func (m *Machine) enterQueue() {
	for _, q := range slices.Backward(m.queue) {
		m.check(m.Push(q.mode, m.t.StackDepth))
		m.check(m.remember(q.delimiter, m.t.StackDepth))
	}
	m.queue = m.queue[:0]
}

// check records an overflow unless there was room.
func (m *Machine) check(fits bool) {
	if !fits {
		m.Records = append(m.Records, Record{m.Pos, table.Overflow})
	}
}

func (m *Machine) skipUnmatched() Status {
	if m.Pos == len(m.input) {
		return m.finish()
	}
	m.Pos, m.held, m.stalls = m.forward(m.Pos, 1, len(m.input)), 0, 0
	m.After(m.input[:m.Pos])
	if n := len(m.Records) - 1; n >= 0 && m.Records[n].Kind == table.Unmatched {
		m.Records = m.Records[:n]
	}
	m.Records = append(m.Records, Record{m.Pos, table.Unmatched})
	return Going
}

func (m *Machine) finish() Status {
	for range m.indents {
		m.Records = append(m.Records, Record{m.Pos, m.dedent})
	}
	m.indents, m.Done = nil, true
	return Done
}

// StillWaiting reports, after Starved, that more input would leave the same match undecided.
// The host can then keep it for later, and a long token is not scanned again for every chunk.
func (m *Machine) StillWaiting(more []byte) bool {
	m.waiting = m.walk(m.waiting, more)
	return !m.program.states[m.waiting].last
}

func (m *Machine) walk(state table.StateID, text []byte) table.StateID {
	for i := 0; i < len(text) && state != table.Dead; i++ {
		state = m.t.Next[int(state)*m.t.Columns+int(m.t.Class[text[i]])]
	}
	return state
}

// Sanitize returns text with 0xFF in place of each byte that is not valid UTF-8, which is how a table reads it.
// It copies only if there is one.
func Sanitize(t *table.Table, text []byte) []byte {
	if t.Bytes || utf8.Valid(text) {
		return text
	}
	clean := slices.Clone(text)
	for i := 0; i < len(clean); {
		r, size := utf8.DecodeRune(clean[i:])
		if r == utf8.RuneError && size == 1 {
			clean[i] = 0xFF
		}
		i += size
	}
	return clean
}
