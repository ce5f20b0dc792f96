package scan

import (
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Span is a token, or skipped text, or an empty mark. Unless they are Rejected,
// spans follow one another and cover the input.
type Span struct {
	Position
	End  int
	Kind *table.Kind
	Text []byte // longer than End - Offset if some of it came from unput
	own  []byte // in that case, the rest

	Unmatched bool
	Miss      *Miss    // if Unmatched, why
	Overflow  bool     // the stack, queue or delimiter had no room
	Rejected  bool     // a rule matched it and then rejected it; it is scanned again
	Opened    Position // if the kind has property.Unclosed, of the span that entered the mode

	// These are for an embedded language, around a hole.
	Clipped   bool // Text is only part of what was matched
	Tentative bool // it is what the text would be if it ended at the hole, so it is no error
}

// Own returns the input from Offset to End.
func (s *Span) Own() []byte {
	if len(s.Text) == s.End-s.Offset {
		return s.Text
	}
	return s.own
}

// IsToken reports whether the span belongs in a list of tokens.
func (s *Span) IsToken() bool {
	return s.Kind.Type != "" && !s.Rejected && (len(s.Text) > 0 || s.Kind.Flags&table.Virtual != 0)
}

// Type returns the type of the span's token.
func (s *Span) Type() string {
	if len(s.Kind.Properties) > 0 && s.Kind.Properties.Has(property.TypeIsText) {
		_, size := utf8.DecodeRune(s.Text)
		return string(s.Text[:size])
	}
	return s.Kind.Type
}

// Unscanned is the kind of the text after a rule has stopped the scan.
var Unscanned = table.Kind{}

// An output is shared by a Scanner and those of the languages inside it.
type output struct {
	yield   func(*Span) bool
	inert   func(tokenType string, at Position, end int) bool // or nil: see YieldInert
	locator Locator
	pastCR  pastCR
	span    Span
	stopped bool

	tentative bool // a copy of a Scanner is running: see openHole
	acted     bool // the record in hand has been through Host.Act
	diagnose  bool
	asLex     bool // see ReadAsLex
}

// A spanner turns the records of one language into spans.
type spanner struct {
	program *Program
	machine *Machine
	out     *output
	depth   int
	clip    *clip // nil unless the language is embedded

	// carried is unmatched text that may go on, or text held for the next token.
	carried          []byte
	carriedKind      *table.Kind
	carriedInjected  int
	carriedOwn       []byte // the input's share, if text from unput has come after some of it
	carriesUnmatched bool
	isSureMiss       bool // all of the unmatched text was found before a tentative cut began
	miss             Miss
	moves            []*table.Kind // since then; where they were made depends on whether the text goes on

	opened []Position // where each mode on the stack was entered

	named string   // the language that a token last named
	inner *Scanner // for the embedded language
	open  bool     // inner has text that it may not have finished with
}

func (s *spanner) record(id table.KindID, text []byte, injected int) {
	kind := &s.program.table.Kinds[id]
	switch {
	case len(s.carried) == 0:
	case len(text) == 0 && kind.OnlyMoves():
		s.moves = append(s.moves, kind)
		return
	case s.carriesUnmatched && id != table.Unmatched:
		s.miss.Next = text
		s.flush()
	default:
		s.trackMoves()
	}
	if len(kind.Properties) > 0 {
		if language := s.embedded(kind); language != nil {
			s.flush()
			s.embed(language, text[injected:])
			return
		}
	}
	if !s.out.acted {
		s.pauseInner(kind)
	}
	if id == table.Unmatched && s.out.diagnose && !s.out.tentative {
		s.noteMiss()
	}
	if id == table.Unmatched || kind.Flags&table.More != 0 {
		s.track(kind, s.out.before(text))
		s.carry(text, injected)
		s.carriedKind, s.carriesUnmatched, s.isSureMiss = kind, id == table.Unmatched, !s.out.tentative
		if s.out.asLex && s.carriesUnmatched {
			s.flush()
		} else if s.out.asLex && kind.Properties.Has(property.Print) {
			s.rejected(kind, nil)
		}
		return
	}
	if len(s.carried) > 0 {
		s.carry(text, injected)
		text, injected = s.carried, s.carriedInjected
		s.carried, s.carriedInjected = text[:0], 0
	}
	s.emit(kind, text, injected)
	if len(kind.Properties) == 0 {
		return
	}
	if kind.Properties.Has(property.Language) {
		s.named = string(text)
	}
	if kind.Properties.Has(property.EmbedStart) {
		s.inner = nil
	}
}

func (s *spanner) trackMoves() {
	for _, kind := range s.moves {
		s.track(kind, s.out.before(s.carried))
	}
	s.moves = nil
}

func (s *spanner) carry(text []byte, injected int) {
	if injected > 0 && len(s.carriedOwn) == 0 {
		s.carriedOwn = append(s.carriedOwn, s.carried[s.carriedInjected:]...)
	}
	if len(s.carriedOwn) > 0 {
		s.carriedOwn = append(s.carriedOwn, text[injected:]...)
	}
	s.carried, s.carriedInjected = append(s.carried, text...), s.carriedInjected+injected
}

// own returns what the input gave of the next span's text. Only that counts towards lines and columns.
func (s *spanner) own(text []byte, injected int) []byte {
	if len(s.carriedOwn) > 0 {
		return s.carriedOwn
	}
	return text[injected:]
}

func (s *spanner) emit(kind *table.Kind, text []byte, injected int) {
	whole := s.own(text, injected)
	own, shown := s.clip.apply(whole)
	clipped := len(own) < len(whole)
	if clipped {
		text, s.miss.Sample = own, s.miss.Sample[:0]
	}
	at := s.out.before(own)
	if len(own) > 0 && s.out.isWaiting() {
		s.out.release(own)
	}
	s.out.locator.Pass(own)
	s.carriedOwn = nil
	if shown {
		s.out.send(Span{
			Position: at, End: at.Offset + len(own), Kind: kind, Text: text, own: own,
			Unmatched: s.carriesUnmatched, Miss: &s.miss, Opened: s.innermost(at),
			Overflow: kind == &s.program.table.Kinds[table.Overflow], Clipped: clipped,
			Tentative: s.out.tentative && (!s.carriesUnmatched || !s.isSureMiss),
		})
	}
	if kind.Flags&table.More == 0 {
		s.track(kind, at)
	}
}

func (o *output) send(span Span) {
	if o.isUnsure(span.Position) && (span.End == span.Offset || o.isWaiting()) {
		o.keep(span)
	} else {
		o.yieldSpan(span)
	}
}

func (o *output) yieldSpan(span Span) {
	o.span = span
	o.stopped = o.stopped || !o.yield(&o.span)
}

func (s *spanner) innermost(otherwise Position) Position {
	if len(s.opened) == 0 {
		return otherwise
	}
	return s.opened[len(s.opened)-1]
}

// track follows where modes were entered. Inside a pushed mode, a goto does not count as entering one.
func (s *spanner) track(kind *table.Kind, at Position) {
	if kind.Depth == 0 && kind.Flags&table.Enters == 0 {
		return
	}
	if s.out.isUnsure(at) {
		s.out.noteEntered(s)
	}
	if len(s.opened) == 0 {
		s.opened = append(s.opened, at)
	}
	s.opened = s.opened[:max(1, len(s.opened)+min(0, kind.Depth))]
	for n := 0; n < kind.Depth && len(s.opened) <= s.program.table.StackDepth; n++ {
		s.opened = append(s.opened, at)
	}
	if kind.Flags&table.Enters != 0 && len(s.opened) == 1 {
		s.opened[0] = at
	}
}

// flush yields the carried text by itself.
func (s *spanner) flush() {
	if len(s.carried) > 0 {
		s.emit(s.carriedKind, s.carried, s.carriedInjected)
	}
	s.carried, s.carriedInjected, s.carriesUnmatched = s.carried[:0], 0, false
	s.trackMoves()
}

func (s *spanner) finish() {
	s.flush()
	s.closeInner()
}

// endsRun reports whether a rejected match cuts a run of unmatched text in two. One that only prints must not.
func endsRun(kind *table.Kind) bool {
	return len(kind.Properties) > 1 || len(kind.Properties) == 1 && !kind.Properties.Has(property.Print)
}

func (s *spanner) rejected(kind *table.Kind, text []byte) {
	if s.carriesUnmatched && !endsRun(kind) {
		return
	}
	if s.carriesUnmatched {
		s.flush()
	}
	if s.clip.hides() {
		return
	}
	text = append(s.carried, text...)
	at := s.out.before(text)
	s.out.send(Span{Position: at, End: at.Offset + len(text), Kind: kind, Text: text, Rejected: true})
}

func (s *spanner) fail(message string) {
	s.finish()
	s.emit(&table.Kind{Properties: property.List{}.With(property.Error, message)}, nil, 0)
}

func (s *spanner) unscanned(text []byte) {
	if len(text) > 0 {
		s.emit(&Unscanned, text, 0)
	}
}
