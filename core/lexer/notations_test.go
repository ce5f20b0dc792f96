package lexer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

func compileAs(t *testing.T, syntax, grammar string) *core.Grammar {
	t.Helper()
	g, err := core.Compile([]byte(grammar), core.Options{Syntax: syntax})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestAnActionStandsInForC(t *testing.T) {
	g := compileAs(t, "flex", "%%\n[a-z]+  return lookup(yytext);\n[0-9]  return 300;\n.  return yytext[0];\n")
	expect(t, rest(lexer.New(g, []byte("1+ab+"), lexer.Options{})),
		"300:1 +:+ [1:3 scanning stops here: this rule's C needs the host action line2 (grammar:2); to guess what it does, use --keep-going]")
	l := lexer.New(g, []byte("1+ab+"), lexer.Options{Actions: map[string]lexer.Action{
		"line2": func(m *lexer.Match) { m.Type = strings.ToUpper(m.Text) },
		"+":     func(m *lexer.Match) { m.Value = m.Code },
	}})
	expect(t, rest(l), "300:1 +:+=43 AB:ab +:+=43")
}

func TestMetacompHandlersBindByName(t *testing.T) {
	g := compileAs(t, "metacomp", "word shout [a-z]+\nNone None [ ]\n%\n")
	shout := func(m *lexer.Match) { m.Value = strings.ToUpper(m.Text) }
	expect(t, rest(lexer.New(g, []byte("a b"), lexer.Options{Actions: map[string]lexer.Action{"shout": shout}})), "word:a=A word:b=B")
}

func TestSpecialTokens(t *testing.T) {
	g := compileAs(t, "javacc", `SPECIAL_TOKEN: { <NOTE: "#"> } TOKEN: { <A: "a"> }`)
	expect(t, rest(lexer.New(g, []byte("##aa#"), lexer.Options{})), "NOTE:# NOTE:# A:a A:a NOTE:#")
	l := lexer.New(g, []byte("##aa#"), lexer.Options{AttachSpecial: true})
	for _, want := range []string{"a2 true", "a0 true", "1 false"} {
		token, ok := l.Next()
		expect(t, fmt.Sprintf("%s%d %t", token.Text, len(token.Before), ok), want)
	}
}
