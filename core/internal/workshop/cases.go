package workshop

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
)

// A Case is a text with the types that some of it must have. tests/cases/README.md describes the fields.
type Case struct {
	Lang, Why, Text string
	Expect          []struct{ Find, Is, Not string }
}

// sharedCases are the files that hold cases of many languages.
var sharedCases = []string{"tests/cases/highlight.jsonl", "tests/cases/snippets.jsonl"}

// Cases returns those in a language's own file, and those for it in the shared files. There is at least one.
func (w *Workshop) Cases(name string) (cases []Case, err error) {
	for i, file := range append([]string{"tests/cases/languages/" + name + ".jsonl"}, sharedCases...) {
		text, err := w.read(file)
		if err != nil {
			return nil, err
		}
		for line := range strings.Lines(text) {
			var c Case
			if err := json.Unmarshal([]byte(line), &c); err != nil || c.Text == "" {
				return nil, errors.Join(fmt.Errorf("%s: this is not a case: %s", file, line), err)
			}
			g, err := w.Language(c.Lang)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", file, err)
			}
			if i == 0 || g.Info().Name == name {
				cases = append(cases, c)
			}
		}
	}
	if len(cases) == 0 {
		return nil, errors.New(name + " has no cases")
	}
	return cases, nil
}

// RunCases runs a language's cases, with each kind of line break.
func (w *Workshop) RunCases(name string) error {
	cases, err := w.Cases(name)
	for _, c := range cases {
		g, _ := w.Language(c.Lang) // Cases has loaded it
		lineBreaks := []string{"\n", "\r\n", "\r"}
		if strings.Contains(c.Text, "\r") {
			lineBreaks = lineBreaks[:1]
		}
		for _, lineBreak := range lineBreaks {
			if fault := c.run(g, strings.NewReplacer("\n", lineBreak)); fault != nil {
				err = errors.Join(err, fmt.Errorf("%s: %s\n%w", name, c.Why, fault))
				break
			}
		}
	}
	return err
}

func (c Case) run(g *core.Grammar, breaks *strings.Replacer) error {
	text := breaks.Replace(c.Text)
	types, err := TypeOfEachByte(g, text)
	if err != nil {
		return err
	}
	for _, e := range c.Expect {
		find := breaks.Replace(e.Find)
		at := strings.Index(text, find)
		if at < 0 || e.Is == "" && e.Not == "" {
			return fmt.Errorf("  the expectation for %q cannot be checked", find)
		}
		for _, got := range types[at : at+len(find)] {
			if !strings.HasPrefix(got, e.Is) || e.Not != "" && strings.HasPrefix(got, e.Not) {
				err = errors.Join(err, fmt.Errorf("  in %q, %q is %s: want %+v", text, find, got, e))
				break
			}
		}
	}
	return err
}

// TypeOfEachByte fails if the tokens do not cover the text.
func TypeOfEachByte(g *core.Grammar, text string) ([]string, error) {
	var types []string
	for token := range g.Tokens([]byte(text)) {
		if token.Start != len(types) {
			break
		}
		types = append(types, slices.Repeat([]string{token.Type}, token.End-token.Start)...)
	}
	if len(types) != len(text) {
		return nil, fmt.Errorf("no token covers byte %d of %q", len(types), text)
	}
	return types, nil
}
