package convert

import (
	"strconv"

	"github.com/munchlex/munchlex/core/internal/grammar"
)

// A section is a mode as it is printed.
type section struct {
	name  string
	items []item
}

// An item is a rule, or else the name of a section to include.
type item struct {
	rule    *grammar.Rule
	include string
}

// sections lists the modes, and after them a section for each run of rules that several modes share.
// Copies of a rule would each need states of their own.
func sections(g *grammar.Grammar) []section {
	type pair struct{ first, second *grammar.Rule }
	uses, adjacent, taken := map[*grammar.Rule]int{}, map[pair]int{}, map[string]bool{}
	for _, mode := range g.Modes {
		taken[mode.Name] = true
		for i, r := range mode.Rules {
			if uses[r]++; i > 0 {
				adjacent[pair{mode.Rules[i-1], r}]++
			}
		}
	}
	runLength := func(rules []*grammar.Rule) int {
		n, modes := 1, uses[rules[0]]
		for n < len(rules) && uses[rules[n]] == modes && adjacent[pair{rules[n-1], rules[n]}] == modes {
			n++
		}
		return n
	}
	var modes, shared []section
	names := map[*grammar.Rule]string{} // by the first rule of a run
	for _, mode := range g.Modes {
		s := section{name: mode.Name}
		for rules := mode.Rules; len(rules) > 0; {
			run := rules[:runLength(rules)]
			if rules = rules[len(run):]; uses[run[0]] == 1 {
				s.items = append(s.items, items(run)...)
				continue
			}
			if names[run[0]] == "" {
				name := "shared" + strconv.Itoa(len(shared)+1)
				for taken[name] {
					name += "_"
				}
				names[run[0]], shared = name, append(shared, section{name, items(run)})
			}
			s.items = append(s.items, item{include: names[run[0]]})
		}
		modes = append(modes, s)
	}
	return append(modes, shared...)
}

func items(rules []*grammar.Rule) []item {
	list := make([]item, len(rules))
	for i, r := range rules {
		list[i].rule = r
	}
	return list
}
