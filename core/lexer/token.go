package lexer

import (
	"fmt"
	"slices"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/lexerr"
	"github.com/munchlex/munchlex/core/internal/scan"
	codes "github.com/munchlex/munchlex/core/internal/source"
)

// A Token is a piece of an input, with its attributes. Its place is within its own input.
type Token struct {
	core.Token

	// Value is what an action has set, or what the rule asks for: an int64 for integer, a float64 for real,
	// a string for unescape and unquote, and an int for which and intern.
	Value any

	// Code is the number that the rule's code(n) gives. Without one, a type that is a number or a single
	// character stands for itself, as in yacc, and any other has 0.
	Code int

	Special bool    // it is one of JavaCC's special tokens
	Before  []Token // with [Options.AttachSpecial], the special tokens since the last other one

	source *source
}

// Filename returns the name of the token's input.
func (t Token) Filename() string {
	if t.source == nil {
		return ""
	}
	return t.source.name
}

// Excerpt returns the line on which the token starts, cut down if it is long, and under it a caret.
func (t Token) Excerpt() string {
	if t.source == nil {
		return ""
	}
	return lexerr.Excerpt(t.source.text, t.Start)
}

// Errorf returns an error at the token, for a parser to report.
func (t Token) Errorf(format string, args ...any) *Error {
	return &Error{core.LexicalError{
		Code: codes.Reported.String(), Message: fmt.Sprintf(format, args...),
		Start: t.Start, End: t.End, Line: t.Line, Col: t.Col, Excerpt: t.Excerpt(),
	}, t.Filename()}
}

func (t Token) position() scan.Position {
	return scan.Position{Offset: t.source.base + t.Start, Line: t.Line, Col: t.Col}
}

// An Error is a fault at a place in an input.
type Error struct {
	core.LexicalError
	Filename string
}

// Error gives "FILE:LINE:COL: error: message", the line with a caret, and any hint.
func (e *Error) Error() string { return e.Format(e.Filename) }

const defaultMaxErrors = 100

// An errorList has the newest error first, so that states can share it.
type errorList struct {
	Error
	earlier *errorList
}

// Errors returns the lexical errors in the text that has been scanned.
func (l *Lexer) Errors() []*Error {
	var errors []*Error
	for e := l.errors; e != nil; e = e.earlier {
		errors = append(errors, &e.Error)
	}
	slices.Reverse(errors)
	return errors
}

func (l *Lexer) addError(e lexerr.Error) {
	s := l.sourceAt(e.Start)
	if e.Start, e.End = e.Start-s.base, e.End-s.base; e.End < e.Start || e.End > len(s.text) {
		e.End = len(s.text) // it ends in another input
	}
	e.Excerpt = lexerr.Excerpt(s.text, e.Start)
	l.errors = &errorList{Error{core.LexicalError(e), s.name}, l.errors}
}
