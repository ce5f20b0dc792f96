package dfa

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/nfa"
)

// A columnSet has a bit for each column, and one for the end of the row.
type columnSet [(nfa.End + 2 + 63) / 64]uint64

func (s *columnSet) add(c int32)      { s[c/64] |= 1 << (c % 64) }
func (s *columnSet) has(c int32) bool { return s[c/64]&(1<<(c%64)) != 0 }

// stretches cuts a row wherever the move of some thread changes. It gives the first column of each stretch, and for
// each column its stretch. A row has far fewer stretches than columns.
func (b *threads) stretches(list []thread, firsts []int32) (_ []int32, stretchOf [nfa.End + 1]int32) {
	var changes columnSet
	columns := int32(b.dfa.Columns())
	changes.add(0)
	changes.add(columns - 1)
	for _, t := range list {
		if b.overspent(0) {
			break
		}
		b.conditionRow(t.condition)
		for i, bits := range b.changes[t.condition] {
			changes[i] |= bits
		}
		if t.state != ghost {
			for _, e := range b.nfa.States[t.state].Edges {
				changes.add(b.column[e.Lo])
				changes.add(b.column[e.Hi] + 1)
			}
		}
	}
	for c := range columns {
		if changes.has(c) {
			firsts = append(firsts, c)
		}
		stretchOf[c] = int32(len(firsts) - 1)
	}
	b.work += int(columns)
	return firsts, stretchOf
}

// successors moves threads over each column, and has name say what the moved ones amount to. No threads amount to 0.
func successors[ID ~int32](b *threads, list []thread, name func(moved []thread, ended bool) ID) []ID {
	row := make([]ID, b.dfa.Columns())
	b.memory += 4 * len(row)
	firsts, stretchOf := b.stretches(list, make([]int32, 0, nfa.End+1))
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
			for s := lo; s <= hi; s++ {
				if condition := next[firsts[s]]; condition != never {
					before := cap(moves[s])
					moves[s] = append(moves[s], thread{to, condition})
					b.memory += 8 * (cap(moves[s]) - before)
				}
			}
			b.work += 2 * int(hi-lo+1)
		}
		if t.state == ghost {
			move(0, int32(len(firsts)-1), ghost)
			continue
		}
		for _, e := range b.nfa.States[t.state].Edges {
			move(stretchOf[b.column[e.Lo]], stretchOf[b.column[e.Hi]], e.To)
		}
	}
	for s, moved := range moves[:len(firsts)] {
		ended := s == len(firsts)-1
		switch same := slices.IndexFunc(moves[:s], func(other []thread) bool { return slices.Equal(moved, other) }); {
		case len(moved) == 0:
		case same >= 0 && !ended:
			row[firsts[s]] = row[firsts[same]]
		default:
			row[firsts[s]] = name(moved, ended)
		}
	}
	for c := range row {
		row[c], moves[c] = row[firsts[stretchOf[c]]], moves[c][:0]
	}
	b.spare = append(b.spare, moves)
	return row
}

// closure appends to list, strongest first, the threads that the given ones reach without consuming, and that
// consume or have matched. If ended, no symbol follows. If cuts, it stops at a match that needs no condition.
func (b *threads) closure(list, from []thread, ended, cuts bool) []thread {
	// A lookahead's closure runs inside this one, but on states of its own, so they can share visited.
	b.walks++
	walk, stack := b.walks, append(make([]thread, 0, 64), from...)
	var seen map[thread]bool
	for slices.Reverse(stack); len(stack) > 0 && !b.overspent(0); b.work += 6 {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch {
		case t.state == ghost && t.condition == always && cuts:
			return list
		case t.state != ghost && (b.visited[t.state] == walk || b.firstVisit[t.state] == visit{walk, t.condition}) || seen[t]:
			continue
		case t.condition != always && t.state != ghost && b.firstVisit[t.state].walk != walk:
			b.firstVisit[t.state] = visit{walk, t.condition}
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
