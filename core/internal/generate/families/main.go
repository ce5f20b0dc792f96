// Command families prints random grammars that embed one another, with inputs and their native tokens, errors and HTML,
// as JSON. Every face of the npm package is held to them.
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"slices"
	"unicode/utf16"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/sample/family"
)

type testCase struct {
	Sources []string `json:"sources"`
	Tables  [][]byte `json:"tables"`
	Inputs  []input  `json:"inputs"`
}

// Offsets and columns are in UTF-16 units.
type input struct {
	Root   int     `json:"root"` // the index of the outermost grammar
	Text   string  `json:"text"`
	Tokens [][]any `json:"tokens"` // type, text, start, end, line and col
	Errors [][]any `json:"errors"` // code, start, end, line and col, of those that rules report
	HTML   string  `json:"html"`
}

func scanned(root int, g *core.Grammar, text []byte) input {
	units := func(from, to int) int { return len(utf16.Encode(bytes.Runes(text[from:to]))) }
	in := input{Root: root, Text: string(text), Tokens: [][]any{}, Errors: [][]any{}}
	in.HTML = string(highlight.HTML(g, text, highlight.Options{Lines: true}))
	onError := core.OnError(func(e core.LexicalError) {
		if e.Message == "wrong" || e.Message == "open" {
			in.Errors = append(in.Errors, []any{e.Code, units(0, e.Start), units(0, e.End), e.Line, units(e.Start-e.Col+1, e.Start) + 1})
		}
	})
	for t := range g.Tokens(text, onError) {
		in.Tokens = append(in.Tokens, []any{t.Type, t.Text, units(0, t.Start), units(0, t.End), t.Line, units(t.Start-t.Col+1, t.Start) + 1})
	}
	return in
}

func main() {
	var cases []testCase
	for seed := range sample.Cases(130) {
		r := sample.Seeded(seed)
		// In JavaScript no token splits a character, so grammars for bytes differ by design.
		c := testCase{Sources: sample.Family(r, sample.All&^sample.Bytes)}
		grammars := family.Compile(c.Sources, core.Limits{DFAStates: 2000})
		if grammars == nil {
			continue
		}
		for _, g := range grammars {
			c.Tables = append(c.Tables, g.Table())
		}
		// The embedded languages are tried alone too, since the outermost always starts by embedding one.
		for root, g := range grammars {
			for range 3 {
				c.Inputs = append(c.Inputs, scanned(root, g, bytes.ToValidUTF8(slices.Concat(sample.Input(r), sample.Input(r)), []byte("\uFFFD"))))
			}
		}
		cases = append(cases, c)
	}
	if err := json.NewEncoder(os.Stdout).Encode(cases); err != nil {
		log.Fatal(err)
	}
}
