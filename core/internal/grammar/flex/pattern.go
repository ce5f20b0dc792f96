package flex

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// patternEnd finds the blank that ends a pattern, even a faulty one, so that its action can still be passed.
// If onReference is not nil, it is told of each {name}, and whether a / came before it.
func (r *reader) patternEnd(pos, end int, onReference func(pos int, name string, afterSlash bool)) int {
	text, spaced, afterSlash := r.Text[:end], []bool{false}, false
	for pos < end {
		rest, length := text[pos:], 1
		switch b, inSpaced := rest[0], spaced[len(spaced)-1]; {
		case strings.HasPrefix(rest, "\n%%"), !inSpaced && strings.IndexByte(" \t\n\f", b) >= 0:
			return pos
		case b == '\\' && !strings.HasPrefix(rest[1:], "\n"):
			length = 2
		case b == '"':
			length = closedLength(rest, 1, '"')
		case b == '[':
			length = closedLength(rest, len(rest)-len(strings.TrimPrefix(strings.TrimPrefix(rest[1:], "^"), "]")), ']')
		case strings.HasPrefix(rest, "(?#"):
			length = lengthThrough(rest, ")")
		case inSpaced && strings.HasPrefix(rest, "/*"):
			length = 2 + lengthThrough(rest[2:], "*/")
		case b == '/':
			afterSlash = true
		case b == '(':
			spaced = append(spaced, groupIsSpaced(rest, inSpaced))
		case b == ')' && len(spaced) > 1:
			spaced = spaced[:len(spaced)-1]
		case b == '{' && onReference != nil && r.reference(pos) != "":
			onReference(pos, r.reference(pos), afterSlash)
		}
		pos += length
	}
	return end
}

func lengthThrough(s, closer string) int {
	_, rest, _ := strings.Cut(s, closer)
	return len(s) - len(rest)
}

// closedLength measures s through its first unescaped closer from i on, or else to the end of the line.
func closedLength(s string, i int, closer byte) int {
	for ; i < len(s) && s[i] != '\n'; i++ {
		switch {
		case s[i] == closer:
			return i + 1
		case s[i] == '\\' && !strings.HasPrefix(s[i+1:], "\n"):
			i++
		case closer == ']' && strings.HasPrefix(s[i:], "[:"):
			name := strings.TrimPrefix(s[i+2:], "^")
			if after := name[regex.NameLength(name):]; after != name && strings.HasPrefix(after, ":]") {
				i = len(s) - len(after) + 1
			}
		}
	}
	return min(i, len(s))
}

func groupIsSpaced(group string, outer bool) bool {
	if !strings.HasPrefix(group, "(?") {
		return outer
	}
	flags := group[2 : len(group)-len(strings.TrimLeft(group[2:], "isx-"))]
	on, off, _ := strings.Cut(flags, "-")
	return (outer || strings.Contains(on, "x")) && !strings.Contains(off, "x")
}

// reference returns the name in the {name} at pos, or "" if there is none.
func (r *reader) reference(pos int) string {
	rest := r.Text[pos+1:]
	if name := rest[:regex.NameLength(rest)]; strings.HasPrefix(rest[len(name):], "}") {
		return name
	}
	return ""
}

func (r *reader) pattern(span regex.Span) (regex.Pattern, bool) {
	if span.End == span.At.Offset {
		r.Report.Error(span.At, source.MissingPattern, "expected a pattern here", "write one directly after the start conditions")
		return regex.Pattern{}, false
	}
	p := paster{reader: r}
	switch p.paste(span, 0, false); {
	case p.overflow:
		err := limit.Error{Name: "expansion", Value: r.Limits.Expansion,
			What: "the pattern is recursive, or too large once its definitions are written out"}
		r.Report.Error(span.At, source.OverLimit, err.Error(), regex.LimitHint)
		return regex.Pattern{}, false
	case !p.pasted:
		pattern, _, _, ok := r.patterns.Rule(span)
		return pattern, ok
	}
	// The pasted text is in no file, so its faults are reported at the rule.
	report := source.Report{Wording: r.Report.Wording}
	r.patterns.Report = &report
	pattern, _, _, ok := r.patterns.Rule(regex.Span{At: source.NewFile("", p.text.String()).At(0), End: p.text.Len()})
	r.patterns.Report = r.Report
	for _, d := range report.Diagnostics() {
		r.Report.Relay(span.At, "with its definitions written out: ", d)
	}
	return pattern, ok
}

// A paster writes out the definitions that flex takes as text and not as groups: those that start with ^
// or end with $, one that ends trailing context, and with %option lex-compat all of them.
type paster struct {
	*reader
	text             strings.Builder
	pasted, overflow bool
}

func (p *paster) paste(span regex.Span, depth int, endsContext bool) {
	from := span.At.Offset
	p.patternEnd(from, span.End, func(pos int, name string, afterSlash bool) {
		definition, ok := p.patterns.Definitions[name]
		end := pos + len(name) + len("{}")
		isLast := end == span.End && (endsContext || afterSlash && depth == 0)
		if !ok || p.overflow || !p.isPasted(definition, isLast) {
			return
		}
		p.text.WriteString(p.File.Text[from:pos])
		from, p.pasted = end, true
		p.pastedBytes += definition.End - definition.At.Offset
		if p.overflow = depth >= p.Limits.Nesting || p.pastedBytes > p.Limits.Expansion; !p.overflow {
			p.paste(definition, depth+1, isLast)
		}
	})
	p.text.WriteString(p.File.Text[from:span.End])
}

func (p *paster) isPasted(definition regex.Span, endsContext bool) bool {
	text := p.File.Text[definition.At.Offset:definition.End]
	mayHaveAlternatives := strings.Contains(text, "|") || strings.HasSuffix(text, "}")
	return p.options.lexCompat || text[0] == '^' || strings.HasSuffix(text, "$") || endsContext && mayHaveAlternatives
}
