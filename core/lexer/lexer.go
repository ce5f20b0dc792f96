// Package lexer hands a parser one token at a time.
//
// A [Lexer] gives the tokens that [core.Grammar.Tokens] would, with their attributes. Between two tokens the parser
// may peek, go back, set the mode or change the input, and an [Action] can do what the C code of a lex rule does.
package lexer

import (
	"errors"
	"iter"
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/lexerr"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
)

// Options adjust a Lexer. The zero value is ready to use.
type Options struct {
	// Filename is given to the tokens and errors of the first input.
	Filename string

	// Actions are bound to the rules that say action(name), and else to the tokens whose type is the name.
	Actions map[string]Action

	// Wrap is lex's yywrap. At the end of the input it may return the next one, which is scanned in the same mode.
	Wrap func() (filename string, text []byte, ok bool)

	// MaxErrors caps [Lexer.Errors], which then ends with one more that says so. Zero means 100, and -1 no cap.
	MaxErrors int

	// ErrorPerCharacter reports each character of unmatched text by itself.
	ErrorPerCharacter bool

	// AttachSpecial takes JavaCC's special tokens out of the stream, and puts them in the next token's Before.
	AttachSpecial bool
}

// A Lexer scans one input, and those that it leads to. It is for one goroutine at a time.
type Lexer struct {
	program *scan.Program
	options Options
	stepper *scan.Stepper
	state

	sources []*source // by their offsets
	symbols []string
	indexes map[string]int
	spare   [2]Token // room for the queue, which seldom needs more
	match   Match
	acting  bool

	// While peeked, the stepper is marked, and unpeeked is the state that goes with the mark.
	peeked   bool
	unpeeked state
	point    scan.Point
}

// A state is what Restore puts back, apart from the Stepper.
type state struct {
	queue   []Token // scanned, and not yet given out
	special []Token // waiting for a token to attach to
	current Token

	source   *source
	includes *include
	pushed   []*source // to be entered before the next match

	finder lexerr.Finder
	errors *errorList
}

func (s *state) clone() state {
	c := *s
	c.queue, c.special, c.pushed = slices.Clip(s.queue), slices.Clip(s.special), slices.Clip(s.pushed)
	if len(s.queue) <= len(Lexer{}.spare) {
		c.queue = slices.Clone(s.queue)
	}
	return c
}

// New returns a Lexer at the start of text, which must not change while the Lexer is in use.
// With a nil grammar the whole text is one error, which [Lexer.Errors] explains.
func New(g *core.Grammar, text []byte, options Options) *Lexer {
	l := &Lexer{program: scan.OrMissing((*scan.Program)(g)), options: options, indexes: map[string]int{}}
	l.finder.Settings = lexerr.Settings{Report: l.addError, Most: options.MaxErrors, PerCharacter: options.ErrorPerCharacter}
	if options.MaxErrors == 0 {
		l.finder.Most = defaultMaxErrors
	}
	l.source = l.addSource(options.Filename, text)
	l.stepper = scan.NewStepper(l.program, l.source.input, (*host)(l))
	return l
}

// Next returns the next token. At the end of the input it returns false, with a token that has only a place.
func (l *Lexer) Next() (Token, bool) {
	l.fill()
	l.peeked = false
	l.stepper.Forget()
	token, ok := l.first()
	if l.current = token; ok {
		l.queue = l.queue[1:]
	}
	return token, ok
}

// Peek returns what Next will. If the mode or the input is changed first, the text is scanned again,
// and its actions run again.
func (l *Lexer) Peek() (Token, bool) {
	if l.mustBeIdle(); len(l.queue) == 0 && !l.stepper.Done() {
		l.peeked, l.unpeeked = true, l.clone()
		l.stepper.Mark(&l.point)
		l.fill()
	}
	return l.first()
}

// Current returns what Next returned last.
func (l *Lexer) Current() Token { return l.current }

// All yields the tokens that are left.
func (l *Lexer) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for token, ok := l.Next(); ok && yield(token); token, ok = l.Next() {
		}
	}
}

// Symbols returns the names that intern has seen. A token's Value is an index in them. Restore takes none away.
func (l *Lexer) Symbols() []string { return slices.Clip(l.symbols) }

func (l *Lexer) mustBeIdle() {
	if l.acting {
		panic("lexer: an action cannot call Next, Peek, Save or Restore")
	}
}

func (l *Lexer) fill() {
	l.mustBeIdle()
	for len(l.queue) == 0 && !l.stepper.Done() {
		l.queue = l.spare[:0]
		if !l.changeInput() {
			l.stepper.Step()
		}
	}
}

func (l *Lexer) first() (Token, bool) {
	if len(l.queue) > 0 {
		if p, ok := l.queue[0].Value.(panicked); ok {
			l.queue = l.queue[1:]
			panic(p.value)
		}
		return l.queue[0], true
	}
	at := l.stepper.Position()
	end := l.token(&scan.Span{Position: at, End: at.Offset, Kind: &scan.Unscanned})
	end.Before = slices.Clip(l.special)
	return end, false
}

// unpeek takes back what Peek has scanned, unless it is one of Peek's own actions that asks.
func (l *Lexer) unpeek() {
	if l.peeked && !l.acting {
		l.peeked, l.state = false, l.unpeeked
		l.stepper.Undo()
	}
}

// A Mark is a place to come back to.
type Mark struct {
	lexer *Lexer
	state state
	point *scan.Point
}

// Save marks the place after the current token, with the modes, inputs and errors as they are there.
func (l *Lexer) Save() Mark {
	l.mustBeIdle()
	state := &l.state
	if l.peeked {
		state = &l.unpeeked
	}
	return Mark{l, state.clone(), l.stepper.Save()}
}

// Restore goes back, or forward, to a Mark of this Lexer's. Actions run again on the text that is scanned again.
func (l *Lexer) Restore(mark Mark) {
	if l.mustBeIdle(); mark.lexer != l {
		panic("lexer: Restore needs a Mark from the same Lexer's Save")
	}
	l.peeked, l.state = false, mark.state.clone()
	l.stepper.Restore(mark.point)
}

// Mode returns the name of the mode. After Peek, it is the one that follows the peeked token.
func (l *Lexer) Mode() string { return scan.Table(l.program).Modes[l.stepper.Mode()].Name }

// SetMode replaces the mode, for the text after the current token's match.
func (l *Lexer) SetMode(name string) error {
	mode, err := l.findMode(name)
	if err == nil {
		l.unpeek()
		l.stepper.Goto(mode, l.here())
	}
	return err
}

// PushMode enters a mode, which a rule's pop or PopMode leaves.
func (l *Lexer) PushMode(name string) error {
	mode, err := l.findMode(name)
	if err != nil {
		return err
	}
	if l.unpeek(); !l.stepper.Push(mode, l.here()) {
		return errors.New("the modes are nested too deeply (past the stackDepth limit)")
	}
	return nil
}

// PopMode returns to the mode on top of the stack, or else to the start mode.
func (l *Lexer) PopMode() {
	l.unpeek()
	l.stepper.Pop(l.here())
}

func (l *Lexer) findMode(name string) (table.ModeID, error) {
	i := slices.IndexFunc(scan.Table(l.program).Modes, func(m table.Mode) bool { return m.Name == name })
	if i < 0 {
		return 0, errors.New("no mode is called " + strconv.Quote(name))
	}
	return table.ModeID(i), nil
}

// here is the token on whose account the mode changes.
func (l *Lexer) here() scan.Position {
	switch {
	case l.acting:
		return l.match.position()
	case l.current.source == nil:
		return l.stepper.Position()
	}
	return l.current.position()
}
