package mdd

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/table"
)

// addContexts gives each mode a pair of starts for each class of characters that the rules tell apart before a match.
func (b *builder) addContexts() bool {
	if !b.needsThreads {
		return true
	}
	var sets []charset.Set
	tested := map[nfa.StateID][]charset.Set{} // by the start of a rule
	looksBehind, known := make([]bool, len(b.modes)), map[string]bool{}
	for i, mode := range b.table.Modes {
		// The start of a line has all of a mode's rules.
		for _, rule := range b.nfa.States[b.starts[mode.LineStart]].Epsilon {
			if _, ok := tested[rule]; !ok {
				tested[rule] = distinct(b.nfa.Lookbehinds(rule), map[string]bool{})
			}
			looksBehind[i] = looksBehind[i] || len(tested[rule]) > 0
		}
		for _, rule := range slices.Backward(b.nfa.States[b.starts[mode.LineStart]].Epsilon) {
			sets = append(sets, distinct(tested[rule], known)...)
		}
	}
	s := settler{builder: b, tested: tested, rules: map[settledRule]nfa.StateID{}, modes: map[string]table.StateID{}}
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
				starts.Start = s.after(context[0].Lo, unsettled.Start)
				starts.LineStart = s.after(context[0].Lo, unsettled.LineStart)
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

// distinct gives the sets that are not yet known, and makes them so.
func distinct(sets []charset.Set, known map[string]bool) (fresh []charset.Set) {
	for _, set := range sets {
		if key := regex.SetKey(set); !known[key] {
			known[key], fresh = true, append(fresh, set)
		}
	}
	return fresh
}

// A settler makes the starts of modes. Most rules tell few contexts apart, so it copies each only as often as that needs.
type settler struct {
	*builder
	tested map[nfa.StateID][]charset.Set
	rules  map[settledRule]nfa.StateID
	modes  map[string]table.StateID // by the starts of their rules
}

type settledRule struct {
	start   nfa.StateID
	answers string // whether each set that it tests has the character
}

// after gives the start that does what a mode's does after a character.
func (s *settler) after(before rune, mode table.StateID) table.StateID {
	rules := slices.Clone(s.nfa.States[s.starts[mode]].Epsilon)
	var key, answers []byte
	for i, rule := range rules {
		answers = answers[:0]
		for _, set := range s.tested[rule] {
			answers = strconv.AppendBool(answers, set.Contains(before))
		}
		if settled := (settledRule{rule, string(answers)}); len(answers) > 0 {
			if _, ok := s.rules[settled]; !ok {
				s.rules[settled] = s.nfa.After(before, rule)
			}
			rules[i] = s.rules[settled]
		}
		key = binary.AppendUvarint(key, uint64(rules[i]))
	}
	if _, ok := s.modes[string(key)]; !ok {
		s.modes[string(key)] = s.start(s.nfa.Either(rules...))
	}
	return s.modes[string(key)]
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
	order.SortFunc(ranges, func(x, y table.ContextRange) int { return int(x.First - y.First) })
	return ranges
}
