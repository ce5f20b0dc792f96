package core_test

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
)

var bundled = core.Options{Filename: "test.munch", Import: langs.Import, Language: langs.Get}

func mustCompile(t testing.TB, grammar string) *core.Grammar {
	t.Helper()
	g, err := core.Compile([]byte(grammar), bundled)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// describe gives the tokens of input as "type:text type:text".
func describe(g *core.Grammar, input string) string {
	var words []string
	for token := range g.Tokens([]byte(input)) {
		words = append(words, token.Type+":"+token.Text)
	}
	return strings.Join(words, " ")
}
