// Package explain shows how automata are built, and why a rule wins.
//
// [Pattern], [Mode] and [RightLinear] read a [Subject]. [Subject.Build] runs one construction on it, over
// characters and classes as they were written, and gives an [Automaton] to print. [Trace] follows a real scan.
package explain

import (
	"cmp"
	"errors"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A Subject is what gets explained: a pattern, the rules of a mode, or a right-linear grammar. It never changes.
type Subject struct {
	rules       []rule
	productions []production // of a right-linear grammar, which has one rule with no pattern
	modes       []string     // of a grammar, whose mode the rules are
	bytes       bool
	limits      limit.Limits
}

// A rule is one pattern that competes for a match.
type rule struct {
	pattern   *regex.Node
	line      int
	action    string
	condition string // what else must hold for it to win, or ""
	nonEmpty  bool   // a match of nothing does not count
}

// Pattern reads one pattern in .munch notation. Its error is a [*core.CompileError].
func Pattern(text string, limits core.Limits) (*Subject, error) {
	var report source.Report
	var n *regex.Node
	limits = limits.OrDefaults()
	if file := open("pattern", text, limits, &report); file != nil {
		if n = regex.Parse(file, limits, &report); n != nil && n.Asserts() {
			n = nil
			report.Error(file.At(0), source.Unsupported, `these constructions have no step for an assertion, such as ^, $, \b or a lookahead`,
				`write "^" or "$" for the character, or put the pattern in a grammar and trace a scan`)
		}
	}
	if n == nil {
		return nil, &core.CompileError{Diagnostics: report.Diagnostics()}
	}
	return &Subject{rules: []rule{{pattern: n}}, limits: limits}, nil
}

func open(name, text string, limits limit.Limits, report *source.Report) *source.File {
	start := source.NewFile(name, "").At(0)
	switch {
	case len(text) > limits.GrammarBytes:
		err := limit.Error{Name: "grammarBytes", Value: limits.GrammarBytes, What: "the text is too long"}
		report.Error(start, source.OverLimit, err.Error(), "")
	case !utf8.ValidString(text):
		report.Error(start, source.BadEncoding, "the text is not valid UTF-8", "")
	default:
		return source.NewFile(name, text)
	}
	return nil
}

// A Construction is a way to make an automaton.
type Construction string

// The constructions.
const (
	NFA   Construction = "nfa"   // Thompson's
	DFA   Construction = "dfa"   // subsets of the NFA's states
	Items Construction = "items" // sets of dotted items, with no NFA
	Min   Construction = "min"   // the DFA, minimised round by round
	MDD   Construction = "mdd"   // the same, with rules, actions and ties
)

// Build runs a construction. It fails at a limit, or if the construction has no step for something in the Subject.
func (s *Subject) Build(c Construction) (*Automaton, error) {
	w := s.workbench()
	a := &Automaton{construction: c, subject: s, detail: maxDetail}
	var err error
	switch c {
	case NFA:
		a.showNFA(w.nfa())
	case DFA:
		a.showSubsets(w.determinize(w.nfa()))
	case Items:
		var it *items
		if it, err = w.items(); err == nil {
			a.showSubsets(w.determinize(it))
		}
	case Min, MDD:
		a.showMinimal(w.determinize(w.nfa()))
	default:
		err = errors.New("no construction is called " + string(c) + ": use nfa, dfa, items, min or mdd")
	}
	if err = cmp.Or(w.err, err); err != nil {
		return nil, err
	}
	return a, nil
}

// A few wide states cost as much as many narrow ones, so the limit on DFA states also sets
// budgets for memory (in bytes) and for time (in edges followed).
const (
	memoryPerState = 400
	workPerState   = 500
)

// A workbench holds what the automata of one question share. Once err is set, every stage
// winds down, and returns something small that is of no use.
type workbench struct {
	*Subject
	err          error
	memory, work int

	characters charset.Set
	classes    map[string]*class
	classOf    map[*regex.Node]*class
	written    []*class // in the order that they were met
	labels     map[string]string
	combined   map[*regex.Node]*machine
}

func (s *Subject) workbench() *workbench {
	w := &workbench{
		Subject: s, characters: charset.Unicode.Minus(charset.Set{{Lo: 0xD800, Hi: 0xDFFF}}),
		classes: map[string]*class{}, classOf: map[*regex.Node]*class{},
		labels: map[string]string{}, combined: map[*regex.Node]*machine{},
	}
	if s.bytes {
		w.characters = charset.Bytes
	}
	return w
}

// affords reports whether the work so far, and a DFA of so many states, are within the limits.
func (w *workbench) affords(states int) bool {
	if most := w.limits.DFAStates; max(states, w.memory/memoryPerState, w.work/workPerState) > most {
		w.refuse("dfaStates", most, "the pattern needs too large a DFA")
	}
	return w.err == nil
}

func (w *workbench) refuse(name string, value int, what string) {
	if w.err == nil {
		w.err = &limit.Error{Name: name, Value: value, What: what}
	}
}

// decode spells text as the Subject's automata read it.
func (s *Subject) decode(text string) []rune {
	if !s.bytes {
		return []rune(text)
	}
	chars := make([]rune, len(text))
	for i := range len(text) {
		chars[i] = rune(text[i])
	}
	return chars
}
