package core_test

import (
	"bytes"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/table"
)

// small keeps each case quick, so that a slow one is a fault.
var small = core.Options{Limits: core.Limits{Expansion: 2000, NFAStates: 5000, DFAStates: 500, StackDepth: 100}}

// checkScan requires tokens that are in order and inside the input, from a whole text and from a stream.
func checkScan(t *testing.T, g *core.Grammar, input []byte) {
	input = input[:min(len(input), 300)]
	end := 0
	for token := range g.Tokens(input, core.OnError(func(core.LexicalError) {})) {
		if token.Start < end || token.End < token.Start || token.End > len(input) {
			t.Fatalf("%+v comes after %d, in %d bytes", token, end, len(input))
		}
		end = token.End
	}
	for _, err := range g.ReadTokens(iotest.OneByteReader(bytes.NewReader(input))) {
		if err != nil {
			t.Fatal(err)
		}
	}
}

func checkGrammar(t *testing.T, text string, input []byte) {
	g, err := core.Compile([]byte(text), small)
	if err != nil {
		if err.Error() == "" {
			t.Fatal("refused with no message")
		}
		return
	}
	loaded, err := core.Load(g.Table(), small)
	if err != nil {
		t.Fatalf("its own table does not load: %v", err)
	}
	checkScan(t, loaded, input)
}

func FuzzPattern(f *testing.F) {
	for seed := range 20 {
		r := sample.Seeded(seed)
		f.Add(sample.Pattern(r, sample.All&^sample.Bytes), sample.Input(r))
	}
	f.Fuzz(func(t *testing.T, pattern string, input []byte) { checkGrammar(t, pattern+" -> t", input) })
}

func FuzzMunch(f *testing.F) {
	for seed := range 20 {
		r := sample.Seeded(seed)
		f.Add(sample.Grammar(r, sample.All), sample.Input(r))
	}
	f.Add("language x\nbrackets \"(\" \")\"\n(a -> b language) -> unput(\"a\") push(m)\nmode m\nembed\nb -> pop", []byte("aab"))
	f.Fuzz(checkGrammar)
}

// checkTable gives altered bytes a good checksum, so that they reach the validation behind it.
func checkTable(t *testing.T, data, input []byte) {
	const headerSize = 9
	if data = slices.Clone(data); len(data) >= headerSize {
		table.Seal(data)
	}
	var g *core.Grammar
	g, err := core.Load(data, core.Options{Language: func(string) *core.Grammar { return g }})
	if err != nil {
		return
	}
	checkScan(t, g, input)
	g.Info()
	g.Module(nil)
	_, _ = g.GoSource("p")
}

func FuzzTable(f *testing.F) {
	for seed := range 20 {
		r := sample.Seeded(seed)
		if g, err := core.Compile([]byte(sample.Grammar(r, sample.All)), small); err == nil {
			f.Add(g.Table(), sample.Input(r))
		}
	}
	for _, name := range []string{"format1/modes.mlx", "format1/values.mlx", "format1/lex.mlx", "format2/template.mlx"} {
		f.Add(fixture(f, name), fixture(f, "format1/modes.txt"))
	}
	f.Fuzz(checkTable)
}

func TestAlteredTablesAreHarmless(t *testing.T) {
	for seed := range sample.Cases(30) {
		r := sample.Seeded(seed)
		g, err := core.Compile([]byte(sample.Grammar(r, sample.All)), small)
		for i := 0; i < 60 && err == nil; i++ {
			data := g.Table()
			if _, err := core.Load(data[:r.IntN(len(data))], small); err == nil {
				t.Fatal("a table that is cut short loads")
			}
			at := r.IntN(len(data))
			data[at] ^= 1 << r.IntN(8)
			if _, err := core.Load(data, small); err == nil {
				t.Fatalf("a table that is altered at byte %d loads", at)
			}
			checkTable(t, data, sample.Input(r))
		}
	}
}

func TestNewerTablesSaySo(t *testing.T) {
	data := mustCompile(t, "a -> a").Table()
	data[len(table.Magic)]++
	const want = "this table has format 3, which is newer than format 2 that this munchlex reads: upgrade munchlex"
	if _, err := core.Load(data, small); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
