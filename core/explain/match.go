package explain

import (
	"errors"
	"slices"

	"github.com/munchlex/munchlex/core/internal/dfa"
)

// A Matcher is a way to find whether a text matches.
type Matcher string

// The matchers.
const (
	ByDFA          Matcher = "dfa"       // a step for each character, and there may be very many states
	ByNFA          Matcher = "nfa"       // a step for each state that is alive at each character
	ByBacktracking Matcher = "backtrack" // a step for each edge tried, and there may be very many
)

// defaultBudget is about a tenth of a second's work.
const defaultBudget = 10_000_000

// An Outcome is a matcher's answer, and what it cost.
type Outcome struct {
	Matched bool
	GaveUp  bool // the budget ran out, and there is no answer
	Steps   int  // time
	States  int  // space: the size of the automaton that it ran
}

// Match finds whether s matches the whole of text. ByNFA and ByBacktracking give up after budget steps,
// or after ten million if budget is 0.
func (s *Subject) Match(text string, by Matcher, budget int) (Outcome, error) {
	if budget <= 0 {
		budget = defaultBudget
	}
	w := s.workbench()
	a, chars := w.nfa(), s.decode(text)
	var o Outcome
	switch {
	case w.err != nil:
	case by == ByDFA:
		m := w.determinize(a).minimal()
		path := m.walk(chars)
		o = Outcome{Matched: m.ends(path[len(path)-1]), Steps: len(path) - 1, States: len(m.Rows) - 1}
	case by == ByNFA:
		o.States = len(a.states)
		o.Matched = a.simulate(chars, func(set []int32) bool {
			o.Steps = min(o.Steps+len(set), budget+1)
			return o.Steps <= budget
		})
	case by == ByBacktracking:
		o.States = len(a.states)
		o.Matched, o.Steps = a.backtrack(chars, budget)
	default:
		return o, errors.New("no matcher is called " + string(by) + ": use dfa, nfa or backtrack")
	}
	if by != ByDFA && o.Steps > budget {
		o.GaveUp, o.Steps = true, budget
	}
	return o, w.err
}

// walk returns the state before any character and after each, as far as the dead state.
func (m *machine) walk(chars []rune) []dfa.StateID {
	path := []dfa.StateID{m.Starts[0]}
	for i := 0; i < len(chars) && path[i] != dfa.Dead; i++ {
		path = append(path, m.next(path[i], chars[i]))
	}
	return path
}

// simulate keeps the set of states that are alive. It shows each set to visit, which may stop it.
func (a *nfa) simulate(chars []rune, visit func(set []int32) bool) bool {
	set := a.opening(a)
	for i := 0; visit(set) && len(set) > 0; i++ {
		if i == len(chars) {
			return slices.ContainsFunc(slices.Concat(set, a.advance(set, endOfInput)),
				func(s int32) bool { return a.states[s].rule != noRule })
		}
		set = a.advance(set, chars[i])
	}
	return false
}

func (a *nfa) advance(set []int32, c rune) []int32 {
	var moved []int32
	for _, s := range set {
		for _, e := range a.states[s].edges {
			if e.class != nil && e.class.set.Contains(c) {
				moved = append(moved, e.to)
			}
		}
	}
	return a.closure(moved)
}

// backtrack follows one path at a time. Its stack is a slice, so no text is too long for it.
func (a *nfa) backtrack(chars []rune, budget int) (matched bool, steps int) {
	type frame struct{ state, pos, tried, enteredBefore int32 }
	end := int32(len(chars))
	chars = append(chars, endOfInput)
	// A path that comes back to a state without consuming would go round for ever.
	entered := slices.Repeat([]int32{-1}, len(a.states))
	entered[0] = 0
	for stack := []frame{{enteredBefore: -1}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		s := &a.states[top.state]
		if s.rule != noRule && top.pos >= end && (top.pos > 0 || !a.rules[s.rule].nonEmpty) {
			return true, steps
		}
		if int(top.tried) == len(s.edges) {
			entered[top.state], stack = top.enteredBefore, stack[:len(stack)-1]
			continue
		}
		if steps++; steps > budget {
			break
		}
		e, pos := s.edges[top.tried], top.pos
		if top.tried++; e.class != nil {
			if pos > end || !e.class.set.Contains(chars[pos]) {
				continue
			}
			pos++
		}
		if entered[e.to] != pos {
			stack, entered[e.to] = append(stack, frame{e.to, pos, 0, entered[e.to]}), pos
		}
	}
	return false, steps
}
