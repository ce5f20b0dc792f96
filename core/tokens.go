package core

import (
	"io"
	"iter"
	"strconv"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
)

// A Token is a piece of the input with a type. Text that no rule matches has the type "error".
type Token struct {
	Type       string
	Text       string
	Start, End int // in bytes, half-open
	Line, Col  int // from 1; Col counts bytes
}

// A LexicalError is unmatched text, or text that a rule calls an error.
type LexicalError struct {
	Message    string
	Start, End int
	Line, Col  int
}

func (e LexicalError) Error() string {
	return strconv.Itoa(e.Line) + ":" + strconv.Itoa(e.Col) + ": " + e.Message
}

// A ScanOption adjusts one scan.
type ScanOption func(*scanSettings)

type scanSettings struct {
	onError     func(LexicalError)
	tokenLength int
}

// OnError has report called for each lexical error, before its token if it has one. Scanning goes on.
func OnError(report func(LexicalError)) ScanOption {
	return func(s *scanSettings) { s.onError = report }
}

// MaxTokenLength bounds the bytes that [Grammar.ReadTokens] keeps while it waits for a token to end.
// The default is 64 MiB.
func MaxTokenLength(bytes int) ScanOption {
	return func(s *scanSettings) { s.tokenLength = bytes }
}

func settings(options []ScanOption) scanSettings {
	var s scanSettings
	for _, option := range options {
		option(&s)
	}
	return s
}

// Tokens scans text. The time that it takes is in proportion to the length of the text.
func (g *Grammar) Tokens(text []byte, options ...ScanOption) iter.Seq[Token] {
	s := settings(options)
	return func(yield func(Token) bool) {
		whole := string(text)
		scan.NewScanner(g.program(), func(span *scan.Span) bool {
			if s.report(span); !span.IsToken() {
				return true
			}
			if len(span.Text) != span.End-span.Offset {
				return yield(token(span, string(span.Text)))
			}
			return yield(token(span, whole[span.Offset:span.End]))
		}).Write(text, scan.End)
	}
}

// ReadTokens scans a stream, yielding each token as soon as it is certain, in memory bounded by the
// longest token. An error, from r or for a token past [MaxTokenLength], is yielded last.
func (g *Grammar) ReadTokens(r io.Reader, options ...ScanOption) iter.Seq2[Token, error] {
	s := settings(options)
	return func(yield func(Token, error) bool) {
		err := scan.Read(g.program(), r, s.tokenLength, func(span *scan.Span) bool {
			s.report(span)
			return !span.IsToken() || yield(token(span, string(span.Text)), nil)
		})
		if err != nil {
			yield(Token{}, err)
		}
	}
}

func token(span *scan.Span, text string) Token {
	t := Token{span.Kind.Type, text, span.Offset, span.End, span.Line, span.Col}
	if len(span.Kind.Properties) > 0 && span.Kind.Properties.Has(property.TypeIsText) {
		_, size := utf8.DecodeRuneInString(text)
		t.Type = text[:size]
	}
	return t
}

func (s *scanSettings) report(span *scan.Span) {
	if s.onError == nil || !span.Unmatched && len(span.Kind.Properties) == 0 {
		return
	}
	at, message := span.Position, span.Kind.Properties.First(property.Error)
	if span.Unmatched {
		message = "unexpected " + quoteStart(span.Text)
	} else if unclosed := span.Kind.Properties.First(property.Unclosed); unclosed != "" {
		at, message = span.Opened, unclosed
	}
	if message != "" {
		s.onError(LexicalError{message, at.Offset, span.End, at.Line, at.Col})
	}
}

// quoteStart quotes the first few characters of text.
func quoteStart(text []byte) string {
	const most = 20
	end := 0
	for n := 0; n < most && end < len(text); n++ {
		_, size := utf8.DecodeRune(text[end:])
		end += size
	}
	if end < len(text) {
		return strconv.Quote(string(text[:end])) + "…"
	}
	return strconv.Quote(string(text))
}
