package explain

import (
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// An edge with no class consumes nothing.
type edge struct {
	class *class
	to    int32
}

type nfaState struct {
	edges []edge // in the order that a backtracking matcher tries them
	rule  int    // that it accepts, or noRule
	name  string // of a nonterminal
}

const noRule = -1

// An nfa starts in its first state.
type nfa struct {
	*workbench
	states []nfaState

	terms  *terms
	pieces []piece // in the order that they were finished
	marks  marks
}

// A piece is the states that one term became: start, and those from first to end.
type piece struct {
	term              *term
	start, first, end int32
}

func (w *workbench) nfa() *nfa {
	if w.productions != nil {
		return w.linearNFA()
	}
	t := w.writeOut()
	return w.thompson(t, t.roots)
}

// thompson builds one automaton that accepts each of the terms as a rule of its own.
func (w *workbench) thompson(t *terms, roots []*term) *nfa {
	a := &nfa{workbench: w, terms: t}
	start := a.add()
	for i, root := range roots {
		from := start
		if len(roots) > 1 {
			from = a.after(start)
		}
		end := a.build(root, from)
		a.states[end].rule = i
	}
	return a
}

func (w *workbench) tooManyStates() {
	w.refuse("nfaStates", w.limits.NFAStates, "the pattern needs too many NFA states")
}

func (a *nfa) add() int32 {
	if a.states = append(a.states, nfaState{rule: noRule}); len(a.states) > a.limits.NFAStates {
		a.tooManyStates()
	}
	return int32(len(a.states) - 1)
}

func (a *nfa) link(from int32, c *class, to int32) {
	a.states[from].edges = append(a.states[from].edges, edge{c, to})
}

// after adds a state that the given ones lead to without consuming.
func (a *nfa) after(from ...int32) int32 {
	to := a.add()
	for _, s := range from {
		a.link(s, nil, to)
	}
	return to
}

// build adds the states of x after start, and returns the last. No edge leads back to start and none leaves
// the last state, so in a sequence the end of one term serves as the start of the next, as in the textbooks.
func (a *nfa) build(x *term, start int32) int32 {
	if a.err != nil {
		return start
	}
	first, end := int32(len(a.states)), start
	switch x.kind {
	case leaf:
		end = a.add()
		a.link(start, x.class, end)
	case sequence:
		if len(x.subs) == 0 {
			end = a.after(start)
		}
		for _, sub := range x.subs {
			end = a.build(sub, end)
		}
	case choice:
		end = a.choose(x.subs, start)
	case star, plus:
		inner := a.after(start)
		last := a.build(x.subs[0], inner)
		a.link(last, nil, inner)
		if end = a.after(last); x.kind == star {
			a.link(start, nil, end)
		}
	case optional:
		exits := []int32{start}
		for i, sub := range x.subs {
			exits = append(exits, a.build(sub, a.after(exits[i])))
		}
		end = a.after(exits...)
	case combination:
		end = a.splice(a.combine(x), start)
	}
	a.pieces = append(a.pieces, piece{x, start, first, end})
	return end
}

// choose builds a|b|c as (a|b)|c.
func (a *nfa) choose(subs []*term, start int32) int32 {
	forks := []int32{start}
	for i := range len(subs) - 2 {
		forks = append(forks, a.after(forks[i]))
	}
	slices.Reverse(forks)
	end := a.build(subs[0], a.after(forks[0]))
	for i, sub := range subs[1:] {
		end = a.after(end, a.build(sub, a.after(forks[i])))
	}
	return end
}

// combine builds & ! or ~, which Thompson's construction has no step for, as a minimal DFA.
func (a *nfa) combine(x *term) *machine {
	if m := a.combined[x.node]; m != nil {
		return m
	}
	anything := &term{kind: star, subs: []*term{{kind: leaf, class: a.class(a.characters, "")}}}
	operands, accepts := x.subs, func(matched []int) bool { return len(matched) == len(x.subs) }
	switch x.node.Op {
	case regex.OpComplement:
		operands = []*term{anything, x.subs[0]}
		accepts = func(matched []int) bool { return slices.Equal(matched, []int{0}) }
	case regex.OpUpTo:
		operands = []*term{{kind: sequence, subs: []*term{anything, x.subs[0]}}}
	}
	inner := a.thompson(a.terms, operands)
	d := a.subsets(inner, inner.closure([]int32{0}))
	for s, matched := range d.matched {
		if d.Accept[s] = 0; accepts(matched) {
			d.Accept[s] = 1
		}
	}
	if x.node.Op == regex.OpUpTo {
		d.StopAtAccept()
	}
	a.combined[x.node] = d.minimal()
	return a.combined[x.node]
}

// splice copies a DFA in after start, and returns the state that its final states lead to.
func (a *nfa) splice(m *machine, start int32) int32 {
	base := int32(len(a.states) - 1)
	var finals []int32
	for s := dfa.Dead + 1; int(s) < len(m.Rows) && a.affords(0); s++ {
		state := a.add()
		for _, b := range m.bundles(s) {
			set := m.union(b.columns)
			a.link(state, a.class(set, ""), base+int32(b.to))
			a.work += len(m.columns) + 8*len(set)
		}
		if m.Accept[s] != 0 {
			finals = append(finals, state)
		}
	}
	if int(base) < len(a.states)-1 {
		a.link(start, nil, base+1)
	}
	return a.after(finals...)
}

// marks remember which places the current walk has seen, with no need to be cleared.
type marks struct {
	seenIn []uint32
	walk   uint32
}

func (m *marks) reset(places int) {
	m.seenIn = append(m.seenIn, make([]uint32, places-len(m.seenIn))...)
	m.walk++
}

// first marks a place, and reports whether it is new.
func (m *marks) first(place int32) bool {
	seen := m.seenIn[place] == m.walk
	m.seenIn[place] = m.walk
	return !seen
}

func (a *nfa) closure(from []int32) []int32 {
	a.marks.reset(len(a.states))
	var set []int32
	for _, s := range from {
		if a.marks.first(s) {
			set = append(set, s)
		}
	}
	for i := 0; i < len(set); i++ {
		for _, e := range a.states[set[i]].edges {
			if a.work++; e.class == nil && a.marks.first(e.to) {
				set = append(set, e.to)
			}
		}
	}
	slices.Sort(set)
	return set
}

func (a *nfa) size() int            { return len(a.states) }
func (a *nfa) edges(s int32) []edge { return a.states[s].edges }
func (a *nfa) accepts(s int32) int  { return a.states[s].rule }
func (a *nfa) starts() []int32      { return []int32{0} }

func (a *nfa) name(s int32) string {
	if name := a.states[s].name; name != "" {
		return name
	}
	return strconv.Itoa(int(s))
}

func (a *Automaton) showNFA(n *nfa) {
	if n.err != nil {
		return
	}
	a.path = func(chars []rune) (path [][]int32) {
		n.simulate(chars, func(set []int32) bool {
			path = append(path, set)
			return n.affords(0)
		})
		return path
	}
	for s, from := range n.states {
		v := state{name: n.name(int32(s))}
		if from.rule != noRule {
			v.rules = []int{from.rule}
		}
		for _, e := range from.edges {
			on := epsilon
			if e.class != nil {
				on = e.class.label
			}
			v.arrows = append(v.arrows, arrow{on, int(e.to)})
		}
		a.states = append(a.states, v)
	}
	for _, p := range n.pieces {
		text := n.terms.excerpt(p.term.from, p.term.to)
		if p.term.kind == combination {
			a.note("Thompson's construction has no step for & ! ~. Each is built as a minimal DFA, and copied in.")
		}
		a.addStep(step{
			text: text + " goes from " + n.name(p.start) + " to " + n.name(p.end),
			from: int(p.start), to: int(p.end), first: int(p.first),
		})
	}
}
