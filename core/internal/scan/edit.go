package scan

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/table"
)

// An Edit is what a Host does to a match, during Host.Act. It takes effect when Act returns.
type Edit struct {
	s         *Stepper
	span      *Span
	end, next int    // of the token, and of what has been read after it
	pushed    []byte // to be scanned before next; the last byte first
	mayReject bool

	more, rejected, stopped, moved bool
}

// preview returns the span that the text up to end would be.
func (s *Stepper) preview(kind *table.Kind, end int) Span {
	spans := &s.spans
	spans.closeInner()
	spans.trackMoves()
	text, injected := s.text(end), spans.carriedInjected+s.injectedBefore(end)
	if n := len(spans.carried); n > 0 {
		text = append(spans.carried, text...)
		spans.carried = text[:n]
	}
	at := s.Position()
	return Span{
		Position: at, End: at.Offset + len(text) - injected, Kind: kind, Text: text,
		Unmatched: spans.carriesUnmatched, Miss: &spans.miss, Opened: spans.innermost(at),
	}
}

// act shows the text up to end to the Host, and then records what is left of it.
func (s *Stepper) act(id table.KindID, end int, mayReject bool) {
	m, spans, kind := s.machine, &s.spans, &s.machine.t.Kinds[id]
	spans.pauseInner(kind)
	span, e := s.preview(kind, end), &s.edit
	*e = Edit{s: s, span: &span, end: end, next: end, pushed: e.pushed[:0], mayReject: mayReject}
	if s.host.Act(&span, e); e.rejected {
		m.Reject()
		return
	}
	e.moved = e.next != end || len(e.pushed) > 0
	if e.moved && (e.next > s.pos || len(spans.carried) > 0) {
		m.After(s.in.window[:s.in.room+e.next])
		s.gaveBack = e.more && e.next == s.pos
	} else if e.moved && e.next < end {
		m.previous, s.gaveBack = s.previous, true
	}
	s.out.acted = true
	if e.more || kind.Flags&table.More != 0 {
		spans.track(kind, span.Position)
		spans.carry(s.text(e.next), s.injectedBefore(e.next))
		spans.carriedKind, spans.carriesUnmatched = &Unscanned, false
		if e.more || e.moved {
			m.held = m.characters(spans.carried[:min(len(spans.carried), heldCounted)])
		}
	} else {
		if id == table.Unmatched {
			spans.flush()
		} else {
			s.record(id, e.end)
		}
		spans.emit(&Unscanned, s.text(e.next), s.injectedBefore(e.next))
	}
	s.pos, s.out.acted = e.next, false
	if e.moved {
		m.Pos = s.pos + s.in.room
		slices.Reverse(e.pushed)
		s.unput(e.pushed)
	}
	m.Done = m.Done || e.stopped
}

// heldCounted bounds the bytes of held text that are counted for a later rule's less(n), which keeps More linear.
const heldCounted = 1024

func (m *Machine) characters(text []byte) int {
	if m.t.Bytes {
		return len(text)
	}
	return utf8.RuneCount(text)
}

// Less keeps the first n bytes of the span, or fewer if that would split a character. The rest is scanned again.
func (e *Edit) Less(n int) {
	s, spans, text := e.s, &e.s.spans, e.span.Text
	for n > 0 && n < len(text) && !s.machine.t.Bytes && !utf8.RuneStart(text[n]) {
		n--
	}
	// Held text can be scanned again where it stands, unless unput has had a hand in it.
	if back := spans.carried[min(n, len(spans.carried)):]; len(back) > 0 && len(back) <= s.pos-s.injected {
		spans.carried, s.pos = spans.carried[:n], s.pos-len(back)
		spans.carriedOwn = spans.carriedOwn[:max(0, len(spans.carriedOwn)-len(back))]
	}
	n = max(n, len(spans.carried))
	e.end = s.pos + n - len(spans.carried)
	e.next, e.span.Text = e.end, text[:n]
	e.span.End = e.span.Offset + n - spans.carriedInjected - s.injectedBefore(e.end)
}

// More keeps the span's text as the start of the next token.
func (e *Edit) More() { e.more = true }

// Reject drops the match for the next best. It returns false if the span is not the start of a rule's match.
func (e *Edit) Reject() bool {
	e.rejected = e.mayReject && !e.s.finished && e.s.machine.last.found()
	return e.rejected
}

// Stop ends the scan.
func (e *Edit) Stop() { e.stopped = true }

// Resume undoes the stop in the rule's own program.
func (e *Edit) Resume() { e.s.machine.Done = e.s.machine.Done && e.s.finished }

// Input takes the next character, or returns nothing at the end of the Input.
func (e *Edit) Input() string {
	in := e.s.in
	rest := in.window[in.room+e.next:]
	if len(e.pushed) > 0 {
		rest = bytes.Clone(e.pushed[max(0, len(e.pushed)-utf8.UTFMax):])
		slices.Reverse(rest)
	}
	size := min(1, len(rest))
	if !e.s.machine.t.Bytes {
		_, size = utf8.DecodeRune(rest)
	}
	if len(e.pushed) > 0 {
		e.pushed = e.pushed[:len(e.pushed)-size]
	} else {
		e.next += size
	}
	return string(rest[:size])
}

// Unput has text scanned next. If it is what Input has just taken, it keeps its place in the Input.
func (e *Edit) Unput(text string) {
	in := e.s.in
	if len(e.pushed) == 0 && bytes.HasSuffix(in.window[in.room+e.end:in.room+e.next], []byte(text)) {
		e.next -= len(text)
		return
	}
	for i := range len(text) {
		e.pushed = append(e.pushed, text[len(text)-1-i])
	}
}
