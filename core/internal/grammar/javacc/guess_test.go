package javacc_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

const (
	words   = `TOKEN : { <W: ["a"-"z"]> } `
	methods = `TOKEN_MGR_DECLS : { int depth; void leave() { SwitchTo(DEFAULT); } void enter(int s) { SwitchTo(s); }
		void close() { depth -= 1; if (depth == 0) leave(); } } `
	comments = `SKIP : { "(" { depth = 1; } : C } <C> SKIP : { "(" { depth++; } | ")" { if (--depth == 0) SwitchTo(DEFAULT); } | <~[]> }`
)

func tokensOf(g *core.Grammar, input string, actions map[string]lexer.Action) string {
	var list []string
	for token := range lexer.New(g, []byte(input), lexer.Options{Actions: actions}).All() {
		list = append(list, token.Type+":"+token.Text)
	}
	return strings.Join(list, " ")
}

func TestKeepGoing(t *testing.T) {
	for _, c := range []struct{ name, spec, input, tokens string }{
		{"a method that leaves", `TOKEN : { <AT: "@"> : NAMED } <NAMED> SKIP : { <~[]> { input_stream.backup(1); leave(); } }`, "@a", "AT:@ W:a"},
		{"a method that is told the state", `SKIP : { "@" { enter(S); } } <S> TOKEN : { <X: "x"> }`, "x@x", "W:x X:x"},
		{"nesting", comments, "a(b(c(d))e)f(g)h", "W:a W:f W:h"},
		{"nesting by a method", `<*> SKIP : { "(" { ++depth; } : C } <C> SKIP : { ")" { close(); } | <~[]> : C }`, "a(b(c)d)e", "W:a W:e"},
		{"nesting by sums", strings.NewReplacer("depth++", "depth = depth + 1", "--depth", "(depth = depth - 1)").Replace(comments), "a(b(c)d)e", "W:a W:e"},
		{"nesting by rules of every state", `<*> SKIP : { "(" { depth++; SwitchTo(C); } | ")" { if (--depth == 0) SwitchTo(DEFAULT); } }
			<C> SKIP : { <~[]> }`, "a(b(c)d)e)f", "W:a W:e W:f"},
		{"nesting in a token", `MORE : { "(" : C } <C> SPECIAL_TOKEN : { <END: ")"> { SwitchTo(depth-- > 0 ? C : DEFAULT); } }
			<C> MORE : { "(" { depth++; } | <~[]> }`, "(a(b)c)d", "END:(a(b) END:c) W:d"},
		{"nesting with a detour", comments[:len(comments)-7] + `"'" : Q | <~[]> } <Q> SKIP : { "'" : C | <~[]> }`, "a(b(c')'d)e)f('(')g", "W:a W:f W:g"},
		{"nesting that opens in a detour", `SKIP : { "(" { depth = 1; } : C } <C> SKIP : { ")" { close(); } | "$" : D | <~[]> }
			<D> SKIP : { "(" { depth++; } : C | <~[]> : C }`, "a(b$(c$(d$x)(e)f)g", "W:a W:g"},
		{"nesting in two states", `SKIP : { "(" { depth = 1; } : C } <C, D> SKIP : { "(" { depth++; } | ")" { close(); } }
			<C> SKIP : { "$" : D | <~[]> } <D> TOKEN : { <X: "x"> }`, "a($(x)x)d", "W:a X:x X:x W:d"},
		{"nesting by a field of this", strings.ReplaceAll(comments, "depth", "this.depth"), "a(b(c)d)e", "W:a W:e"},
		{"a saved state", `SKIP : { "#" : C } <C> SKIP : { ";" { SwitchTo(saved); } | <~[]> }`, "a#b;c", "W:a W:c"},
		{"a condition in DEFAULT", `SKIP : { "#" { if (strict) SwitchTo(C); } } <C> SKIP : { <~[]> }`, "a#b", "W:a W:b"},
		{"a guess that would stall", `SKIP : { "#" { input_stream.backup(1); if (x) SwitchTo(C); } } <C> SKIP : { <~[]> }`, "#a", "W:a"},
		{"a guess that would loop", `SKIP : { "#" { input_stream.backup(1); } : C } <C> SKIP : { "#" { input_stream.backup(1); leave(); } }`, "#a", "W:a"},
		{"one that would loop on nothing", `SKIP : { "" : C } <C> SKIP : { <("-")*> { leave(); } }`, "ab", "W:a W:b"},
	} {
		text, options := []byte(words+methods+c.spec), core.Options{Syntax: "javacc", KeepGoing: true}
		g, err := core.Compile(text, options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
			continue
		}
		if got := tokensOf(g, c.input, nil); got != c.tokens || !strings.Contains(fmt.Sprint(g.Warnings()), "the guess is") {
			t.Errorf("%s: got %q, want %q, with the warnings %v", c.name, got, c.tokens, g.Warnings())
		}
		munch, _, _ := core.Convert(text, options)
		if converted, err := core.Compile(munch, core.Options{}); err != nil || tokensOf(converted, c.input, nil) != c.tokens {
			t.Errorf("%s: the conversion differs, with the error %v:\n%s", c.name, err, munch)
		}
	}
}

func TestABoundActionReplacesTheGuessOfASkip(t *testing.T) {
	g, err := core.Compile([]byte(words+comments), core.Options{Syntax: "javacc", KeepGoing: true})
	if err != nil {
		t.Fatal(err)
	}
	if got := tokensOf(g, "a(b)c", map[string]lexer.Action{"line1": func(*lexer.Match) {}}); got != "W:a" {
		t.Errorf("got %q", got)
	}
}
