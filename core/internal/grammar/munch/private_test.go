package munch_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/grammar/munch"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/langs"
)

// later has bundled grammars as some later release might. Of lua's names only code and decimal were released, and hex was common's.
var later = map[string]string{
	"lua": "use common\nexpose sign\nexpose mode inner\ndecimal = [a-c]+\nsign = \"+\"\nfresh = f\nhex = h\ntwice(x) = {x}{x}\n" +
		"mode code\n{decimal} -> name\n{sign} -> sign\n{fresh} -> fresh\n{hex} -> hex\n{twice(t)} -> twice\n" +
		"\"(\" -> open push(gained)\n\"[\" -> open push(inner)\nmode gained\n\")\" -> close pop\nmode inner\n\"]\" -> close pop",
	"dialect": "extends lua\nfresh = F\nmode gained\n\"!\" -> bang",
	"new":     "x -> x\n\"(\" -> open push(code)\nmode code\ny -> y",
}

var dialectSource = string(munch.MarkBundled("dialect", []byte(later["dialect"])))

func buildOnLater(grammar string) (*core.Grammar, error) {
	return core.Compile([]byte(grammar), core.Options{Import: func(_, name string) (string, []byte, error) {
		if name == "own.munch" {
			return name, []byte(later["lua"]), nil
		}
		if name == "copy.munch" {
			return name, append([]byte("mine = m\n"), dialectSource...), nil
		}
		return name + ".munch", munch.MarkBundled(name, []byte(later[name])), nil
	}})
}

func TestPrivateNames(t *testing.T) {
	for _, c := range []struct{ why, grammar, input, want string }{
		{"a gained definition", "extends lua\nfresh = z\nmode code\n{fresh} -> own", "fz", "fresh:f own:z"},
		{"one with parameters", "extends lua\ntwice(x) = z\nmode code\n{twice(t)} -> own", "ttz", "twice:tt own:z"},
		{"a gained mode", "extends lua\nmode code\nz -> own push(gained)\nmode gained\n. -> own pop", "()z)", "open:( close:) own:z own:)"},
		{"a library's name that the language has taken over", "extends lua\nhex = z\nmode code\n{hex} -> own", "hz", "hex:h own:z"},
		{"which a use line reached, and still does", "extends lua\nuse common\nhex = z", "zh", "hex:z error:h"},
		{"a language that is used", "use lua\nfresh = z\ninclude code", "fz", "fresh:f error:z"},
		{"released names", "extends lua\ndecimal = z\nmode code\ny -> own", "zya", "name:z own:y error:a"},
		{"exposed names", "extends lua\nsign = \"-\"\nmode inner\nz -> own", "-[z]", "sign:- open:[ own:z close:]"},
		{"bundled grammars share theirs", "extends dialect\nfresh = z", "F(!)z", "fresh:F open:( bang:! close:) error:z"},
		{"a later language opens main alone", "extends new\nz -> own push(code)\nmode code\ny -> own pop", "zyx(y", "own:z own:y x:x open:( y:y"},
		{"a copy", dialectSource, "F(!)", "fresh:F open:( bang:! close:)"},
		{"a copy with a rule at its end", dialectSource + "z -> own", "F(!z)", "fresh:F open:( bang:! own:z close:)"},
		{"an edited copy that is extended", "extends \"copy.munch\"\nmode gained\n{mine} -> own", "F(!m)", "fresh:F open:( bang:! own:m close:)"},
		{"a copy opens only what it mentions", "extends \"copy.munch\"\ntwice(x) = z", "tt", "twice:tt"},
		{"a user's file has none", "extends \"own.munch\"\nfresh = z", "z", "fresh:z"},
	} {
		g, err := buildOnLater(c.grammar)
		if err != nil {
			t.Errorf("%s: %v", c.why, err)
			continue
		}
		if got := typedTexts(g, c.input); got != c.want {
			t.Errorf("%s: got %q, want %q", c.why, got, c.want)
		}
		if modes := g.Info().Modes; len(slices.Compact(slices.Sorted(slices.Values(modes)))) != len(modes) {
			t.Errorf("%s: a host could not tell the modes %q apart", c.why, modes)
		}
	}
}

func TestPrivateNamesCannotBeReached(t *testing.T) {
	for own, want := range map[string]string{
		"{fresh} -> a":            "no definition is called fresh",
		"a -> a push(gained)":     "no mode is called gained",
		"expose fresh":            "no library of this grammar defines fresh",
		"expose mode gained":      "no mode is called gained",
		"use common\n{fres} -> a": "define it",
	} {
		if _, err := buildOnLater("extends lua\n" + own); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v", own, err)
		}
	}
}

// An expose line is an error if its name cannot be reached.
func TestReleasedNamesCanBeReached(t *testing.T) {
	text, err := os.ReadFile("released.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(strings.ReplaceAll(string(text), "(…)", "")) {
		words := strings.Fields(line)
		directive := map[string]string{"definitions": "expose", "modes": "expose mode"}[words[1]]
		if directive == "" {
			continue
		}
		door := "extends"
		if words[0] == "common" {
			door = "use"
		}
		var report source.Report
		grammar := fmt.Sprintf("%s %s\n%s %s\na -> a", door, words[0], directive, strings.Join(words[2:], " "))
		if compile.Read([]byte(grammar), compile.Options{Import: langs.Import}, &report); report.Errors() > 0 {
			t.Errorf("%s: %v", words[0], report.Diagnostics())
		}
	}
}
