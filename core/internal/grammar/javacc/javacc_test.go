package javacc_test

import (
	_ "embed"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/grammar/readertest"
	"github.com/munchlex/munchlex/internal/testenv"
)

const syntax = readertest.Syntax("javacc")

//go:embed testdata/Sample.jj
var sample string

func TestSample(t *testing.T) {
	const input = "BeGiN if é_1=0XaF+1.25 /**/ /** d */ `a!` ->>;\"\\n\""
	const want = `KEYWORD:BeGiN NAME:if NAME:é_1 =:= HEX:0XaF +:+ NUMBER:1.25 PLAIN:/**/ FORMAL:/** d */ ` +
		"`:` TEXT:a BANG:! " + `ARROW:->> ;:; STRING:"\n"`
	for _, text := range []string{sample, "\uFEFF// \xE9\r\n" + strings.ReplaceAll(sample, "\n", " \r\n")} {
		if got := syntax.Compile(t, text).Tokens(input); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestSampleAgainstJavaCC(t *testing.T) {
	javacc, javac, java := testenv.Command(t, "javacc"), testenv.Command(t, "javac"), testenv.Command(t, "java")
	pieces := []string{"begin", "END", "x", "é", "0x", "0XfF ", "12", " 1.25 ", " ", "\n", "/* 😀 **/", "/**/", "/** a */",
		`"a\"😀"`, "`b!! c`", "!", "+", "=", "->>", ";", "(", ")", "if"}
	random, input := rand.New(rand.NewPCG(1, 1)), ""
	for range 5000 {
		input += pieces[random.IntN(len(pieces))]
	}
	dir := t.TempDir()
	for name, text := range map[string]string{"Sample.jj": sample, "input": input} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var out []byte
	for _, call := range [][]string{
		{javacc, "Sample.jj"}, {javac, "Sample.java"}, {java, "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-cp", ".", "Sample", "input"},
	} {
		cmd := exec.Command(call[0], call[1:]...)
		cmd.Dir = dir
		var err error
		if out, err = cmd.CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", call[0], err, out[max(0, len(out)-1000):])
		}
	}
	got, want := strings.Fields(syntax.Compile(t, sample).Tokens(input)), strings.Fields(string(out))
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || got[i] != want[i] {
			t.Fatalf("got    %.5q\nJavaCC %.5q", got[i:min(i+5, len(got))], want[i:min(i+5, len(want))])
		}
	}
}

func TestTokens(t *testing.T) {
	for _, c := range [][3]string{
		{`options { IGNORE_CASE = true; } TOKEN : { <A: "ab" ~["c"]> }`, "aBdabC", "A:aBd error:abC"},
		{`TOKEN [IGNORE_CASE] : { <IF: "if"> } void S() : {} { "IF" "do" "do" }`, "IFdo", "IF:IF do:do"},
		{`TOKEN : { <ANY: ["\u0000"-"\uffff"]> }`, "😀", "ANY:😀"},
		{`TOKEN : { <A: "\ud83d\ude00"> | <B: ["\ud800"-"\udbff"] ["\udc00"-"\udfff"]> }`, "😀😁", "A:😀 B:😁"},
		{`TOKEN : { <GT: ">"> | <SHIFT: ">>"> { matchedToken.kind = GT; input_stream.backup(1); } }`, ">>", "GT:> GT:>"},
		{`TOKEN : { <A: "a"> : S } <S> SKIP : { <(" ")*> : DEFAULT }`, "aa a", "A:a A:a A:a"},
		{`MORE : { "'" : S } <S> MORE : { "a" } <S> TOKEN : { <Q: "'"> : DEFAULT }`, "'a''a",
			"Q:'a' !the input ends inside this token, in the state S error:'a"},
		{`TOKEN_MGR_DECLS : { void leave() { SwitchTo(DEFAULT); } } TOKEN : { <A: "a"> { leave(); } }`, "aa",
			"!scanning stops here: this rule's Java needs the host action A A:a"},
		{`<*> TOKEN : { <EOF> { count(); } | <A$1: "a"> | <B: <A$1> "b"> }`, "aba", "B:ab A$1:a"},
	} {
		if got := syntax.Compile(t, c[0]).Tokens(c[1]); got != c[2] {
			t.Errorf("%s\ngot  %q\nwant %q", c[0], got, c[2])
		}
	}
}

func TestDiagnostics(t *testing.T) {
	doubling := `TOKEN : { <#D0: "a">`
	for i := range 60 {
		doubling += fmt.Sprintf("\n| <#D%d: <D%d> <D%d>>", i+1, i, i)
	}
	for _, c := range [][2]string{
		{"", "1:1: error: the grammar has no tokens"},
		{`TOKEN : { "a" { n++; } }`, "1:17: warning: this Java is not run: n++"},
		{`TOKENS : { "a" }`, "1:1: error: expected a token section or a production"},
		{`TOKEN : { "a"`, "1:9: error: this { is not closed"},
		{`TOKEN : { "a" "b" } TOKEN : { <A: "a" }`, "1:15: error: expected | or } after a token\n1:31: error: this < is not closed"},
		{`TOKEN : { <A: <B>> | <C: <C>> | <D: "a"*> | <E: ["ab"]> | <F: ["b"-"a"]> | "x" : S }`,
			"1:16: error: no token is called B\n1:27: error: C is recursive: C uses C\n1:40: error: only a group can be repeated\n" +
				"1:50: error: expected a string of one character\n1:64: error: this range runs backwards\n1:82: error: no lexical state is called S"},
		{`TOKEN : { <A: "a"> | <A: "b"> | "\q" }`,
			"1:22: error: A is already defined at line 1\n1:33: error: this string is not closed, or has a faulty escape"},
		{"TOKEN : { \"\xE9\" }", "1:12: error: the grammar is not valid UTF-8"},
		{"PARSER_BEGIN(A) class A {}", "1:1: error: this PARSER_BEGIN has no PARSER_END"},
		{`TOKEN : { <("a"){99999}> }`, "1:18: error: the count is too large (the repetition limit is 10000)"},
		{"TOKEN : { <" + strings.Repeat("(", 100_000) + `"a"` + strings.Repeat(")", 100_000) + "> }",
			"1:512: error: the pattern is nested too deeply (the nesting limit is 500)"},
		{doubling + "}", "18:3: error: the pattern is too large once its definitions and counts are written out (the expansion limit is 500000)"},
	} {
		if got := syntax.Diagnostics(c[0]); got != c[1] {
			t.Errorf("%.60s\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func FuzzRead(f *testing.F) {
	syntax.Fuzz(f, sample, `<*> TOKEN : { <A: (~["a"-"c"] | <B>){1,2}> { SwitchTo(S); } | <#B: "b"> } <S> MORE : { "" : DEFAULT }`)
}
