package langs_test

import (
	"bytes"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/workshop"
	"github.com/munchlex/munchlex/core/langs"
)

func openWorkshop(t *testing.T) *workshop.Workshop {
	t.Helper()
	w, err := workshop.Open()
	if err != nil {
		t.Fatal(err)
	}
	return w
}

// eachLanguage makes a subtest for each language, so that -run '/^lua$' tests just one.
func eachLanguage(t *testing.T, test func(t *testing.T, w *workshop.Workshop, name string)) {
	w := openWorkshop(t)
	for _, name := range langs.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, w, name)
		})
	}
}

func TestTablesAreFresh(t *testing.T) {
	if names := openWorkshop(t).Names(); !slices.Equal(names, langs.Names()) {
		t.Errorf("the grammars are %v, but the tables %v: run go generate", names, langs.Names())
	}
	eachLanguage(t, func(t *testing.T, w *workshop.Workshop, name string) {
		files, err := w.Generate(name)
		if err != nil {
			t.Fatal(err)
		}
		for path, want := range files {
			if got, _ := os.ReadFile(path); !bytes.Equal(got, want) {
				t.Errorf("%s is stale: run go generate", path)
			}
		}
	})
}

func TestLint(t *testing.T) {
	eachLanguage(t, func(t *testing.T, w *workshop.Workshop, name string) {
		if err := w.Lint(name); err != nil {
			t.Error(err)
		}
	})
}

func TestCases(t *testing.T) {
	eachLanguage(t, func(t *testing.T, w *workshop.Workshop, name string) {
		if err := w.RunCases(name); err != nil {
			t.Error(err)
		}
	})
}

func TestScrambledTextIsCovered(t *testing.T) {
	eachLanguage(t, func(t *testing.T, w *workshop.Workshop, name string) {
		texts, err := w.Texts(name)
		if err != nil {
			t.Fatal(err)
		}
		var scraps []string
		for _, text := range texts {
			if _, err := workshop.TypeOfEachByte(langs.Get(name), text); err != nil {
				t.Fatal(err)
			}
			scraps = append(scraps, text, text, "\x00\xff\r\u2028é😀\uFEFF\\")
		}
		random := rand.New(rand.NewPCG(1, 2))
		for range 200 {
			var text strings.Builder
			for range 12 {
				scrap := scraps[random.IntN(len(scraps))]
				scrap = scrap[random.IntN(len(scrap)):]
				text.WriteString(scrap[:min(len(scrap), random.IntN(30))])
			}
			if _, err := workshop.TypeOfEachByte(langs.Get(name), text.String()); err != nil {
				t.Fatal(err)
			}
		}
	})
}
