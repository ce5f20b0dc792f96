package langs_test

import (
	"os"
	"slices"
	"testing"

	"github.com/munchlex/munchlex/core"
)

// A grammar that extends a language may have names of its own. One that the language gains later must be
// unlikely enough not to meet them, since the extending grammar's would replace it.
func TestEverydayNamesAreFreeForExtendingGrammars(t *testing.T) {
	options := core.Options{Import: func(_, name string) (string, []byte, error) {
		text, err := os.ReadFile(name + ".munch")
		return name + ".munch", text, err
	}}
	for _, c := range []struct{ language, own, input string }{
		{"shell", "prompt = x\nhost = x\nmode output\n[^]+ -> mine\n", "me@box$ ls\na b\n$ ls\n"},
		{"shell", "placeholder = x\n", "cp x <your-file> ."},
		{"json", "placeholder = 1\n", "[1, <id>]"},
		{"javascript", "mode placeholder\n[^]+ -> mine\n", "let a = 1"},
	} {
		tokens := func(own string) []core.Token {
			g, err := core.Compile([]byte("extends "+c.language+"\n"+own), options)
			if err != nil {
				t.Fatal(err)
			}
			return slices.Collect(g.Tokens([]byte(c.input)))
		}
		if got, want := tokens(c.own), tokens(""); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", c.language, got, want)
		}
	}
}
