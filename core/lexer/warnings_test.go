package lexer_test

import (
	"fmt"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

func ExampleLexer_Warnings() {
	g, _ := core.Compile([]byte("[a-z]+ -> name keywords(keyword: if)\n[0-9]+ -> number action(count)"), core.Options{})
	fmt.Println(g.Info().Types)
	nothing := func(*lexer.Match) {}
	actions := map[string]lexer.Action{"keyword": nothing, "count": nothing, "ident": nothing}
	fmt.Println(lexer.New(g, nil, lexer.Options{Actions: actions}).Warnings())
	// Output:
	// [error keyword name number]
	// [the action "ident" never runs: no rule names it, or gives a token of that type]
}
