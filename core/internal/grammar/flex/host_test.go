package flex_test

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/lexer"
)

func TestABoundActionStandsInForC(t *testing.T) {
	g := syntax.Compile(t, "%x Q\n%%\n[a-z]+ { if (quoting) BEGIN Q; return lookup(yytext); }\n<Q>[0-9] return DIGIT;\n").Original
	l := lexer.New(g, []byte("ab1"), lexer.Options{Actions: map[string]lexer.Action{"line3": func(m *lexer.Match) {
		m.Type = strings.ToUpper(m.Text)
		m.Begin("Q")
	}}})
	var types []string
	for token := range l.All() {
		types = append(types, token.Type)
	}
	if got := strings.Join(types, " "); got != "AB DIGIT" || len(l.Errors()) > 0 {
		t.Errorf("got %q, and the errors %v", got, l.Errors())
	}
}
