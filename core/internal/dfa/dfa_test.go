package dfa_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/source"
)

func build(t *testing.T, pattern string) (*regex.Node, *dfa.DFA) {
	t.Helper()
	var report source.Report
	n := regex.Parse(source.NewFile("", pattern), limit.Limits{}, &report)
	if n == nil {
		t.Fatal(report.Diagnostics())
	}
	d, err := dfa.Of(dfa.NewKit(false, limit.Limits{}), n)
	if err != nil {
		t.Fatalf("%s: %v", pattern, err)
	}
	return n, d
}

func accepts(d *dfa.DFA, text string) bool {
	state := d.Starts[0]
	for _, symbol := range nfa.Symbols([]byte(text)) {
		after, _ := slices.BinarySearch(d.Firsts, symbol+1)
		state = d.Rows[state][after-1]
	}
	return d.Accept[state] != 0
}

// matches follows the definition of each operator, trying every way to cut the text.
func matches(n *regex.Node, text []rune) bool {
	someCut := func(from int, holds func(head, rest []rune) bool) bool {
		for i := from; i <= len(text); i++ {
			if holds(text[:i], text[i:]) {
				return true
			}
		}
		return false
	}
	switch n.Op {
	case regex.OpSet:
		return len(text) == 1 && n.Set.Contains(text[0])
	case regex.OpConcat:
		tail := regex.Concat(n.Subs[1:]...)
		return someCut(0, func(head, rest []rune) bool { return matches(n.Subs[0], head) && matches(tail, rest) })
	case regex.OpAlternate:
		return slices.ContainsFunc(n.Subs, func(sub *regex.Node) bool { return matches(sub, text) })
	case regex.OpIntersect:
		return !slices.ContainsFunc(n.Subs, func(sub *regex.Node) bool { return !matches(sub, text) })
	case regex.OpComplement:
		return !matches(n.Subs[0], text)
	case regex.OpUpTo:
		endsWithSub := func(text []rune) bool {
			return someSuffix(text, func(suffix []rune) bool { return matches(n.Subs[0], suffix) })
		}
		return endsWithSub(text) && !someCut(0, func(head, rest []rune) bool { return len(rest) > 0 && endsWithSub(head) })
	case regex.OpRepeat:
		if len(text) == 0 || n.Max == 0 {
			return len(text) == 0 && (n.Min == 0 || matches(n.Subs[0], nil))
		}
		fewer := regex.Repeat(n.Subs[0], max(0, n.Min-1), max(regex.Unbounded, n.Max-1))
		return someCut(1, func(head, rest []rune) bool { return matches(n.Subs[0], head) && matches(fewer, rest) })
	}
	return len(text) == 0
}

func someSuffix(text []rune, holds func([]rune) bool) bool {
	return holds(text) || len(text) > 0 && someSuffix(text[1:], holds)
}

func TestOperatorsAgreeWithBruteForce(t *testing.T) {
	texts := []string{""}
	for i := 0; len([]rune(texts[i])) < 4; i++ {
		for _, c := range "ab\né" {
			texts = append(texts, texts[i]+string(c))
		}
	}
	for seed := range sample.Cases(300) {
		r := sample.Seeded(seed)
		a, b := sample.Pattern(r, sample.Operators), sample.Pattern(r, sample.Operators|sample.Notation)
		pattern := []string{a + " & !(" + b + ")", "~(" + a + ") " + b, "!(" + a + ") & .* (" + b + ") .*"}[seed%3]
		n, d := build(t, pattern)
		d = d.Minimize()
		for _, text := range texts {
			if got := accepts(d, text); got != matches(n, []rune(text)) {
				t.Fatalf("%s on %q: the automaton says %v", pattern, text, got)
			}
		}
	}
}

// moore minimises by refining classes of states until nothing changes, and numbers the result as Minimize does.
func moore(d *dfa.DFA) *dfa.DFA {
	class := make([]int, len(d.Rows))
	for count := 0; ; {
		known, finer := map[string]int{}, make([]int, len(class))
		for s, row := range d.Rows {
			signature := []int{int(d.Accept[s]), class[s]}
			for _, to := range row {
				signature = append(signature, class[to])
			}
			key := fmt.Sprint(signature)
			if _, ok := known[key]; !ok {
				known[key] = len(known)
			}
			finer[s] = known[key]
		}
		if class = finer; len(known) == count {
			break
		}
		count = len(known)
	}
	order := []dfa.StateID{dfa.Dead}
	rename := func(states []dfa.StateID) (renamed []dfa.StateID) {
		for _, s := range states {
			i := slices.IndexFunc(order, func(other dfa.StateID) bool { return class[other] == class[s] })
			if i < 0 {
				i, order = len(order), append(order, s)
			}
			renamed = append(renamed, dfa.StateID(i))
		}
		return renamed
	}
	q := &dfa.DFA{Firsts: d.Firsts, Starts: rename(d.Starts)}
	for i := 0; i < len(order); i++ { //nolint:intrange // the list grows
		q.Rows, q.Accept = append(q.Rows, rename(d.Rows[order[i]])), append(q.Accept, d.Accept[order[i]])
	}
	return q
}

// randomAutomaton has several starts and outcomes, and states that are unreachable or lead nowhere.
func randomAutomaton(seed int) *dfa.DFA {
	r := sample.Seeded(seed)
	states := 2 + r.IntN(40)
	pick := func() dfa.StateID { return dfa.StateID(r.IntN(states) * min(1, r.IntN(3))) }
	d := &dfa.DFA{
		Firsts: []nfa.Symbol{0, 'a', nfa.End, nfa.End + 1}, Starts: []dfa.StateID{pick(), pick()},
		Rows: [][]dfa.StateID{make([]dfa.StateID, 3)}, Accept: []int32{0},
	}
	for range states - 1 {
		d.Rows, d.Accept = append(d.Rows, []dfa.StateID{pick(), pick(), dfa.Dead}), append(d.Accept, max(0, r.Int32N(6)-3))
	}
	return d
}

func TestHopcroftAgreesWithMoore(t *testing.T) {
	for seed := range sample.Cases(400) {
		_, ofPattern := build(t, sample.Pattern(sample.Seeded(seed), sample.Operators))
		for _, d := range []*dfa.DFA{ofPattern, randomAutomaton(seed)} {
			if want, got := moore(d), d.Minimize(); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d\ngot  %v\nwant %v", seed, got, want)
			}
		}
	}
}
