package mdd

import (
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/table"
)

// addContexts gives each mode a pair of starts for each class of characters that the rules tell apart before a match.
func (b *builder) addContexts() bool {
	if !b.needsThreads {
		return true
	}
	var sets []charset.Set
	looksBehind := make([]bool, len(b.modes))
	for i, mode := range b.table.Modes {
		// The start of a line has all of a mode's rules.
		own := b.nfa.Lookbehinds(b.starts[mode.LineStart])
		sets, looksBehind[i] = append(sets, own...), len(own) > 0
	}
	// The start of input is in no set, so it stays in the first part.
	everything := charset.Set{{Lo: nfa.NoCharacter, Hi: b.grammar.Alphabet()[0].Hi}}
	contexts, ok := everything.Split(sets, table.MaxContexts)
	if !ok {
		b.nfa.Err = nfa.Inexpressible("the lookbehinds that start rules tell more than " + strconv.Itoa(table.MaxContexts) + " classes of characters apart")
	}
	b.table.Contexts = contextRanges(contexts)
	for i := 0; i < len(b.modes) && b.nfa.Err == nil; i++ {
		mode := &b.table.Modes[i]
		unsettled := mode.Starts
		for id, context := range contexts {
			starts := unsettled
			if looksBehind[i] {
				starts.Start = b.start(b.nfa.After(context[0].Lo, b.starts[unsettled.Start]))
				starts.LineStart = b.start(b.nfa.After(context[0].Lo, b.starts[unsettled.LineStart]))
			}
			if id == 0 {
				mode.Starts = starts
			} else {
				mode.Behind = append(mode.Behind, starts)
			}
		}
		if looksBehind[i] {
			b.starts[unsettled.Start], b.starts[unsettled.LineStart] = b.starts[0], b.starts[0]
		}
	}
	if b.nfa.Err != nil {
		b.refuse(b.modes[0].At, b.nfa.Err)
	}
	return b.nfa.Err == nil
}

func contextRanges(contexts []charset.Set) []table.ContextRange {
	var ranges []table.ContextRange
	for id, context := range contexts {
		for _, r := range context {
			if r.Lo != nfa.NoCharacter {
				ranges = append(ranges, table.ContextRange{First: r.Lo, Context: table.ContextID(id)})
			}
		}
	}
	slices.SortFunc(ranges, func(x, y table.ContextRange) int { return int(x.First - y.First) })
	return ranges
}
