package tables_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs/tables"
)

func hasType(g *core.Grammar, text, want string) bool {
	return slices.ContainsFunc(slices.Collect(g.Tokens([]byte(text))), func(t core.Token) bool { return t.Type == want })
}

func TestEmbeddedLanguagesComeAlong(t *testing.T) {
	if first := tables.Php(); first != tables.Php() || !hasType(first, "<script>1</script>", "number") {
		t.Error("PHP is loaded twice, or does not reach JavaScript through HTML")
	}
}

func TestAFenceFindsWhatHasBeenAskedFor(t *testing.T) {
	if tables.Lua(); !hasType(tables.Markdown(), "```luajit\n1\n```", "number") || hasType(tables.Markdown(), "```ruby\n1\n```", "number") {
		t.Error("want Lua and no Ruby")
	}
}

func TestADialectFallsBackUntilItIsAskedFor(t *testing.T) {
	const fence = "```MySQL\n1 # a remark\n```"
	if tables.Sql(); !hasType(tables.Markdown(), fence, "number") || hasType(tables.Markdown(), fence, "comment") {
		t.Error("want standard SQL")
	}
	if tables.Mysql(); !hasType(tables.Markdown(), fence, "comment") {
		t.Error("want MySQL")
	}
}

func TestOnlyTheNamedLanguagesAreLinked(t *testing.T) {
	program := filepath.Join(t.TempDir(), "program")
	if output, err := exec.Command("go", "build", "-o", program, "./testdata/html").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	binary, err := os.ReadFile(program)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{"html": true, "css": true, "ruby": false, "typescript": false} {
		table, err := os.ReadFile(name + ".mlx")
		if got := bytes.Contains(binary, table); err != nil || got != want {
			t.Errorf("%s: linked is %v, want %v (%v)", name, got, want, err)
		}
	}
}
