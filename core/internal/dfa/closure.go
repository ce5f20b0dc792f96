package dfa

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/nfa"
)

// successors moves threads over each column, and has name say what the moved ones amount to. No threads amount to 0.
func successors[ID ~int32](b *threads, list []thread, name func(moved []thread, ended bool) ID) []ID {
	row := make([]ID, b.dfa.Columns())
	b.memory += 4 * len(row)
	// Conditions move by calls of this function too, so each depth needs lists of its own.
	var moves [][]thread
	if n := len(b.spare) - 1; n >= 0 {
		moves, b.spare = b.spare[n], b.spare[:n]
	} else {
		moves = make([][]thread, len(row))
	}
	for _, t := range list {
		if b.overspent(0) {
			break
		}
		next := b.conditionRow(t.condition)
		move := func(lo, hi int32, to nfa.StateID) {
			for c := lo; c <= hi; c++ {
				if next[c] != never {
					before := cap(moves[c])
					moves[c] = append(moves[c], thread{to, next[c]})
					b.memory += 8 * (cap(moves[c]) - before)
				}
			}
			b.work += 2 * int(hi-lo+1)
		}
		if t.state == ghost {
			move(0, int32(len(row)-1), ghost)
			continue
		}
		for _, e := range b.nfa.States[t.state].Edges {
			move(b.column[e.Lo], b.column[e.Hi], e.To)
		}
	}
	var previous []thread
	for c, moved := range moves {
		switch ended := c == len(row)-1; {
		case len(moved) == 0:
		case !ended && slices.Equal(moved, previous):
			row[c] = row[c-1]
		default:
			row[c] = name(moved, ended)
		}
		previous, moves[c] = moved, moved[:0]
	}
	b.spare = append(b.spare, moves)
	return row
}

// closure appends to list, strongest first, the threads that the given ones reach without consuming, and that
// consume or have matched. If ended, no symbol follows. If cuts, it stops at a match that needs no condition.
func (b *threads) closure(list, from []thread, ended, cuts bool) []thread {
	// A lookahead's closure runs inside this one, but on states of its own, so they can share visited.
	b.walks++
	walk, stack := b.walks, slices.Clone(from)
	var seen map[thread]bool
	for slices.Reverse(stack); len(stack) > 0 && !b.overspent(0); b.work += 6 {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case t.state == ghost && t.condition == always && cuts:
			return list
		case t.state != ghost && b.visited[t.state] == walk || seen[t]:
			continue
		case t.condition != always:
			if b.work += 20; seen == nil {
				seen = map[thread]bool{}
			}
			if seen[t] = true; len(seen) > b.maxStates {
				b.work += workPerState * len(seen) // so many threads would not fit in memory for long
			}
		case t.state != ghost:
			b.visited[t.state] = walk
		}
		if t.state == ghost {
			list = append(list, t)
			continue
		}
		s := &b.nfa.States[t.state]
		if s.Label != 0 || len(s.Edges) > 0 && !ended {
			if list = append(list, t); cuts && s.Label != 0 && t.condition == always && !b.Passive(s.Label) {
				return list
			}
		}
		if start, negated, ok := b.nfa.Lookahead(t.state); ok {
			if t.condition = b.and(t.condition, b.lookahead(start, negated, ended)); t.condition == never {
				continue
			}
		}
		for _, to := range slices.Backward(s.Epsilon) {
			stack = append(stack, thread{to, t.condition})
		}
	}
	return list
}

func (b *threads) lookahead(start nfa.StateID, negated, ended bool) claim {
	c, ok := b.lookaheads[start]
	if !ok || ended {
		if c = b.anyOf(b.closure(nil, []thread{{start, always}}, ended, false)); !ended {
			b.lookaheads[start] = c
		}
	}
	if negated {
		return c ^ 1
	}
	return c
}
