package explain

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/dfa"
	bytenfa "github.com/munchlex/munchlex/core/internal/nfa"
)

// places are what a DFA state is a set of: the states of an NFA, or dotted items.
type places interface {
	size() int
	starts() []int32
	edges(place int32) []edge
	accepts(place int32) int
	closure(from []int32) []int32 // sorted
	name(place int32) string
}

// A machine is a DFA over an alphabet's columns. As in package dfa, state 0 is dead.
type machine struct {
	dfa.DFA
	*alphabet
}

// A subsetMachine remembers the set that each state stands for.
type subsetMachine struct {
	machine
	*workbench
	places  places
	sets    []string // packed
	matched [][]int  // the rules that each state accepts, the strongest first
	known   map[string]dfa.StateID
}

// opening gives the places before any input, less the ends of rules that may not match nothing.
func (w *workbench) opening(p places) []int32 {
	return slices.DeleteFunc(p.closure(p.starts()), func(place int32) bool {
		r := p.accepts(place)
		return r != noRule && w.rules[r].nonEmpty
	})
}

// determinize builds the Subject's DFA. Final states differ in Accept if they may act differently.
func (w *workbench) determinize(p places) *subsetMachine {
	d := w.subsets(p, w.opening(p))
	outcomes := map[string]int32{"": 0}
	for s, matched := range d.matched {
		var key []byte
		for _, r := range w.contenders(matched) {
			key = binary.AppendUvarint(key, uint64(r))
		}
		if _, ok := outcomes[string(key)]; !ok {
			outcomes[string(key)] = int32(len(outcomes))
		}
		d.Accept[s] = outcomes[string(key)]
	}
	return d
}

// contenders cuts the rules that match after the first one that wins whatever the context.
func (s *Subject) contenders(matched []int) []int {
	if i := slices.IndexFunc(matched, func(r int) bool { return s.rules[r].condition == "" }); i >= 0 {
		return matched[:i+1]
	}
	return matched
}

func (w *workbench) subsets(p places, start []int32) *subsetMachine {
	var classes []*class
	for place := range int32(p.size()) {
		for _, e := range p.edges(place) {
			if e.class != nil {
				classes = append(classes, e.class)
			}
		}
	}
	w.work += p.size()
	d := &subsetMachine{workbench: w, places: p, known: map[string]dfa.StateID{}}
	d.machine.alphabet = w.alphabet(classes)
	d.Firsts = make([]bytenfa.Symbol, len(d.columns)+1)
	d.state(nil)
	d.Starts = []dfa.StateID{d.state(start)}
	for s := 0; s < len(d.sets) && w.affords(len(d.sets)-1); s++ {
		row := make([]dfa.StateID, len(d.columns))
		w.memory += 4 * len(row)
		for _, m := range d.moves(dfa.StateID(s)) {
			if !w.affords(0) {
				break
			}
			to := d.state(p.closure(m.places))
			for _, column := range m.columns {
				row[column] = to
			}
		}
		d.Rows = append(d.Rows, row)
	}
	if w.err != nil {
		d.Rows, d.Accept, d.matched = [][]dfa.StateID{make([]dfa.StateID, len(d.columns))}, d.Accept[:1], d.matched[:1]
		d.Starts[0] = dfa.Dead
	}
	return d
}

// A move is the places that some columns lead to, before the closure.
type move struct {
	columns []int
	places  []int32
}

func (d *subsetMachine) moves(s dfa.StateID) []move {
	targets := make([][]int32, len(d.columns))
	for _, place := range unpack(d.sets[s]) {
		for _, e := range d.places.edges(place) {
			if e.class == nil || d.work/workPerState > d.limits.DFAStates {
				continue
			}
			for _, column := range d.columnsOf[e.class] {
				targets[column] = append(targets[column], e.to)
				d.work += 2
			}
		}
	}
	var moves []move
	index := map[string]int{}
	for column, to := range targets {
		if len(to) == 0 {
			continue
		}
		slices.Sort(to)
		to = slices.Compact(to)
		key := pack(to)
		if _, ok := index[key]; !ok {
			index[key], moves = len(moves), append(moves, move{places: to})
		}
		m := &moves[index[key]]
		m.columns = append(m.columns, column)
	}
	return moves
}

// state returns the state for a closed set, adding it if it is new.
func (d *subsetMachine) state(set []int32) dfa.StateID {
	key := pack(set)
	d.work += 2 * len(set)
	if s, ok := d.known[key]; ok {
		return s
	}
	var matched []int
	for _, place := range set {
		if r := d.places.accepts(place); r != noRule {
			matched = append(matched, r)
		}
	}
	s := dfa.StateID(len(d.sets))
	d.known[key], d.sets, d.matched, d.Accept = s, append(d.sets, key), append(d.matched, matched), append(d.Accept, 0)
	d.memory += len(key) + 8*len(matched)
	return s
}

func pack(set []int32) string { return string(dfa.Pack(make([]byte, 0, len(set)+2), set)) }

func unpack(key string) []int32 { return dfa.Unpack[int32](nil, key) }

func (m *machine) next(s dfa.StateID, c rune) dfa.StateID {
	if column := m.column[m.run(c)]; column >= 0 {
		return m.Rows[s][column]
	}
	return dfa.Dead
}

// ends reports whether a text that leads to s is matched as a whole, with \z or without.
func (m *machine) ends(s dfa.StateID) bool {
	return m.Accept[s] != 0 || m.Accept[m.next(s, endOfInput)] != 0
}

// A bundle is the columns of a row that lead to one live state.
type bundle struct {
	columns []int
	to      dfa.StateID
}

func (m *machine) bundles(s dfa.StateID) (bundles []bundle) {
	index := map[dfa.StateID]int{}
	for column, to := range m.Rows[s] {
		if to == dfa.Dead {
			continue
		}
		if _, ok := index[to]; !ok {
			index[to], bundles = len(bundles), append(bundles, bundle{to: to})
		}
		b := &bundles[index[to]]
		b.columns = append(b.columns, column)
	}
	return bundles
}

// letters names the live states A to Z, then AA and on.
func letters(s dfa.StateID) (name string) {
	for ; s > 0; s = (s - 1) / 26 {
		name = string(rune('A'+(s-1)%26)) + name
	}
	return name
}

func braces(names []string) string { return "{" + strings.Join(names, ",") + "}" }

func (a *Automaton) showSubsets(d *subsetMachine) {
	if d.err != nil || d.Starts[0] == dfa.Dead {
		return
	}
	d.work = 0
	a.showMachine(&d.machine, d.workbench, letters)
	for i := range a.states {
		a.states[i].members = a.names(unpack(d.sets[i+1]), d.places.name)
		a.states[i].rules = d.contenders(d.matched[i+1])
	}
	// The first steps are worth having even when the sets have used up the allowance.
	a.detail = max(a.detail, maxDetail/10)
	// Items are too long to list in a sentence, and the table has them.
	closure := func(from []string, to dfa.StateID) string {
		if a.construction == Items {
			return "closure gives " + letters(to)
		}
		return "closure(" + braces(from) + ") = " + braces(a.states[to-1].members) + " = " + letters(to)
	}
	a.addStep(step{text: "start: " + closure(a.names(d.places.starts(), d.places.name), 1), from: -1, isNew: true})
	found := dfa.StateID(1)
	for s := dfa.Dead + 1; int(s) < len(d.Rows); s++ {
		for _, m := range d.moves(s) {
			to := d.Rows[s][m.columns[0]]
			v := step{from: int(s - 1), to: int(to - 1), on: a.label(m.columns), isNew: to > found}
			v.move, found = a.names(m.places, d.places.name), max(found, to)
			v.text = "move(" + letters(s) + ", " + v.on + ") = " + braces(v.move) + ", " + closure(v.move, to)
			if v.isNew {
				v.text += ", a new state"
			}
			if a.detail -= len(a.states[to-1].members); !a.addStep(v) {
				return
			}
		}
	}
}
