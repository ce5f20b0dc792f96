// Command spell prints a file as a JavaScript string, spelt as the table in a grammar's module is.
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/munchlex/munchlex/core/internal/jsmodule"
)

func main() {
	data, err := os.ReadFile(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(jsmodule.Spell(data))
}
