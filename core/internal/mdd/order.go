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

	weaker []*entry // must rank after this one; rank uses them up
	rank   int
	seenBy int // the last search that came here
}

func (b *builder) newEntry(r *rule) *entry {
	e := &entry{rule: r, label: nfa.Label(len(b.entries))}
	b.entries = append(b.entries, e)
	return e
}

// entryAfter finds or makes an entry for r that can rank after previous.
func (b *builder) entryAfter(previous *entry, r *rule) *entry {
	i := slices.IndexFunc(r.entries, func(e *entry) bool {
		return previous == nil || slices.Contains(previous.weaker, e) || !b.mayOutrank(e, previous)
	})
	if i < 0 {
		e := b.newEntry(r)
		accept := b.nfa.Accept(e.label)
		switch e.start = b.nfa.Build(r.pattern, accept); {
		case r.mayBeEmpty || !r.pattern.MayBeEmpty():
		case b.grammar.FirstMatch || r.pattern.Asserts():
			// Rule objects have been judged by their reader, as moo would judge them.
			if r.origin.Name == "" {
				_, r.matchesEmpty = b.nfa.NonEmpty(e.start)
			}
			e.start = b.nfa.Consuming(e.start, accept)
		default:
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

// maxSearched bounds all the searches of one grammar. After that, rules in a new order get new entries.
const maxSearched = 20_000_000

// mayOutrank is false only if nothing yet makes e rank before other.
func (b *builder) mayOutrank(e, other *entry) bool {
	search := b.searched + 1
	// The chains are as long as the modes, which is too deep for recursion in WebAssembly.
	for b.path = append(b.path[:0], e); len(b.path) > 0; {
		e, b.path = b.path[len(b.path)-1], b.path[:len(b.path)-1]
		if b.searched++; e == other || b.searched > maxSearched {
			return true
		}
		if e.seenBy != search {
			e.seenBy, b.path = search, append(b.path, e.weaker...)
		}
	}
	return false
}

// rank sorts the entries topologically.
func (b *builder) rank() {
	next := len(b.entries)
	for b.path = append(b.path[:0], b.entries[1:]...); len(b.path) > 0; {
		e := b.path[len(b.path)-1]
		if len(e.weaker) > 0 {
			b.path, e.weaker = append(b.path, e.weaker[0]), e.weaker[1:]
			continue
		}
		if b.path = b.path[:len(b.path)-1]; e.rank == 0 {
			e.rank, next = next, next-1
		}
	}
}
