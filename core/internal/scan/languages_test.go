package scan_test

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/langs"
)

func caseTexts(t *testing.T, language string) (texts []string) {
	t.Helper()
	file, err := os.ReadFile("../../../tests/cases/languages/" + language + ".jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var c struct{ Text string }
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		texts = append(texts, c.Text)
	}
	return texts
}

// TestBundledLanguagesGrowLinearly repeats scraps of each language's cases, alone and where they stand.
func TestBundledLanguagesGrowLinearly(t *testing.T) {
	const size = 1500
	for _, name := range langs.Names() {
		program, texts := (*scan.Program)(langs.Get(name)), caseTexts(t, name)
		steps := func(text string) int {
			s := scan.NewScanner(program, func(*scan.Span) bool { return true })
			s.Write([]byte(text), scan.End)
			steps, _ := s.Work()
			return steps
		}
		for seed := range sample.Cases(40) {
			r := sample.Seeded(seed)
			text := texts[r.IntN(len(texts))]
			at := r.IntN(len(text))
			prefix, scrap := text[:at*r.IntN(2)], text[at:min(len(text), at+1+r.IntN(1<<r.IntN(5)))]
			n := size / len(scrap)
			short, long := steps(prefix+strings.Repeat(scrap, n)), steps(prefix+strings.Repeat(scrap, 10*n))
			if long > 13*short {
				t.Errorf("%s: %q and then %q repeated takes %d steps, and ten times as much takes %d", name, prefix, scrap, short, long)
			}
		}
	}
}
