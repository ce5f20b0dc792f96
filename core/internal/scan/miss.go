package scan

import (
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/table"
)

// A Miss is what a Scanner knew when it met a run of unmatched text. Only after Diagnose is it filled in.
type Miss struct {
	Program *Program
	Mode    table.ModeID
	Next    []byte // the text of the match that ended the run

	// If a rule was still undecided at the end of the line or input, Sample is the start of the text that
	// it had read, and Opener says where in the run that begins.
	Sample     []byte
	Opener     int
	EndOfInput bool

	reach int // the offset that the automaton has been followed to
}

// Bounds on the work of explaining unmatched text, in bytes.
const (
	sampleLength = 32
	rereadLength = 256 // of text that an earlier attempt has read, which keeps the scan linear
)

// Diagnose has the Scanner fill in Span.Miss.
func (s *Scanner) Diagnose() { s.spans.out.diagnose = true }

// run is Machine.Run, but for a diagnosis it returns at unmatched text, while the Machine still knows of it.
func (s *Scanner) run(limit int) Status {
	m := s.machine
	if !s.spans.out.diagnose {
		return m.Run(limit)
	}
	for len(m.Records) < limit && !m.justMissed() {
		m.glide(limit)
		if status := m.Step(); status != Going {
			return status
		}
	}
	return Going
}

func (m *Machine) justMissed() bool {
	return len(m.Records) > 0 && m.Records[len(m.Records)-1].Kind == table.Unmatched
}

// noteMiss looks into the character that the Machine has just skipped, before it joins the carried text.
func (s *spanner) noteMiss() {
	m, miss := s.machine, &s.miss
	if !s.carriesUnmatched {
		*miss = Miss{Program: s.program, Mode: m.Mode, Sample: miss.Sample[:0], reach: miss.reach}
	}
	if len(miss.Sample) > 0 {
		return
	}
	offset, text := s.out.locator.offset+len(s.carried), m.input[m.lastFrom.pos:]
	most := len(text)
	if offset < miss.reach {
		most = min(most, rereadLength)
	}
	read, state := 0, m.lastFrom.state
	for ; read < most; read++ {
		next := m.advance(state, m.lastFrom.pos+read)
		if next == table.Dead {
			break
		}
		state = next
	}
	miss.reach = max(miss.reach, offset+read)
	if m.program.states[state].last {
		return // a match that was whole, and rejected: no rule is undecided, and a chunk may well end here
	}
	if read == len(text) || read < most && (text[read] == '\n' || text[read] == '\r') {
		end := min(read, sampleLength)
		for end < read && !m.t.Bytes && !utf8.RuneStart(text[end]) {
			end++
		}
		miss.Sample, miss.Opener, miss.EndOfInput = append(miss.Sample, text[:end]...), len(s.carried), read == len(text)
	}
}

// Wanted returns the offset of the next span, and the places where the modes now open were entered.
// No later error lies anywhere else.
func (s *Scanner) Wanted() (next int, opened []Position) {
	for inner := s; inner != nil; inner = inner.spans.inner {
		opened = append(opened, inner.spans.opened...)
	}
	return s.spans.out.locator.offset, opened
}
