// Package nfa turns patterns into nondeterministic automata over bytes, by Thompson's construction.
package nfa

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// A Symbol is a byte, or End.
type Symbol uint16

// End is the symbol after the last byte of the input.
const End Symbol = 256

// A StateID indexes NFA.States.
type StateID int32

// An Edge is taken on any symbol from Lo to Hi.
type Edge struct {
	Lo, Hi Symbol
	To     StateID
}

// A Label tells accepting states apart. Zero does not accept.
type Label int32

// A State has edges that consume a symbol, and edges that consume nothing.
type State struct {
	Edges   []Edge
	Epsilon []StateID // under first match, the strongest first
	Label   Label
	test    int32 // 1 + an index in NFA.tests, or 0, or unsettled
}

// A Fragment is a finished automaton to copy into others. It starts in its first state,
// and its labelled states lead to whatever follows.
type Fragment []State

// An NFA grows as patterns are added. Each is built from its end backwards, so no edge needs patching.
type NFA struct {
	States []State

	// Err is set once there are too many states. The automaton is then of no use.
	Err error

	kit     *Kit
	visited []uint32 // equal to walk for the states that the current closure has seen
	walk    uint32
	stack   []StateID

	tests      []test
	lookaheads map[*regex.Node]StateID
	postpones  bool // the pattern being built has a lookbehind
	postponed  []character
	walked     int
}

// A Kit holds what the automata of one grammar share.
type Kit struct {
	Bytes      bool
	FirstMatch bool // the order of alternatives matters
	Limits     limit.Limits

	// Combine builds intersection, complement and up-to, which need a deterministic automaton.
	Combine func(*regex.Node) (Fragment, error)

	// Work is what all the subset constructions have cost so far.
	Work int

	fragments map[*regex.Node]Fragment
}

// Alphabet is the set of all characters.
func (k *Kit) Alphabet() charset.Set {
	if k.Bytes {
		return charset.Bytes
	}
	return charset.Unicode
}

// New starts an empty automaton.
func (k *Kit) New() *NFA {
	if k.fragments == nil {
		k.fragments = map[*regex.Node]Fragment{}
	}
	return &NFA{kit: k, lookaheads: map[*regex.Node]StateID{}}
}

func (a *NFA) add(s State) StateID {
	if n := len(a.States); a.HasRoom(1) && n == cap(a.States) {
		// Doubling leaves less garbage than append does, and WebAssembly never gives memory back.
		const afterError = 4096
		a.States = append(make([]State, 0, min(2*n+8, a.kit.Limits.NFAStates+afterError)), a.States...)
	}
	a.States = append(a.States, s)
	return StateID(len(a.States) - 1)
}

// fail keeps the first error.
func (a *NFA) fail(err error) {
	if a.Err == nil {
		a.Err = err
	}
}

func (a *NFA) refuse() {
	a.fail(&limit.Error{Name: "nfaStates", Value: a.kit.Limits.NFAStates, What: "the pattern needs too many NFA states"})
}

// HasRoom reports whether so many more states are within the limit. If they are not, it sets Err.
func (a *NFA) HasRoom(states int) bool {
	if len(a.States)+states > a.kit.Limits.NFAStates {
		a.refuse()
	}
	return a.Err == nil
}

// Kit returns what a was made from.
func (a *NFA) Kit() *Kit { return a.kit }

// Accept adds an accepting state.
func (a *NFA) Accept(label Label) StateID { return a.add(State{Label: label}) }

// Either adds a state that leads to all of the targets.
func (a *NFA) Either(targets ...StateID) StateID { return a.add(State{Epsilon: targets}) }

// Build adds states that match n and then go to next, and returns the first.
// If n looks behind its start, so does that state, until [NFA.After] says what is there.
func (a *NFA) Build(n *regex.Node, next StateID) StateID {
	a.postpones = n.LooksBehind
	start := a.build(n, next)
	a.settle()
	return start
}

func (a *NFA) build(n *regex.Node, next StateID) StateID {
	if a.Err != nil {
		return next
	}
	switch n.Op {
	case regex.OpEmpty:
		return next
	case regex.OpAhead, regex.OpBehind:
		return a.assertion(n, next)
	case regex.OpNamed:
		return a.build(n.Subs[0], next)
	case regex.OpConcat:
		for _, sub := range slices.Backward(n.Subs) {
			next = a.build(sub, next)
		}
		return next
	case regex.OpAlternate:
		starts := make([]StateID, len(n.Subs))
		for i, sub := range n.Subs {
			starts[i] = a.build(sub, next)
		}
		return a.Either(starts...)
	case regex.OpRepeat:
		return a.repeat(n, next)
	case regex.OpSet, regex.OpEnd:
		if a.postpones {
			return a.postpone(n, next)
		}
		return a.character(n, next)
	}
	if a.postpones {
		return a.postponeOperator(n, next)
	}
	return a.Splice(a.fragment(n), next)
}

// character adds the states for a class, or for the end of input.
func (a *NFA) character(n *regex.Node, next StateID) StateID {
	switch {
	case n.Op == regex.OpEnd:
		return a.add(State{Edges: []Edge{{End, End, next}}})
	case a.kit.Bytes || len(n.Set) == 0 || n.Set[len(n.Set)-1].Hi < 0x80:
		return a.add(State{Edges: byteEdges(n.Set, next)})
	}
	return a.Splice(a.fragment(n), next)
}

func (a *NFA) repeat(n *regex.Node, next StateID) StateID {
	sub, start, copies := n.Subs[0], next, n.Min
	// choices are a further round, which leads from body to exit, and stopping.
	choices := func(body, exit StateID) []StateID {
		if a.kit.FirstMatch && sub.MayBeEmpty() {
			// As in JavaScript, a round that is not required fails if it consumes nothing.
			body = a.Consuming(body, exit)
		}
		if n.Lazy {
			return []StateID{next, body}
		}
		return []StateID{body, next}
	}
	if n.Max == regex.Unbounded {
		loop := a.Either()
		body := a.build(sub, loop)
		targets := choices(body, loop)
		a.States[loop].Epsilon = targets
		if start = loop; copies > 0 {
			start, copies = body, copies-1
		}
	}
	for i := n.Min; i < n.Max && a.Err == nil; i++ {
		start = a.Either(choices(a.build(sub, start), start)...)
	}
	for range copies {
		start = a.build(sub, start)
	}
	return start
}

func (a *NFA) fragment(n *regex.Node) Fragment {
	f, ok := a.kit.fragments[n]
	switch {
	case ok:
		return f
	case a.Err != nil:
		return Fragment{{}}
	case n.Op == regex.OpSet:
		f = encodeUTF8(n.Set, a.kit.FirstMatch)
	default:
		if f, a.Err = a.kit.Combine(n); a.Err != nil {
			return Fragment{{}}
		}
	}
	a.kit.fragments[n] = f
	return f
}

// Splice adds a copy of f that goes on to next, and returns its first state.
func (a *NFA) Splice(f Fragment, next StateID) StateID {
	if !a.HasRoom(len(f)) {
		return next
	}
	first, exit := StateID(len(a.States)), []StateID{next}
	for _, s := range f {
		state := State{Edges: slices.Clone(s.Edges)}
		for i := range state.Edges {
			state.Edges[i].To += first
		}
		if s.Label != 0 {
			state.Epsilon = exit
		}
		a.add(state)
	}
	return first
}

// NonEmpty returns a state that matches what start does but the empty string,
// and reports whether start matches that.
func (a *NFA) NonEmpty(start StateID) (StateID, bool) {
	closure, _ := a.Closure(nil, start)
	consuming := slices.DeleteFunc(slices.Clone(closure), func(s StateID) bool { return a.States[s].Label != 0 })
	if len(consuming) == len(closure) {
		return start, false
	}
	var edges []Edge
	for _, s := range consuming {
		edges = append(edges, a.States[s].Edges...)
	}
	return a.add(State{Edges: edges}), true
}

// Closure appends to set, in order, the states that can be reached from the given ones without consuming,
// and that consume or accept. It also returns how many states it looked at.
func (a *NFA) Closure(set []StateID, from ...StateID) ([]StateID, int) {
	a.visited = append(a.visited, make([]uint32, len(a.States)-len(a.visited))...)
	a.walk++
	stack, work := append(a.stack[:0], from...), 0
	for ; len(stack) > 0; work++ {
		id := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if a.visited[id] == a.walk {
			continue
		}
		a.visited[id] = a.walk
		s := &a.States[id]
		if len(s.Edges) > 0 || s.Label != 0 {
			set = append(set, id)
		}
		stack = append(stack, s.Epsilon...)
	}
	a.stack = stack
	slices.Sort(set)
	return set, work
}
