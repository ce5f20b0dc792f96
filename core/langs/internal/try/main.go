// Command try tabulates one bundled grammar, lints it and runs its cases.
// Given files too, or - for the standard input, it first prints their tokens.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"github.com/munchlex/munchlex/core/internal/workshop"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 {
		log.Fatal("usage: try LANGUAGE [FILE | -]...")
	}
	if err := try(os.Args[1], os.Args[2:]); err != nil {
		log.Fatal(err)
	}
}

func try(name string, files []string) error {
	w, err := workshop.Open()
	if err != nil {
		return err
	}
	if err := w.Tabulate(name); err != nil {
		return err
	}
	g, err := w.Language(name)
	if err != nil {
		return err
	}
	for _, file := range files {
		text, err := read(file)
		if err != nil {
			return err
		}
		for token := range g.Tokens(text) {
			if token.Type == "text" && strings.TrimSpace(token.Text) == "" {
				fmt.Print(token.Text)
			} else {
				fmt.Printf("‹%s %s›", token.Type, token.Text)
			}
		}
		fmt.Println()
	}
	return errors.Join(w.Lint(name), w.RunCases(name))
}

func read(file string) ([]byte, error) {
	if file == "-" {
		return io.ReadAll(os.Stdin)
	}
	return os.ReadFile(file)
}
