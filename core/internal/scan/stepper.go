package scan

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Stepper scans whole texts one match at a time, so that its Host can step in between two matches or during one.
// Left alone, it yields the spans that a Scanner would.
type Stepper struct {
	host    Host
	machine *Machine
	out     output
	spans   spanner
	margin  int // how far below its top one match can change a stack

	in     *Input
	cursor     // in it
	idle   int // matches in a row that gave back as much as they took

	previous previous // before the last match
	finished bool     // the last match was the one that ends the input
	edit     Edit
	undo     *Point // if not nil, it must stay able to undo each step
}

// A Host takes a Stepper's spans. A Span, and its text, last only for the call.
type Host interface {
	// Wants reports whether text of a kind goes to Act and not to Yield. It is not asked of embedded languages.
	Wants(*table.Kind) bool
	// Replaces reports whether Act does all the work for a kind, whose match then counts even if its rule rejects it.
	Replaces(*table.Kind) bool
	Act(*Span, *Edit)
	Yield(*Span)
}

// NewStepper returns a Stepper in the start mode, at the start of in.
func NewStepper(p *Program, in *Input, host Host) *Stepper {
	s := &Stepper{host: host, machine: NewMachine(p)}
	s.out = output{diagnose: true, yield: func(span *Span) bool {
		if !s.out.acted {
			host.Yield(span)
		}
		return true
	}}
	s.out.pastCR.following = func() []byte { return s.in.text[s.out.locator.offset-s.in.base:] }
	s.spans = spanner{program: p, machine: s.machine, out: &s.out}
	for _, r := range p.table.Rules {
		s.margin = max(s.margin, len(r.Program)+1)
	}
	s.Enter(in.Start())
	return s
}

// Done reports whether the scan is over.
func (s *Stepper) Done() bool { return s.machine.Done }

// AtEnd reports whether the input is used up. A Step there runs the rules for the end of input.
func (s *Stepper) AtEnd() bool { return s.pos == len(s.in.text) }

// Position returns where the next span starts.
func (s *Stepper) Position() Position { return s.out.before(nil) }

// Mode returns the current mode.
func (s *Stepper) Mode() table.ModeID { return s.machine.Mode }

// Goto replaces the mode, as a rule would that matched at a position.
func (s *Stepper) Goto(mode table.ModeID, at Position) {
	s.protect()
	s.machine.Mode = mode
	s.spans.track(&table.Kind{Flags: table.Enters}, at)
}

// Push enters a mode. If the stack is full, it is emptied, and Push returns false.
func (s *Stepper) Push(mode table.ModeID, at Position) bool {
	s.protect()
	s.spans.track(&table.Kind{Depth: 1}, at)
	return s.machine.Push(mode, s.machine.t.StackDepth)
}

// Pop returns to the mode on top of the stack, or else to the start mode.
func (s *Stepper) Pop(at Position) {
	s.protect()
	s.machine.Pop()
	s.spans.track(&table.Kind{Depth: -1}, at)
}

// Step takes one match, after any that are rejected, or one run of unmatched text.
func (s *Stepper) Step() {
	for s.match() {
	}
	if s.machine.Done {
		s.spans.finish()
	}
}

// match reports whether the match was rejected.
func (s *Stepper) match() bool {
	s.protect()
	m, from := s.machine, s.pos
	m.Records, s.previous = m.Records[:0], m.previous
	status := m.Step()
	if status == Rejected && s.host.Replaces(&m.t.Kinds[m.Rejection.Kind]) {
		status = m.accept()
	}
	mode, room := m.Mode, s.in.room
	s.finished, s.edit.stopped = status == Done, false
	if status == Rejected {
		s.reject()
		return !m.Done
	}
	var last *table.Kind
	for i := 0; i < len(m.Records); i++ {
		r := m.Records[i]
		end := max(s.pos, r.End-room)
		switch last = &m.t.Kinds[r.Kind]; {
		case r.Kind == table.Unmatched:
			s.unmatched(end)
			i = len(m.Records)
		case end == s.pos && len(s.spans.carried) > 0 && last.OnlyMoves():
			s.record(r.Kind, end)
		case s.host.Wants(last) && s.spans.embedded(last) == nil:
			if s.act(r.Kind, end, s.pos == from); s.edit.rejected {
				return true
			}
			if s.edit.moved {
				m.Records = m.Records[:i+1+len(marksOnly(m.Records[i+1:], r.End, s.pos+room))]
			}
		default:
			s.record(r.Kind, end)
		}
	}
	if status == Yielded && last != nil && last.Properties.Has(property.Unput) {
		s.unput([]byte(last.Properties.First(property.Unput)))
	}
	// At the end of input, an action that changes the mode or adds text gives the scan more to do.
	if status == Done && !s.edit.stopped && (m.Mode != mode || !s.AtEnd()) {
		m.Done, s.gaveBack = false, true
	}
	s.watchIdling()
	return false
}

// watchIdling stops a scan in which unput, or an action, gives back text for ever.
func (s *Stepper) watchIdling() {
	if reached := max(s.pos, s.injected); reached > s.reached {
		s.reached, s.idle = reached, 0
	}
	if s.gaveBack {
		s.gaveBack = false
		if s.idle++; s.idle > MaxUnputs {
			message := idlingMessage
			if s.injected <= s.pos {
				message = "an action goes on giving back all that it matched, so scanning stops here"
			}
			s.spans.fail(message)
			s.machine.Done = true
		}
	}
}

func (s *Stepper) reject() {
	m := s.machine
	kind, text := &m.t.Kinds[m.Rejection.Kind], s.text(max(s.pos, m.Rejection.End-s.in.room))
	if !s.host.Wants(kind) {
		s.spans.rejected(kind, text)
		return
	}
	span := s.preview(kind, s.pos+len(text))
	span.Rejected = true
	s.host.Act(&span, nil)
}

func (s *Stepper) record(kind table.KindID, end int) {
	s.spans.record(kind, s.text(end), s.injectedBefore(end))
	s.pos = end
}

// unmatched takes a whole run. The match that ends the run is tried and undone, for the Host to come first.
func (s *Stepper) unmatched(end int) {
	m := s.machine
	for {
		s.record(table.Unmatched, end)
		var before machinePoint
		before.mark(m)
		var status Status
		var moves []table.KindID
		for m.Records = m.Records[:0]; len(m.Records) == 0 && status != Done; {
			s.protect()
			before.protect(m, s.margin)
			if status = m.Step(); status == Rejected && endsRun(&m.t.Kinds[m.Rejection.Kind]) {
				break
			}
			for len(m.Records) > 0 && m.Records[0].End-s.in.room <= s.pos && m.t.Kinds[m.Records[0].Kind].OnlyMoves() {
				moves, m.Records = append(moves, m.Records[0].Kind), slices.Delete(m.Records, 0, 1)
			}
		}
		if len(m.Records) > 0 {
			if end = max(s.pos, m.Records[0].End-s.in.room); m.Records[0].Kind == table.Unmatched {
				for _, move := range moves {
					s.protect()
					s.record(move, s.pos)
					s.spans.trackMoves()
				}
				continue
			}
		}
		s.spans.miss.Next = s.text(end)
		m.State, m.Pos, m.retry, m.Records = before.undo(), s.pos+s.in.room, false, m.Records[:0]
		break
	}
	if kind := &m.t.Kinds[table.Unmatched]; s.host.Wants(kind) {
		s.act(table.Unmatched, s.pos, false)
	} else {
		s.spans.flush()
	}
}

// marksOnly drops the later parts of a match, from start on, that an action has overtaken by moving
// the input to pos. Records with no text stay.
func marksOnly(records []Record, start, pos int) []Record {
	kept := records[:0]
	for _, r := range records {
		if r.End == start {
			kept = append(kept, Record{pos, r.Kind})
		}
		start = r.End
	}
	return kept
}
