// Package limit names the bounds that keep compiling and scanning quick and small.
package limit

import "strconv"

// Limits holds one value for each bound. Zero means the default.
type Limits struct {
	GrammarBytes int // size of one grammar file
	Nesting      int // depth of a pattern, definitions included; it bounds recursion
	Repetition   int // the largest count in {m,n}
	Expansion    int // size of a pattern once definitions and counts are written out
	NFAStates    int
	DFAStates    int
	StackDepth   int // modes on the stack during a scan
}

// OrDefaults fills in the bounds that were left at zero.
func (l Limits) OrDefaults() Limits {
	for _, b := range l.bounds() {
		if *b.value <= 0 {
			*b.value = b.standard
		}
	}
	return l
}

// Set changes the bound that messages call name, and reports whether there is one.
func (l *Limits) Set(name string, value int) bool {
	for _, b := range l.bounds() {
		if b.name == name {
			*b.value = value
			return true
		}
	}
	return false
}

type bound struct {
	name     string
	value    *int
	standard int
}

func (l *Limits) bounds() []bound {
	return []bound{
		{"grammarBytes", &l.GrammarBytes, 4 << 20},
		{"nesting", &l.Nesting, 500},
		{"repetition", &l.Repetition, 10_000},
		{"expansion", &l.Expansion, 500_000},
		{"nfaStates", &l.NFAStates, 500_000},
		{"dfaStates", &l.DFAStates, 100_000},
		{"stackDepth", &l.StackDepth, 200_000},
	}
}

// Error says which bound was passed.
type Error struct {
	Name  string // as Set knows it
	Value int
	What  string // for example "the pattern is nested too deeply"
}

func (e *Error) Error() string {
	return e.What + " (the " + e.Name + " limit is " + strconv.Itoa(e.Value) + ")"
}
