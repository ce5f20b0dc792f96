package explain_test

import (
	"encoding/json"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/explain"
	"github.com/munchlex/munchlex/core/internal/sample"
)

func TestItemsAndSubsetsMinimiseAlike(t *testing.T) {
	for seed := range 1000 {
		source := sample.Pattern(sample.Seeded(seed), sample.Notation)
		if items, subsets := explain.MinimalBothWays(pattern(source)); !reflect.DeepEqual(items, subsets) {
			t.Fatalf("%s:\n%v\n%v", source, items, subsets)
		}
	}
}

func TestRoundsEndAtTheMinimalAutomaton(t *testing.T) {
	for seed := range 500 {
		source := sample.Pattern(sample.Seeded(seed), sample.Notation|sample.Operators)
		a := build(pattern(source), explain.Min)
		var merged, last [][]string
		for _, s := range a.States {
			merged, last = append(merged, s.Members), a.Steps[len(a.Steps)-1].Groups
		}
		slices.SortFunc(merged, slices.Compare)
		if slices.SortFunc(last, slices.Compare); !reflect.DeepEqual(merged, last) {
			t.Fatalf("%s: the rounds give %v, and the minimiser %v", source, last, merged)
		}
	}
}

func TestMatchersAgreeWithTheTableAndRegexp(t *testing.T) {
	yes := 0
	for seed := range 400 {
		r, features := sample.Seeded(seed), sample.Features(seed%2)*(sample.Notation|sample.Operators)
		source := sample.Pattern(r, features)
		s := pattern(source)
		// The mark lets the rule match the empty text too.
		g := must(core.Compile([]byte(`"@" (`+source+`) \z -> whole`), core.Options{}))
		texts := must(s.Strings(4))
		for _, text := range texts {
			if !matches(s, text) {
				t.Fatalf("%s does not match its own string %q", source, text)
			}
		}
		for range 12 {
			input := sample.Input(r)
			texts = append(texts, string(input[:min(len(input), r.IntN(6))]))
		}
		for _, text := range texts {
			want := slices.Collect(g.Tokens([]byte("@" + text)))[0].Type == "whole"
			// Go's \s leaves out the vertical tab.
			if features == 0 && !strings.Contains(text, "\v") && regexp.MustCompile(`^(?:`+source+`)$`).MatchString(text) != want {
				t.Fatalf("%s on %q: regexp disagrees with the table", source, text)
			}
			for _, by := range []explain.Matcher{explain.ByDFA, explain.ByNFA, explain.ByBacktracking} {
				if o := must(s.Match(text, by, 0)); o.Matched != want || o.GaveUp {
					t.Fatalf("%s on %q by %s: %+v, and the table says %v", source, text, by, o, want)
				}
			}
			if want {
				yes++
			}
		}
	}
	if yes < 1000 {
		t.Errorf("only %d texts matched", yes)
	}
}

func TestCounterexamplesAreShortest(t *testing.T) {
	for seed := range 300 {
		r := sample.Seeded(seed)
		x, y := "("+sample.Pattern(r, sample.Operators)+")", "("+sample.Pattern(r, sample.Operators)+")"
		if d := must(explain.Compare(pattern("!("+x+"|"+y+")"), pattern("!"+x+"&!"+y))); d != nil {
			t.Fatalf("%s and %s break De Morgan's law on %+v", x, y, d)
		}
		first := must(pattern(x + "&!" + y + "|" + y + "&!" + x).Strings(1))
		d := must(explain.Compare(pattern(x), pattern(y)))
		if (d == nil) != (len(first) == 0) || d != nil && (len([]rune(d.Text)) != len([]rune(first[0])) ||
			matches(pattern(x), d.Text) != d.InLeft || matches(pattern(y), d.Text) == d.InLeft) {
			t.Fatalf("%s and %s: got %+v, and they first differ on %q", x, y, d, first)
		}
	}
}

func TestTraceAgreesWithTheScanner(t *testing.T) {
	compiled := 0
	for seed := range 400 {
		r := sample.Seeded(seed)
		grammar := sample.Grammar(r, sample.All)
		g, err := core.Compile([]byte(grammar), core.Options{})
		if err != nil {
			continue
		}
		compiled++
		if mode, err := explain.Mode([]byte(grammar), "", core.Options{}); !strings.Contains(grammar, "option first-match") {
			must(must(mode, err).Build(explain.MDD)).Table()
		} else if err == nil || !strings.Contains(err.Error(), "no step for first match") {
			t.Fatalf("%s\nwas not refused by name: %v", grammar, err)
		}
		for range 5 {
			input := sample.Input(r)
			checkTrace(t, g, grammar, input[:min(len(input), 60)])
		}
	}
	if compiled < 200 {
		t.Errorf("only %d grammars compiled", compiled)
	}
}

func TestTraceOfUnputAndEmbedding(t *testing.T) {
	inner := must(core.Compile([]byte("[0-9]+ -> number"), core.Options{}))
	const grammar = "a -> a unput(\"bb\")\nb -> b\n\"<\" -> open push(in)\nmode in\nembed inner\n\">\" -> close pop"
	g := must(core.Compile([]byte(grammar), core.Options{Language: func(string) *core.Grammar { return inner }}))
	checkTrace(t, g, grammar, []byte("aba<12\n3x>?a"))
}

func checkTrace(t *testing.T, g *core.Grammar, grammar string, input []byte) {
	t.Helper()
	var errors, wantErrors []core.LexicalError
	var tokens []core.Token
	want := slices.Collect(g.Tokens(input, core.OnError(func(e core.LexicalError) { wantErrors = append(wantErrors, e) })))
	for m := range explain.Trace(g, input, core.OnError(func(e core.LexicalError) { errors = append(errors, e) })) {
		tokens = append(tokens, m.Tokens...)
		var shown struct {
			Reads      []struct{ Final bool }
			Kept, Rule int
		}
		must(0, json.Unmarshal(m.JSON(), &shown))
		endsInFinal := shown.Rule == 0 || shown.Kept == 0 || shown.Reads[shown.Kept-1].Final
		if !endsInFinal && !strings.Contains(grammar, `\k`) && len(shown.Reads) > shown.Kept {
			t.Fatalf("%s\non %q: the match does not end in a final state\n%s", grammar, input, m)
		}
	}
	if !slices.Equal(tokens, want) || !reflect.DeepEqual(errors, wantErrors) {
		t.Fatalf("%s\non %q\ngot  %v %v\nwant %v %v", grammar, input, tokens, errors, want, wantErrors)
	}
}
