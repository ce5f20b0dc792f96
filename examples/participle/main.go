// Command participle parses settings such as "size = 80" from its input, with a lexer by munchlex.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/alecthomas/participle/v2"

	"github.com/munchlex/munchlex/core"
)

const rules = `
[a-z]+  -> Name
[0-9]+  -> Number
"="     -> Equals
\s+     -> skip
`

type file struct {
	Settings []struct {
		Name  string `parser:"@Name '='"`
		Value int    `parser:"@Number"`
	} `parser:"@@*"`
}

func main() {
	log.SetFlags(0)
	grammar, err := core.Compile([]byte(rules), core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	parser := participle.MustBuild[file](participle.Lexer(newDefinition(grammar)))
	parsed, err := parser.Parse("<stdin>", os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(parsed.Settings)
}
