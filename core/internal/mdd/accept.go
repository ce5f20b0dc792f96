package mdd

import (
	"encoding/binary"
	"slices"
	"sort"

	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/table"
)

// determinize gives the minimal automaton.
func (b *builder) determinize() (*dfa.DFA, error) {
	b.table.Lists = [][]table.RuleID{nil}
	l := &lister{builder: b, known: map[string]int32{}, guarded: map[guardedRule]*rule{}}
	if !b.needsThreads {
		b.rank()
		d, err := dfa.Determinize(b.nfa, b.starts, l.ofLabels, b.kit.Limits.DFAStates)
		if err != nil {
			return nil, err
		}
		return d.Minimize(), nil
	}
	labels := dfa.Labels{
		Accept: l.ofMatches, Refuted: b.helperLabel(),
		Passive: func(label nfa.Label) bool {
			// What comes before a delimiter has not matched yet, and so drops no other rule.
			return b.entries[label].rule.passive || b.entries[label].rule.Guard == table.Delimiter
		},
	}
	b.rank()
	return dfa.DeterminizeThreads(b.nfa, b.starts, labels, b.kit.Limits.DFAStates)
}

// A lister numbers the lists of rules that match together.
type lister struct {
	*builder
	known   map[string]int32
	guarded map[guardedRule]*rule
	list    []table.RuleID
	key     []byte
}

type guardedRule struct {
	rule   *rule
	unless int
}

func (l *lister) ofLabels(labels []nfa.Label) int32 {
	sort.Slice(labels, func(i, j int) bool { return l.entries[labels[i]].rank < l.entries[labels[j]].rank })
	l.list = l.list[:0]
	for _, label := range labels {
		l.list = append(l.list, l.entries[label].rule.id)
	}
	return l.number()
}

func (l *lister) ofMatches(matches []dfa.Match) int32 {
	if !l.grammar.FirstMatch {
		sort.Slice(matches, func(i, j int) bool { return l.entries[matches[i].Label].rank < l.entries[matches[j].Label].rank })
	}
	l.list = l.list[:0]
	for _, m := range matches {
		r := l.entries[m.Label].rule
		if r.passive && r.origin != nil {
			continue
		}
		// The rule's own pattern has decided how much it matches. Its keywords only choose the type.
		for _, other := range matches {
			if keywords := l.entries[other.Label].rule; keywords.passive && keywords.origin == r.origin && keywords.id < r.id {
				r = keywords
			}
		}
		l.list = append(l.list, l.withGuard(r, m.Unless).id)
	}
	return l.number()
}

func (l *lister) number() int32 {
	if len(l.list) == 0 {
		return 0
	}
	l.key = l.key[:0]
	for _, id := range l.list {
		l.key = binary.AppendUvarint(l.key, uint64(id))
	}
	id, ok := l.known[string(l.key)]
	if !ok {
		id = int32(len(l.table.Lists))
		l.known[string(l.key)], l.table.Lists = id, append(l.table.Lists, slices.Clone(l.list))
	}
	return id
}

// withGuard gives a copy of r that competes only where the automaton with that start matches nothing.
func (l *lister) withGuard(r *rule, unless int) *rule {
	if unless == 0 || len(l.table.Kinds) > table.MaxKinds || len(l.guarded) > table.MaxKinds {
		l.full = l.full || unless != 0
		return r
	}
	key := guardedRule{r, unless}
	if l.guarded[key] == nil {
		program := slices.Clone(r.Program)
		for i, op := range program {
			// Instructions take the kinds in turn, so no two can share one.
			if n := op.Code.Kinds(); n > 0 {
				program[i].Arg = uint32(len(l.table.Kinds))
				l.table.Kinds = append(l.table.Kinds, l.table.Kinds[op.Arg:][:n]...)
			}
		}
		l.guarded[key] = l.addRule(&rule{
			Rule: table.Rule{Guard: table.NotAhead, GuardState: table.StateID(unless), Program: program}, origin: r.origin,
		})
	}
	return l.guarded[key]
}
