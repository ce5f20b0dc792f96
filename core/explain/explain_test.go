package explain_test

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/explain"
	"github.com/munchlex/munchlex/core/langs"
)

type automaton struct {
	Size   int
	Notes  []string
	States []struct {
		Name         string
		Final        bool
		Members      []string
		Rules, Beats []int
		Edges        []struct {
			On string
			To int
		}
	}
	Steps []struct {
		Text   string
		Groups [][]string
	}
	Rules []struct {
		Line              int
		Action, Condition string
	}
	Ties []struct {
		Winner, Loser int
		Example       string
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pattern(text string) *explain.Subject { return must(explain.Pattern(text, core.Limits{})) }

func build(s *explain.Subject, c explain.Construction) automaton { return decode(must(s.Build(c))) }

func decode(a *explain.Automaton) (decoded automaton) {
	must(0, json.Unmarshal(a.JSON(), &decoded))
	return decoded
}

func matches(s *explain.Subject, text string) bool {
	return must(s.Match(text, explain.ByDFA, 0)).Matched
}

func TestCases(t *testing.T) {
	count := 0
	for line := range strings.Lines(string(must(os.ReadFile("../../tests/cases/automata.jsonl")))) {
		var c struct {
			Regex, Left, Right string
			States             map[explain.Construction]int
			Equivalent         bool
			Shortest           int
		}
		must(0, json.Unmarshal([]byte(line), &c))
		count++
		for construction, want := range c.States {
			if got := len(build(pattern(c.Regex), construction).States); got != want {
				t.Errorf("%s as %s: %d states, want %d", c.Regex, construction, got, want)
			}
		}
		if c.States != nil {
			continue
		}
		left, right := pattern(c.Left), pattern(c.Right)
		d := must(explain.Compare(left, right))
		if (d == nil) != c.Equivalent || d != nil && (utf8.RuneCountInString(d.Text) != c.Shortest ||
			matches(left, d.Text) != d.InLeft || matches(right, d.Text) == d.InLeft) {
			t.Errorf("%sgot %+v", line, d)
		}
	}
	if count == 0 {
		t.Fatal("no cases")
	}
}

func TestStateCounts(t *testing.T) {
	for _, c := range []struct {
		pattern string
		as      explain.Construction
		want    int
	}{
		{`""`, explain.NFA, 2}, {`a|b|c`, explain.NFA, 10}, {`a+`, explain.NFA, 4}, {`a?`, explain.NFA, 4},
		{`[]`, explain.Min, 0}, {`a&b`, explain.Min, 0}, {`![]`, explain.Min, 1}, {`a[]|b`, explain.Min, 2},
		{`\p{L}+`, explain.Min, 2}, {`"世界"`, explain.Items, 3}, {`a{2,4}`, explain.Items, 5}, {`a{0}`, explain.Items, 1},
		{`"/*" ~"*/"`, explain.Min, 5}, {`a{10000}`, explain.Min, 10001}, {`a{0,10000}`, explain.Items, 10001},
		{strings.Repeat("(", 490) + "a" + strings.Repeat(")*", 490), explain.Min, 1},
		{strings.Repeat("!", 490) + "a", explain.Min, 2},
	} {
		if got := must(pattern(c.pattern).Build(c.as)).Len(); got != c.want {
			t.Errorf("%.40s as %s: %d states, want %d", c.pattern, c.as, got, c.want)
		}
	}
}

func TestItemsShowCountsWrittenOut(t *testing.T) {
	got := build(pattern(`("a."){1,3} | \d{2,}`), explain.Items).States[0].Members
	if want := []string{`·a\.(a\.(a\.)?)?|\d\d+`, `a\.(a\.(a\.)?)?|·\d\d+`}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestRefusals(t *testing.T) {
	small := core.Limits{DFAStates: 2000}
	for _, c := range []struct {
		pattern string
		as      explain.Construction
		want    string
	}{
		{`a&b`, explain.Items, "dotted items have no step for & (intersection)"},
		{`a!b`, explain.Items, "dotted items have no step for ! (complement)"},
		{`~b`, explain.Items, "dotted items have no step for ~ (up to)"},
		{`a`, "lalr", "no construction is called lalr"},
		{`(a`, explain.NFA, "pattern:1:1: error: this group is not closed"},
		{"\xFF", explain.NFA, "not valid UTF-8"},
		{`(a|b)*a(a|b){30}`, explain.DFA, "dfaStates limit is 2000"},
		{`(a|b)*a(a|b){30}`, explain.Items, "dfaStates limit"},
		{`(a|b)*a(a|b){30}`, explain.Min, "dfaStates limit"},
		{`(a|b)*a(a|b){30}`, explain.MDD, "dfaStates limit"},
		{`x!((a|b)*a(a|b){30})`, explain.NFA, "dfaStates limit"},
		{`(a?){1500}`, explain.DFA, "dfaStates limit"},
		{`((a|b){400}){300}`, explain.NFA, "nfaStates limit"},
		{`(a{9999}){9999}`, explain.NFA, "expansion limit"},
		{strings.Repeat("(", 100_000), explain.NFA, "nesting limit"},
	} {
		s, err := explain.Pattern(c.pattern, small)
		if err == nil {
			_, err = s.Build(c.as)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.40s as %s: got %v, want %s", c.pattern, c.as, err, c.want)
		}
	}
}

func TestStrings(t *testing.T) {
	for source, want := range map[string]string{
		`(0|1(01*0)*1)*`: ",0,00,11,000", `b|a|cc`: "a,b,cc", `[x-z]+`: "x,y,z,xx,xy", `a&b`: "", `a\z|bb`: "a,bb",
		`[\uD7FF-\uE000]`: "\uD7FF,\uE000",
	} {
		if got := strings.Join(must(pattern(source).Strings(5)), ","); got != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}

func TestMatchersTradeSpaceForTime(t *testing.T) {
	text := strings.Repeat("a", 40)
	if o := must(pattern(`(a*)*b`).Match(text, explain.ByBacktracking, 1000)); !o.GaveUp || o.Steps != 1000 {
		t.Errorf("backtracking: %+v", o)
	}
	if o := must(pattern(`(a*)*b`).Match(text, explain.ByDFA, 1)); o != (explain.Outcome{Steps: 40, States: 2}) {
		t.Errorf("DFA: %+v", o)
	}
	if o := must(pattern(`(a|b)*a(a|b){30}`).Match(text, explain.ByNFA, 0)); !o.Matched {
		t.Errorf("NFA: %+v", o)
	}
	if o := must(pattern(`a*\z`).Match(strings.Repeat("a", 500_000), explain.ByBacktracking, 0)); !o.Matched {
		t.Errorf("a long text: %+v", o)
	}
}

func TestRightLinear(t *testing.T) {
	for grammar, want := range map[string]string{
		"S -> a S | b A\nA -> b | ε": `a*bb?`,
		"S→aS|bA\r\nA→b|":            `a*bb?`,
		"# signs\n<n> ::= + <d>\n | <d>\n<d> ::= [0-9] <d> | [[:digit:]]": `\+?\d+`,
		`S -> "A|" x S | ""`: `("A|x")*`,
		"S -> T\nT -> S | a": `a`,
		"S -> a S":           `[]`,
	} {
		s := must(explain.RightLinear([]byte(grammar), core.Options{}))
		if d := must(explain.Compare(s, pattern(want))); d != nil {
			t.Errorf("%s differs from %s on %+v", grammar, want, d)
		}
	}
	for grammar, want := range map[string]string{
		"S -> S a":  "grammar:1:8: error: the grammar is not right-linear",
		"S -> a B":  "grammar:1:8: error: no production defines the nonterminal B",
		"S a":       "grammar:1:1: error: expected one short nonterminal",
		"":          "no productions",
		`S -> "abc`: "grammar:1:6: error",
	} {
		if _, err := explain.RightLinear([]byte(grammar), core.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", grammar, err, want)
		}
	}
}

func TestMinimisationRemovesUselessStates(t *testing.T) {
	a := build(must(explain.RightLinear([]byte("S -> a | b L\nL -> c L\nU -> d S"), core.Options{})), explain.Min)
	want := []string{"Unreachable, and so in no DFA state: {U}.", "Dead, and so removed: {C}."}
	if !slices.Equal(a.Notes, want) || len(a.States) != 2 {
		t.Errorf("got %+v", a)
	}
}

func TestMDD(t *testing.T) {
	const grammar = "^ x -> head\n[a-z]* -> name keywords(keyword: if) push(other)\nx -> never\nmode other\n. -> skip pop"
	built := must(must(explain.Mode([]byte(grammar), "", core.Options{})).Build(explain.MDD))
	a := decode(built)
	for text, want := range map[string]string{
		"": "", "i": "name push(other)", "if": "keyword push(other)", "x": "head,name push(other)",
	} {
		var got []string
		for _, r := range a.States[built.Path(text)[len(text)][0]].Rules {
			got = append(got, a.Rules[r].Action)
		}
		if strings.Join(got, ",") != want {
			t.Errorf("%q: got %q, want %s", text, got, want)
		}
	}
	if len(a.Ties) != 2 || a.Ties[0].Example != "x" || a.Rules[a.Ties[0].Loser].Line != 3 || a.Ties[1].Example != "if" {
		t.Errorf("ties: %+v", a.Ties)
	}
	if other := build(must(explain.Mode([]byte(grammar), "other", core.Options{})), explain.MDD); other.Rules[0].Action != "skip pop" {
		t.Errorf("other: %+v", other.Rules)
	}
	if _, err := explain.Mode([]byte(grammar), "none", core.Options{}); err == nil || !strings.Contains(err.Error(), "main, other") {
		t.Errorf("an unknown mode: %v", err)
	}
}

func TestBundledLanguagesCanBeExplained(t *testing.T) {
	for _, name := range langs.Names() {
		filename, text, err := langs.Import("", name)
		s := must(explain.Mode(must(text, err), "", core.Options{Filename: filename, Import: langs.Import}))
		if a, err := s.Build(explain.MDD); err != nil || a.Len() == 0 {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestHead(t *testing.T) {
	head := must(pattern(`(a|b)*a(a|b){6}`).Build(explain.DFA)).Head(10)
	if a := decode(head); len(a.States) != 10 || a.Size != 129 || len(a.Steps) > 21 {
		t.Errorf("%d of %d states, %d steps", len(a.States), a.Size, len(a.Steps))
	}
	if !strings.Contains(head.DOT(), `label="119 more"`) || !strings.Contains(head.Table(), "first 10 of 129 states") {
		t.Error("the summary does not say what it leaves out")
	}
}

func TestLargeAutomataKeepTheirFirstSteps(t *testing.T) {
	if a := decode(must(pattern(`(a|b)*a(a|b){13}`).Build(explain.DFA)).Head(10)); len(a.Steps) < 5 || len(a.Notes) != 2 {
		t.Errorf("%d steps, and the notes %q", len(a.Steps), a.Notes)
	}
}

func TestLabelsStayText(t *testing.T) {
	a := must(pattern("[&lt;\"\\\\] \x1B [\u202E]").Build(explain.NFA))
	for _, want := range []string{`label="[&amp;lt;\"\\\\]"`, `label="\\u{1B}"`} {
		if !strings.Contains(a.DOT(), want) {
			t.Errorf("no %s in %s", want, a.DOT())
		}
	}
	if strings.ContainsAny(a.DOT()+a.Table()+string(a.JSON()), "\x1B\u202E") {
		t.Error("a control character got through")
	}
}
