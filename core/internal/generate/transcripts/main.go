// Command transcripts prints random grammars and inputs, and what the Go pull lexer makes of them,
// as a JSON object a line. The JavaScript lexer is held to them.
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/trial"
	"github.com/munchlex/munchlex/core/lexer"
)

type run struct {
	Tokens []core.Token
	Errors []*lexer.Error
}

type transcript struct {
	Source          string
	Table, Embedded []byte
	Unicode         string
	ASCII           string // in which bytes and UTF-16 units agree
	Types           []string
	Plain, Meddled  run
}

func scan(g *core.Grammar, input string, actions map[string]lexer.Action) (r run) {
	l := lexer.New(g, []byte(input), lexer.Options{Actions: actions})
	for token := range l.All() {
		r.Tokens = append(r.Tokens, token.Token)
	}
	r.Errors = l.Errors()
	return r
}

func main() {
	out := json.NewEncoder(os.Stdout)
	for seed := range 300 {
		r := sample.Seeded(seed)
		g, embedded, source := trial.Grammar(r)
		if g == nil {
			continue
		}
		input := sample.Input(r)
		t := transcript{Source: source, Table: g.Table(), Unicode: string(input), ASCII: string(bytes.Map(plain, input))}
		if embedded != nil {
			t.Embedded = embedded.Table()
		}
		t.Plain = scan(g, t.ASCII, nil)
		actions := map[string]lexer.Action{}
		for _, token := range t.Plain.Tokens {
			if actions[token.Type] == nil {
				t.Types, actions[token.Type] = append(t.Types, token.Type), trial.Meddle
			}
		}
		t.Meddled = scan(g, t.ASCII, actions)
		if err := out.Encode(t); err != nil {
			log.Fatal(err)
		}
	}
}

func plain(r rune) rune {
	if r == 0 || r > '~' {
		return '#'
	}
	return r
}
