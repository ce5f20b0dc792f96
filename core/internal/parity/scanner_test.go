package parity

import (
	"bytes"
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
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/testenv"
)

// compare holds scanner.wasm to the native records, on whole inputs and on inputs cut at random.
func (h *scannerHost) compare(t *testing.T, g *core.Grammar, about string, r *rand.Rand, inputs ...[]byte) {
	t.Helper()
	p := (*scan.Program)(g)
	m, ok := h.load(t, g.Table(), len(scan.Table(p).Kinds))
	defer m.close()
	if !ok {
		t.Fatalf("scanner.wasm refused the table of\n%s", about)
	}
	for _, input := range inputs {
		input = scan.Sanitize(scan.Table(p), input)
		want := nativeRecords(p, input)
		for _, cuts := range [][]int{nil, randomCuts(r, input)} {
			got := m.records(input, cuts...)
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
	const grammars = 500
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
		files = append(files, all[:min(len(all), bytesForAllLanguages/len(langs.Names()))])
	}
	return files
}

func TestScannerOnRealFiles(t *testing.T) {
	h, files := newScannerHost(t), realFiles(t)
	for _, name := range langs.Names() {
		cases, _ := os.ReadFile(root + "tests/cases/languages/" + name + ".jsonl")
		unescaped := strings.NewReplacer(`\n`, "\n", `\"`, `"`, `\\`, `\`).Replace(string(cases))
		h.compare(t, langs.Get(name), name, sample.Seeded(1), append(files, []byte(unescaped))...)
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
