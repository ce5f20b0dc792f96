package main

import (
	"fmt"
	"go/token"
	"strings"
)

// A rule's pattern means the same to munchlex, flex and re2c. {name} is a definition.
type rule struct {
	name, pattern string
}

var definitions = []rule{
	{name: "decimal", pattern: `[0-9][0-9_]*`},
	{name: "hex", pattern: `"0"[xX][0-9a-fA-F_]*`},
	{name: "exponent", pattern: `[eE][+\-]?{decimal}`},
	{name: "integer", pattern: `{decimal}|{hex}|"0"[bBoO][0-9_]+`},
	{name: "real", pattern: `({decimal}"."[0-9_]*|"."{decimal}){exponent}?|{decimal}{exponent}|` +
		`{hex}("."[0-9a-fA-F_]*)?[pP][+\-]?{decimal}`},
}

const space = `[ \t\r\n]+`

// rules gives every keyword and operator a type of its own, as go/scanner does.
func rules() []rule {
	var list []rule
	for t := token.ILLEGAL; t <= token.TILDE; t++ {
		if t.IsKeyword() || t.IsOperator() {
			list = append(list, rule{t.String(), `"` + t.String() + `"`})
		}
	}
	return append(list,
		rule{"IDENT", `{letter}({letter}|{digit})*`},
		rule{"INT", `{integer}`},
		rule{"FLOAT", `{real}`},
		rule{"IMAG", `({integer}|{real})"i"`},
		rule{"CHAR", `"'"([^'\\\n\x00]|"\\"[^\n\x00])+"'"`},
		rule{"STRING", `["]([^"\\\n\x00]|"\\"[^\n\x00])*["]|"` + "`\"[^`\\x00]*\"`" + `"`},
		rule{"COMMENT", `"//"[^\n\x00]*|"/*"([^*\x00]|"*"+[^*/\x00])*"*"+"/"`},
	)
}

// flex and re2c read bytes, and take any outside ASCII for a letter. munchlex checks them, as go/scanner does.
var (
	unicodeClasses = []rule{{name: "letter", pattern: `[\p{L}_]`}, {name: "digit", pattern: `\p{Nd}`}}
	byteClasses    = []rule{{name: "letter", pattern: `[a-zA-Z_\x80-\xff]`}, {name: "digit", pattern: `[0-9]`}}
)

func munchRules() string {
	var text strings.Builder
	for _, d := range append(unicodeClasses, definitions...) {
		fmt.Fprintf(&text, "%s = %s\n", d.name, d.pattern)
	}
	for _, r := range rules() {
		fmt.Fprintf(&text, "%s -> %q\n", r.pattern, r.name)
	}
	return text.String() + space + " -> skip\n"
}

func flexRules() string {
	var text strings.Builder
	text.WriteString("%option noyywrap noinput nounput never-interactive 8bit\n")
	for _, d := range append(byteClasses, definitions...) {
		fmt.Fprintf(&text, "%s %s\n", d.name, d.pattern)
	}
	text.WriteString("%%\n")
	for i, r := range rules() {
		fmt.Fprintf(&text, "%s return %d;\n", r.pattern, i+2)
	}
	return text.String() + space + " ;\n. return 1;\n%%\n" + `
static long count(char *text, long size) {
	long tokens = 0;
	YY_BUFFER_STATE buffer = yy_scan_buffer(text, size + 2);
	while (yylex()) tokens++;
	yy_delete_buffer(buffer);
	return tokens;
}
` + cDriver
}

func re2cRules() string {
	var text strings.Builder
	names := strings.NewReplacer("{", " ", "}", " ")
	spell := func(pattern string) string {
		if len(pattern) == len(`"{"`) {
			return pattern
		}
		return names.Replace(pattern)
	}
	for _, d := range append(byteClasses, definitions...) {
		fmt.Fprintf(&text, "%s = %s;\n", d.name, spell(d.pattern))
	}
	for i, r := range rules() {
		fmt.Fprintf(&text, "%s { *at = YYCURSOR; return %d; }\n", spell(r.pattern), i+2)
	}
	return `
__attribute__((noinline)) static int next(const unsigned char **at) {
	const unsigned char *YYCURSOR = *at, *YYMARKER;
again:
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
` + text.String() + space + ` { goto again; }
[\x00] { return 0; }
* { *at = YYCURSOR; return 1; }
*/
}

static long count(char *text, long size) {
	long tokens = 0;
	for (const unsigned char *at = (unsigned char *)text; next(&at);) tokens++;
	return tokens;
}
` + cDriver
}
