package core_test

import (
	"errors"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
)

// namesIn returns the distinct first groups of a pattern's matches in a file, from a marker on.
func namesIn(t *testing.T, path, marker, pattern string) []string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(text), marker)
	var names []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(rest, -1) {
		names = append(names, match[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestTheManualListsEveryCode(t *testing.T) {
	declared := namesIn(t, "internal/source/codes.go", "package source", `Code\{"(.*?)"\}`)
	listed := namesIn(t, "../docs/errors.md", "## Codes", "(?m)^\\| `([a-z_]+)` \\|")
	if len(declared) == 0 || !slices.Equal(declared, listed) {
		t.Errorf("codes.go has    %v\ndocs/errors.md has %v", declared, listed)
	}
}

func TestCodesOfDiagnostics(t *testing.T) {
	for _, c := range []struct{ syntax, grammar, code string }{
		{"munch", "", "no_rules"},
		{"munch", "\xE9 -> a", "bad_encoding"},
		{"munch", "a", "bad_syntax"},
		{"munch", "[a -> a", "unclosed"},
		{"munch", "[z-a] -> a", "bad_range"},
		{"munch", "{b} -> a", "unknown_definition"},
		{"munch", "a -> a push(m)", "unknown_mode"},
		{"munch", "a -> a less(x)", "bad_arguments"},
		{"munch", "a{99999} -> a", "over_limit"},
		{"munch", `"" -> goto(main)`, "endless_loop"},
		{"munch", "a+ -> a\na -> b", "hidden_rule"},
		{"munch", "a -> skip reject", "slow_scan"},
		{"flex", "%%\n<S>a ;", "unknown_mode"},
		{"flex", "%%\na work();", "code_not_run"},
		{"javacc", `TOKEN : { <A: "a"> | <A: "b"> }`, "duplicate"},
		{"metacomp", "number", "bad_syntax"},
		{"textmate", `{"patterns": [{"match": "(?<=ab)c"}]}`, "approximated"},
		{"yacc", "", "unknown_syntax"},
	} {
		var diagnostics []core.Diagnostic
		g, err := core.Compile([]byte(c.grammar), core.Options{Syntax: c.syntax})
		if failure, ok := errors.AsType[*core.CompileError](err); ok {
			diagnostics = failure.Diagnostics
		} else {
			diagnostics = g.Warnings()
		}
		if len(diagnostics) == 0 || diagnostics[0].Code != c.code {
			t.Errorf("%q: want %s, got %#v", c.grammar, c.code, diagnostics)
		}
	}
}

func TestCodesOfLexicalErrors(t *testing.T) {
	const grammar = `
[0-9]+        -> number integer(0, 9)
\" [^"\n]* \" -> string
"!"           -> error("no shouting")
"("           -> open push(main)
\s+           -> skip
`
	g, err := core.Compile([]byte(grammar), core.Options{Limits: core.Limits{StackDepth: 2}})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	note := core.OnError(func(e core.LexicalError) { got = append(got, e.Code) })
	for range g.Tokens([]byte("# 10 ! ((( \" \n# #"), note, core.MaxErrors(5)) {
	}
	if want := "unexpected_text bad_value reported too_deep unclosed too_many_errors"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
