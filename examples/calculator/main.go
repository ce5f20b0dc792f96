// Command calculator prints the value of each line of its standard input. A pull lexer feeds a goyacc parser.
package main

//go:generate go run golang.org/x/tools/cmd/goyacc@v0.52.0 -l -v "" -o parser.go parser.y

import (
	_ "embed"
	"fmt"
	"io"
	"log"
	"os"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

//go:embed calculator.munch
var rules []byte

// yaccLexer has the two methods that goyacc asks for.
type yaccLexer struct {
	*lexer.Lexer
	failed bool
}

func (l *yaccLexer) Lex(value *yySymType) int {
	token, ok := l.Next()
	switch {
	case !ok:
		return 0
	case token.Type == "number":
		value.number = token.Value.(float64)
		return NUMBER
	case token.Type == "error":
		return '?' // which the parser does not know
	}
	return token.Code
}

func (l *yaccLexer) Error(message string) {
	if l.failed = true; l.Current().Type != "error" {
		fmt.Fprintln(os.Stderr, l.Current().Errorf("%s", message))
	}
}

func main() {
	grammar, err := core.Compile(rules, core.Options{Filename: "calculator.munch"})
	if err != nil {
		log.Fatal(err)
	}
	text, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	l := &yaccLexer{Lexer: lexer.New(grammar, text, lexer.Options{Filename: "<stdin>"})}
	yyParse(l)
	for _, e := range l.Errors() {
		l.failed = true
		fmt.Fprintln(os.Stderr, e)
	}
	if l.failed {
		os.Exit(1)
	}
}
