package flex_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/grammar/readertest"
	"github.com/munchlex/munchlex/internal/testenv"
)

const syntax = readertest.Syntax("flex")

func TestCases(t *testing.T) {
	file, err := os.ReadFile(filepath.Join(testenv.Root(t), "tests", "cases", "lex.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var c struct {
			Name, Spec, Input string
			Tokens            [][2]string
			Output            *string
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Name, func(t *testing.T) {
			var words []string
			for _, token := range c.Tokens {
				words = append(words, token[0]+":"+token[1])
			}
			for _, spec := range []string{c.Spec, "\uFEFF" + strings.ReplaceAll(c.Spec, "\n", " \t\r\n"), strings.TrimSuffix(c.Spec, "\n")} {
				g := syntax.Compile(t, spec)
				got, want := g.Tokens(c.Input), strings.Join(words, " ")
				if output := g.Run(c.Input); c.Output != nil {
					got, want = output, *c.Output
				}
				if got != want {
					t.Errorf("%q\ngot  %q\nwant %q", spec, got, want)
				}
			}
		})
	}
}

// programs are run here, and by flex in TestProgramsAgainstFlex.
var programs = []struct{ name, spec, input, output string }{
	{"print before and after yyless", "%%\nabc { ECHO; yyless(1); printf(\"[%s %d]\", yytext, yyleng); }\n", "abc", "abc[a 1]bc"},
	{"yyless twice", "%%\nabcd { yyless(3); yyless(yyleng - 1); printf(\"[%s]\", yytext); }\n", "abcd", "[ab]cd"},
	{"ECHO with yymore", "%%\nmega- { ECHO; yymore(); }\nkludge ECHO;\n", "mega-kludge mega-", "mega-mega-kludge mega-"},
	{"yymore, then the default rule", "%%\na yymore();\n", "aab", "aab"},
	{"dead code", "%%\na { printf(\"1\"); return 1; printf(\"2\"); }\nb { break; ECHO; }\n", "aba", "11"},
	{"return 0", "%%\n; return 0;\n", "a;b", "a"},
	{"several unputs", "%%\n@ { unput('c'); unput('b'); }\nbcd printf(\"!\");\n", "@d@", "!bc"},
	{"widths", "%%\n[a-z]+ printf(\"%5s|%-5s|%.2s|%03d|%-3d|%c|%2c|%.*s%%\\t\\101\\x42\" \"%s%d\", yytext, yytext, yytext, " +
		"(int) yyleng, yyleng, *yytext, yytext[0], yyleng, yytext, \"%\", 7);\n", "abc", "  abc|abc  |ab|003|3  |a| a|abc%\tAB%7"},
	{"printf stops at NUL", "%%\na\\0b { printf(\"%s\", yytext); ECHO; }\n", "a\x00b", "aa\x00b"},
	{"other writers", "%%\na { puts(yytext); putchar('-'); fputs(\"x\", stdout); fprintf(yyout, \"y\"); }\n", "a", "a\n-xy"},
	{"yylineno", "%option yylineno\n%%\n[a-z]\\n? printf(\"%d\", yylineno);\n\\n ECHO;\n", "a\n\rb\r\nc", "2\r2\r\n3"},
	{"yylineno without its option", "%%\n[a-z] printf(\"%d\", yylineno);\n", "a\nb", "1\n1"},
	{"yylineno and unput", "%option yylineno\n%%\n@ unput('\\n');\na printf(\"%d\", yylineno);\n\\n ECHO;\n", "@a", "\n1"},
	{"caseless", "%option case-insensitive\n%%\nab|[^c\\n] printf(\"<%s>\", yytext);\n(?-i:c) printf(\"!\");\n", "AbCc", "<Ab>C!"},
	{"BEGIN of a number", "%x A B\n%%\na BEGIN 2;\n<B>a { printf(\"B\"); BEGIN(0); }\n", "aaaa", "BB"},
	{"a plain <<EOF>> takes the conditions that have none", "%x A B\n%%\na BEGIN A;\n<A><<EOF>> { printf(\"A\"); BEGIN B; }\n" +
		"<<EOF>> { printf(\"end\"); yyterminate(); }\n", "a", "Aend"},
	{"nested scopes", "%x A B\n%%\na BEGIN A;\nb BEGIN B;\n<A>{\n  /* note */\n  x printf(\"1\");\n  <B>{\n  y { printf(\"2\"); BEGIN 0; }\n  }\n}\n" +
		"<*>z printf(\"3\");\n", "axybxyz", "12x23"},
	{"anchors in definitions", "first ^a\nlast b|c$\n%%\n{first} printf(\"F\");\n{last} printf(\"L\");\n", "aab c\n", "Fab L\n"},
	{"a definition that ends trailing context is text", "d a|b\ne {d}\n%%\nx/c{e} printf(\"!\");\n", "xca xb xcb", "!ca !b xcb"},
	{"posix counts", "%option posix-compat\n%%\nab{2} printf(\"!\");\n", "abb abab", "abb !"},
	{"lex definitions are text", "%option lex-compat\nd a|b\n%%\n{d}c printf(\"!\");\n", "ac bc", "!c !"},
	{"spaced patterns", "%%\n(?x: a /* one */\n  b ) printf(\"!\");\nc(?# two)d printf(\"?\");\n", "ab cd", "! ?"},
	{"punctuation that is plain", "%%\na^b$c<d>] printf(\"!\");\n[] \"]+ printf(\"?\");\n", "a^b$c<d>] ]\"", "!?"},
	{"bytes", "%%\né+ printf(\"%d\", yyleng);\n. printf(\".\");\n", "éé€", "22..."},
	{"only LF starts a line", "%%\n^a printf(\"!\");\n", "a\ra\na", "!\ra\n!"},
	{"braces in strings and comments", "%%\na { printf(\"}\"); /* } */ putchar('{');\n}\nb %{\nprintf(\"B\");\n%}\n", "ab", "}{B"},
	{"%top and table sizes", "%top{\n#include <stdio.h>\n}\n%e 2000\n%X Q\n%%\n<Q>a ;\n", "a", "a"},
}

func TestPrograms(t *testing.T) {
	for _, p := range programs {
		if got := syntax.Compile(t, p.spec).Run(p.input); got != p.output {
			t.Errorf("%s: got %q, want %q", p.name, got, p.output)
		}
	}
}

func TestProgramsAgainstFlex(t *testing.T) {
	var trials []trial
	for _, p := range programs {
		trials = append(trials, trial{spec: p.spec, inputs: []string{p.input}})
	}
	for i, outputs := range runFlex(t, trials) {
		if p := programs[i]; outputs[0] != p.output {
			t.Errorf("%s: flex gives %q, and the test expects %q", p.name, outputs[0], p.output)
		}
	}
}

func TestRunStops(t *testing.T) {
	for _, c := range [][3]string{
		{"%option nodefault\n%%\na ECHO;\n", "aaba", "aa!1:3: scanning stops here: no rule matches, and the grammar has the option nodefault"},
		{"%%\na if (deep) BEGIN 0;\n", "bab", "b!1:2: scanning stops here: this rule's C needs the host action line2"},
		{"%%\na exit(3);\nb exit(0);\n", "cac", "c!1:2: scanning stops here: the rule calls exit(3)"},
		{"%%\na exit(3);\nb exit(0);\n", "cbc", "c"},
		{"%%\na unput('a');\n", "ab", "!1:2: unput goes on feeding itself, so scanning stops here"},
	} {
		if got := syntax.Compile(t, c[0]).Run(c[1]); got != c[2] {
			t.Errorf("%q: got %q, want %q", c[0], got, c[2])
		}
	}
}

func TestTokens(t *testing.T) {
	const stops = "!scanning stops here: this rule's C needs the host action line"
	for _, c := range [][3]string{
		{"%%\na return (A);\nb return 258;\nc return '\\n';\nd return ns::D;\n. return (unsigned char) yytext[0];\n", "abcd+", "A:a 258:b \n:c ns::D:d +:+"},
		{"%%\na return skip;\n", "a", "skip:a"},
		{"%%\n[0-9]+ { yylval = atoi(yytext); if (big) warn(); return N; }\n", "12", "N:12"},
		{"%option unicode\n%%\n\\p{Greek}+ return G;\n. return C;\n", "αβé", "G:αβ C:é"},
		{"%%\nab { printf(\"1\"); REJECT; }\n", "xaby", "error:xaby"},
		{"%x A\n%%\na { yyless(0); BEGIN A; return OPEN; }\n<A>a return A;\n", "a", "OPEN: A:a"},
		{"%x A\n%%\na BEGIN A;\n<A><<EOF>> { BEGIN 0; return UNCLOSED; }\n<<EOF>> return END;\n", "a", "UNCLOSED:"},
		{"%{\nenum { A = 1, B = 2 };\nconst int C = 3;\n%}\n%%\na return A;\nb return B;\nc return C;\n", "abc", "A:a B:b C:c"},
		{"%%\na return A;\nb { int t = find(yytext); return t; }\n", "aba", "A:a " + stops + "3"},
		{"%%\na last = A;\nb return last;\n", "b", stops + "3"},
		{"%%\na { if (x) break; return A; }\n", "a", stops + "2"},
		{"%%\na { switch (x) { case 1: break; } return A; }\n", "a", "A:a"},
		{"%%\na {\n#ifdef X\nreturn A;\n#endif\n}\n", "a", stops + "2"},
		{"%{\n#define GIVE(t) \\\n  if (x) return t\n#define TOKEN(t) GIVE(t)\n%}\n%%\na TOKEN(A);\n", "a", stops + "7"},
		{"%%\na comment();\n%%\nvoid eat(void) { input(); }\nvoid comment(void) { eat(); }\n", "a", stops + "2"},
		{"%%\na { count(); return A; }\n%%\nint count(void) { return n; }\n", "a", "A:a"},
		{"%%\na |\nb { yyless(0); return AGAIN; }\n", "a", stops + "3"},
	} {
		if got := syntax.Compile(t, c[0]).Tokens(c[1]); got != c[2] {
			t.Errorf("%q\ngot  %q\nwant %q", c[0], got, c[2])
		}
	}
}

func TestDiagnostics(t *testing.T) {
	for _, c := range [][2]string{
		{"%{\n#include <stdio.h>\n%}\n%option c++ prefix=\"x\"\n%%\na ECHO;\n%%\nint yywrap(void) { return 1; }\nint main() { yylex(); return 0; }\n", ""},
		{"%%\na { n++;\n  m++; ECHO;\n  k++; }\n", "2:5: warning: this C is not run, up to line 3: n++\n4:3: warning: this C is not run: k++"},
		{" int n;\n%%\n%%\nvoid f() {}", "1:2: warning: this C is not run: int n\n4:1: warning: this C is not run: void f() {}"},
		{"%{\n#define YY_USER_ACTION step();\n%}\n%%\n", "2:1: warning: this definition of YY_USER_ACTION is not used"},
		{"%%\na if (x) return A;\n", "2:10: warning: this C decides the state or the token, so scanning stops at this rule: if (x) return A"},
		{"", "1:1: error: the file has no line that holds %%"},
		{"\xFF\xFE%\x00%", "1:2: error: the grammar is in UTF-16, and has half a character here"},
		{"%option unicode\n%%\n\xE9 ;", "3:1: error: the grammar is not valid UTF-8"},
		{"/* \xE9 */\n%%\n\xE9 ;", "3:1: warning: this is not valid UTF-8, so it stands for bytes of some other encoding"},
		{"%{\nint n;\n%%\n", "1:1: error: this %{ is not closed"},
		{"%%\na { f();\nb ;\n", "2:3: error: this { is not closed"},
		{"%%\na /* \n", "2:3: error: this comment is not closed"},
		{"%x A\n%%\n<A>{\na ;\n", "3:1: error: this scope is not closed"},
		{"%%\n<A>a ;\n<= ;\n{d} ;\n[a ;\n", "2:2: error: no start condition is called A\n" +
			"3:1: error: this < starts a list of start conditions, such as <A,B>\n4:1: error: no definition is called d\n5:1: error: this class is not closed"},
		{"%%\na |\n", "2:1: error: the action | stands for that of the next rule, and there is none"},
		{"d a\nd b\ne\n%frob\n%%\n", "2:1: error: d is already defined at line 1\n3:1: error: the definition e has no pattern\n4:1: error: no directive is called %frob"},
		{"d ^(a\n%%\n{d} ;\n", "3:1: error: with its definitions written out: this group is not closed"},
		{"%%\na yyless(0);\n", `2:1: error: this rule loops without consuming anything, on the input "a"`},
	} {
		if got := syntax.Diagnostics(c[0]); got != c[1] {
			t.Errorf("%q\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestLimits(t *testing.T) {
	doubling := "d0 a\n"
	for i := range 60 {
		doubling += fmt.Sprintf("d%d {d%d}{d%d}\n", i+1, i, i)
	}
	for _, c := range [][2]string{
		{"%%\n(a|b)*a(a|b){40} ;\n", "dfaStates"},
		{"%%\n((a{1000}){1000}){1000} ;\n", "expansion"},
		{"%%\n" + strings.Repeat("(", 100_000) + "a" + strings.Repeat(")", 100_000) + " ;\n", "nesting"},
		{doubling + "%%\n{d60} ;\n", "expansion"},
		{"%option lex-compat\n" + doubling + "%%\n{d60} ;\n", "expansion"},
		{"d ^{d}\n%%\n{d} ;\n", "expansion"},
	} {
		if got := syntax.Diagnostics(c[0]); !strings.Contains(got, "the "+c[1]+" limit") {
			t.Errorf("%.40q: got %.200s, want the %s limit", c[0], got, c[1])
		}
	}
}

func FuzzRead(f *testing.F) {
	var seeds []string
	for _, p := range programs {
		seeds = append(seeds, p.spec)
	}
	syntax.Fuzz(f, seeds...)
}
