package gen

import (
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/table"
)

// A graph is a table's automaton read a character at a time. The states inside a UTF-8 sequence,
// which are most of those in a grammar with Unicode classes, need no code.
type graph struct {
	*table.Table
	nodes map[table.StateID]*node // the states that get a block
	ends  map[sequence][]table.StateID
}

// wide stands in a node's row for the bytes that start a character whose target the tables must find.
const wide = ^table.StateID(0)

type node struct {
	id    table.StateID
	row   [256]table.StateID
	wides []table.StateID // where those characters can lead
	rules []table.RuleID
	loops bool

	// backsUp marks a state with no rules that can follow a match, so that the match must be saved.
	backsUp bool
}

func newGraph(t *table.Table, most int) *graph {
	g := &graph{Table: t, nodes: map[table.StateID]*node{}, ends: map[sequence][]table.StateID{}}
	var order []*node
	visit := func(s table.StateID) {
		if g.nodes[s] == nil && s != table.Dead && s != wide && len(order) < most {
			g.nodes[s] = g.newNode(s)
			order = append(order, g.nodes[s])
		}
	}
	for _, mode := range t.Modes {
		for _, starts := range startsOf(mode) {
			visit(starts.Start)
			visit(starts.LineStart)
		}
	}
	for i := 0; i < len(order); i++ { //nolint:intrange // the list grows
		for _, to := range order[i].targets() {
			visit(to)
		}
	}
	for _, n := range order {
		if g.isSure(n) {
			g.markBackingUp(n)
		}
	}
	return g
}

// startsOf lists a mode's starts by context.
func startsOf(mode table.Mode) []table.Starts {
	return append([]table.Starts{mode.Starts}, mode.Behind...)
}

func (n *node) targets() []table.StateID { return slices.Concat(n.row[:], n.wides) }

// isSure reports whether a match ends in n whatever follows.
func (g *graph) isSure(n *node) bool {
	return len(n.rules) == 1 && g.Rules[n.rules[0]].Guard == table.Always
}

func (g *graph) markBackingUp(from *node) {
	for _, to := range from.targets() {
		if n := g.nodes[to]; n != nil && len(n.rules) == 0 && !n.backsUp {
			n.backsUp = true
			g.markBackingUp(n)
		}
	}
}

func (g *graph) step(s table.StateID, b int) table.StateID { return g.Row(s)[g.Class[b]] }

// seesEnd reports whether n has an edge on the end of input.
func (g *graph) seesEnd(n *node) bool { return g.Row(n.id)[g.Columns-1] != table.Dead }

func (g *graph) newNode(s table.StateID) *node {
	n := &node{id: s, rules: contenders(g.Table, g.Lists[g.Accept[s]])}
	for b := range n.row {
		n.row[b] = g.step(s, b)
	}
	if !g.Bytes {
		// If every other character leads back here, so may each of its bytes.
		high := wide
		if n.wides = g.wideTargets(s); len(n.wides) == 1 && (n.wides[0] == s || n.wides[0] == table.Dead) {
			high, n.wides = n.wides[0], nil
		}
		for b := utf8.RuneSelf; b < len(n.row); b++ {
			n.row[b] = high
		}
	}
	n.loops = slices.Contains(n.row[:], s)
	return n
}

// A sequence is the rest of a character, from a state: a byte from lo to hi, and then more continuation bytes.
type sequence struct {
	from         table.StateID
	lo, hi, more int
}

// leads gives the well-formed UTF-8 sequences: ranges of the first byte and of the second, and the bytes left.
var leads = [][5]int{
	{0xC2, 0xDF, 0x80, 0xBF, 0}, {0xE0, 0xE0, 0xA0, 0xBF, 1}, {0xE1, 0xEC, 0x80, 0xBF, 1}, {0xED, 0xED, 0x80, 0x9F, 1},
	{0xEE, 0xEF, 0x80, 0xBF, 1}, {0xF0, 0xF0, 0x90, 0xBF, 2}, {0xF1, 0xF3, 0x80, 0xBF, 2}, {0xF4, 0xF4, 0x80, 0x8F, 2},
}

func (g *graph) wideTargets(s table.StateID) []table.StateID {
	const invalid = 0xFF
	targets := []table.StateID{g.step(s, invalid)}
	for _, lead := range leads {
		for b := lead[0]; b <= lead[1]; b++ {
			targets = append(targets, g.endsOf(sequence{g.step(s, b), lead[2], lead[3], lead[4]})...)
		}
	}
	slices.Sort(targets)
	return slices.Compact(targets)
}

func (g *graph) endsOf(q sequence) []table.StateID {
	if ends, ok := g.ends[q]; ok {
		return ends
	}
	var ends []table.StateID
	for b := q.lo; b <= q.hi; b++ {
		if to := g.step(q.from, b); q.more == 0 {
			ends = append(ends, to)
		} else {
			ends = append(ends, g.endsOf(sequence{to, 0x80, 0xBF, q.more - 1})...)
		}
	}
	slices.Sort(ends)
	g.ends[q] = slices.Clone(slices.Compact(ends))
	return g.ends[q]
}
