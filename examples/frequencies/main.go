// Command frequencies lists the words of its standard input, the commonest first.
package main

import (
	"cmp"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
)

const rules = `
\p{L}+ ("'" \p{L}+)*  -> word
\P{L}                 -> skip
`

func main() {
	grammar, err := core.Compile([]byte(rules), core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	counts := map[string]int{}
	for token, err := range grammar.ReadTokens(os.Stdin) {
		if err != nil {
			log.Fatal(err)
		}
		counts[strings.ToLower(token.Text)]++
	}
	words := slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
	for _, word := range words {
		fmt.Println(counts[word], word)
	}
}
