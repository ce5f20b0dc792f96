package flex

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/printf"
	"github.com/munchlex/munchlex/core/internal/source"
)

// output understands the calls that write to standard output. All come down to a printf.
func (a *action) output(name string, arguments []hostcode.Code) bool {
	isOutput := func(c hostcode.Code) bool { return c.Is("stdout") || c.Is("yyout") }
	switch n := len(arguments); {
	case name == "fprintf" && n > 1 && isOutput(arguments[0]):
		return a.output("printf", arguments[1:])
	case name == "printf" && n > 0:
		format := a.printable(arguments[0])
		return format.kind == literal && a.printf(format.name, arguments[1:])
	case name == "puts" && n == 1:
		return a.printf("%s\n", arguments)
	case name == "fputs" && n == 2 && isOutput(arguments[1]):
		return a.printf("%s", arguments[:1])
	case name == "putchar" && n == 1, (name == "putc" || name == "fputc") && n == 2 && isOutput(arguments[1]):
		return a.printf("%c", arguments[:1])
	}
	return false
}

// longestFormat keeps widths from making a short action huge.
const longestFormat = 1 << 16

// printf turns a C format and its arguments into the format of a print action.
func (a *action) printf(format string, arguments []hostcode.Code) bool {
	out := slices.Clip(a.print)
	for {
		plain, rest, found := strings.Cut(format, "%")
		if out = append(out, plain...); !found {
			break
		}
		if strings.HasPrefix(rest, "%") {
			out, format = append(out, "%%"...), rest[1:]
			continue
		}
		if strings.HasPrefix(rest, ".*s") && len(arguments) > 1 && arguments[0].Uncast().Is("yyleng") && arguments[1].Uncast().Is("yytext") {
			rest, arguments = rest[len(".*"):], arguments[1:]
		}
		spec, rest := printf.ParseSpec(rest)
		if rest = strings.TrimLeft(rest, "lz"); rest == "" || len(arguments) == 0 {
			return false
		}
		piece, ok := a.conversion(spec, rest[0], arguments[0])
		if !ok || len(out) > longestFormat {
			return false
		}
		out, format, arguments = append(out, piece...), rest[1:], arguments[1:]
	}
	if len(arguments) == 0 {
		a.print = out
	}
	return len(arguments) == 0
}

func (a *action) conversion(spec printf.Spec, verb byte, c hostcode.Code) (string, bool) {
	var text []byte
	if verb == 'c' {
		spec.Precision = 1
	}
	switch v, isLine := a.printable(c), c.Uncast().Is("yylineno"); {
	case verb == 's' && v.kind == wholeText:
		return spec.Format(printf.TextToNUL), true
	case verb == 's' && v.kind == literal:
		text = spec.AppendText(nil, []byte(v.name), !a.grammar.Bytes)
	case verb == 'c' && v.kind == firstChar:
		return spec.Format(printf.Text), true
	case verb == 'c' && v.isByte():
		text = spec.AppendText(nil, []byte{byte(v.n)}, false)
	case verb != 'd' && verb != 'i' && verb != 'u':
		return "", false
	case v.kind == length && v.n == 0:
		return spec.Format(printf.Length), true
	case isLine && a.options.lineNumbers:
		return spec.Format(printf.Line), true
	case isLine:
		a.Report.Warn(a.at(c.Uncast()[0].Offset), source.NoEffect, "yylineno stays at 1, as it does in flex", "add %option yylineno")
		text = spec.AppendNumber(nil, 1)
	case v.isExact():
		text = spec.AppendNumber(nil, v.n)
	default:
		return "", false
	}
	return printf.Quote(string(text)), true
}

// printable knows only literals, local variables and the text, since they have no effects.
func (a *action) printable(c hostcode.Code) (v value) {
	bare := c.Uncast()
	if _, isText := bare.Text(); isFirstChar(bare) {
		return value{kind: firstChar}
	} else if isText || len(bare) == 1 && (bare[0].Kind != hostcode.Name || a.isLocal(bare[0].Text) || bare.Has("yytext", "yyleng")) {
		v = a.evaluate(c)
	}
	if v.namesToken() {
		return value{}
	}
	return v
}
