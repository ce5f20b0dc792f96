package nfa

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// Lookbehind is settled here: after each character, and at the start of a match, the states up to the next character
// are copied with their lookbehinds decided. Lookahead is left to the subset construction.

// A test must hold for a state's Epsilon to be followed.
type test struct {
	negated bool
	ahead   StateID     // where a lookahead's pattern starts
	behind  charset.Set // or else the characters that may come before
	isAhead bool
}

// Holds labels the state in which a lookahead's pattern has matched.
const Holds Label = -1

// NoCharacter is what comes before the start of input.
const NoCharacter rune = -1

// unsettled marks, in place of a test, the state for a character that a lookbehind may follow.
const unsettled = -1

// A character waits for its states until the pattern is whole, since a loop's end is built before its start.
type character struct {
	node        *regex.Node
	state, next StateID
}

// Lookahead returns where the pattern starts that must match, or if negated must not, for a state's Epsilon to be followed.
func (a *NFA) Lookahead(s StateID) (start StateID, negated, ok bool) {
	if i := a.States[s].test; i > 0 {
		t := &a.tests[i-1]
		return t.ahead, t.negated, t.isAhead
	}
	return 0, false, false
}

func (a *NFA) tested(t test, next StateID) StateID {
	a.tests = append(a.tests, t)
	return a.add(State{Epsilon: []StateID{next}, test: int32(len(a.tests))})
}

func (a *NFA) assertion(n *regex.Node, next StateID) StateID {
	if n.Op == regex.OpBehind {
		return a.tested(test{negated: n.Negated, behind: n.Set}, next)
	}
	// What a lookahead finds does not depend on where it stands, so its copies share their states.
	start, ok := a.lookaheads[n.Subs[0]]
	if !ok {
		start = a.build(n.Subs[0], a.Accept(Holds))
		a.lookaheads[n.Subs[0]] = start
	}
	return a.tested(test{negated: n.Negated, ahead: start, isAhead: true}, next)
}

func (a *NFA) postpone(n *regex.Node, next StateID) StateID {
	s := a.add(State{test: unsettled})
	a.postponed = append(a.postponed, character{n, s, next})
	return s
}

// postponeOperator postpones the matches of & ! or ~ but the empty one, which has no last character.
func (a *NFA) postponeOperator(n *regex.Node, next StateID) StateID {
	start := a.postpone(n, next)
	if a.fragment(n)[0].Label != 0 {
		return a.Either(start, next)
	}
	return start
}

// settle splits each postponed character by what the lookbehinds after it make of it.
func (a *NFA) settle() {
	for _, c := range a.postponed {
		start := a.settled(c)
		a.States[c.state].Epsilon = []StateID{start}
	}
	a.postponed = a.postponed[:0]
}

func (a *NFA) settled(c character) StateID {
	sets := a.Lookbehinds(c.next)
	switch {
	case c.node.Op == regex.OpEnd:
		return a.character(c.node, a.After(NoCharacter, c.next))
	case c.node.Op != regex.OpSet:
		return a.settledOperator(c, sets)
	case len(sets) == 0:
		return a.character(c.node, c.next)
	}
	var starts []StateID
	for _, part := range a.split(c.node.Set, sets) {
		starts = append(starts, a.character(regex.Class(part), a.After(part[0].Lo, c.next)))
	}
	return a.Either(starts...)
}

// settledOperator runs the operator's automaton once for each class that its last character may be in.
func (a *NFA) settledOperator(c character, sets []charset.Set) StateID {
	if len(sets) == 0 {
		return a.Consuming(a.Splice(a.fragment(c.node), c.next), c.next)
	}
	if a.kit.FirstMatch && c.node.Op != regex.OpUpTo {
		// The copies would have an order among themselves. That is harmless for ~, which has only one match.
		a.fail(Inexpressible(`under first match, a lookbehind or \b cannot be compiled directly after & or !`))
	}
	anything := regex.Repeat(regex.Class(a.kit.Alphabet()), 0, regex.Unbounded)
	ending := func(last *regex.Node, before rune) StateID {
		return a.Splice(a.fragment(regex.Intersect(c.node, regex.Concat(anything, last))), a.After(before, c.next))
	}
	starts := []StateID{ending(regex.End(), NoCharacter)}
	for _, part := range a.split(a.kit.Alphabet(), sets) {
		starts = append(starts, ending(regex.Class(part), part[0].Lo))
	}
	return a.Either(starts...)
}

func (a *NFA) split(whole charset.Set, sets []charset.Set) []charset.Set {
	const mostParts = 256
	parts, ok := whole.Split(sets, mostParts)
	if !ok {
		a.fail(Inexpressible("the lookbehinds in one place tell more than 256 classes of characters apart"))
	}
	return parts
}

// Lookbehinds lists the sets that are tested on the way from start to the next character.
func (a *NFA) Lookbehinds(start StateID) []charset.Set {
	var sets []charset.Set
	seen := map[StateID]bool{}
	for stack := []StateID{start}; len(stack) > 0 && a.spend(); {
		id := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[id] || a.States[id].test == unsettled {
			continue
		}
		seen[id], stack = true, append(stack, a.States[id].Epsilon...)
		if ahead, _, ok := a.Lookahead(id); ok {
			stack = append(stack, ahead)
		} else if i := a.States[id].test; i > 0 {
			sets = append(sets, a.tests[i-1].behind)
			a.walked += len(a.tests[i-1].behind) / 8
		}
	}
	return sets
}

// spend bounds the time of all the walks, as the limit on states does that of the copies.
func (a *NFA) spend() bool {
	const stepsPerState = 8
	if a.walked++; a.walked/stepsPerState > a.kit.Limits.NFAStates {
		a.refuse()
	}
	return a.Err == nil
}

// Inexpressible is the error for a lookbehind that no limit would let through.
type Inexpressible string

func (e Inexpressible) Error() string { return string(e) }

// After returns a state that does what start does after a character.
func (a *NFA) After(before rune, start StateID) StateID {
	return a.copyToNextCharacter(start, nowhere, func(s *State, copyOf func(StateID) StateID) {
		switch t := a.tests[s.test-1]; {
		case t.isAhead:
			t.ahead = copyOf(t.ahead)
			a.tests = append(a.tests, t)
			s.test = int32(len(a.tests))
		case t.behind.Contains(before) != t.negated:
			s.test = 0
		default:
			*s = State{}
		}
	})
}

// Consuming returns a state that takes the ways from start to exit that consume something, in their order.
func (a *NFA) Consuming(start, exit StateID) StateID {
	return a.copyToNextCharacter(start, exit, func(*State, func(StateID) StateID) {})
}

const nowhere StateID = -1

// copyToNextCharacter copies the states that start reaches without consuming, and lets retest alter those with a test.
// In the copy, exit leads nowhere. The states from the next character on are shared with the original.
func (a *NFA) copyToNextCharacter(start, exit StateID, retest func(s *State, copyOf func(StateID) StateID)) StateID {
	copies := map[StateID]StateID{}
	var pending []StateID
	copyOf := func(id StateID) StateID {
		if s := &a.States[id]; id != exit && (len(s.Epsilon) == 0 || s.test == unsettled) || a.Err != nil {
			return id
		}
		if _, ok := copies[id]; !ok {
			if copies[id] = a.Either(); id != exit {
				pending = append(pending, id)
			}
		}
		return copies[id]
	}
	first := copyOf(start)
	for len(pending) > 0 && a.Err == nil {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		s := a.States[id]
		if s.test > 0 {
			retest(&s, copyOf)
		}
		s.Epsilon = slices.Clone(s.Epsilon)
		for i, to := range s.Epsilon {
			s.Epsilon[i] = copyOf(to)
			a.spend()
		}
		a.States[copies[id]] = s
	}
	return first
}
