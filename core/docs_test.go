package core_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
)

var grammarExample = regexp.MustCompile(
	"(?s)```munch\n([^`]*(?:`[^`]+)*)```\n```text input\n(.*?)\n```\n```text tokens\n(.*?)\n```\n(?:```text errors\n(.*?)```)?")

// TestGrammarManual runs each grammar in the manual on the input under it.
func TestGrammarManual(t *testing.T) {
	pages, _ := filepath.Glob("../docs/*.md")
	guides, _ := filepath.Glob("../docs/guides/*.md")
	for _, page := range append(pages, guides...) {
		manual, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		examples := grammarExample.FindAllStringSubmatch(string(manual), -1)
		if want := strings.Count(string(manual), "```munch\n"); filepath.Base(page) == "grammar.md" && len(examples) != want {
			t.Errorf("%s: %d of %d grammars have an input and tokens", page, len(examples), want)
		}
		for _, e := range examples {
			g, input := mustCompile(t, e[1]), e[2]
			if got := describe(g, input); got != e[3] || len(g.Warnings()) > 0 {
				t.Errorf("%s\n%s\ngot  %s\nwant %s\nwarnings: %v", page, e[1], got, e[3], g.Warnings())
			}
			if got := describeErrors(g, input); got != e[4] {
				t.Errorf("%s\n%s\ngot the errors %q, want %q", page, e[1], got, e[4])
			}
		}
	}
}

func describeErrors(g *core.Grammar, input string) string {
	var lines strings.Builder
	onError := core.OnError(func(e core.LexicalError) { fmt.Fprintf(&lines, "%d:%d: %s\n", e.Line, e.Col, e.Message) })
	for range g.Tokens([]byte(input), onError) {
	}
	return lines.String()
}
