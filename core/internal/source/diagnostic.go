package source

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munchlex/core/internal/order"
)

// A Diagnostic is an error or a warning about a place in a grammar.
type Diagnostic struct {
	Warning bool
	Code    string // names the kind of fault, and never changes
	File    string
	Line    int // from 1
	Col     int // from 1, in characters
	Message string
	Hint    string // a suggested fix, or ""
	Excerpt string // the line, and under it a caret
}

// String gives "FILE:LINE:COL: error: message", the excerpt and the hint.
func (d Diagnostic) String() string {
	severity := "error"
	if d.Warning {
		severity = "warning"
	}
	s := Printable(d.File) + ":" + strconv.Itoa(d.Line) + ":" + strconv.Itoa(d.Col) + ": " +
		severity + ": " + Printable(d.Message)
	if d.Excerpt != "" {
		s += "\n    " + strings.ReplaceAll(d.Excerpt, "\n", "\n    ")
	}
	if d.Hint != "" {
		s += "\n    hint: " + Printable(d.Hint)
	}
	return s
}

// These keep a file that is no grammar from flooding the terminal. A real lex file can draw a warning for every rule.
const (
	maxErrors   = 200
	maxWarnings = 5000
)

// A Report collects the diagnostics of one run.
type Report struct {
	Wording *Wording // nil for MunchWords

	list             []Diagnostic
	errors, warnings int
	compared         int // names, by DidYouMean
}

// Error records a fault that stops the grammar from compiling.
func (r *Report) Error(at Pos, code Code, message, hint string) {
	if r.errors++; r.errors <= maxErrors {
		r.add(false, at, code, message, hint)
	}
}

// Warn records something that is probably a mistake.
func (r *Report) Warn(at Pos, code Code, message, hint string) {
	if r.warnings++; r.warnings < maxWarnings {
		r.add(true, at, code, message, hint)
	} else if r.warnings == maxWarnings {
		r.add(true, at, TooManyWarnings, "there are more warnings, from here on, than can be shown", "")
	}
}

// Relay records as an error, at another place, a diagnostic about text that is in no file.
func (r *Report) Relay(at Pos, preface string, d Diagnostic) {
	r.Error(at, Code{d.Code}, preface+d.Message, d.Hint)
}

// Take records all that another Report has.
func (r *Report) Take(other *Report) {
	r.list, r.errors, r.warnings = append(r.list, other.list...), r.errors+other.errors, r.warnings+other.warnings
}

func (r *Report) add(warning bool, at Pos, code Code, message, hint string) {
	d := Diagnostic{Warning: warning, Code: code.name, Line: 1, Col: 1, Message: message, Hint: hint}
	if at.File != nil {
		line, col := at.lineText()
		d.File, d.Line, d.Col, d.Excerpt = at.File.Name, at.Line(), col, Excerpt(line, col)
		if subject := at.File.Subjects[d.Line]; subject != "" {
			d.Message = subject + ": " + message
		}
		if at.File.Note != nil {
			d.Message += " (" + at.File.Note() + ")"
		}
	}
	if !slices.Contains(r.list, d) {
		r.list = append(r.list, d)
	}
}

// Errors counts the errors so far.
func (r *Report) Errors() int { return r.errors }

// DidYouMean is the function of that name, for a grammar that may have very many names and mistakes:
// it stops searching once there are more diagnostics than anyone reads.
func (r *Report) DidYouMean(name string, known iter.Seq[string], fallback string) string {
	const mostCompared = 200_000
	if r.errors+r.warnings >= maxErrors || r.compared > mostCompared {
		return fallback
	}
	names := slices.Collect(known)
	r.compared += len(names)
	return DidYouMean(name, names, fallback)
}

// Diagnostics returns everything recorded, in file order.
func (r *Report) Diagnostics() []Diagnostic {
	order.SortFunc(r.list, func(a, b Diagnostic) int {
		if a.File != b.File {
			return strings.Compare(a.File, b.File)
		}
		if a.Line != b.Line {
			return a.Line - b.Line
		}
		return a.Col - b.Col
	})
	return r.list
}

// Excerpt shows a line, cut down if it is long, with a caret under the character at col.
func Excerpt(line string, col int) string {
	const context = 80
	var text, caret strings.Builder
	if col-1 > context {
		text.WriteString("…")
		caret.WriteByte(' ')
	}
	at := 0
	for _, r := range line {
		at++
		if at < col-context {
			continue
		}
		if at > col+context {
			text.WriteString("…")
			break
		}
		text.WriteRune(printable(r))
		if at < col && r == '\t' {
			caret.WriteByte('\t')
		} else if at < col {
			caret.WriteByte(' ')
		}
	}
	return text.String() + "\n" + caret.String() + "^"
}

// Printable replaces the characters that a terminal would act on.
func Printable(s string) string { return strings.Map(printable, s) }

func printable(r rune) rune {
	const controlPictures = 0x2400
	switch {
	case r == '\t':
		return r
	case r < ' ':
		return controlPictures + r
	case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
		return unicode.ReplacementChar
	}
	return r
}
