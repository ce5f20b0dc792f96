package langs_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/moved"
)

// eachPromise makes a subtest for each language that has promised names of a sort: definitions or modes.
func eachPromise(t *testing.T, sort string, test func(t *testing.T, language string, names []string)) {
	text, err := os.ReadFile("testdata/promised-names.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if words := strings.Fields(line); words[1] == sort {
			t.Run(words[0], func(t *testing.T) {
				t.Parallel()
				test(t, words[0], words[2:])
			})
		}
	}
}

// A program that loads just one language must find it by every name that it ever had.
func TestAnAliasStaysWithItsLanguage(t *testing.T) {
	text, err := os.ReadFile("testdata/promised-aliases.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		words := strings.Fields(line)
		for _, name := range words {
			if g := langs.Get(name); g == nil || g.Info().Name != words[0] && moved.From[name] != words[0] {
				t.Errorf("%s no longer leads to %s", name, words[0])
			}
		}
	}
}

// A rule that is added to a mode is in the table only if a scan can reach that mode.
func TestRulesCanBeAddedToPromisedModes(t *testing.T) {
	eachPromise(t, "modes", func(t *testing.T, language string, modes []string) {
		text := "extends " + language + "\n"
		for i, mode := range modes {
			text += fmt.Sprintf("mode %s\n\\x01 \"%d\" \\n\\n \\x01 -> added.%s\n", mode, i, mode)
		}
		g, err := core.Compile([]byte(text), core.Options{Import: langs.Import})
		if err != nil {
			t.Fatal(err)
		}
		for _, warning := range g.Warnings() {
			t.Error(warning)
		}
		kinds := scan.Table((*scan.Program)(g)).Kinds
		for _, mode := range modes {
			if !slices.ContainsFunc(kinds, func(k table.Kind) bool { return k.Type == "added."+mode }) {
				t.Errorf("a rule that is added to the mode %s has no effect", mode)
			}
		}
	})
}

// usesDefinition reports whether a rule of a grammar is made with its own definition of a name.
func usesDefinition(t *testing.T, language, name string) bool {
	read := func(class string) (sets []string) {
		var report source.Report
		g := compile.Read([]byte("extends "+language+"\n"+name+" = "+class), compile.Options{Import: langs.Import}, &report)
		if report.Errors() > 0 {
			t.Fatal(report.Diagnostics())
		}
		for _, mode := range g.Modes {
			for _, rule := range mode.Rules {
				sets = appendSets(sets, map[*regex.Node]bool{}, patternsOf(rule)...)
			}
		}
		return sets
	}
	return !slices.Equal(read(`[\u{F0000}]`), read(`[\u{F0001}]`))
}

func patternsOf(rule *grammar.Rule) []*regex.Node {
	return append([]*regex.Node{rule.Delimited, rule.Ahead, rule.NotAhead}, rule.Parts...)
}

// appendSets lists the classes that tell the two private characters apart.
func appendSets(sets []string, seen map[*regex.Node]bool, nodes ...*regex.Node) []string {
	for _, n := range nodes {
		if n == nil || seen[n] {
			continue
		}
		if seen[n] = true; len(n.Set) > 0 && n.Set[len(n.Set)-1].Hi >= 0xF0000 {
			sets = append(sets, fmt.Sprint(n.Set[len(n.Set)-1]))
		}
		sets = appendSets(sets, seen, n.Subs...)
	}
	return sets
}

func TestPromisedDefinitionsCanBeReplaced(t *testing.T) {
	eachPromise(t, "definitions", func(t *testing.T, language string, names []string) {
		for _, name := range names {
			if !usesDefinition(t, language, name) {
				t.Errorf("replacing %s has no effect", name)
			}
		}
	})
}

func TestALibrarysNamesAreNotReplacedUnawares(t *testing.T) {
	if usesDefinition(t, "go", "part") {
		t.Error("part was never a name of go, so an old grammar that defines it must not change go's rules")
	}
}
