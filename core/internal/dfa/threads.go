package dfa

import (
	"encoding/binary"
	"slices"

	"github.com/munchlex/munchlex/core/internal/nfa"
)

// This is the subset construction for automata with priorities or lookahead. A state is a list of threads.
//
// Under first match the list is in the order that a backtracking matcher would try, and a match drops the threads
// after it. Any later match is then by a stronger thread, so the scanner still takes the last.
// A match whose lookahead is undecided cannot drop them yet. It stays in the list as a ghost, until it can or it fails,
// and the matches that weaker threads make meanwhile are guarded against it.

// A thread is one way through the NFA, and what the rest of the input must satisfy for that way to count.
type thread struct {
	state     nfa.StateID
	condition condition
}

// ghost is the state of a thread that has matched already.
const ghost nfa.StateID = -1

// A Match is a label that a state accepts.
type Match struct {
	Label nfa.Label

	// Unless is 0, or an index in DFA.Starts. The match does not count if that automaton accepts any of what follows.
	Unless int
}

// Labels say what the labels of an NFA mean to DeterminizeThreads.
type Labels struct {
	// Accept names the outcome for some matches. Under first match they come strongest first.
	Accept func([]Match) int32

	// Passive reports whether a label only observes, and drops no weaker thread when it matches.
	Passive func(nfa.Label) bool

	// Refuted is the label that the automata for Match.Unless accept.
	Refuted nfa.Label
}

type visit struct {
	walk      uint32
	condition condition
}

type threads struct {
	construction
	Labels

	states     catalogue[StateID]     // a key is 0 and then threads, or else a condition that guards a match
	claims     movingCatalogue[claim] // holds the even ones, halved
	conditions movingCatalogue[condition]
	changes    []columnSet // where the row of each condition differs from the column before
	guards     map[condition]int
	lookaheads map[nfa.StateID]claim

	visited      []uint32 // the last closure that reached each state with no condition
	firstVisit   []visit  // and the last that reached it with one, which is mostly the only one
	walks        uint32
	drafts       []*rowDraft // one for each depth of successors
	depth        int
	conjunctions [256]conjunction
	list, from   []thread
	key          []byte
}

// DeterminizeThreads is Determinize for an NFA that may have lookahead, or whose Kit asks for first match.
// The result is minimal. The lookbehinds must have been settled. The first of starts is no guard's, and the guards' follow the last.
func DeterminizeThreads(a *nfa.NFA, starts []nfa.StateID, labels Labels, maxStates int) (*DFA, error) {
	b := &threads{
		Labels: labels, guards: map[condition]int{}, lookaheads: map[nfa.StateID]claim{}, visited: make([]uint32, len(a.States)),
		firstVisit: make([]visit, len(a.States)),
	}
	if err := b.begin(a, maxStates); err != nil {
		return nil, err
	}
	b.anyOf(nil)
	b.allOf(nil)
	b.conditions.number(Pack(nil, []claim{untrue}), &b.memory)
	b.state(nil, false)
	b.dfa.Starts = make([]StateID, len(starts))
	for i, start := range starts {
		s := b.state([]thread{{start, always}}, false)
		b.dfa.Starts[i] = s
	}
	rows := &sparseRows{}
	for s := 0; !b.overspent(len(b.states.keys)); s++ {
		if s == len(b.states.keys) {
			return b.end().minimize(rows), nil
		}
		b.addRow(rows, b.states.keys[s])
	}
	return nil, b.tooLarge(b.states.keys, func(key string) (states []nfa.StateID) {
		if key[0] == 0 {
			for _, t := range unpackThreads(nil, key[1:]) {
				states = append(states, t.state)
			}
		}
		return slices.DeleteFunc(states, func(s nfa.StateID) bool { return s == ghost })
	})
}

func (b *threads) addRow(rows *sparseRows, key string) {
	defer rows.endRow()
	if key[0] == 0 {
		for _, s := range b.successors(b.members(key[1:]), func(moved []thread, ended bool) int32 { return int32(b.state(moved, ended)) }) {
			rows.add(s.first, s.end, StateID(s.to))
		}
		return
	}
	if c, _ := binary.Uvarint([]byte(key)); condition(c) != never {
		to, row := Dead, b.conditionRow(condition(c))
		for column, next := range row {
			if column == 0 || next != row[column-1] {
				to = b.guardState(next)
			}
			rows.add(int32(column), int32(column+1), to)
		}
	}
}

// state returns the DFA state for the closure of some threads, adding it if it is new.
func (b *threads) state(from []thread, ended bool) StateID {
	ordered := b.nfa.Kit().FirstMatch
	list := b.closure(b.list[:0], from, ended, ordered)
	if b.list = list; !ordered {
		list = sorted(list)
	}
	for len(list) > 0 && list[len(list)-1].state == ghost {
		list = list[:len(list)-1] // it has nothing to drop
	}
	b.key = packThreads(append(b.key[:0], 0), list)
	id, isNew := b.stateForKey()
	if isNew {
		if matches := b.matches(list); len(matches) > 0 {
			b.dfa.Accept[id] = b.Accept(matches)
			b.memory += 4 * len(matches)
		}
	}
	return id
}

// members gives the threads of a state that may matter after the next symbol. A match that may yet drop others is now a ghost.
func (b *threads) members(key string) []thread {
	list := unpackThreads(b.from[:0], key)
	b.from = list
	for i, t := range list {
		if b.nfa.Kit().FirstMatch && t.state != ghost && t.condition != always && b.nfa.States[t.state].Label != 0 {
			list[i].state = ghost
		}
	}
	return list
}

// matches lists the labels of a state's threads, each with the guard that its conditions and the ghosts before it call for.
func (b *threads) matches(list []thread) []Match {
	var matches []Match
	unhaunted := always
	for i := 0; i < len(list); i++ {
		t := list[i]
		if t.state == ghost {
			unhaunted = b.and(unhaunted, b.anyOf([]thread{t})^1)
			continue
		}
		label := b.nfa.States[t.state].Label
		if label == 0 {
			continue
		}
		first := i
		for i+1 < len(list) && list[i+1].state == t.state {
			i++
		}
		if i > first {
			t.condition = b.and(always, b.anyOf(slices.Clone(list[first:i+1])))
		}
		if !b.Passive(label) {
			t.condition = b.allOf(append(b.claimsOf(t.condition), b.claimsOf(unhaunted)...))
		}
		if t.condition != never {
			matches = append(matches, Match{label, b.guard(t.condition)})
		}
	}
	return matches
}

// guard gives the Match.Unless for a condition.
func (b *threads) guard(c condition) int {
	if _, ok := b.guards[c]; !ok && c != always {
		b.guards[c], b.dfa.Starts = len(b.dfa.Starts), append(b.dfa.Starts, b.guardState(c))
	}
	return b.guards[c]
}

// guardState returns the state that accepts as soon as a condition fails, and dies as soon as it holds.
func (b *threads) guardState(c condition) StateID {
	if c == always {
		return Dead
	}
	b.key = binary.AppendUvarint(b.key[:0], uint64(c))
	id, isNew := b.stateForKey()
	if isNew && c == never {
		b.dfa.Accept[id] = b.Accept([]Match{{Label: b.Refuted}})
	}
	return id
}

// stateForKey charges a new state at once for its row in the table, so that an automaton that explodes is refused
// before most of its rows are made.
func (b *threads) stateForKey() (id StateID, isNew bool) {
	id = b.states.number(b.key, &b.memory)
	if isNew = int(id) == len(b.dfa.Accept); isNew {
		b.dfa.Accept, b.memory = append(b.dfa.Accept, 0), b.memory+4*b.dfa.Columns()
	}
	return id, isNew
}
