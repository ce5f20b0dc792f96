package explain

import (
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/dfa"
)

// An Automaton is the result of a construction, with the steps that led to it. It starts in its first
// state, and has no dead state. It is not for use by two goroutines at once.
type Automaton struct {
	construction Construction
	subject      *Subject
	states       []state
	hidden       int // states that Head has cut off
	steps        []step
	ties         []tie
	notes        []string

	path func(chars []rune) [][]int32

	// These are nil for an NFA.
	machine *machine
	label   func(columns []int) string

	detail int // what is left of maxDetail
}

// Sets and steps can be far larger than the automaton, so only so many are kept.
const (
	maxDetail = 300_000 // members of sets
	maxSteps  = 5000
)

const epsilon = "ε"

type state struct {
	name    string
	members []string // the NFA states, items or DFA states that it stands for
	arrows  []arrow
	rules   []int // that may win here, the strongest first; none unless it is final
	beats   []int
}

type arrow struct {
	on string
	to int
}

type step struct {
	text     string
	from, to int
	first    int // NFA: the piece is from, and the states from first to to
	on       string
	move     []string
	isNew    bool
	groups   [][]string
}

// Len counts the states.
func (a *Automaton) Len() int { return len(a.states) + a.hidden }

// Head returns a summary of a large automaton: its first n states, and the steps that concern only them.
func (a *Automaton) Head(n int) *Automaton {
	if n = max(n, 0); n >= len(a.states) {
		return a
	}
	head := *a
	head.states, head.hidden, head.notes = a.states[:n], a.Len()-n, slices.Clone(a.notes)
	if i := slices.IndexFunc(a.steps, func(s step) bool { return max(s.from, s.to, len(s.groups)-1) >= n }); i >= 0 {
		head.steps = a.steps[:i]
	}
	head.note("Only the first " + strconv.Itoa(n) + " of " + strconv.Itoa(a.Len()) + " states are listed.")
	return &head
}

// Path gives the indexes of the states that are alive before any of text, and after each character.
// It stops when none is, or for an NFA when the limits are reached.
func (a *Automaton) Path(text string) [][]int {
	if a.path == nil {
		return [][]int{nil}
	}
	var path [][]int
	for _, set := range a.path(a.subject.decode(text)) {
		alive := make([]int, len(set))
		for i, s := range set {
			alive[i] = int(s)
		}
		path = append(path, alive)
	}
	return path
}

func (a *Automaton) note(text string) {
	if !slices.Contains(a.notes, text) {
		a.notes = append(a.notes, text)
	}
}

func (a *Automaton) affords() bool {
	if a.detail < 0 {
		a.note("Some details are left out, because there are so many.")
	}
	return a.detail >= 0
}

// addStep reports whether there was room.
func (a *Automaton) addStep(s step) bool {
	if len(a.steps) == maxSteps {
		a.detail = -1
	}
	if !a.affords() {
		return false
	}
	a.steps = append(a.steps, s)
	return true
}

func (a *Automaton) names(set []int32, name func(int32) string) []string {
	if a.detail -= len(set); !a.affords() {
		return []string{"…"}
	}
	names := make([]string, len(set))
	for i, member := range set {
		names[i] = name(member)
	}
	return names
}

// showMachine lists the live states of m, with their edges.
func (a *Automaton) showMachine(m *machine, w *workbench, name func(dfa.StateID) string) {
	labels := map[string]string{}
	a.machine, a.label = m, func(columns []int) string {
		numbers := make([]int32, len(columns))
		for i, column := range columns {
			numbers[i] = int32(column)
		}
		key := pack(numbers)
		if labels[key] == "" {
			labels[key] = w.label(m.union(columns))
		}
		return labels[key]
	}
	a.path = func(chars []rune) (path [][]int32) {
		for _, s := range m.walk(chars) {
			path = append(path, []int32{int32(s - 1)}[:min(s, 1)])
		}
		return path
	}
	for s := dfa.Dead + 1; int(s) < len(m.Rows); s++ {
		v := state{name: name(s)}
		for _, b := range m.bundles(s) {
			v.arrows = append(v.arrows, arrow{a.label(b.columns), int(b.to - 1)})
		}
		a.states = append(a.states, v)
	}
}

// hasRules reports whether final states need telling apart.
func (a *Automaton) hasRules() bool { return a.subject.modes != nil }

func (a *Automaton) name(s int) string {
	if s < len(a.states) {
		return a.states[s].name
	}
	return "…"
}
