package mdd

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/nfa"
)

// An entry is a rule's states in the NFA. Modes share an entry, and so the DFA states that come of it,
// as long as one ranking of all entries agrees with the order of rules in every mode.
type entry struct {
	rule  *rule
	label nfa.Label
	start nfa.StateID

	weaker []*entry // must rank after this one
	rank   int
	seenBy *entry
}

func (b *builder) newEntry(r *rule) *entry {
	e := &entry{rule: r, label: nfa.Label(len(b.entries))}
	b.entries = append(b.entries, e)
	return e
}

// entryAfter finds or makes an entry for r that can rank after previous.
func (b *builder) entryAfter(previous *entry, r *rule) *entry {
	i := slices.IndexFunc(r.entries, func(e *entry) bool {
		return previous == nil || slices.Contains(previous.weaker, e) || !e.outranks(previous, &entry{})
	})
	if i < 0 {
		e := b.newEntry(r)
		e.start = b.nfa.Build(r.pattern, b.nfa.Accept(e.label))
		if !r.mayBeEmpty && r.pattern.MayBeEmpty() {
			e.start, r.matchesEmpty = b.nfa.NonEmpty(e.start)
		}
		i, r.entries = len(r.entries), append(r.entries, e)
	}
	e := r.entries[i]
	if previous != nil && !slices.Contains(previous.weaker, e) {
		previous.weaker = append(previous.weaker, e)
	}
	return e
}

// outranks reports whether e must already rank before other. search marks the entries that it has seen.
func (e *entry) outranks(other, search *entry) bool {
	if e.seenBy == search {
		return false
	}
	e.seenBy = search
	return e == other || slices.ContainsFunc(e.weaker, func(w *entry) bool { return w.outranks(other, search) })
}

// rank sorts the entries topologically.
func (b *builder) rank() {
	next := len(b.entries)
	var visit func(*entry)
	visit = func(e *entry) {
		if e.rank != 0 {
			return
		}
		for _, w := range e.weaker {
			visit(w)
		}
		e.rank, next = next, next-1
	}
	for _, e := range slices.Backward(b.entries[1:]) {
		visit(e)
	}
}
