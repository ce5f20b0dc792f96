// Command answer has the Go packages answer a JSON list of requests, for the tests that compare it with JavaScript.
package main

import (
	"bytes"
	"encoding/json"
	"log"
	"os"
	"strings"
	"testing/iotest"

	"github.com/yuin/goldmark"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/core/markdown"
)

type request struct {
	VSCode   string                // a theme to convert, or else:
	Filename *string               // to detect the language of, with Text, or else:
	CSS      *highlight.CSSOptions // for a stylesheet of the theme in Options, or else:
	Markdown *markdown.Options     // to convert Text, with any Table as a language of one's own, or else:

	Lang    string
	Table   []byte
	Text    string
	Options highlight.Options
}

func main() {
	var requests []request
	check(json.NewDecoder(os.Stdin).Decode(&requests))
	var answers []any
	for _, r := range requests {
		answers = append(answers, r.answer())
	}
	check(json.NewEncoder(os.Stdout).Encode(answers))
}

func (r request) answer() any {
	if r.VSCode != "" {
		theme, _ := highlight.FromVSCode([]byte(r.VSCode), nil) // null stands for any refusal
		return theme
	}
	if r.Filename != nil {
		if g := langs.Detect(*r.Filename, []byte(r.Text)); g != nil {
			return g.Info().Name
		}
		return nil
	}
	if r.CSS != nil {
		return highlight.CSS(r.Options.Theme, *r.CSS)
	}
	g := langs.Get(r.Lang)
	if r.Table != nil {
		var err error
		g, err = core.Load(r.Table, core.Options{Language: langs.Get})
		check(err)
	}
	if r.Markdown != nil {
		return convert(r.Text, *r.Markdown, g)
	}
	var streamed bytes.Buffer
	check(highlight.WriteHTML(&streamed, g, iotest.OneByteReader(strings.NewReader(r.Text)), r.Options))
	return map[string][]byte{"whole": highlight.HTML(g, []byte(r.Text), r.Options), "streamed": streamed.Bytes()}
}

func convert(text string, options markdown.Options, own *core.Grammar) any {
	if own != nil {
		options.Langs = []*core.Grammar{own}
	}
	unknown := []string{}
	options.OnUnknownLanguage = func(label string) { unknown = append(unknown, label) }
	var html strings.Builder
	check(goldmark.New(goldmark.WithExtensions(markdown.New(options))).Convert([]byte(text), &html))
	return map[string]any{"html": html.String(), "unknown": unknown}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
