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
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/core/lexer"
	"github.com/munchlex/munchlex/tests/fixtures/format1/scanner"
)

var fixtureNames = []string{"modes", "values", "lex"}

func fixture(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("../tests/fixtures/format1/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func loadFixture(t *testing.T, name string) *core.Grammar {
	t.Helper()
	var values *core.Grammar
	if name != "values" {
		values = loadFixture(t, "values")
	}
	g, err := core.Load(fixture(t, name+".mlx"), core.Options{Language: func(name string) *core.Grammar {
		return map[string]*core.Grammar{"values": values}[name]
	}})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

type fixtureResult struct {
	Tokens     [][2]string
	ErrorLines []int
}

func expected(t *testing.T, name string) (want fixtureResult) {
	t.Helper()
	if err := json.Unmarshal(fixture(t, name+".json"), &want); err != nil {
		t.Fatal(err)
	}
	return want
}

func TestFormat1TablesScanAsTheyDid(t *testing.T) {
	for _, name := range fixtureNames {
		var got fixtureResult
		onError := core.OnError(func(e core.LexicalError) { got.ErrorLines = append(got.ErrorLines, e.Line) })
		for token := range loadFixture(t, name).Tokens(fixture(t, name+".txt"), onError) {
			got.Tokens = append(got.Tokens, [2]string{token.Type, token.Text})
		}
		if want := expected(t, name); !reflect.DeepEqual(got, want) {
			t.Errorf("%s\ngot  %#v\nwant %#v", name, got, want)
		}
	}
}

func TestFormat1PropertiesKeepTheirMeaning(t *testing.T) {
	var values []any
	for token := range lexer.New(loadFixture(t, "values"), []byte(`a 999 0x1F 2.5 "\t" '''' > b`), lexer.Options{}).All() {
		values = append(values, token.Value)
	}
	if want := []any{0, int64(7), int64(31), 2.5, "\t", "'", 1, 1}; !reflect.DeepEqual(values, want) {
		t.Errorf("the values are %#v", values)
	}
	var printed strings.Builder
	if err := loadFixture(t, "lex").Run(&printed, strings.NewReader("she ~?x")); printed.String() != "<she>she abc" || err == nil {
		t.Errorf("the lex program prints %q, and ends with %v", &printed, err)
	}
}

func TestFormat1GoScannerStillBuilds(t *testing.T) {
	input := string(fixture(t, "values.txt"))
	var got [][2]string
	s := scanner.NewScanner(input)
	for token := s.Next(); token.Type != scanner.TokenEOF; token = s.Next() {
		got = append(got, [2]string{token.Type.String(), input[token.Start:token.End]})
	}
	if want := expected(t, "values").Tokens; !reflect.DeepEqual(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

// laterProperties came after the release that wrote format 1, so none of its tables has one.
var laterProperties = []string{
	"indent-after", "dedent-on", "quotes", "indentation", "continue-after", "continue-before", "case-labels", "empty-tags", "hole",
}

func TestFormat1FixturesUseAllOfTheFormat(t *testing.T) {
	used := map[any]bool{}
	for _, name := range fixtureNames {
		tab, err := table.Decode(fixture(t, name+".mlx"))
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
		if !slices.Contains(laterProperties, constant[1]) {
			all = append(all, constant[1])
		}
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
