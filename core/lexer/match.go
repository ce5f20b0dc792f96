package lexer

import (
	"fmt"
	"runtime"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/attribute"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
	codes "github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// An Action is the host's code for a rule. It runs after the rule's own actions, or in their place if
// the rule is a stand-in. The Match lasts only for the call.
//
// If it panics, the match gives no token, and the panic reaches the caller of Next or Peek. A caller who recovers
// may go on, unless the panic was a [runtime.Error].
type Action func(*Match)

// A Match is the token that a rule is about to give. An Action may change its Type, Text, Value and Code.
// A rule that skips has the Type "", and gives a token if the Action sets another.
type Match struct {
	Token
	Lexer *Lexer // for its modes and inputs

	span *scan.Span
	edit *scan.Edit // nil if the match can no longer be changed
	held bool
}

// Skip gives no token.
func (m *Match) Skip() { m.Type = "" }

// Errorf reports a lexical error at the match. The token is still given.
func (m *Match) Errorf(format string, args ...any) {
	m.Lexer.finder.Add(m.span.Position, m.span.End, codes.Reported, fmt.Sprintf(format, args...), "")
}

// Begin replaces the mode, as lex's BEGIN does. An unknown name is reported as an error at the match.
func (m *Match) Begin(mode string) {
	if err := m.Lexer.SetMode(mode); err != nil {
		m.Errorf("%v", err)
	}
}

// Less keeps the first n bytes of the text, or if n is negative all but the last -n. The rest is scanned again.
func (m *Match) Less(n int) {
	if n < 0 {
		n += len(m.span.Text)
	}
	if m.editable("Less") {
		m.edit.Less(max(0, min(n, len(m.span.Text))))
		m.Text, m.End = m.source.textOf(m.span), m.span.End-m.source.base
	}
}

// More gives no token, and keeps the text as the start of the next.
func (m *Match) More() {
	if m.editable("More") {
		m.edit.More()
		m.held = true
	}
}

// Reject gives no token, and takes the next best match. Changes of mode stay made.
func (m *Match) Reject() {
	if m.span.Rejected || !m.editable("Reject") {
		return
	}
	if m.edit.Reject() {
		m.held = true
	} else {
		m.Errorf("Reject applies only at the start of a rule's match")
	}
}

// Input takes the next character away from the scanner. It returns "" at the end of the present input.
func (m *Match) Input() string {
	if !m.editable("Input") {
		return ""
	}
	return m.edit.Input()
}

// Unput has text scanned next, before what earlier calls have put back.
func (m *Match) Unput(text string) {
	if m.editable("Unput") {
		m.edit.Unput(text)
	}
}

// Stop ends the scan after this match, as lex's yyterminate does.
func (m *Match) Stop() {
	if m.editable("Stop") {
		m.edit.Stop()
	}
}

func (m *Match) editable(method string) bool {
	if m.edit == nil {
		m.Errorf("%s does not apply in an embedded language, or in a rule that rejects", method)
	}
	return m.edit != nil
}

// A host is a Lexer, as its Stepper sees it.
type host Lexer

func (h *host) Wants(kind *table.Kind) bool {
	return len(h.options.Actions) > 0 && (h.action(kind, kind.Type) != nil || kind.Properties.Has(property.TypeIsText))
}

func (h *host) Replaces(kind *table.Kind) bool {
	return kind.Properties.Has(property.StandIn) && h.options.Actions[kind.Properties.First(property.Action)] != nil
}

func (h *host) action(kind *table.Kind, tokenType string) Action {
	if name := kind.Properties.First(property.Action); name != "" && h.options.Actions[name] != nil {
		return h.options.Actions[name]
	}
	if tokenType == "" {
		return nil
	}
	return h.options.Actions[tokenType]
}

func (h *host) Yield(span *scan.Span) {
	// Held text comes this way only if the input ends after it, and its action has run by then.
	if len(h.options.Actions) > 0 && span.Kind.Flags&table.More == 0 && h.Wants(span.Kind) {
		h.Act(span, nil)
		return
	}
	value := h.finder.Check(span, false)
	if h.finder.Pass(span); span.IsToken() {
		h.give((*Lexer)(h).attributed(span, value))
	}
}

func (h *host) Act(span *scan.Span, edit *scan.Edit) {
	l, m, action := (*Lexer)(h), &h.match, h.action(span.Kind, span.Type())
	lifted := action != nil && edit != nil && span.Kind.Properties.Has(property.NeedsHost)
	if lifted {
		edit.Resume()
	}
	*m = Match{Token: l.attributed(span, l.finder.Check(span, lifted)), Lexer: l, span: span, edit: edit}
	if h.Replaces(span.Kind) {
		m.Type, m.Code = "", attribute.Code(nil, "")
	}
	tokenType, code := m.Type, m.Code
	if action != nil {
		l.perform(action)
	}
	if m.held || span.Rejected || span.Kind.Flags&table.More != 0 {
		return
	}
	if m.Type != tokenType && m.Code == code {
		m.Code = attribute.Code(nil, m.Type)
	}
	// An action may give a token to a rule that has no text, such as one for the end of input.
	if l.finder.Pass(span); m.Type != "" && (span.IsToken() || m.Type != tokenType) {
		h.give(m.Token)
	}
}

// A panicked is the Value of a place in the queue that holds no token, but what an action panicked with.
type panicked struct{ value any }

// perform runs an action. If that panics, its match is skipped, and the panic waits in the queue until the
// Stepper has finished with the match, so that a caller who recovers finds the Lexer sound.
func (l *Lexer) perform(action Action) {
	l.acting = true
	defer func() {
		l.acting = false
		value := recover()
		if _, isBug := value.(runtime.Error); isBug {
			panic(value) // from here, its trace still shows the action
		}
		if value != nil {
			l.match.Skip()
			l.queue = append(l.queue, Token{Value: panicked{value}})
		}
	}()
	action(&l.match)
}

func (h *host) give(token Token) {
	if token.Special && h.options.AttachSpecial {
		h.special = append(h.special, token)
		return
	}
	token.Before, h.special = h.special, nil
	h.queue = append(h.queue, token)
}

func (l *Lexer) token(span *scan.Span) Token {
	s := l.source
	return Token{source: s, Token: core.Token{
		Type: span.Type(), Text: s.textOf(span), Start: span.Offset - s.base, End: span.End - s.base, Line: span.Line, Col: span.Col,
	}}
}

func (l *Lexer) attributed(span *scan.Span, value any) Token {
	token, properties := l.token(span), span.Kind.Properties
	token.Value, token.Code, token.Special = value, attribute.Code(properties, token.Type), properties.Has(property.Special)
	if properties.Has(property.Intern) {
		token.Value = l.intern(token.Text)
	}
	return token
}

func (l *Lexer) intern(name string) int {
	index, ok := l.indexes[name]
	if !ok {
		index = len(l.symbols)
		l.symbols, l.indexes[name] = append(l.symbols, name), index
	}
	return index
}

func (s *source) textOf(span *scan.Span) string {
	if len(span.Text) != span.End-span.Offset {
		return string(span.Text)
	}
	return s.whole[span.Offset-s.base : span.End-s.base]
}
