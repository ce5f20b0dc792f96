package scan_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/langs"
)

// records runs a Machine to the end, with advance taking it further each time.
func records(p *scan.Program, input []byte, advance func(*scan.Machine) scan.Status) []scan.Record {
	m := scan.NewMachine(p)
	m.SetInput(scan.Sanitize(scan.Table(p), input), scan.End)
	for advance(m) != scan.Done {
	}
	return m.Records
}

// checkGliding holds the fast path to Step, which never uses the cache.
func checkGliding(t *testing.T, about string, p *scan.Program, input []byte, batch int) {
	t.Helper()
	got := records(p, input, func(m *scan.Machine) scan.Status { return m.Run(len(m.Records) + batch) })
	if want := records(p, input, (*scan.Machine).Step); !slices.Equal(got, want) {
		t.Errorf("%s on %.200q\ngot  %.300v\nwant %.300v", about, input, got[:min(len(got), 50)], want[:min(len(want), 50)])
	}
}

func TestGlidingAgreesWithStepping(t *testing.T) {
	for seed := range sample.Cases(300) {
		var report source.Report
		r := sample.Seeded(seed)
		text := sample.Grammar(r, sample.All)
		if table := compile.Table([]byte(text), compile.Options{}, &report); table != nil {
			p := scan.NewProgram(table, nil, nil)
			for range 10 {
				checkGliding(t, text, p, sample.Input(r), 1+r.IntN(20))
			}
		}
	}
}

func TestGlidingInBundledLanguages(t *testing.T) {
	for _, name := range langs.Names() {
		t.Run(name, func(t *testing.T) {
			for _, text := range caseTexts(t, name) {
				for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
					checkGliding(t, name, (*scan.Program)(langs.Get(name)), []byte(strings.ReplaceAll(text, "\n", lineEnd)), 100)
				}
			}
		})
	}
}

// The grammar has more pairs of state and mode than a cache has rows, so the cache grows and fills while it is being read.
func TestConcurrentScansShareACache(t *testing.T) {
	var grammar strings.Builder
	for _, modes := range []string{"ab", "bc", "cd", "de", "ef", "fg", "gh", "hi", "ij", "ja"} {
		grammar.WriteString("mode " + modes[:1] + "\ninclude words\n\",\" -> comma goto(" + modes[1:] + ")\n")
	}
	p := scan.NewProgram(compiled(t, grammar.String()+"mode words\n[ab]* a [ab]{11} -> long\n[ab]+ -> short\n"), nil, nil)
	var scans sync.WaitGroup
	for seed := range 8 {
		scans.Go(func() {
			r, input := sample.Seeded(seed), make([]byte, 40_000)
			for i := range input {
				if input[i] = "ab"[r.IntN(2)]; r.IntN(100) == 0 {
					input[i] = ','
				}
			}
			checkGliding(t, "many modes", p, input, 100)
		})
	}
	scans.Wait()
}
