// Command transcripts prints random grammars and inputs, and what the Go pull lexer makes of them,
// as a JSON object a line. The JavaScript lexer is held to them.
package main

import (
	"encoding/json"
	"log"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/trial"
	"github.com/munchlex/munchlex/core/lexer"
)

// A run has its offsets and columns in UTF-16 units. A panic is a token of the type "thrown".
type run struct {
	Tokens []core.Token
	Errors []*lexer.Error
}

type runs struct {
	Text           string
	Types          []string // those that have an action when the scan is meddled with
	Plain, Meddled run
}

type transcript struct {
	Source          string
	Table, Embedded []byte
	Unicode, ASCII  runs
}

func units(text string) int { return len(utf16.Encode([]rune(text))) }

// meddle makes an action that does one of many things, by the place of its match in characters.
func meddle(input string) lexer.Action {
	return func(m *lexer.Match) {
		text := []rune(m.Text)
		half := len(string(text[:len(text)/2]))
		switch (utf8.RuneCountInString(input[:m.Start]) + len(text)) % 11 {
		case 0:
			m.Less(half)
		case 1:
			m.More()
		case 2:
			m.Reject()
		case 3:
			m.Unput(m.Input() + m.Input())
		case 4:
			m.Input()
			m.Unput("b")
		case 5:
			panic("thrown")
		case 6:
			m.Input()
			panic("thrown")
		}
	}
}

func next(l *lexer.Lexer, input string) (token core.Token, ok bool) {
	defer func() {
		if value := recover(); value == "thrown" {
			token, ok = core.Token{Type: "thrown"}, true
		} else if value != nil {
			panic(value)
		}
	}()
	taken, ok := l.Next()
	token = taken.Token
	token.Start, token.End, token.Col = inUnits(input, token.Start, token.End, token.Col)
	return token, ok
}

func inUnits(input string, start, end, col int) (int, int, int) {
	return units(input[:start]), units(input[:end]), units(input[start-col+1:start]) + 1
}

func scan(g *core.Grammar, input string, actions map[string]lexer.Action) (r run) {
	l := lexer.New(g, []byte(input), lexer.Options{Actions: actions})
	for token, ok := next(l, input); ok; token, ok = next(l, input) {
		r.Tokens = append(r.Tokens, token)
	}
	r.Errors = l.Errors()
	for _, e := range r.Errors {
		e.Start, e.End, e.Col = inUnits(input, e.Start, e.End, e.Col)
	}
	return r
}

func scanBothWays(g *core.Grammar, input string) runs {
	r := runs{Text: input, Plain: scan(g, input, nil)}
	actions := map[string]lexer.Action{}
	for _, token := range r.Plain.Tokens {
		if actions[token.Type] == nil {
			r.Types, actions[token.Type] = append(r.Types, token.Type), meddle(input)
		}
	}
	r.Meddled = scan(g, input, actions)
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
		input := strings.ToValidUTF8(string(sample.Input(r)), "\uFFFD")
		t := transcript{Source: source, Table: g.Table(), Unicode: scanBothWays(g, input), ASCII: scanBothWays(g, strings.Map(plain, input))}
		if embedded != nil {
			t.Embedded = embedded.Table()
		}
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
