package nfa

import "slices"

// Matches runs the automaton on sets of states, and returns the length of every prefix of the
// symbols that it accepts, shortest first.
func (a *NFA) Matches(start StateID, symbols []Symbol) []int {
	var lengths []int
	current, _ := a.Closure(nil, start)
	for length := 0; len(current) > 0; length++ {
		if slices.ContainsFunc(current, func(s StateID) bool { return a.States[s].Label != 0 }) {
			lengths = append(lengths, length)
		}
		if length == len(symbols) {
			break
		}
		var moved []StateID
		for _, s := range current {
			for _, e := range a.States[s].Edges {
				if e.Lo <= symbols[length] && symbols[length] <= e.Hi {
					moved = append(moved, e.To)
				}
			}
		}
		current, _ = a.Closure(current[:0], moved...)
	}
	return lengths
}

// Symbols spells text as an automaton reads it.
func Symbols(text []byte) []Symbol {
	symbols := make([]Symbol, len(text))
	for i, b := range text {
		symbols[i] = Symbol(b)
	}
	return symbols
}
