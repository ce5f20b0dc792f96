package langs_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/langs"
)

func TestTablesAreFresh(t *testing.T) {
	files, _ := filepath.Glob("*.munch")
	if len(files) != len(langs.Names()) {
		t.Errorf("%d grammars but %d tables: run go generate", len(files), len(langs.Names()))
	}
	for _, name := range langs.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			filename, text, err := langs.Import("", name)
			if err != nil {
				t.Fatal(err)
			}
			g, err := core.Compile(text, core.Options{Filename: filename, Import: langs.Import})
			if err != nil || len(g.Warnings()) > 0 {
				t.Fatal(err, g)
			}
			if !bytes.Equal(g.Table(), langs.Get(name).Table()) {
				t.Error("the table is stale: run go generate")
			}
		})
	}
}

func TestTypesAreDocumented(t *testing.T) {
	page, err := os.ReadFile("../../docs/token-types.md")
	if err != nil {
		t.Fatal(err)
	}
	known := map[string]bool{"": true}
	for _, row := range regexp.MustCompile("(?m)^\\| `(\\w+)` \\|([^|]*)").FindAllStringSubmatch(string(page), -1) {
		for _, refinement := range append(regexp.MustCompile(`\.[\w.]+`).FindAllString(row[2], -1), "") {
			known[row[1]+refinement] = true
		}
	}
	for _, name := range langs.Names() {
		for _, kind := range scan.Table((*scan.Program)(langs.Get(name))).Kinds {
			if !known[kind.Type] {
				t.Errorf("%s, line %d: the type %s is not in docs/token-types.md", name, kind.Line, kind.Type)
			}
		}
	}
}

type testCase struct {
	Lang, Why, Text string
	Expect          []struct{ Find, Is, Not string }
}

func readCases(t *testing.T) []testCase {
	files, _ := filepath.Glob("../../tests/cases/languages/*.jsonl")
	var cases []testCase
	for _, file := range append(files, "../../tests/cases/highlight.jsonl") {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		for line := range bytes.Lines(data) {
			var c testCase
			if err := json.Unmarshal(line, &c); err != nil {
				t.Fatalf("%s: %v in %s", file, err, line)
			}
			cases = append(cases, c)
		}
	}
	return cases
}

// typeOfEachByte also checks that the tokens cover the text.
func typeOfEachByte(t *testing.T, g *core.Grammar, text string) []string {
	t.Helper()
	var types []string
	for token := range g.Tokens([]byte(text)) {
		if token.Start != len(types) {
			break
		}
		types = append(types, slices.Repeat([]string{token.Type}, token.End-token.Start)...)
	}
	if len(types) != len(text) {
		t.Fatalf("no token covers byte %d of %q", len(types), text)
	}
	return types
}

func TestCases(t *testing.T) {
	for _, c := range readCases(t) {
		t.Run(c.Lang, func(t *testing.T) {
			g := langs.Get(c.Lang)
			if g == nil {
				t.Fatal("no such language")
			}
			lineBreaks := []string{"\n", "\r\n", "\r"}
			if strings.Contains(c.Text, "\r") {
				lineBreaks = lineBreaks[:1]
			}
			for _, lineBreak := range lineBreaks {
				checkCase(t, g, c, strings.NewReplacer("\n", lineBreak))
			}
		})
	}
}

func checkCase(t *testing.T, g *core.Grammar, c testCase, breaks *strings.Replacer) {
	text := breaks.Replace(c.Text)
	types := typeOfEachByte(t, g, text)
	for _, e := range c.Expect {
		find := breaks.Replace(e.Find)
		at := strings.Index(text, find)
		if at < 0 || e.Is == "" && e.Not == "" {
			t.Fatalf("%s\nthe expectation for %q cannot be checked", c.Why, find)
		}
		for _, got := range types[at : at+len(find)] {
			if !strings.HasPrefix(got, e.Is) || e.Not != "" && strings.HasPrefix(got, e.Not) {
				t.Errorf("%s\nin %q, %q is %s: want %+v", c.Why, text, find, got, e)
				break
			}
		}
	}
}

func TestScrambledTextIsCovered(t *testing.T) {
	scraps := map[string][]string{}
	for _, c := range readCases(t) {
		scraps[c.Lang] = append(scraps[c.Lang], c.Text, c.Text, "\x00\xff\r\u2028é😀\uFEFF\\")
	}
	for _, name := range langs.Names() {
		t.Run(name, func(t *testing.T) {
			if len(scraps[name]) == 0 {
				t.Fatal("the language has no cases")
			}
			random := rand.New(rand.NewPCG(1, 2))
			for range 200 {
				var text strings.Builder
				for range 12 {
					scrap := scraps[name][random.IntN(len(scraps[name]))]
					scrap = scrap[random.IntN(len(scrap)):]
					text.WriteString(scrap[:min(len(scrap), random.IntN(30))])
				}
				typeOfEachByte(t, langs.Get(name), text.String())
			}
		})
	}
}
