package scan_test

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/workshop"
	"github.com/munchlex/munchlex/core/langs"
)

func caseTexts(t *testing.T, language string) []string {
	t.Helper()
	w, err := workshop.Open()
	if err != nil {
		t.Fatal(err)
	}
	texts, err := w.Texts(language)
	if err != nil {
		t.Fatal(err)
	}
	return texts
}

// A suspect is an input that may cost more than its length: a prefix, and then a scrap over and over.
type suspect struct{ prefix, scrap string }

// suspects gives each mark that a language's cases have, and scraps of the cases, alone and where they stand.
func suspects(texts []string) (list []suspect) {
	for _, mark := range "!\"#$%&'(*-./:<@[\\`{|" {
		if strings.ContainsRune(strings.Join(texts, ""), mark) {
			list = append(list, suspect{"", string(mark)}, suspect{"", string(mark) + "a "})
		}
	}
	for seed := range sample.Cases(40) {
		r := sample.Seeded(seed)
		text := texts[r.IntN(len(texts))]
		at := r.IntN(len(text))
		list = append(list, suspect{text[:at*r.IntN(2)], text[at:min(len(text), at+1+r.IntN(1<<r.IntN(5)))]})
	}
	return list
}

// TestBundledLanguagesGrowLinearly counts steps. Four times the text would take sixteen times as many if a scan were quadratic.
func TestBundledLanguagesGrowLinearly(t *testing.T) {
	const size = 1200
	for _, name := range langs.Names() {
		t.Run(name, func(t *testing.T) {
			steps := func(text string) int {
				s := scan.NewScanner((*scan.Program)(langs.Get(name)), func(*scan.Span) bool { return true })
				s.Write([]byte(text), scan.End)
				steps, _ := s.Work()
				return steps
			}
			for _, s := range suspects(caseTexts(t, name)) {
				n := size / len(s.scrap)
				short, long := steps(s.prefix+strings.Repeat(s.scrap, n)), steps(s.prefix+strings.Repeat(s.scrap, 4*n))
				if long > 6*short {
					t.Errorf("%q and then %q repeated takes %d steps, and four times as much takes %d", s.prefix, s.scrap, short, long)
				}
			}
		})
	}
}
