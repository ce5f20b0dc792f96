package lexer_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/core/lexer"
)

var bundled = core.Options{Import: langs.Import, Language: langs.Get}

func compile(t testing.TB, grammar string) *core.Grammar {
	t.Helper()
	g, err := core.Compile([]byte(grammar), bundled)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// rest describes the tokens that are left as "type:text=value", and then every error.
func rest(l *lexer.Lexer) string {
	var words []string
	for token := range l.All() {
		word := token.Type + ":" + token.Text
		if token.Value != nil {
			word += fmt.Sprint("=", token.Value)
		}
		words = append(words, word)
	}
	for _, e := range l.Errors() {
		words = append(words, fmt.Sprintf("[%s%d:%d %s]", e.Filename, e.Line, e.Col, e.Message))
	}
	return strings.Join(words, " ")
}

func expect[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}
