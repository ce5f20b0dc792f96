package dfa

import (
	"math/bits"
	"slices"

	"github.com/munchlex/munchlex/core/internal/nfa"
)

// A columnSet has a bit for each column, and one for the end of the row.
type columnSet [(nfa.End + 2 + 63) / 64]uint64

func (s *columnSet) add(c int32) { s[c/64] |= 1 << (c % 64) }

// A stretch is some columns on which every thread moves alike. A row has far fewer stretches than columns.
type stretch struct {
	first, end int32
	moved      []thread
	to         int32 // what the moved threads amount to
}

// A rowDraft is the scratch space for one row.
type rowDraft struct {
	stretches []stretch
	startsAt  [nfa.End + 2]int32 // the stretch that starts at a column, if one does
}

// cut divides a row wherever the move of some thread changes.
func (b *threads) cut(list []thread, row *rowDraft) {
	var changes columnSet
	columns := int32(b.dfa.Columns())
	changes.add(columns - 1)
	changes.add(columns)
	for _, t := range list {
		if t.condition != always && !b.overspent(0) {
			b.conditionRow(t.condition)
			for i, word := range b.changes[t.condition] {
				changes[i] |= word
			}
		}
		if t.state != ghost {
			for _, e := range b.nfa.States[t.state].Edges {
				changes.add(b.column[e.Lo])
				changes.add(b.column[e.Hi] + 1)
			}
		}
	}
	changes[0] &^= 1
	all, count, first := row.stretches[:columns], int32(0), int32(0)
	for i, word := range changes {
		for ; word != 0; word &= word - 1 {
			end := int32(64*i + bits.TrailingZeros64(word))
			all[count] = stretch{first: first, end: end, moved: all[count].moved[:0]}
			count++
			row.startsAt[end], first = count, end
		}
	}
	row.stretches = all[:count]
	b.work += int(columns)
}

// successors moves threads over each stretch of a row, and has name say what the moved ones amount to. No threads amount to 0.
// The result holds until the next call.
func (b *threads) successors(list []thread, name func(moved []thread, ended bool) int32) []stretch {
	// Conditions move by calls of this function too, so each depth needs a draft of its own.
	if b.depth == len(b.drafts) {
		b.drafts = append(b.drafts, &rowDraft{stretches: make([]stretch, b.dfa.Columns())})
	}
	row := b.drafts[b.depth]
	b.depth++
	b.cut(list, row)
	for _, t := range list {
		if b.overspent(0) {
			break
		}
		next := b.conditionRow(t.condition)
		if t.state == ghost {
			b.move(row.stretches, next, ghost)
			continue
		}
		for _, e := range b.nfa.States[t.state].Edges {
			b.move(row.stretches[row.startsAt[b.column[e.Lo]]:row.startsAt[b.column[e.Hi]+1]], next, e.To)
		}
	}
	for i := range row.stretches {
		s, ended := &row.stretches[i], i == len(row.stretches)-1
		if len(s.moved) == 0 {
			continue
		}
		same := i - 1
		for same >= 0 && !slices.Equal(s.moved, row.stretches[same].moved) {
			same--
		}
		if same >= 0 && !ended {
			s.to = row.stretches[same].to
		} else {
			s.to = name(s.moved, ended)
		}
	}
	b.depth--
	return row.stretches
}

// move adds a thread to each stretch on which its condition may still hold.
func (b *threads) move(stretches []stretch, next []condition, to nfa.StateID) {
	for i := range stretches {
		s := &stretches[i]
		if condition := next[s.first]; condition != never {
			before := cap(s.moved)
			s.moved = append(s.moved, thread{to, condition})
			b.memory += 8 * (cap(s.moved) - before)
		}
	}
	b.work += 2 * len(stretches)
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
