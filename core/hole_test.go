package core_test

import (
	"encoding/json"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/core/lexer"
)

// checkPulled holds the pull lexer to Tokens, when it peeks and has an action on the tokens that open holes.
func checkPulled(t *testing.T, about string, g *core.Grammar, input []byte) {
	t.Helper()
	l := lexer.New(g, input, lexer.Options{Actions: map[string]lexer.Action{"open": func(*lexer.Match) {}}})
	var got []core.Token
	for token := range l.All() {
		got = append(got, token.Token)
		mark := l.Save()
		l.Next()
		l.Restore(mark)
		l.Peek()
	}
	if want := slices.Collect(g.Tokens(input)); !slices.Equal(got, want) {
		t.Fatalf("%s on %q\ngot  %v\nwant %v", about, input, got, want)
	}
}

func TestHoleCases(t *testing.T) {
	file, err := os.ReadFile("../tests/cases/holes.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var c struct {
			Name, Grammar, Input string
			Tokens               [][2]string
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		g := mustCompile(t, c.Grammar)
		var got [][2]string
		for token := range g.Tokens([]byte(c.Input)) {
			got = append(got, [2]string{token.Type, token.Text})
		}
		if !slices.Equal(got, c.Tokens) {
			t.Errorf("%s\ngot  %q\nwant %q", c.Name, got, c.Tokens)
		}
		checkStreams(t, sample.Seeded(1), c.Name, g, []byte(c.Input))
		checkPulled(t, c.Name, g, []byte(c.Input))
	}
}

func typeOfEachByte(g *core.Grammar, text string) []string {
	types := make([]string, len(text))
	for token := range g.Tokens([]byte(text)) {
		for i := token.Start; i < token.End; i++ {
			types[i] = token.Type
		}
	}
	return types
}

// Each stretch between holes must have the types that it has in the text up to the next hole, with stand-ins filled in.
func TestHolesAgreeWithFillingIn(t *testing.T) {
	const page = `<!doctype html><a href="b" c='d'>e &amp; f<!-- g --></a><style>h { i: "j" }</style><script>k("l", /m/) // n
</script>`
	g, html := mustCompile(t, "embed html\n\"~\" -> open hole(\"x\")"), langs.Get("html")
	for seed := range sample.Cases(200) {
		r, template := sample.Seeded(seed), page
		for range 1 + r.IntN(6) {
			at := r.IntN(len(template) + 1)
			template = template[:at] + "~" + template[at:]
		}
		got, filled, start := typeOfEachByte(g, template), strings.ReplaceAll(template, "~", "x"), 0
		for stretch := range strings.SplitSeq(template, "~") {
			end := start + len(stretch)
			if want := typeOfEachByte(html, filled[:min(end+1, len(filled))])[start:end]; !slices.Equal(got[start:end], want) {
				t.Fatalf("in %q, %q\ngot  %v\nwant %v", template, stretch, got[start:end], want)
			}
			start = end + 1
		}
	}
}

func TestHolesInRandomGrammars(t *testing.T) {
	template := func(rules string, inner *core.Grammar) *core.Grammar {
		g, err := core.Compile([]byte("embed inner\n"+rules), core.Options{Language: func(string) *core.Grammar { return inner }})
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	eachGrammar(60, func(r *rand.Rand, text string, inner *core.Grammar) {
		// The outer stand-in opens a hole of the language in the middle.
		g := template("cc -> open hole(\"abb\")\nca -> open hole(\"\")\ncb -> bar", template(`bb -> open hole("a")`, inner))
		for range 5 {
			input, end := sample.Input(r), 0
			for token := range g.Tokens(input, core.OnError(func(core.LexicalError) {}), core.ErrorExcerpts()) {
				if token.Start < end || token.Text != string(input[token.Start:token.End]) {
					t.Fatalf("%son %q: %v is out of place", text, input, token)
				}
				end = token.End
			}
			checkStreams(t, r, text, g, input)
			checkPulled(t, text, g, input)
		}
	})
}

func TestNoErrorIsReportedOfTextThatAHoleCuts(t *testing.T) {
	g := mustCompile(t, "embed json\n\"~\" -> skip hole(\"\")")
	var got []string
	for range g.Tokens([]byte("[nu~ll, #]"), core.OnError(func(e core.LexicalError) { got = append(got, e.Error()) })) {
	}
	if want := []string{`1:9: unexpected "#"`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAHoleNeedsAnEmbeddedLanguage(t *testing.T) {
	if w := mustCompile(t, `a -> a hole("x")`).Warnings(); len(w) != 1 || w[0].Code != "no_effect" {
		t.Errorf("got %v", w)
	}
}
