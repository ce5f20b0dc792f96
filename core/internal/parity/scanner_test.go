package parity

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/testenv"
)

// compare holds scanner.wasm to the native records, on whole inputs and on inputs cut at random.
func (h *scannerHost) compare(t *testing.T, g *core.Grammar, about string, r *rand.Rand, inputs ...[]byte) {
	t.Helper()
	h.compareTable(t, g.Table(), about, r, inputs...)
}

func (h *scannerHost) compareTable(t *testing.T, data []byte, about string, r *rand.Rand, inputs ...[]byte) {
	t.Helper()
	p := (*scan.Program)(must(core.Load(data, core.Options{})))
	m, ok := h.load(t, data)
	defer m.close()
	if !ok {
		t.Fatalf("scanner.wasm refused the table of\n%s", about)
	}
	for _, input := range inputs {
		input = scan.Sanitize(scan.Table(p), input)
		want := nativeRecords(p, input)
		h.compared += len(input)
		for _, cuts := range [][]int{nil, randomCuts(r, input)} {
			got := m.records(input, scan.Table(p), cuts...)
			if slices.Equal(got, want) {
				continue
			}
			same := 0
			for same < min(len(got), len(want)) && got[same] == want[same] {
				same++
			}
			t.Fatalf("%s\non %.300q cut at %v, from record %d:\n got %v\nwant %v", about, input, cuts, same,
				got[same:min(len(got), same+5)], want[same:min(len(want), same+5)])
		}
	}
}

func randomCuts(r *rand.Rand, input []byte) (cuts []int) {
	for i := 0; i < 6 && len(input) > 0; i++ {
		if at := r.IntN(len(input)); utf8.RuneStart(input[at]) {
			cuts = append(cuts, at)
		}
	}
	slices.Sort(cuts)
	return cuts
}

func TestScannerOnRandomGrammars(t *testing.T) {
	h, compiled := newScannerHost(t), 0
	grammars := sample.Cases(500)
	for seed := range grammars {
		r := sample.Seeded(seed)
		text := sample.Grammar(r, sample.All)
		g, err := core.Compile([]byte(text), core.Options{Limits: core.Limits{DFAStates: 2000, StackDepth: 5 + seed%100}})
		if err != nil {
			continue
		}
		compiled++
		var inputs [][]byte
		for range 12 {
			inputs = append(inputs, sample.Input(r))
		}
		// A long input lets the scanner split its work. With a rule that check calls slow, it would take too long.
		if !slices.ContainsFunc(g.Warnings(), func(d core.Diagnostic) bool { return strings.Contains(d.Message, "linear") }) {
			inputs = append(inputs, bytes.Repeat(slices.Concat(inputs...), 1+seed%7))
		}
		h.compare(t, g, text, r, inputs...)
	}
	if compiled < grammars/2 {
		t.Errorf("only %d of %d grammars compiled", compiled, grammars)
	}
	t.Logf("%d grammars agreed on %d bytes", compiled, h.compared)
}

// realFiles gives some of Go's own source, and this project's files in other languages.
func realFiles(t *testing.T) (files [][]byte) {
	patterns := []string{testenv.GoSource(t) + "/go/s*/*.go", root + "js/*/*.ts", root + "docs/*.md", root + "core/langs/*.munch"}
	for _, pattern := range patterns {
		var all []byte
		for _, name := range must(filepath.Glob(pattern)) {
			all = append(all, must(os.ReadFile(name))...)
		}
		if len(all) == 0 {
			t.Fatal("no files match", pattern)
		}
		const bytesForAllLanguages = 3_300_000
		files = append(files, all[:min(len(all), sample.Cases(bytesForAllLanguages)/len(langs.Names()))])
	}
	return files
}

// casesOf gives a language's cases as one text, which is rich in its constructs.
func casesOf(name string) string {
	return strings.ReplaceAll(string(must(os.ReadFile(root+"core/langs/"+name+".cases"))), "\n> ", "\n")
}

func TestScannerOnRealFiles(t *testing.T) {
	h, files := newScannerHost(t), realFiles(t)
	for _, name := range langs.Names() {
		cases := casesOf(name)
		h.compare(t, langs.Get(name), name, sample.Seeded(1), append(files, []byte(cases), scrambled(cases))...)
	}
	t.Logf("%d languages agreed on %d bytes", len(langs.Names()), h.compared)
}

// scrambled joins random short pieces of a text, which leads a grammar into modes that real files seldom reach.
func scrambled(text string) (pieces []byte) {
	r := sample.Seeded(len(text))
	for len(pieces) < sample.Cases(10_000) && text != "" {
		from := r.IntN(len(text))
		pieces = append(pieces, text[from:min(len(text), from+1+r.IntN(16))]...)
	}
	return pieces
}

func TestScannerOnStoredTables(t *testing.T) {
	h, tables := newScannerHost(t), must(filepath.Glob(root+"tests/fixtures/format*/*.mlx"))
	var inputs [][]byte
	for _, name := range must(filepath.Glob(root + "tests/fixtures/format*/*.txt")) {
		text := must(os.ReadFile(name))
		inputs = append(inputs, text, scrambled(string(text)))
	}
	formats := map[byte]bool{}
	for _, name := range tables {
		data := must(os.ReadFile(name))
		formats[data[len(table.Magic)]] = true
		h.compareTable(t, data, name, sample.Seeded(1), inputs...)
	}
	if len(formats) != table.Version {
		t.Errorf("the fixtures have only the formats %v", formats)
	}
}

// The compiler misses these loops, since only "zm" goes round them. Each scanner folds some of a loop's steps into its
// fast path, and both must still count them all, or they would break it in different modes.
func TestLoopsAreBrokenInTheSameMode(t *testing.T) {
	h := newScannerHost(t)
	for folded := range 12 {
		for _, move := range []string{"goto(m0)", "pop goto(m0)", "push(m0)"} {
			text := "x -> x goto(m0)\nv -> v push(m0)\n"
			for i := range folded {
				text += fmt.Sprintf("mode m%d\nm -> in%d goto(main)\n\"\" -> goto(m%d)\n", i, i, i+1)
			}
			text += fmt.Sprintf("mode m%d\nm -> first goto(main)\n/ [yz] [a-z] -> goto(last)\n", folded)
			text += "mode last\n[my] / [^]{0,2} -> last goto(main)\n/ [wz] [1m] -> " + move + "\n"
			h.compare(t, must(core.Compile([]byte(text), core.Options{})), text, sample.Seeded(1), []byte("xzmxzmvzmvzmxyaxzm"))
		}
	}
}

// TestScannerWithAFullCache uses far more pairs of state and mode than the cache has rows.
func TestScannerWithAFullCache(t *testing.T) {
	var text strings.Builder
	const modes = 40
	for i := range modes {
		text.WriteString("mode m" + string(rune('A'+i%26)) + string(rune('a'+i/26)) + "\ninclude words\n")
		next := (i + 1) % modes
		text.WriteString(`"," -> comma push(m` + string(rune('A'+next%26)) + string(rune('a'+next/26)) + ")\n\";\" -> end pop\n")
	}
	text.WriteString("mode words\n[ab]* a [ab]{8} -> long\n[ab]+ -> short\n")
	r := sample.Seeded(1)
	input := make([]byte, 400_000)
	for i := range input {
		input[i] = "aaaaaaaaaabbbbbbbbbb,,;"[r.IntN(23)]
	}
	newScannerHost(t).compare(t, must(core.Compile([]byte(text.String()), core.Options{})), "many modes", r, input)
}

// One entry of the cache, for ";" in item, pops into more modes than its ring is searched for.
// Some of those have a delimiter on top, and the stack is often empty.
func TestScannerPopsIntoManyModes(t *testing.T) {
	const modes = 40
	text := "include moves\n"
	for i := range modes {
		text += fmt.Sprintf("mode m%d\n\";\" -> end%d goto(m%d)\ninclude moves\n", i, i, (7*i+1)%modes)
	}
	text += "mode moves\n\"(\" -> open push(item)\n\")\" -> close pop\n\"#\" -> hash remember\n[a;] -> other goto(m0)\n"
	text += "mode item\na+ -> name\n\"(\" -> open push(m1)\n\"\" -> pop\n"
	r := sample.Seeded(1)
	input := make([]byte, 50_000)
	for i := range input {
		input[i] = "((((aaa;;;;;;)#"[r.IntN(15)]
	}
	newScannerHost(t).compare(t, must(core.Compile([]byte(text), core.Options{})), text, r, input)
}

// Lanes that never agree with the real scan give the right tokens all the same, so no other test would notice.
func TestLanesPayOnRealFiles(t *testing.T) {
	data := langs.Get("go").Table()
	m, _ := newScannerHost(t).load(t, data)
	defer m.close()
	text := must(os.ReadFile(root + "core/internal/table/rows.go"))
	for range 20 {
		m.records(text, scan.Table((*scan.Program)(langs.Get("go"))))
	}
	program := m.word(m.root + m.at("GUEST_PROGRAM"))
	if gain := int32(m.word(program + m.at("PROGRAM_GAIN"))); gain <= 0 {
		t.Errorf("the last guess gained %d bytes", gain)
	}
}
