package workshop

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/cases"
)

// sharedCases are the files that hold cases of many languages. tests/cases/README.md describes their fields.
var sharedCases = []string{"tests/cases/highlight.jsonl", "tests/cases/snippets.jsonl"}

// Cases returns a language's own file of cases, which has at least one, and then what each shared file has for it.
func (w *Workshop) Cases(name string) ([]*cases.File, error) {
	path := "core/langs/" + name + cases.Ending
	text, err := w.read(path)
	if err != nil {
		return nil, err
	}
	own, err := cases.Parse(path, text)
	if err == nil && len(own.Cases) == 0 {
		err = errors.New(name + " has no cases")
	}
	files := []*cases.File{own}
	for _, path := range sharedCases {
		shared, fault := w.shared(path, name)
		files, err = append(files, shared), errors.Join(err, fault)
	}
	return files, err
}

// shared writes a language's lines of a shared file as a file of cases.
func (w *Workshop) shared(path, name string) (*cases.File, error) {
	text, err := w.read(path)
	if err != nil {
		return nil, err
	}
	var written strings.Builder
	for line := range strings.Lines(text) {
		var c struct {
			Lang, Why, Text string
			Expect          []struct{ Find, Is, Not string }
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		if g, err := w.Language(c.Lang); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		} else if g.Info().Name != name {
			continue
		}
		fmt.Fprintf(&written, "case %s\n>%q\n", c.Why, c.Text)
		for _, e := range c.Expect {
			if e.Is != "" {
				fmt.Fprintf(&written, "%q is %s\n", e.Find, e.Is)
			}
			if e.Not != "" {
				fmt.Fprintf(&written, "%q is not %s\n", e.Find, e.Not)
			}
		}
	}
	return cases.Parse("the "+name+" of "+path, written.String())
}

// RunCases runs a language's cases as munchlex test does, and again with each kind of line break, and with one at the end.
func (w *Workshop) RunCases(name string) error {
	g, err := w.Language(name)
	if err != nil {
		return err
	}
	files, err := w.Cases(name)
	if err != nil {
		return err
	}
	for _, file := range files {
		for _, c := range file.Cases {
			for _, variant := range variants(c) {
				if failures := file.Run(g, variant); failures != nil {
					err = errors.Join(err, fmt.Errorf("%s\n    in %q", strings.Join(failures, "\n"), variant.Text))
					break
				}
			}
		}
	}
	return err
}

func variants(c *cases.Case) []*cases.Case {
	if strings.Contains(c.Text, "\r") {
		return []*cases.Case{c}
	}
	ended := *c
	ended.Text += "\n"
	return []*cases.Case{c, &ended, ended.Respelt("\r\n"), ended.Respelt("\r")}
}

// Texts gives the text of each of a language's cases.
func (w *Workshop) Texts(name string) (texts []string, err error) {
	files, err := w.Cases(name)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		for _, c := range file.Cases {
			texts = append(texts, c.Text+"\n")
		}
	}
	return texts, nil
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
