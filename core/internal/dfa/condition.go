package dfa

import (
	"encoding/binary"
	"slices"

	"github.com/munchlex/munchlex/core/internal/nfa"
)

// A lookahead is not decided where it stands. The thread goes on at once, and carries it along as a condition,
// which each later symbol narrows until it is known to hold or to fail.

// A claim says that one of a set of threads will match. An odd claim denies the even one before it.
type claim int32

// The claims that are decided.
const (
	untrue claim = iota // of no threads
	certain
)

// A condition is a set of claims that must all be true.
type condition int32

// The conditions that are decided.
const (
	always condition = iota // no claims
	never                   // just untrue
)

// A catalogue numbers strings.
type catalogue[ID ~int32] struct {
	keys  []string
	known map[string]ID
}

// A movingCatalogue also keeps what each string becomes on every column, once that is known.
type movingCatalogue[ID ~int32] struct {
	catalogue[ID]
	rows [][]ID
}

func (c *movingCatalogue[ID]) number(key []byte, memory *int) ID {
	id := c.catalogue.number(key, memory)
	if int(id) == len(c.rows) {
		c.rows = append(c.rows, nil)
	}
	return id
}

// number counts what a new key takes against memory.
func (c *catalogue[ID]) number(key []byte, memory *int) ID {
	const entryBytes = 80
	id, ok := c.known[string(key)]
	if !ok {
		if c.known == nil {
			c.known = map[string]ID{}
		}
		id = ID(len(c.keys))
		c.keys = append(c.keys, string(key))
		c.known[c.keys[id]] = id
		*memory += len(key) + entryBytes
	}
	return id
}

func packThreads(key []byte, list []thread) []byte {
	previous := nfa.StateID(0)
	for _, t := range list {
		key = binary.AppendUvarint(binary.AppendVarint(key, int64(t.state-previous)), uint64(t.condition))
		previous = t.state
	}
	return key
}

func unpackThreads(list []thread, key string) []thread {
	state := nfa.StateID(0)
	for rest := []byte(key); len(rest) > 0; {
		step, n := binary.Varint(rest)
		c, m := binary.Uvarint(rest[n:])
		state += nfa.StateID(step)
		list, rest = append(list, thread{state, condition(c)}), rest[n+m:]
	}
	return list
}

func sorted(list []thread) []thread {
	slices.SortFunc(list, func(x, y thread) int {
		if x.state != y.state {
			return int(x.state - y.state)
		}
		return int(x.condition - y.condition)
	})
	return slices.Compact(list)
}

// anyOf claims that one of the threads will match. It uses up the list.
func (b *threads) anyOf(list []thread) claim {
	for i, t := range list {
		if t.state == ghost || b.nfa.States[t.state].Label != 0 {
			if list[i].state = ghost; t.condition == always {
				return certain
			}
		}
	}
	b.key = packThreads(b.key[:0], sorted(list))
	return 2 * b.claims.number(b.key, &b.memory)
}

func (b *threads) claimsOf(c condition) []claim { return Unpack[claim](nil, b.conditions.keys[c]) }

// allOf makes a condition of claims. It uses up the list.
func (b *threads) allOf(claims []claim) condition {
	slices.Sort(claims)
	claims = slices.DeleteFunc(slices.Compact(claims), func(c claim) bool { return c == certain })
	b.work += 4 * len(claims)
	for i, c := range claims {
		if c == untrue || i > 0 && claims[i-1] == c^1 {
			return never
		}
	}
	b.key = Pack(b.key[:0], claims)
	return b.conditions.number(b.key, &b.memory)
}

// A conjunction is a result of and. The same few are asked for again and again.
type conjunction struct {
	of  condition
	and claim
	is  condition
}

func (b *threads) and(c condition, more claim) condition {
	last := &b.conjunctions[(uint32(c)*31+uint32(more))%uint32(len(b.conjunctions))]
	if last.of != c || last.and != more || last.is == always {
		*last = conjunction{c, more, b.allOf(append(Unpack(make([]claim, 0, 16), b.conditions.keys[c]), more))}
	}
	return last.is
}

// claimRow gives what an even claim becomes on each column.
func (b *threads) claimRow(c claim) []claim {
	if b.claims.rows[c/2] == nil {
		row := make([]claim, 0, b.dfa.Columns())
		b.memory += 4 * cap(row)
		for _, s := range b.successors(unpackThreads(nil, b.claims.keys[c/2]), func(moved []thread, ended bool) int32 {
			return int32(b.anyOf(b.closure(nil, moved, ended, false)))
		}) {
			for range s.end - s.first {
				row = append(row, claim(s.to))
			}
		}
		b.claims.rows[c/2] = row
	}
	return b.claims.rows[c/2]
}

// conditionRow gives what a condition becomes on each column.
func (b *threads) conditionRow(c condition) []condition {
	if b.conditions.rows[c] == nil {
		claims, row := b.claimsOf(c), make([]condition, b.dfa.Columns())
		next := make([]claim, len(claims))
		var changes columnSet
		for column := range row {
			isSame := column > 0
			for i, claim := range claims {
				moves := b.claimRow(claim &^ 1)
				next[i], isSame = moves[column]^claim&1, isSame && moves[column] == moves[column-1]
			}
			if b.work += len(claims); isSame {
				row[column] = row[column-1]
			} else if row[column] = b.allOf(next); column > 0 && row[column] != row[column-1] {
				changes.add(int32(column))
			}
		}
		b.changes = append(b.changes, make([]columnSet, len(b.conditions.keys)-len(b.changes))...)
		b.changes[c] = changes
		b.conditions.rows[c], b.memory = row, b.memory+4*len(row)+8*len(changes)
	}
	return b.conditions.rows[c]
}
