package flex

import (
	"slices"
	"strconv"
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
		format, ok := a.spellLocal(arguments[0]).Text()
		return ok && a.printf(format, arguments[1:])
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
		piece, ok := a.conversion(spec, rest[0], a.spellLocal(arguments[0]))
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

func (a *action) conversion(spec printf.Spec, verb byte, value hostcode.Code) (string, bool) {
	constant := func(text []byte) string { return printf.Quote(string(text)) }
	switch verb {
	case 's':
		if value.Is("yytext") {
			return spec.Format(printf.TextToNUL), true
		}
		text, ok := value.Text()
		return constant(spec.AppendText(nil, []byte(text), !a.grammar.Bytes)), ok
	case 'c':
		if spec.Precision = 1; value.Is("yytext", "[", "0", "]") || value.Is("*", "yytext") {
			return spec.Format(printf.Text), true
		}
		char, ok := value.Byte()
		return constant(spec.AppendText(nil, []byte{char}, false)), ok
	case 'd', 'i', 'u':
		n, ok := value.Int()
		switch {
		case value.Is("yyleng"):
			return spec.Format(printf.Length), true
		case value.Is("yylineno") && a.options.lineNumbers:
			return spec.Format(printf.Line), true
		case value.Is("yylineno"):
			a.Report.Warn(a.at(value[0].Offset), source.NoEffect, "yylineno stays at 1, as it does in flex", "add %option yylineno")
			n, ok = 1, true
		}
		return constant(spec.AppendNumber(nil, max(0, n))), ok && n >= 0
	}
	return "", false
}

// spellLocal puts in the value of a local variable or of a cast, where that is one that can be printed.
func (a *action) spellLocal(c hostcode.Code) hostcode.Code {
	bare := c.Uncast()
	if !a.isLocal(bare.String()) && (len(bare) == len(c.Bare()) || len(bare) > 1 || bare.Is("yylineno")) && !bare.Is("yyleng") {
		return bare
	}
	v := a.evaluate(c)
	text := map[valueKind]string{wholeText: "yytext", firstChar: "*yytext", literal: strconv.Quote(v.name)}[v.kind]
	if v.isExact() && !v.namesToken() {
		text = strconv.Itoa(v.n)
	} else if v.kind == length && v.n == 0 {
		text = "yyleng"
	}
	return (&hostcode.Lexer{Text: text}).All()
}
