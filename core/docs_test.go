package core_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// TestGrammarManual runs each grammar in the manual on the input under it.
func TestGrammarManual(t *testing.T) {
	manual, err := os.ReadFile("../docs/grammar.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile("(?s)```munch\n(.*?)\n```\n```text input\n(.*?)\n```\n```text tokens\n(.*?)\n```")
	examples := example.FindAllStringSubmatch(string(manual), -1)
	if want := strings.Count(string(manual), "```munch"); len(examples) != want || want == 0 {
		t.Fatalf("%d of %d grammars have an input and tokens", len(examples), want)
	}
	for _, e := range examples {
		g := mustCompile(t, e[1])
		if got := describe(g, e[2]); got != e[3] || len(g.Warnings()) > 0 {
			t.Errorf("%s\ngot  %s\nwant %s\nwarnings: %v", e[1], got, e[3], g.Warnings())
		}
	}
}
