package core_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
)

func TestPatternsAgreeWithRegexp(t *testing.T) {
	for seed := range sample.Cases(1000) {
		r := sample.Seeded(seed)
		pattern := sample.Pattern(r, 0)
		g, oracle := mustCompile(t, pattern+" -> match"), regexp.MustCompile(pattern)
		oracle.Longest()
		for range 5 {
			input := sample.Input(r)
			var got [][]int
			for token := range g.Tokens(input) {
				if token.Type == "match" {
					got = append(got, []int{token.Start, token.End})
				}
			}
			want := slices.DeleteFunc(oracle.FindAllIndex(input, -1), func(m []int) bool { return m[0] == m[1] })
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%s on %q\ngot  %v\nwant %v", pattern, input, got, want)
			}
		}
	}
}

// eachGrammar calls try with the random grammars that compile.
func eachGrammar(count int, try func(r *rand.Rand, text string, g *core.Grammar)) {
	for seed := range sample.Cases(count) {
		r := sample.Seeded(seed)
		text := sample.Grammar(r, sample.All)
		if g, err := core.Compile([]byte(text), core.Options{}); err == nil {
			try(r, text, g)
		}
	}
}

type choppyReader struct {
	io.Reader
	*rand.Rand
}

func (c choppyReader) Read(p []byte) (int, error) {
	return c.Reader.Read(p[:min(len(p), 1+c.IntN(1<<c.IntN(7)))])
}

func checkStreams(t *testing.T, r *rand.Rand, text string, g *core.Grammar, input []byte) {
	t.Helper()
	want := slices.Collect(g.Tokens(input))
	for _, stream := range []io.Reader{iotest.OneByteReader(bytes.NewReader(input)), choppyReader{bytes.NewReader(input), r}} {
		var got []core.Token
		for token, err := range g.ReadTokens(stream) {
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, token)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%son %q\ngot  %#v\nwant %#v", text, input, got, want)
		}
	}
}

func TestStreamsAgreeWithWholeScans(t *testing.T) {
	eachGrammar(300, func(r *rand.Rand, text string, g *core.Grammar) {
		for range 6 {
			checkStreams(t, r, text, g, sample.Input(r))
		}
	})
}

func TestStreamsAgreeInEmbeddedLanguages(t *testing.T) {
	eachGrammar(200, func(r *rand.Rand, text string, inner *core.Grammar) {
		outer := sample.Grammar(r, sample.All&^sample.Stop)
		outer = strings.ReplaceAll(outer, "mode m", "embed inner\nmode m")
		outer = strings.Replace(outer, "embed inner\n", "", 1) + "embed inner\n"
		g, err := core.Compile([]byte(outer), core.Options{Language: func(string) *core.Grammar { return inner }})
		for i := 0; i < 6 && err == nil; i++ {
			checkStreams(t, r, outer+"\nwhere inner is\n"+text, g, sample.Input(r))
		}
	})
}

func TestTablesRoundTrip(t *testing.T) {
	eachGrammar(200, func(r *rand.Rand, text string, g *core.Grammar) {
		loaded, err := core.Load(g.Table(), core.Options{})
		if err != nil {
			t.Fatalf("%s%v", text, err)
		}
		again := mustCompile(t, text)
		if !bytes.Equal(loaded.Table(), g.Table()) || !bytes.Equal(again.Table(), g.Table()) {
			t.Fatalf("%sgives two tables", text)
		}
		for range 4 {
			if input := string(sample.Input(r)); describe(loaded, input) != describe(g, input) {
				t.Fatalf("%sscans %q otherwise once it is loaded", text, input)
			}
		}
	})
}
