package core_test

import (
	"encoding/json"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/core/lexer"
	"github.com/munchlex/munchlex/tests/fixtures/format1/scanner"
)

// fixtures gives the tables of each format, and where their inputs and results are.
var fixtures = map[string]map[string]string{
	"format1": {"modes": "format1", "values": "format1", "lex": "format1"},
	"format2": {
		"modes": "format1", "values": "format1", "lex": "format1",
		"template": "format2", "tags": "format2", "verbatim": "format2",
	},
}

func fixture(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile("../tests/fixtures/" + path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func embeddingValues(t *testing.T, format string) core.Options {
	return core.Options{Language: func(name string) *core.Grammar {
		if name != "values" {
			return nil
		}
		return loadFixture(t, format, name)
	}}
}

var loadedFixtures = map[string]*core.Grammar{}

func loadFixture(t *testing.T, format, name string) *core.Grammar {
	t.Helper()
	path := format + "/" + name + ".mlx"
	if loadedFixtures[path] == nil {
		g, err := core.Load(fixture(t, path), embeddingValues(t, format))
		if err != nil {
			t.Fatal(err)
		}
		loadedFixtures[path] = g
	}
	return loadedFixtures[path]
}

type fixtureResult struct {
	Tokens     [][2]string
	ErrorLines []int
}

func expected(t *testing.T, stem string) (want fixtureResult) {
	t.Helper()
	if err := json.Unmarshal(fixture(t, stem+".json"), &want); err != nil {
		t.Fatal(err)
	}
	return want
}

func checkFixture(t *testing.T, g *core.Grammar, stem string) {
	t.Helper()
	var got fixtureResult
	onError := core.OnError(func(e core.LexicalError) { got.ErrorLines = append(got.ErrorLines, e.Line) })
	for token := range g.Tokens(fixture(t, stem+".txt"), onError) {
		got.Tokens = append(got.Tokens, [2]string{token.Type, token.Text})
	}
	if want := expected(t, stem); !reflect.DeepEqual(got, want) {
		t.Errorf("%s\ngot  %#v\nwant %#v", stem, got, want)
	}
}

func TestStoredTablesScanAsTheyDid(t *testing.T) {
	for format, tables := range fixtures {
		for name, folder := range tables {
			checkFixture(t, loadFixture(t, format, name), folder+"/"+name)
		}
	}
}

func TestStoredGrammarsMeanWhatTheyDid(t *testing.T) {
	for name, folder := range fixtures["format2"] {
		options := embeddingValues(t, "format2")
		options.Limits.StackDepth = scan.Table((*scan.Program)(loadFixture(t, folder, name))).StackDepth
		g, err := core.Compile(fixture(t, folder+"/"+name+".munch"), options)
		if err != nil {
			t.Fatal(err)
		}
		checkFixture(t, g, folder+"/"+name)
	}
}

func TestFormat2KeepsScopesAndContexts(t *testing.T) {
	stored := scan.Table((*scan.Program)(loadFixture(t, "format2", "template")))
	if !slices.ContainsFunc(stored.Kinds, func(k table.Kind) bool { return k.Scope == "meta.hole variable.other" }) || stored.ContextCount() < 3 {
		t.Errorf("%d contexts, and the kinds %v", stored.ContextCount(), stored.Kinds)
	}
}

func TestFormat1PropertiesKeepTheirMeaning(t *testing.T) {
	var values []any
	for token := range lexer.New(loadFixture(t, "format1", "values"), []byte(`a 999 0x1F 2.5 "\t" '''' > b`), lexer.Options{}).All() {
		values = append(values, token.Value)
	}
	if want := []any{0, int64(7), int64(31), 2.5, "\t", "'", 1, 1}; !reflect.DeepEqual(values, want) {
		t.Errorf("the values are %#v", values)
	}
	var printed strings.Builder
	if err := loadFixture(t, "format1", "lex").Run(&printed, strings.NewReader("she ~?x")); printed.String() != "<she>she abc" || err == nil {
		t.Errorf("the lex program prints %q, and ends with %v", &printed, err)
	}
}

func TestFormat1GoScannerStillBuilds(t *testing.T) {
	input := string(fixture(t, "format1/values.txt"))
	var got [][2]string
	s := scanner.NewScanner(input)
	for token := s.Next(); token.Type != scanner.TokenEOF; token = s.Next() {
		got = append(got, [2]string{token.Type.String(), input[token.Start:token.End]})
	}
	if want := expected(t, "format1/values").Tokens; !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestFixturesUseAllOfTheFormat(t *testing.T) {
	used := map[any]bool{}
	for name := range fixtures["format2"] {
		tab, err := table.Decode(fixture(t, "format2/"+name+".mlx"))
		if err != nil {
			t.Fatal(err)
		}
		for _, rule := range tab.Rules {
			used[rule.Guard] = true
			for _, op := range rule.Program {
				used[op.Code] = true
			}
		}
		for _, kind := range append(tab.Kinds, table.Kind{Properties: tab.Properties}) {
			used[kind.Flags&table.More], used[kind.Flags&table.Virtual], used[kind.Flags&table.Enters] = true, true, true
			for _, p := range kind.Properties {
				used[p.Name] = true
			}
		}
	}
	all := []any{table.Always, table.NotAhead, table.Delimiter, table.More, table.Virtual, table.Enters}
	for code := range table.OpCount {
		all = append(all, code)
	}
	source, err := os.ReadFile("internal/property/property.go")
	manual, err2 := os.ReadFile("../docs/table.md")
	if err != nil || err2 != nil {
		t.Fatal(err, err2)
	}
	for _, constant := range regexp.MustCompile(`(?m)^\t\w+ += "(.*?)"`).FindAllStringSubmatch(string(source), -1) {
		all = append(all, constant[1])
		if !strings.Contains(string(manual), "`"+constant[1]+"`") {
			t.Errorf("docs/table.md does not have the property %s", constant[1])
		}
	}
	for _, part := range all {
		if !used[part] {
			t.Errorf("no fixture uses the %T %v", part, part)
		}
	}
}
