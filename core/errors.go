package core

import (
	"strconv"

	"github.com/munchlex/munchlex/core/internal/lexerr"
)

// A LexicalError is unmatched text, text that a rule calls an error, or a token whose attribute is out of bounds.
type LexicalError struct {
	Code       string // names the kind of fault, and never changes; docs/errors.md lists the codes
	Message    string
	Start, End int
	Line, Col  int
	Hint       string // a suggested repair, or ""
	Excerpt    string // with [ErrorExcerpts], the line, and under it a caret
}

func (e LexicalError) Error() string {
	return strconv.Itoa(e.Line) + ":" + strconv.Itoa(e.Col) + ": " + e.Message
}

// Format gives "FILE:LINE:COL: error: message", the excerpt and the hint, safe to print on a terminal.
func (e LexicalError) Format(file string) string { return lexerr.Error(e).Format(file) }

// OnError has report called for each lexical error, before its token if it has one. Scanning goes on.
func OnError(report func(LexicalError)) ScanOption {
	return func(s *scanSettings) { s.errors.Watch(func(e lexerr.Error) { report(LexicalError(e)) }) }
}

// MaxErrors ends the reports after n, with one more that says so. Scanning goes on. By default there is no cap.
func MaxErrors(n int) ScanOption {
	return func(s *scanSettings) { s.errors.Most = n }
}

// ErrorPerCharacter reports each character of unmatched text by itself. The run is still one token.
func ErrorPerCharacter() ScanOption {
	return func(s *scanSettings) { s.errors.PerCharacter = true }
}

// ErrorExcerpts fills in [LexicalError.Excerpt]. In a stream, an error then waits for the rest of its line,
// and so may come after its token.
func ErrorExcerpts() ScanOption {
	return func(s *scanSettings) { s.errors.Excerpts = true }
}
