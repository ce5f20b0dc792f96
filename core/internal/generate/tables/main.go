// Command tables compiles the bundled grammars, or those that it is given by name, into tables. It fails on any warning.
package main

import (
	"errors"
	"log"
	"os"
	"strings"

	"github.com/munchlex/munchlex/core/internal/workshop"
)

func main() {
	log.SetFlags(0)
	w, err := workshop.Open()
	if err != nil {
		log.Fatal(err)
	}
	names := os.Args[1:]
	if len(names) == 0 {
		names = w.Names()
	}
	for _, name := range names {
		err = errors.Join(err, w.Tabulate(strings.TrimSuffix(name, ".munch")))
	}
	if err != nil {
		log.Fatal(err)
	}
}
