// Command scans prints grammars, inputs and their native tokens as JSON, for the npm package to be held to.
// Its arguments are real files, each after the name of its language.
package main

import (
	"encoding/json"
	"log"
	"os"
	"unicode/utf16"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/langs"
)

type testCase struct {
	Language string  `json:"language,omitempty"`
	Source   string  `json:"source,omitempty"`
	Table    []byte  `json:"table,omitempty"`
	Inputs   []input `json:"inputs"`
}

type input struct {
	Text   string   `json:"text"`
	Tokens [][5]any `json:"tokens"` // type, start, end, line and col, in UTF-16 units
}

func scanned(g *core.Grammar, data []byte) input {
	text := string([]rune(string(data)))
	units := make([]int, 0, len(text)+1)
	count := 0
	for _, r := range text {
		for range len(string(r)) {
			units = append(units, count)
		}
		count += utf16.RuneLen(r)
	}
	units = append(units, count)
	in := input{Text: text, Tokens: [][5]any{}}
	for t := range g.Tokens([]byte(text)) {
		col := units[t.Start] - units[t.Start-t.Col+1] + 1
		in.Tokens = append(in.Tokens, [5]any{t.Type, units[t.Start], units[t.End], t.Line, col})
	}
	return in
}

func main() {
	var cases []testCase
	for args := os.Args[1:]; len(args) > 1; args = args[2:] {
		data, err := os.ReadFile(args[1])
		if err != nil {
			log.Fatal(err)
		}
		cases = append(cases, testCase{Language: args[0], Inputs: []input{scanned(langs.Get(args[0]), data)}})
	}
	for seed := range 150 {
		r := sample.Seeded(seed)
		// In JavaScript no token splits a character, so grammars for bytes differ by design.
		source := sample.Grammar(r, sample.All&^sample.Bytes)
		g, err := core.Compile([]byte(source), core.Options{Limits: core.Limits{DFAStates: 2000}})
		if err != nil {
			continue
		}
		c := testCase{Source: source, Table: g.Table()}
		for range 5 {
			c.Inputs = append(c.Inputs, scanned(g, sample.Input(r)))
		}
		cases = append(cases, c)
	}
	if err := json.NewEncoder(os.Stdout).Encode(cases); err != nil {
		log.Fatal(err)
	}
}
