package flex_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
)

// followed are programs whose C is more than flex's own calls. Like programs, they are run here and by flex.
var followed = []struct{ name, spec, input, output string }{
	{"macros", "%x V\n%{\n#define RESET() BEGIN(V)\n#define SHOW(f, ...) do { printf(f, __VA_ARGS__); } while (0)\n#define NAME(x) #x\n%}\n%%\n" +
		"a RESET();\n<V>b { SHOW(\"%s:%d\", NAME(b), yyleng); BEGIN 0; }\n", "abb", "b:1b"},
	{"pasted names", "%x IN_A\n%{\n#define ENTER(s) BEGIN IN_##s\n%}\n%%\na ENTER(A);\n<IN_A>a printf(\"!\");\n", "aaa", "!!"},
	{"functions", "%x A\n%{\nstatic int n;\nstatic void go(int state, const char *why) { n++; printf(\"<%s>\", why); BEGIN(state); }\n%}\n%%\n" +
		"a go(A, \"in\");\n<A>b go(INITIAL, yytext);\n", "abab", "<in><b><in><b>"},
	{"the first character", "%x A\n%%\n[a-c]+ { if (yytext[0] == 'a' || *yytext == 'c') BEGIN A; else ECHO; }\n<A>. { printf(\"!\"); BEGIN 0; }\n", "ba ab cb ", "ba !!"},
	{"the last character", "%%\n[a-z/]+ { if (yytext[yyleng - 1] != '/') printf(\"F\"); else printf(\"D\"); }\n", "a/ a/b /", "D F D"},
	{"a switch", "%%\n[(\\[{] switch (*yytext) { case '(': printf(\"1\"); case '[': printf(\"2\"); break; default: printf(\"3\"); }\n", "([{", "1223"},
	{"strcmp", "%%\n[a-z]+ { if (!strcmp(yytext, \"if\")) printf(\"K\"); else if (strcmp(\"i\", yytext) == 0) printf(\"I\"); else printf(\"N\"); }\n", "if i iff", "K I N"},
	{"the start condition", "%s A B\n%%\nx { BEGIN(YY_START == A ? B : A); }\ny { if (YYSTATE != B) printf(\"-\"); else printf(\"B\"); }\n", "yxyxyxy", "--B-"},
	{"local variables", "%%\nabc { int keep = yyleng - 1; keep--; yyless(keep); ECHO; printf(\"|\"); }\n", "abc", "a|bc"},
	{"#if 0", "%%\na {\n#if 0\nreturn 0;\n#else\nprintf(\"!\");\n#endif\n}\n", "aa", "!!"},
}

func init() { programs = append(programs, followed...) }

func TestTokensOfFollowedC(t *testing.T) {
	for _, c := range [][3]string{
		{"%{\n#define GIVE(t) \\\n  return t\n#define TOKEN(t) GIVE(T_##t)\n%}\n%%\na TOKEN(A);\n", "a", "T_A:a"},
		{"%%\na return token(yyscanner, yytext, NULL, A);\nb return yy::parser::make_B(loc);\nc return static_cast<int>(ns::C);\nd return tok('d');\n", "abcd", "A:a B:b ns::C:c d:d"},
		{"%%\na return token(A, 1);\n%%\nint token(int type, int n) { if (debug) log(n); return type; }\n", "a", "A:a"},
		{"%%\na { lexer->token.type = Token_A; set(lexer, yytext); return 1; }\nb { yylval.op = B; return 1; }\n", "ab", "Token_A:a 1:b"},
		{"%%\n[()] return either(*yytext);\n%%\nint either(int c) { int t = CLOSE; if (c == '(') t = OPEN; return t; }\n", "()", "OPEN:( CLOSE:)"},
		{"%%\na { token.type = A; return token; }\n. return *YYText();\n", "a+", "A:a +:+"},
		{"%%\na { value->A = 1; return A; }\nb { each([&]() { return 2; }); return B; }\n", "ab", "A:a B:b"},
	} {
		if got := syntax.Compile(t, c[0]).Tokens(c[1]); got != c[2] {
			t.Errorf("%q\ngot  %q\nwant %q", c[0], got, c[2])
		}
	}
}

func keepGoing(t *testing.T, spec string) *core.Grammar {
	t.Helper()
	options := core.Options{Syntax: "flex", KeepGoing: true}
	g, err := core.Compile([]byte(spec), options)
	if err != nil {
		t.Fatalf("%s\n%v", spec, err)
	}
	return g
}

func tokensOf(g *core.Grammar, input string) string {
	var words []string
	for token := range g.Tokens([]byte(input), core.OnError(func(e core.LexicalError) { words = append(words, "!"+e.Message) })) {
		words = append(words, token.Type+":"+token.Text)
	}
	return strings.Join(words, " ")
}

func TestKeepGoing(t *testing.T) {
	const words = "[a-z] return W;\n\" \" ;\n"
	for _, c := range []struct{ name, spec, input, tokens string }{
		{"faults are rare", "%%\n1 { if (!parse()) return T_ERROR; if (big) { yyerror(); yyterminate(); } return N; }\n", "1", "N:1"},
		{"a keyword table", "%%\n[a-z]+ { k = find(yytext); if (!k) return IDENT; return k->token; }\n", "ab", "IDENT:ab"},
		{"a function's returns", "%%\n[a-z]+ return check();\n%%\nint check() { switch (kind()) { case 1: return TYPE_NAME; default: return IDENT; } }", "a", "IDENT:a"},
		{"the cases of a switch", "%%\n[a-z]+ { int t = find(); switch (t) { case K_if: n++; break; case IDENT: copy(); } return t; }\n", "a", "IDENT:a"},
		{"the pattern's name", "word [a-z]+\n%%\n{word} return find(yytext);\n[0-9] return number(yytext);\n", "a1", "word:a number:1"},
		{"a macro from a header", "%%\na RETURN_TOKEN(A);\n", "a", "A:a"},
		{"a macro with two definitions", "%{\n#ifdef X\n#define T(t) log(); return t\n#else\n#define T(t) return t\n#endif\n%}\n%%\na T(A);\n", "a", "A:a"},
		{"nested comments", "%x C\n%%\n<*>\"(*\" { depth++; BEGIN C; }\n<C>\"*)\" if (--depth == 0) BEGIN 0;\n<C>. ;\n" + words, "a (* (* b *) c *) d", "W:a W:d"},
		{"a saved state", "%s A\n%x C\n%%\n# { saved = YY_START; BEGIN C; }\n<C>; BEGIN saved;\n<C>. ;\n1 BEGIN A;\n<A>a return A;\n" + words, "#a;a1#a;a", "W:a A:a"},
		{"a stack of its own", "%x A B\n%%\n<*>a { s.push(YY_START); BEGIN A; }\n<*>b { saved[n++] = YY_START; BEGIN B; }\n" +
			"<A>; { BEGIN(s.top()); s.pop(); return A; }\n<B>; { BEGIN(saved[--n]); return B; }\n; return I;\n", "abb;;;;", "B:; B:; A:; I:;"},
		{"the opening quote", "%x S\n%%\n['\"] { q = *yytext; BEGIN S; }\n<S>['\"] if (*yytext == q) { BEGIN 0; return S; }\n<S>. ;\n" + words, `"a'b"c'"'`, `S:" W:c S:'`},
		{"a comment that input() reads", "%%\n\"/*\" skip();\n" + words + "%%\nvoid skip() { while ((c = input()) != '*' || input() != '/') ; }", "a/* b */c", "W:a W:c"},
		{"a line that input() reads", "%%\n# while (input() != '\\n') ;\n\\n ;\n" + words, "a#b\nc", "W:a W:c"},
		{"reading on wins no match", "%%\nif return IF;\n[a-z$]+ { while (input() != '\\n') ; return REST; }\n[ \\n] ;\n", "if $a b\nc", "IF:if REST:$a b REST:c"},
		{"a string that input() reads", "%%\n['\"] { for (;;) { c = input(); if (c == '\\\\') input(); else if (c == *yytext) return S; } }\n" + words, `"\"'"a'"'`, `S:"\"'" W:a S:'"'`},
		{"the end of an include", "%%\n<<EOF>> { if (!pop()) yyterminate(); else return POPPED; }\n" + words, "a", "W:a"},
		{"no stall", "%%\na { yyless(0); mode = 1; return A; }\n", "aa", "A:a A:a"},
		{"no loop", "%x B\n%%\na { if (x) return 0; yyless(0); BEGIN B; }\n<B>a { yyless(0); BEGIN 0; }\n<B>b return B;\n", "ab", "B:b"},
	} {
		g := keepGoing(t, c.spec)
		if got := tokensOf(g, c.input); got != c.tokens {
			t.Errorf("%s: got %q, want %q", c.name, got, c.tokens)
		}
		said := fmt.Sprint(g.Warnings())
		if !strings.Contains(said, "the guess is") || strings.Contains(said, "scanning stops") {
			t.Errorf("%s: the warnings are %s", c.name, said)
		}
		munch, _, _ := core.Convert([]byte(c.spec), core.Options{Syntax: "flex", KeepGoing: true})
		if converted, err := core.Compile(munch, core.Options{}); err != nil || tokensOf(converted, c.input) != c.tokens {
			t.Errorf("%s: the conversion differs, with the error %v:\n%s", c.name, err, munch)
		}
	}
}

func TestEachGuessIsToldOnce(t *testing.T) {
	warnings := keepGoing(t, "%s A\n%%\na |\nb { n++; if (x) return 0; if (y) BEGIN A; return B; }\n").Warnings()
	if len(warnings) != 1 || warnings[0].Code != "guessed" || warnings[0].Message != "this C cannot be run, and the guess is that it returns B" {
		t.Errorf("got %v", warnings)
	}
}

func TestAStopNamesItsRuleAndTheFlag(t *testing.T) {
	g, _ := core.Compile([]byte("%%\n\na return f();\n"), core.Options{Filename: "src/scan.l"})
	const want = "!scanning stops here: this rule's C needs the host action line3 (scan.l:3); to guess what it does, use --keep-going"
	if got := tokensOf(g, "a"); got != want {
		t.Errorf("got %q", got)
	}
}

func TestFollowingCIsBounded(t *testing.T) {
	macros, functions := "#define M0 n++;\n", "void f0() { if (x) BEGIN 0; }\n"
	for i := range 40 {
		macros += fmt.Sprintf("#define M%d M%d M%d\n", i+1, i, i)
		functions += fmt.Sprintf("void f%d() { %s}\n", i+1, strings.Repeat(fmt.Sprintf("f%d(); ", i), 50))
	}
	for _, spec := range []string{
		"%{\n" + macros + "%}\n%%\na { M40 return A; }\n",
		"%{\n#define F(x) F(x) G(x)\n#define G(x) F(x) return x\n%}\n%%\na { F(1); return A; }\n",
		"%%\na { f5(); f40(); return A; }\n%%\n" + functions,
		"%%\na { f(); return A; }\n%%\nvoid f() { f(); f(); BEGIN 0; }",
		"%%\na { BEGIN 0,; return A; }\n%%\nenum { , ; const int n = ( enum {",
		"%%\na { " + strings.Repeat("if (x) { ", 1000) + "BEGIN 0;" + strings.Repeat("}", 1000) + " return A; }\n",
		"%%\na { n = " + strings.Repeat("!-(1 + ", 1000) + strings.Repeat(")", 1000) + "; return A; }\n",
	} {
		g, err := core.Compile([]byte(spec), core.Options{Syntax: "flex", KeepGoing: true, Limits: core.Limits{Expansion: 20_000}})
		if err != nil || strings.Contains(tokensOf(g, "a"), "!") {
			t.Errorf("%.60q: the error is %v", spec, err)
		}
	}
}

func TestConversionKeepsTheCAndFitsThePage(t *testing.T) {
	spec := "%%\n" + strings.Repeat("alternative|", 20) + "z {\n\t  n++; /* \x1b */\n\t  return A;\n\t}\n" +
		strings.Repeat("[a-z]+[0-9]", 20) + "/x return f();\nb return B;\n"
	munch, _, _ := core.Convert([]byte(spec), core.Options{Syntax: "flex"})
	for line := range strings.Lines(string(munch)) {
		if len(line) > 101 {
			t.Errorf("this line is too long: %s", line)
		}
	}
	for _, want := range []string{"# {\n#   n++; /* ? */\n#   return A;\n# }\n", "# return f();\n", "-> B  # return B;\n"} {
		if !strings.Contains(string(munch), want) {
			t.Errorf("%q is not in\n%s", want, munch)
		}
	}
	if got := syntax.Compile(t, spec).Tokens("zb"); got != "A:z B:b" {
		t.Errorf("got %q", got)
	}
}

func TestHintsSpeakLex(t *testing.T) {
	for _, c := range [][2]string{
		{"%x A\n%%\n<A>a ;\n", "the start condition A cannot be reached\n    %x A\n       ^\n    hint: add BEGIN(A)"},
		{"d a{d}\n%%\n{d} ;\n", "yy_push_state"},
		{"%%\na yyless(0);\n", "change the start condition with BEGIN"},
		{"%%\n\\p{L} ;\n", "add %option unicode"},
		{"%%\n[a]{-}[a] ;\n", "look for an empty class"},
	} {
		g, err := core.Compile([]byte(c[0]), core.Options{Syntax: "flex"})
		said := fmt.Sprint(err)
		if err == nil {
			said = fmt.Sprint(g.Warnings())
		}
		if !strings.Contains(said, c[1]) || strings.Contains(said, "mode") || strings.Contains(said, "intersection") {
			t.Errorf("%q: got %s", c[0], said)
		}
	}
}
