package flex

import (
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// options holds those that change what a scanner does.
type options struct {
	caseless, unicode, noDefault, lineNumbers, lexCompat, posixCompat bool
}

// definitionsSection reads up to the first %%, and reports whether there is one.
func (r *reader) definitionsSection() bool {
	for !r.AtEnd() {
		switch {
		case r.Take("%%"):
			r.block(r.code(false))
			return true
		case r.Sees("%{"):
			r.block(r.percentBlock())
		case r.Sees("/*") || r.Sees("//") || r.Sees("#line "):
			r.block(r.code(false))
		case r.Take("%"):
			r.directive()
		case strings.IndexByte(blanks+"\n", r.Text[r.Pos]) >= 0:
			r.indentedCode()
		default:
			r.definition()
		}
	}
	if r.Report.Errors() == 0 {
		r.fail(r.Pos, source.BadSyntax, "the file has no line that holds %%", "the rules of a lex file come after one")
	}
	return false
}

func (r *reader) definition() {
	start := r.Pos
	name := r.name()
	r.Skip(blanks)
	span := regex.Span{At: r.at(r.Pos), End: r.Pos}
	span.End += len(strings.TrimRight(r.RestOfLine(), blanks))
	first, defined := r.patterns.Definitions[name]
	switch {
	case name == "":
		r.fail(start, source.BadSyntax, "expected a definition, a % directive or %%",
			"rules come after a line that holds %%, and C goes between %{ and %}")
	case span.End == span.At.Offset:
		r.fail(start, source.MissingPattern, "the definition "+name+" has no pattern", "write its pattern after it, on the same line")
	case defined:
		r.fail(start, source.Duplicate, name+" is already defined at line "+strconv.Itoa(first.At.Line()), "rename one of them")
	default:
		r.patterns.Definitions[name] = span
		r.warnOfCodePage(span.At.Offset, span.End)
	}
}

func (r *reader) directive() {
	start := r.Pos - 1
	name := strings.ToLower(r.name())
	switch letters := strings.TrimRight(name, "0123456789"); {
	case name == "top":
		r.Skip(blanks)
		r.block(r.code(true))
	case name == "option" || name == "options":
		r.optionLine()
	case strings.HasPrefix(name, "s") || strings.HasPrefix(name, "x"):
		r.conditionLine(name[0] == 'x')
	case name == "array" || name == "pointer" || len(letters) == 1 && strings.Contains("acekprno", letters):
		r.RestOfLine() // table sizes and the like, from the first lex
	default:
		r.fail(start, source.UnknownOption, "no directive is called %"+name, "there are %option, %s, %x, %top, %array and %pointer")
		r.RestOfLine()
	}
}

func (r *reader) conditionLine(exclusive bool) {
	for r.Skip(blanks + ","); regex.NameLength(r.Text[r.Pos:]) > 0; r.Skip(blanks + ",") {
		start := r.Pos
		r.declare(r.name(), start, exclusive)
	}
	r.endLine("expected the name of a start condition", "for example: %x COMMENT STRING")
}

// endLine allows only comments in the rest of a line.
func (r *reader) endLine(message, hint string) {
	if code := r.code(false); len(code) > 0 {
		r.fail(code[0].Offset, source.BadSyntax, message, hint)
	}
}

func (r *reader) declare(name string, offset int, exclusive bool) {
	if r.conditions[name] != nil {
		r.Report.Warn(r.at(offset), source.Duplicate, "the start condition "+name+" is already declared", "remove this one")
		return
	}
	mode := &grammar.Mode{Name: name, At: r.at(offset)}
	r.numbers[mode] = len(r.grammar.Modes)
	r.conditions[name], r.grammar.Modes = mode, append(r.grammar.Modes, mode)
	if !exclusive {
		r.inclusive = append(r.inclusive, mode)
	}
}

func (r *reader) optionLine() {
	for {
		r.Skip(blanks + ",")
		start := r.Pos
		r.Skip("0123456789")
		r.name()
		if r.Skip("+"); r.Pos == start {
			break
		}
		r.options.set(strings.ToLower(r.Text[start:r.Pos]))
		if r.Skip(blanks); r.Take("=") {
			lexer := r.lexer(r.Pos, len(r.Text))
			if value := lexer.Next(); value.Text != "\n" {
				r.Pos = lexer.Pos
			}
		}
	}
	r.endLine("expected the name of an option", `for example: %option noyywrap prefix="my"`)
}

func (o *options) set(name string) {
	on := true
	for ; strings.HasPrefix(name, "no"); on = !on {
		name = name[len("no"):]
	}
	flags := map[string]*bool{
		"caseless": &o.caseless, "case-insensitive": &o.caseless, "caseful": &o.caseless, "case-sensitive": &o.caseless, "default": &o.noDefault,
		"unicode": &o.unicode, "yylineno": &o.lineNumbers, "lex-compat": &o.lexCompat, "posix-compat": &o.posixCompat, "posix": &o.posixCompat,
	}
	if isOpposite := name == "caseful" || name == "case-sensitive" || name == "default"; flags[name] != nil {
		*flags[name] = on != isOpposite
	}
}

func (r *reader) applyOptions() {
	o := r.options
	if r.grammar.Bytes = !o.unicode; r.grammar.Bytes {
		r.patterns.Flags |= regex.Bytes
	} else {
		r.File.RequireUTF8(0, len(r.Text), r.Report)
	}
	if o.caseless {
		r.patterns.Flags |= regex.Caseless
	}
	if o.lexCompat || o.posixCompat {
		r.patterns.Flags |= regex.LooseCounts
	}
	if o.noDefault {
		r.grammar.Properties = r.grammar.Properties.With(property.NoDefault)
	}
}
