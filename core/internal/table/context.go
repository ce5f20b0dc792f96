package table

import "sort"

// A ContextID names a set of characters that no rule tells apart when it looks behind.
// Context 0 is also that of the start of input, which follows no character.
type ContextID uint8

// MaxContexts bounds the contexts of a table.
const MaxContexts = 64

// A ContextRange gives the context of the characters from First up to the next range's.
// Ranges are in order, and the characters before the first have context 0.
// A byte that is not valid UTF-8 counts as U+FFFD.
type ContextRange struct {
	First   rune
	Context ContextID
}

// ContextCount counts the contexts. It is 1 if no rule looks behind.
func (t *Table) ContextCount() int { return len(t.Modes[0].Behind) + 1 }

// ContextOf returns the context of a match that follows a character.
func (t *Table) ContextOf(before rune) ContextID {
	after := sort.Search(len(t.Contexts), func(i int) bool { return t.Contexts[i].First > before })
	if after == 0 {
		return 0
	}
	return t.Contexts[after-1].Context
}

// In returns where the mode's matches begin in a context.
func (m *Mode) In(context ContextID) Starts {
	if context == 0 {
		return m.Starts
	}
	return m.Behind[context-1]
}
