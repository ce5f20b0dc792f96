package scan

import (
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Scanner takes an input in chunks of any size, and yields its spans as they become certain.
type Scanner struct {
	machine *Machine
	spans   spanner

	pending  []byte // input that the machine has not consumed
	probed   int    // how much of pending the machine knows to be undecided
	injected int    // how much of pending came from unput
	unputs   int    // since the machine last consumed real input
}

// NewScanner returns a Scanner at the start of an input. It stops for good when yield returns false.
// A Span, and its text, last only for the call.
func NewScanner(p *Program, yield func(*Span) bool) *Scanner {
	return newScanner(p, &output{yield: yield}, 0)
}

func newScanner(p *Program, out *output, depth int) *Scanner {
	m := NewMachine(p)
	return &Scanner{machine: m, spans: spanner{program: p, machine: m, out: out, depth: depth}}
}

// Buffered counts the bytes that have been written and not yet yielded.
func (s *Scanner) Buffered() int {
	n := len(s.pending) + len(s.spans.carried)
	if s.spans.inner != nil {
		n += s.spans.inner.Buffered()
	}
	return n
}

// Write scans a chunk, and returns false once yield has. It neither changes nor keeps the chunk.
func (s *Scanner) Write(chunk []byte, ending Ending) bool {
	t := s.machine.t
	window, owned := chunk, len(s.pending) > 0 || s.machine.program.hasUnput
	if owned {
		s.pending = append(s.pending, chunk...)
		window = s.pending
	}
	whole := len(window)
	if ending == More && !t.Bytes {
		whole -= incompleteTail(window)
	}
	if ending == More && s.probed > 0 && s.machine.StillWaiting(Sanitize(t, window[s.probed:whole])) {
		s.probed = whole
		return true
	}
	rest, undecided := s.scan(window, whole, ending)
	if ending != More || s.machine.Done {
		s.spans.finish()
	}
	if s.machine.Done {
		s.spans.unscanned(rest[s.injected:])
		rest, undecided, s.injected = nil, 0, 0
	}
	if ending != More && s.spans.depth == 0 && s.spans.out.isWaiting() {
		s.spans.out.release(nil)
	}
	s.pending, s.probed = append(s.pending[:0], rest...), undecided
	return !s.spans.out.stopped
}

// batch is how many records the machine makes before they become spans.
const batch = 512

// A recordRoom holds a batch, and what the last match of one usually adds.
// They are reused, since making one takes longer than scanning a short text.
type recordRoom [batch + 16]Record

var recordRooms = sync.Pool{New: func() any { return new(recordRoom) }}

// scan runs the machine over the first whole bytes of window. It returns what is left of window,
// and how much of that the machine has seen.
func (s *Scanner) scan(window []byte, whole int, ending Ending) (rest []byte, seen int) {
	m, room := s.machine, recordRooms.Get().(*recordRoom)
	m.Records = room[:0]
	defer func() {
		m.Records = nil
		recordRooms.Put(room)
	}()
	clean := Sanitize(m.t, window[:whole])
	m.SetInput(clean, ending)
	for start, first := 0, 0; ; {
		m.Records = m.Records[:0]
		status := s.runOrWatch(batch, s.injected-first)
		var last *table.Kind
		for records := m.Records; len(records) > 0; records = records[1:] {
			if !m.program.hasUnput && m.program.inert[records[0].Kind] && s.spans.isIdle() {
				if records, start = s.spans.passInert(records, window, start); len(records) == 0 {
					break
				}
			}
			r := records[0]
			if r.End+first > max(start, s.injected) {
				s.unputs = 0
			}
			end := max(start, first+r.End)
			last = &m.t.Kinds[r.Kind]
			s.spans.record(r.Kind, window[start:end], max(0, min(s.injected, end)-start))
			start = end
		}
		switch {
		case s.spans.out.stopped || status == Done || status == Starved:
			s.injected = max(0, s.injected-start)
			return window[start:], whole - start
		case status == Rejected:
			s.spans.rejected(&m.t.Kinds[m.Rejection.Kind], window[start:max(start, first+m.Rejection.End)])
		case status == Yielded && last != nil && last.Properties.Has(property.Unput):
			text := []byte(last.Properties.First(property.Unput))
			if s.unputs++; s.unputs > MaxUnputs {
				s.spans.fail(idlingMessage)
				m.Done = true
				continue
			}
			if room := len(text) - start; room > 0 {
				room += len(window)
				window, clean = slices.Concat(make([]byte, room), window), slices.Concat(make([]byte, room), clean)
				start, whole, s.injected = start+room, whole+room, s.injected+room
			}
			s.injected = max(s.injected, start)
			start -= len(text)
			copy(window[start:], text)
			copy(clean[start:], Sanitize(m.t, text))
			first = start
			m.SetInput(clean[first:], ending)
		}
	}
}

// MaxUnputs bounds the times in a row that unput may act without any real input being consumed.
const MaxUnputs = 1000

const idlingMessage = "unput goes on feeding itself, so scanning stops here"

// incompleteTail measures a UTF-8 sequence at the end of text that more bytes might complete.
func incompleteTail(text []byte) int {
	for n := 1; n < utf8.UTFMax && n <= len(text); n++ {
		if tail := text[len(text)-n:]; utf8.RuneStart(tail[0]) && !utf8.FullRune(tail) {
			return n
		}
	}
	return 0
}
