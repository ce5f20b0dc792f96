package flex_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// Each test of C here leads to a state that prints its outcome. munchlex must print what flex does, or stop at the rule.

const prelude = `%x YES NO
%{
#include <ctype.h>
#include <stdint.h>
#include <unistd.h>
#define MINUS -1
#define ONE_U 1u
#define BIG 300
#define LEVEL 1
#define SWAP(p, q) do { int x = p; p = q; q = x; } while (0)
#ifdef NEVER
#define BUMP(v) v += 2
#else
#define BUMP(v) v++
#endif
typedef unsigned char octet;
typedef _Bool flag;
#ifdef NEVER
#define TRACE(s) printf s
#else
#define TRACE(s)
#endif
#ifndef BUFSIZ
#define BUFSIZ 1
#endif
#ifndef DEPTH
#define DEPTH 3
#endif
#if 0
#define GONE 1
#define gone 1
#endif
#define SHIFTED (1 << 2)
#define STAR '*'
int GONE, gone, TRUE = 0, Unset;
const int LIMIT = 4;
enum { FIRST = 1, ALIAS = 1, SECOND, PLUS = '+' };
enum { true, false };
enum { LEFT, RIGHT };
int g, *gp = &g;
char gc, *cursor;
static int kept, shared;
unsigned gu;
struct { int a, b; unsigned bit : 1; } s, *sp = &s;
union { int i, j; } u;
int list[2];
static int same(int n) { return n; }
static char narrow(int n) { return n; }
static int of_unsigned(unsigned n) { return n > 5; }
static void lend(void) { char lent, *at = &lent; }
static void set(int *p) { *p = 7; }
static void set_g(void) { g = gu = 9; }
static void (*setter)(void) = set_g;
static void count(void) { static int calls; calls = 2; }
struct one { int first; };
struct other { int second; };
union { struct one one; struct other other; } both;
struct one *to_one = &both.one, solo, none, *to_solo = &solo;
struct other *to_other = &both.other;
union { int number; char letters[8]; } mixed;
struct { unsigned char tiny : 1; } packed;
static void by_value(struct one solo) { solo.first = 2; }
#define TWO_NAMES UP, DOWN
enum { LEVEL_OFF, TWO_NAMES, AROUND };
unsigned const int HUGE_ONE = -1;
#define REFUSAL NO
#define ALIASED old_style
static void set_g_in_turn(void) { for (int i = 0; i < 1; i++) set_g(); }
static void set_shared(void) { if (getpid() < 0) return; shared = 9; }
static int has_q(const char *p) { if (g) return 0; return *p == 113; }
static int stop(void);
static void old_style();
static void shout(char *p) { for (; *p; p++) *p = toupper(*p); }
%}
%%
<YES>! printf("yes");
<NO>! printf("no");
`

const functions = `static int stop(void) { yyterminate(); }
static void old_style(n) int n; { if (n) BEGIN NO; }
`

// ownNames are the local variables, and the global h.
var ownNames = regexp.MustCompile(`\b[hpqxyz]\b`)

// holdToFlex returns the actions that were not followed. Each ends in a condition.
func holdToFlex(t *testing.T, actions [][2]string) (stopped [][2]string) {
	trials := []trial{{spec: prelude, functions: functions}}
	for i, action := range actions {
		// What is doubted of a name holds for the whole file, so each action gets variables of its own.
		code := ownNames.ReplaceAllString(action[0]+" if ("+action[1]+")", fmt.Sprint("${0}", i))
		trials[0].spec += fmt.Sprintf("k%03d[ab] { %s BEGIN YES; else BEGIN NO; }\n", i, code)
		if strings.Contains(code, fmt.Sprint("h", i)) {
			trials[0].spec = fmt.Sprintf(" int h%d;\n", i) + trials[0].spec
		}
		trials[0].inputs = append(trials[0].inputs, fmt.Sprintf("k%03da!", i))
	}
	g := syntax.Compile(t, trials[0].spec+"%%\n"+functions)
	for i, want := range runFlex(t, trials)[0] {
		if i == len(actions) {
			break
		}
		if got := g.Run(trials[0].inputs[i]); strings.Contains(got, "scanning stops") {
			stopped = append(stopped, actions[i])
		} else if got != want {
			t.Errorf("%s if (%s): got %q, and flex %q", actions[i][0], actions[i][1], got, want)
		}
	}
	return stopped
}

func TestCThatIsSureAgainstFlex(t *testing.T) {
	actions := [][2]string{
		{"char c = 100; unsigned n = 300;", "c < n && (long) n == BIG"},
		{"int x = -1; long y = x - 1;", "x < 0 && y == -2 && -x > MINUS && 1 - 2 < 'a'"},
		{"int x = *yytext == 'k' ? -1 : 1; x++; x += -1;", "x >= 0"},
		{"unsigned x = 1; char y = 'a';", "x != -1 && y != MINUS && (int) x > -1 && yyleng + -1 == 4"},
		{"kept = 1; getpid(); set_shared(); set_g_in_turn();", "kept == 1"},
		{"gu = 1; free(strdup(yytext));", "gu == 1"},
		{"int x = 0;\n#define SET(v) v = 1\nSET(x);", "x == 1"},
		{"short x = 300; uint16_t y = 300; uint32_t z = 70000;", "x == y && z > y"},
		{"gu = 1; has_q(yytext);", "gu == 1"},
		{"BEGIN NO;", "YY_START == NO"},
		{"BEGIN REFUSAL;", "YY_START == NO"},
		{"gu = 1; gc = 2; s.a = 3;", "gu == 1 && s.a == 3"},
		{"int v = 1, w = 2; { int t = v; v = w; } { int t = 5; w = t; }", "v == 2 && w == 5"},
		{"int v = 1; do { switch (v) { case 1: continue; } v = 2; } while (0);", "v == 1"},
		{"short x = -300; char y = -1; unsigned char z = 200; double q = 300;", "x < 0 && y < 0 && z > 127 && q == 300"},
		{"char x = yyleng; short y = yyleng - 9;", "(char) yyleng == x && y < 0 && yyleng - 7 < 0"},
		{"int x = strlen(yytext) - 2; flag y = 2; _Bool z = isalpha(*yytext);", "x == 3 && y && z"},
		{"s.a = 1; s.b = 2; s.bit = 1;", "s.a == 1 && s.b == 2 && s.bit"},
		{"gu = 1; TRACE((\"%u\", gu)); tolower(gu); strchr(yytext, 1);", "gu == 1"},
		{"shared = 1; TRACE((\"\"));", "shared == 1"},
		{"int x = SECOND;", "x != FIRST && FIRST == ALIAS && x == 2 && RIGHT == FIRST && !LEFT"},
		{"", "DEPTH == 3 && false && !true"},
		{"s.a = 1; u.i = 2; strcpy(mixed.letters, yytext);", "s.a == 1 && u.i == 2"},
		{"int x = 1; // \\\nx = 2;\n", "x == 1"},
		{"int lent = 300;", "lent == 300"},
		{"char x = '\\xE9';", "x != 'a'"},
		{"int x = 0; BEGIN(YES), x = 2;", "YY_START == YES && x == 2"},
		{"old_style(1);", "YY_START == NO"},
		{"ALIASED(1);", "YY_START == NO"},
		{"", "stop() == 0"},
		{"", "isalpha(*yytext) && yyleng - 1 == 4 && same(2) == 2"},
	}
	if stopped := holdToFlex(t, actions); stopped != nil {
		t.Errorf("these are not followed: %q", stopped)
	}
}

func TestCThatIsDoubtfulAgainstFlex(t *testing.T) {
	holdToFlex(t, [][2]string{
		{"", "(char)256"}, {"", "-1 < (unsigned)yyleng"}, {"", "strlen(yytext) - 9 < 0"}, {"", "-1 < ONE_U"}, {"", "(1 ? -1 : 0u) < 0"},
		{"", "'\\xE9' > 0"}, {"", "2147483647u + 2147483647 + 2"}, {"", "isalpha(*yytext) == 1"}, {"", "FIRST == ALIAS"}, {"", "PLUS == '+'"},
		{"long x = 1u - 2;", "x < 0"}, {"long x = -1; unsigned y = -1;", "x == y"}, {"", "(1 ? 1 : gu) > -1"}, {"", "-ONE_U < 0"},
		{"", "narrow(256)"}, {"", "of_unsigned(-1)"}, {"flag f = 2;", "f == 1"}, {"s.bit = 2;", "s.bit"}, {"gc = BIG;", "gc == BIG"},
		{"int x, *p = &x; x = 1; *p = 2;", "x == 1"}, {"int x, *p = &x; x = 1; set(p);", "x == 1"}, {"gu = 1; set_g_in_turn();", "gu == 1"},
		{"u.i = 1; u.j = 2;", "u.i == 1"}, {"s.a = 1; sp->a = 2;", "s.a == 1"}, {"int i = 0; list[i] = 1; i++;", "list[i]"},
		{"int x = 1; BUMP(x);", "x == 1"}, {"int x = 1; sizeof(x = 2);", "x == 1"}, {"h = 1; { static int h; h = 2; }", "h == 1"},
		{"yytext[0] = 'X';", "*yytext == 'k'"}, {"shout(yytext);", "*yytext == 'k'"}, {"strcpy(yytext, \"\");", "strlen(yytext)"},
		{"char *p = yytext; *p++;", "*p == 'k'"}, {"yyleng--;", "yyleng == 5"}, {"int n = yyleng; yyless(4); unput('!');", "n == 5"},
		{"\n#undef LEVEL\n#define LEVEL 2\n", "LEVEL == 1"}, {"", "LEVEL == 1"},
		{"int x = 1;\n#define RESET x = 0\nRESET;\n#undef RESET\n", "x == 1"},
		{"errno = 0; strtol(\"99999999999999999999\", 0, 10);", "errno"}, {"packed.tiny = 2;", "packed.tiny"},
		{"to_one->first = 1; to_other->second = 0;", "to_one->first"}, {"to_solo->first = 1; solo = none;", "to_solo->first"},
		{"solo.first = 1; by_value(solo);", "solo.first == 1"}, {"struct one x; x.first = 1; { struct one x; x.first = 2; }", "x.first == 1"},
		{"mixed.number = 1; strcpy(mixed.letters, yytext);", "mixed.number == 1"},
		{"unsigned x = yyleng - 9; long y = x;", "y + 9 == 5"}, {"uint_fast8_t x = BIG;", "x == 300"}, {"s.a = 1; (s).a = 2;", "s.a == 1"},
		{"strcpy((char *) yytext, \"z\");", "*yytext == 'k'"}, {"*strchr(yytext, 'k') = 'z';", "*yytext == 'k'"},
		{"cursor = strchr(yytext, 'k'); *cursor = 'z';", "*yytext == 'k'"},
		{"", "AROUND == 2"}, {"", "HUGE_ONE < 0"}, {"int x = SHIFTED;", "x == LIMIT && x != STAR"},
		{"shared = 1; set_shared();", "shared == 1"},
		{"char *p = yytext; strcpy(p, \"z\");", "*yytext == 'k'"}, {"sscanf(\"z\", \"%s\", yytext);", "*yytext == 'k'"},
		{"gu = 1; (*setter)();", "gu == 1"}, {"static int calls; calls = 1; count();", "calls == 1"},
		{"both.one.first = 1; both.other.second = 0;", "both.one.first"}, {"", "gone"},
		{"", "TRUE"}, {"", "BUFSIZ == 1"}, {"", "GONE"}, {"int x = LEFT;", "x == Unset"}, {"", "SEEK_SET == STDIN_FILENO"},
		{"int x = 1; TRACE((x = 2));", "x == 1"}, {"char x = yyleng + 127;", "x > 0"}, {"unsigned char x = yyleng - 9;", "x < 0"},
		{"int x = 1;\n#ifndef NEVER\nif (getpid() < 0)\n#endif\nx = 2;", "x == 2"}, {"s.bit = 2;", "s.bit != 0"},
		{"int x = 1; { int x = 2; }", "x == 1"},
		{"int x = 1; { x = 3; int y = 0, x = 2; }", "x == 3"},
		{"h = 1; { int h = 2; }", "h == 1"},
		{"int p = 1, q = 2, x = 3; SWAP(p, q);", "p == 2 && x == 3"},
		{"int x = 1; switch (1) { int x; case 1: x = 2; }", "x == 1"},
		{"s.a = 1; s.b = 2;", "s.a == 1"},
		{"int x = 1; while (g++ < 1) (void) ++x;", "x == 1"},
		{"if (!g) continue;", "1"}, {"if (!g) { while (g) ; break; }", "1"},
		{"int x = 0; switch (1) {\n#ifndef NEVER\ncase 1: x = 1;\n#endif\n}", "x"},
	})
}

func TestADefinitionThatAHeaderMayOverrule(t *testing.T) {
	const header = "#include \"other.h\"\n"
	for _, c := range [][3]string{
		{"#ifndef N\n#define N 1\n#endif", "if (N) return A;", "A:a"},
		{header + "#ifndef N\n#define N 1\n#endif", "if (N) return A;", "stops"},
		{header + "#ifndef A\n#define A 300\n#endif", "return A;", "A:a"},
		{header + "#ifdef OWN\n#define GIVE(t) return t\n#endif", "GIVE(A);", "stops"},
		{header + "#ifdef OWN\nint one() { return 1; }\n#endif", "if (one()) return A;", "stops"},
		{header + "#ifndef TRUE\n#define TRUE 1\n#endif", "if (TRUE) return A;", "A:a"},
		{header, "\n#ifndef N\n#define N 1\n#endif\nif (N) return A;", "stops"},
		{header, "int t = FALSE; if (t) return FALSE;", "stops"},
		{header, "return FALSE;", "FALSE:a"},
		{header, "if (Mode == STRICT) return A;", "stops"},
		{header + "#undef N\n#define N 1", "if (N) return A;", "A:a"},
	} {
		if got := syntax.Compile(t, "%{\n"+c[0]+"\n%}\n%%\na { "+c[1]+" }\n").Tokens("a"); !strings.Contains(got, c[2]) {
			t.Errorf("%q: got %q", c, got)
		}
	}
}

func TestCodeAroundAnAction(t *testing.T) {
	for _, c := range [][2]string{
		{"%{\nstatic int n;\nvoid more() { yylex(); }\n%}\n%%\na { n = 1; more(); if (n) return A; }\nb n = 0;\n", "stops"},
		{"%{\nstruct { int i, j; } s;\n%}\n%%\na { yylval.i = 1; yylval.j = 0; if (yylval.i) return A; }\n", "stops"},
		{"%{\n#define GIVE(t) return t; // \\\n#define GIVE(t)\n// \\\n%}\n%%\na GIVE(A)\n", "A:a"},
		{"%{\nenum Kind : unsigned char { A = 1, B = 1 };\n%}\n%%\na { int t = A; if (t == B) return A; }\n", "A:a"},
		{"%%\nb return B; // \\\na return A;\n", "A:a"},
	} {
		if got := syntax.Compile(t, c[0]).Tokens("a"); !strings.Contains(got, c[1]) {
			t.Errorf("%q: got %q", c[0], got)
		}
	}
}

func TestRandomCAgainstFlex(t *testing.T) {
	actions := make([][2]string, min(10*(*specs), 1000))
	for i := range actions {
		g := generator{Rand: rand.New(rand.NewPCG(*seed, uint64(i)))}
		declarations := fmt.Sprintf("%s x = %s, y = %s; int z = 1, q = 0, *p = &%s; g = h = gc = gu = %s; ",
			g.cType(), g.numeral(), g.numeral(), g.pick("q", "q", "z", "g", "s.a"), g.numeral())
		actions[i] = [2]string{declarations + g.statement(g.IntN(3)), g.expression(2)}
	}
	followed := len(actions) - len(holdToFlex(t, actions))
	if t.Logf("%d of %d are followed", followed, len(actions)); followed < len(actions)/5 {
		t.Error("that is too few to show much")
	}
}

func (g generator) cType() string {
	return g.pick("int", "int", "int", "long", "unsigned", "size_t", "char", "unsigned char", "short", "octet", "flag", "uint16_t", "double")
}

func (g generator) numeral() string {
	return g.pick("0", "1", "1", "2", "2", "5", "-1", "127", "128", "256", "65536", "2147483647", "1u", "'a'", `'\377'`, "MINUS", "BIG")
}

func (g generator) variable() string {
	return g.pick("x", "x", "x", "y", "z", "z", "h", "g", "gc", "gu", "s.a", "sp->a", "s.b", "u.i", "u.j", "*p")
}

func (g generator) expression(depth int) string {
	if depth == 0 {
		return g.pick(g.numeral(), g.variable(), g.variable(), g.pick("yyleng", "strlen(yytext)", "yytext[0]", g.numeral()))
	}
	x, y := g.expression(depth-1), g.expression(g.IntN(depth))
	return g.pick(x, "!"+x, "("+g.cType()+")("+x+")", g.pick("same", "narrow", "of_unsigned")+"("+x+")", "("+y+" ? "+x+" : "+g.numeral()+")",
		"("+x+g.pick(" + ", " - ", " && ", " || ")+y+")", "("+x+g.pick(" == ", " != ")+y+")", "("+x+g.pick(" < ", " >= ")+y+")")
}

func (g generator) statement(depth int) string {
	if depth == 0 {
		return g.pick(g.variable()+g.pick(" = ", " = ", " += ", " -= ")+g.expression(1), "("+g.variable()+")++", "--"+g.variable(),
			g.pick("set(p)", "set(&z)", "set_g()", "set_g_in_turn()", "BUMP(z)", "SWAP(z, h)", "yytext[0] = 0", "p = &z")) + "; "
	}
	x, y := g.statement(depth-1), g.statement(depth-1)
	return g.pick(x, "{ "+x+g.pick("int z", "int h", "long x", "static int z", "int n = 1, z")+" = "+g.numeral()+"; "+y+"} ",
		"if ("+g.expression(1)+") { "+x+"} else { "+y+"} ", "for (int i = 0; i < 2; i++) "+x,
		"do { "+x+"if ("+g.expression(1)+") "+g.pick("break; ", "continue; ")+y+"} while (0); ",
		"switch ((int) "+g.expression(0)+") { case 1: "+x+g.pick("", "break; ")+"default: "+y+"} ")
}
