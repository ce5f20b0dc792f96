package lexer_test

import (
	"fmt"
	"log"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

func Example() {
	grammar, err := core.Compile([]byte(`
[a-z]+  -> name    intern
[0-9]+  -> number  integer(0, 255)
"="     -> equals
\s+     -> skip
`), core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	l := lexer.New(grammar, []byte("width = 80"), lexer.Options{Filename: "size.txt"})
	for token := range l.All() {
		fmt.Println(token.Type, token.Value)
	}
	fmt.Println(l.Current().Errorf("expected a semicolon"))
	// Output:
	// name 0
	// equals <nil>
	// number 80
	// size.txt:1:11: error: expected a semicolon
	//     width = 80
	//               ^
}
