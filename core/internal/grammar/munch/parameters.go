package munch

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A parameter of a mode or a definition.
type parameter struct {
	name     string
	fallback *regex.Span // its default, or nil
}

// parameters reads "(a, b = default)". It returns nil if no parenthesis comes next.
func (w *wordReader) parameters() []parameter {
	const mostParameters = 16
	if !w.seesList() {
		return nil
	}
	at, parameters := w.here(), []parameter{}
	spans := w.arguments()
	if len(spans) == 0 || len(spans) > mostParameters {
		w.fail(at, source.BadSyntax, "expected from 1 to 16 parameters here", "for example: (close, type = string)")
		return parameters
	}
	for _, span := range spans {
		name, value := splitAssignment(span)
		if value == nil && name != textOf(span) {
			w.fail(span.At, source.BadSyntax, "expected a parameter's name here", "put commas between them: (close, type = string)")
		} else if indexOf(parameters, name) >= 0 {
			w.fail(span.At, source.Duplicate, "there are two parameters called "+name, "rename one of them")
		}
		parameters = append(parameters, parameter{name, value})
	}
	return parameters
}

func indexOf(parameters []parameter, name string) int {
	return slices.IndexFunc(parameters, func(p parameter) bool { return p.name == name })
}

func textOf(span regex.Span) string { return span.At.File.Text[span.At.Offset:span.End] }

// splitAssignment gives the name that starts a span, and if the span is "name = value", the value.
func splitAssignment(span regex.Span) (name string, value *regex.Span) {
	file, text := span.At.File, span.At.File.Text[:span.End]
	name = textOf(span)[:regex.NameLength(textOf(span))]
	if sign := skipSpace(text, span.At.Offset+len(name)); name != "" && strings.HasPrefix(text[sign:], "=") {
		if start := skipSpace(text, sign+1); start < len(text) {
			return name, &regex.Span{At: file.At(start), End: span.End}
		}
	}
	return name, nil
}

// arguments reads "(a, b)". The list is never nil.
func (w *wordReader) arguments() []regex.Span {
	at := w.here()
	spans, end := splitArguments(regex.Span{At: at, End: len(w.text)})
	if w.pos = end; end < 0 {
		w.fail(at, source.Unclosed, "this list is not closed", `add ), or write "(" for the character`)
	}
	for _, span := range spans {
		if span.At.Offset == span.End {
			w.fail(span.At, source.MissingPattern, "something is missing here", `write "" for the empty string, or "," for a comma`)
		}
	}
	return spans
}

// splitArguments cuts the list that starts a span at its own commas. It returns the offset after
// the closing parenthesis, or -1 if there is none.
func splitArguments(span regex.Span) (arguments []regex.Span, end int) {
	file, text := span.At.File, span.At.File.Text[:span.End]
	arguments = []regex.Span{}
	start := skipSpace(text, span.At.Offset+1)
	parentheses, braces, last := 0, 0, start
	for pos := start; pos < len(text); pos = skipSpace(text, last) {
		b := text[pos]
		if parentheses == 0 && (b == ')' || b == ',' && braces == 0) {
			if b == ',' || last > start || len(arguments) > 0 {
				arguments = append(arguments, regex.Span{At: file.At(start), End: last})
			}
			if b == ')' {
				return arguments, pos + 1
			}
			start = skipSpace(text, pos+1)
			last = start
			continue
		}
		switch last = pos + pieceLength(text[pos:]); text[pos:last] {
		case "(":
			parentheses++
		case ")":
			parentheses--
		case "{":
			braces++
		case "}":
			braces = max(0, braces-1)
		}
	}
	return arguments, -1
}

// splice reads the argument for the parameter that comes next, if the next word is just that.
func (w *wordReader) splice(read func(argument *wordReader)) bool {
	if w.peek() != '{' {
		return false
	}
	written := w.text[w.pos:][:wordLength(w.text[w.pos:])]
	name, isClosed := strings.CutSuffix(written[1:], "}")
	a, ok := w.contexts[w.file].argument(name)
	if !ok || !isClosed {
		return false
	}
	w.pos += len(written)
	w.readArgument(a, read)
	return true
}

func (w *wordReader) readArgument(a argument, read func(*wordReader)) {
	inner := w.words(a.Span)
	if inner.namesModes = w.namesModes; w.spend(a.At, a.End-a.At.Offset) {
		if read(inner); !inner.atEnd() {
			inner.fail(inner.here(), source.BadSyntax, "expected the end of this argument", "put a comma between two arguments")
		}
	}
	if inner.failed || w.refused {
		w.failed, w.pos = true, len(w.text)
	}
}

// substitute puts the first word of an argument in the place of each {parameter} in a word.
func (w *wordReader) substitute(text string) string {
	for _, a := range w.contexts[w.file].arguments {
		mark := "{" + a.name + "}"
		if count := strings.Count(text, mark); count > 0 {
			w.readArgument(a, func(inner *wordReader) {
				inner.namesModes = false
				if first := inner.word(); w.spend(a.At, count*len(first.text)) {
					text = strings.ReplaceAll(text, mark, first.text)
				}
				inner.pos = len(inner.text)
			})
		}
	}
	return text
}
