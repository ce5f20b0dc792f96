package core

import (
	"io"
	"iter"

	"github.com/munchlex/munchlex/core/internal/lexerr"
	"github.com/munchlex/munchlex/core/internal/scan"
)

// A Token is a piece of the input with a type. Text that no rule matches has the type "error".
type Token struct {
	Type       string
	Text       string
	Start, End int // in bytes, half-open
	Line, Col  int // from 1; Col counts bytes
}

// A ScanOption adjusts one scan.
type ScanOption func(*scanSettings)

type scanSettings struct {
	errors      lexerr.Settings
	tokenLength int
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
// With a nil grammar the whole text is one error, of which [OnError] is told.
func (g *Grammar) Tokens(text []byte, options ...ScanOption) iter.Seq[Token] {
	s := settings(options)
	return func(yield func(Token) bool) {
		whole := string(text)
		errors := lexerr.NewWatcher(s.errors)
		scanner := scan.NewScanner(scan.OrMissing(g.program()), func(span *scan.Span) bool {
			if errors.See(span); !span.IsToken() {
				return true
			}
			if len(span.Text) != span.End-span.Offset {
				return yield(token(span, string(span.Text)))
			}
			return yield(token(span, whole[span.Offset:span.End]))
		})
		if errors == nil {
			scanner.YieldInert(func(tokenType string, at scan.Position, end int) bool {
				return yield(Token{tokenType, whole[at.Offset:end], at.Offset, end, at.Line, at.Col})
			})
		}
		errors.WatchText(scanner, text)
		scanner.Write(text, scan.End)
	}
}

// ReadTokens scans a stream, yielding each token as soon as it is certain, in memory bounded by the
// longest token. An error, from r or for a token past [MaxTokenLength], is yielded last.
func (g *Grammar) ReadTokens(r io.Reader, options ...ScanOption) iter.Seq2[Token, error] {
	s := settings(options)
	return func(yield func(Token, error) bool) {
		if g == nil {
			yield(Token{}, errNil)
			return
		}
		errors := lexerr.NewWatcher(s.errors)
		scanner := scan.NewScanner(g.program(), func(span *scan.Span) bool {
			errors.See(span)
			return !span.IsToken() || yield(token(span, string(span.Text)), nil)
		})
		err := scanner.Drain(errors.WatchStream(scanner, r), s.tokenLength)
		if errors.Flush(); err != nil {
			yield(Token{}, err)
		}
	}
}

func token(span *scan.Span, text string) Token {
	return Token{span.Type(), text, span.Offset, span.End, span.Line, span.Col}
}
