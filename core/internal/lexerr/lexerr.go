// Package lexerr finds the lexical errors among the spans of a scan, and words them.
package lexerr

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/attribute"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// An Error has the fields of a core.LexicalError.
type Error struct {
	Code       string
	Message    string
	Start, End int
	Line, Col  int
	Hint       string
	Excerpt    string
}

// Format gives the error in the form of a grammar's diagnostics.
func (e Error) Format(file string) string {
	return source.Diagnostic{File: file, Line: e.Line, Col: e.Col, Message: e.Message, Hint: e.Hint, Excerpt: e.Excerpt}.String()
}

// Settings say which errors to report, and to whom.
type Settings struct {
	Report       func(Error)
	Most         int // no cap unless it is positive
	PerCharacter bool
	Excerpts     bool

	check func(*Finder, *scan.Span, bool) any
}

// Watch sets Report, for a Watcher. A program that never calls it, such as engine.wasm, is linked without Check.
func (s *Settings) Watch(report func(Error)) { s.Report, s.check = report, (*Finder).Check }

// maxHints is how many errors of one scan are worth a search for a repair.
const maxHints = 20

// A Finder reports the errors in the spans that it sees. A copy of it carries on from the same place.
type Finder struct {
	Settings
	count        int
	lastOverflow int // its line

	previous       [longestRepaired]byte // the last span, if it was a short token
	previousLength int
}

// Add reports an error, unless there have been too many.
func (f *Finder) Add(at scan.Position, end int, code source.Code, message, hint string) {
	if f.full() {
		return
	}
	if f.count++; f.full() {
		code, message, hint = source.TooManyErrors, "too many errors: only the first "+strconv.Itoa(f.Most)+" are reported", ""
	}
	f.Report(Error{Code: code.String(), Message: message, Start: at.Offset, End: end, Line: at.Line, Col: at.Col, Hint: hint})
}

func (f *Finder) full() bool { return f.Most > 0 && f.count > f.Most }

// Pass notes a span as the neighbour of whatever comes next.
func (f *Finder) Pass(span *scan.Span) {
	if span.Rejected {
		return
	}
	if f.previousLength = 0; len(span.Text) <= len(f.previous) && span.IsToken() {
		f.previousLength = copy(f.previous[:], span.Text)
	}
}

// Check reports the errors of a span, and returns its value: see attribute.Value.
// If excused, the span's kind is not an error in itself.
func (f *Finder) Check(span *scan.Span, excused bool) any {
	properties := span.Kind.Properties
	if span.Tentative {
		return value(span, func(attribute.Fault) {})
	}
	if span.Unmatched {
		f.unmatched(span)
	}
	if len(properties) == 0 || span.Overflow && f.overflowGoesOn(span.Line) {
		return nil
	}
	if message := properties.First(property.Unclosed); message != "" {
		f.Add(span.Opened, span.End, source.Unclosed, message, "")
	} else if message := properties.First(property.Error); message != "" && !excused {
		code := source.Reported
		if span.Overflow {
			code = source.TooDeep
		}
		f.Add(span.Position, span.End, code, message, "")
	}
	inside := cursor{span: span}
	return value(span, func(fault attribute.Fault) {
		f.Add(inside.at(fault.Start), inside.offset(fault.End), source.BadValue, fault.Message, "")
	})
}

// value is nil for a span that asks for none, and for part of a token.
func value(span *scan.Span, report func(attribute.Fault)) any {
	for _, p := range span.Kind.Properties {
		if attribute.Is(p.Name) && len(span.Text) > 0 && !span.Clipped {
			return attribute.Value(span.Kind.Properties, string(span.Text), report)
		}
	}
	return nil
}

func (f *Finder) overflowGoesOn(line int) bool {
	last := f.lastOverflow
	f.lastOverflow = line
	return last > 0 && line-last <= table.OverflowLines
}

func (f *Finder) unmatched(span *scan.Span) {
	if f.full() {
		return
	}
	text, miss, inside := span.Text, span.Miss, cursor{span: span}
	opener, unclosed, closer := len(text), "", ""
	if len(miss.Sample) > 0 {
		if unclosed, closer = explainUnclosed(miss); unclosed != "" {
			opener = miss.Opener
		}
	}
	for start, end := 0, 0; start < len(text) && !f.full(); start = end {
		switch _, size := utf8.DecodeRune(text[start:]); {
		case f.PerCharacter:
			end = start + size
		case start < opener:
			end = opener
		default:
			end = len(text)
		}
		code, message, hint := source.Unclosed, unclosed, closer
		if start != opener {
			code, message, hint = source.UnexpectedText, "unexpected "+quoteStart(text[start:end]), ""
		}
		if start == 0 && unclosed == "" && f.count < maxHints {
			hint = suggestRepair(miss, f.previous[:f.previousLength], text)
		}
		f.Add(inside.at(start), inside.offset(end), code, message, hint)
	}
}

// A cursor finds places inside a span, which are cheapest in rising order.
type cursor struct {
	span    *scan.Span
	locator scan.Locator
	passed  int
}

// offset takes an index in the span's text. Text from unput has no place of its own.
func (c *cursor) offset(i int) int { return max(c.span.Offset, c.span.End-(len(c.span.Text)-i)) }

func (c *cursor) at(i int) scan.Position {
	text := c.span.Text[len(c.span.Text)-(c.span.End-c.span.Offset):]
	to := c.offset(i) - c.span.Offset
	if to < c.passed {
		c.locator, c.passed = scan.Locator{}, 0
	}
	c.locator.Pass(text[c.passed:to])
	c.passed = to
	at := c.locator.Before(text[to:])
	if at.Line == 1 {
		at.Col += c.span.Col - 1
	}
	return scan.Position{Offset: c.span.Offset + to, Line: c.span.Line + at.Line - 1, Col: at.Col}
}

// quoteStart quotes the first few characters of text, and says what the first that cannot be seen is.
func quoteStart(text []byte) string {
	const most = 20
	end, note := 0, ""
	for n := 0; n < most && end < len(text); n++ {
		r, size := utf8.DecodeRune(text[end:])
		if name := source.NameOfInvisible(r); name != "" && note == "" {
			note = " (" + strings.Trim(strconv.QuoteRune(r), "'") + " is " + name + ")"
		}
		end += size
	}
	if end < len(text) {
		note = "…" + note
	}
	return strconv.Quote(string(text[:end])) + note
}
