package munch

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A word is a bare or quoted item of a directive or an action.
type word struct {
	at     source.Pos
	text   string
	quoted bool

	arguments []regex.Span // of an instance, as in name(a, b); else nil
}

// A wordReader reads the parts of a statement that are not patterns.
type wordReader struct {
	*reader
	file   *source.File
	text   string
	pos    int
	failed bool

	namesModes bool // a word may have arguments
}

func (r *reader) words(span regex.Span) *wordReader {
	return &wordReader{reader: r, file: span.At.File, text: span.At.File.Text[:span.End], pos: span.At.Offset}
}

func (w *wordReader) fail(at source.Pos, code source.Code, message, hint string) {
	if !w.failed {
		w.Report.Error(at, code, message, hint)
	}
	w.failed, w.pos = true, len(w.text)
}

func (w *wordReader) here() source.Pos { return w.file.At(w.pos) }

// peek returns the next character that counts, or 0 at the end.
func (w *wordReader) peek() byte {
	if w.pos = skipSpace(w.text, w.pos); w.pos == len(w.text) {
		return 0
	}
	return w.text[w.pos]
}

func (w *wordReader) atEnd() bool { return skipSpace(w.text, w.pos) == len(w.text) }

func (w *wordReader) take(b byte) bool {
	if w.peek() != b {
		return false
	}
	w.pos++
	return true
}

// seesList reports whether an opening parenthesis comes next, with no blank before it.
func (w *wordReader) seesList() bool { return strings.HasPrefix(w.text[w.pos:], "(") }

// word reads one word, with arguments in the place of any parameters. Of an argument with several, it takes the first.
func (w *wordReader) word() (read word) {
	if w.splice(func(argument *wordReader) {
		if read = argument.word(); !w.namesModes {
			argument.pos = len(argument.text)
		}
	}) {
		return read
	}
	if w.peek() == '"' {
		at := w.here()
		text, end, ok := w.patterns.Quoted(regex.Span{At: at, End: len(w.text)})
		w.pos, w.failed = end, w.failed || !ok
		return word{at: at, text: w.substitute(text), quoted: true}
	}
	at, rest := w.here(), w.text[w.pos:]
	length := wordLength(rest)
	if w.pos += length; length == 0 {
		w.fail(at, source.BadSyntax, "expected a word or a quoted string here", "put punctuation in double quotes")
	}
	read = word{at: at, text: w.substitute(rest[:length])}
	if w.namesModes && w.seesList() {
		read.arguments = w.arguments()
	}
	return read
}

func wordLength(s string) int {
	if length := strings.IndexAny(s, " \t\n\f\"#(),:"); length >= 0 {
		return length
	}
	return len(s)
}

// item reads one word of a list, or all those of the argument that stands there.
func (w *wordReader) item() (words []word) {
	if w.splice(func(argument *wordReader) { words = argument.list() }) {
		return words
	}
	return []word{w.word()}
}

// list reads words, with or without commas between them, up to a closing parenthesis or the end.
// They are added to those given, since a copy of a long list would double its memory.
func (w *wordReader) list(words ...word) []word {
	for !w.atEnd() && w.peek() != ')' {
		if w.listed++; w.listed > w.Limits.Expansion {
			err := limit.Error{Name: "expansion", Value: w.Limits.Expansion, What: "the lists up to here have too many words in all"}
			w.fail(w.here(), source.OverLimit, err.Error(), "shorten them, or raise the limit")
			break
		}
		words = append(words, w.item()...)
		w.take(',')
	}
	return words
}

func texts(words []word) []string {
	list := make([]string, len(words))
	for i, w := range words {
		list[i] = w.text
	}
	return list
}
