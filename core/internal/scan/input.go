package scan

import "slices"

// An Input is one text for a Stepper. Unput writes over what has been scanned, in a copy.
type Input struct {
	text []byte
	base int // the offset of its first byte, so that each Input's offsets can be its own

	window  []byte // room spare bytes, then text
	clean   []byte // window, as the table reads it
	room    int
	written int // unput has written nothing from here on
	copied  bool
}

// NewInput returns an Input whose offsets start at base. It never changes text.
func NewInput(p *Program, text []byte, base int) *Input {
	return &Input{text: text, base: base, window: text, clean: Sanitize(p.table, text)}
}

// A cursor is a place in an Input, as an index in its text. Text from unput can make it negative.
type cursor struct {
	pos      int
	injected int // what lies between pos and here came from unput
	reached  int // the furthest that a match has left the scan
	gaveBack bool
}

// A Place is where a Stepper may go on in an Input.
type Place struct {
	in       *Input
	pos      int
	pushed   string // by unput, and yet to be scanned
	locator  Locator
	previous previous
}

// Start returns the place where in begins.
func (in *Input) Start() Place {
	return Place{in: in, locator: Locator{offset: in.base, lineStart: in.base}}
}

// Leave yields what is being held, and returns the place to come back to after another Input.
func (s *Stepper) Leave() Place {
	s.spans.finish()
	return s.place()
}

func (s *Stepper) place() Place {
	own := max(s.pos, s.injected)
	return Place{s.in, own, string(s.text(own)), s.out.locator, s.machine.previous}
}

// Enter goes on from a place, in the current mode.
func (s *Stepper) Enter(at Place) {
	m, in := s.machine, at.in
	if in.written > at.pos {
		original := in.text[at.pos:in.written]
		copy(in.window[in.room+at.pos:], original)
		copy(in.clean[in.room+at.pos:], Sanitize(m.t, original))
		in.written, s.in = at.pos, nil
	}
	// The memo is kept if it can be, or a parser that often went back would lose linear time.
	if s.in != in {
		m.SetInput(in.clean, End)
	}
	s.in, s.cursor, s.out.locator = in, cursor{pos: at.pos, injected: at.pos, reached: at.pos}, at.locator
	m.Pos, m.previous, m.retry = at.pos+in.room, at.previous, false
	s.unput([]byte(at.pushed))
	s.gaveBack = false
}

// text returns what lies between the cursor and end.
func (s *Stepper) text(end int) []byte { return s.in.window[s.in.room+s.pos : s.in.room+end] }

func (s *Stepper) injectedBefore(end int) int { return max(0, min(s.injected, end)-s.pos) }

// unput puts text before the cursor.
func (s *Stepper) unput(text []byte) {
	m, in := s.machine, s.in
	if len(text) == 0 {
		return
	}
	if lacking := len(text) - s.pos - in.room; lacking > 0 || !in.copied {
		room := make([]byte, max(0, lacking)+in.room+1024)
		in.window, in.clean = slices.Concat(room, in.window), slices.Concat(room, in.clean)
		in.room, in.copied = in.room+len(room), true
		m.SetInput(in.clean, End)
	}
	s.injected, s.gaveBack = max(s.injected, s.pos), true
	s.pos, in.written = s.pos-len(text), max(in.written, s.injected)
	m.Pos = s.pos + in.room
	copy(in.window[m.Pos:], text)
	copy(in.clean[m.Pos:], Sanitize(m.t, text))
	m.memo.forget(m.Pos/m.program.checkpoint, (m.Pos+len(text))/m.program.checkpoint)
}

// forget drops the notes at a range of checkpoints, where the text has changed.
func (c *memo) forget(first, last int) {
	clear(c.first[min(first, len(c.first)):min(last+1, len(c.first))])
}

// Reopen lets a scan go on that has come to the end of its input, for another Input to be entered.
func (s *Stepper) Reopen() { s.machine.Done = s.machine.Done && !s.AtEnd() }
