// Package mdd builds a grammar's deterministic discriminating machine: one minimal automaton
// for all its rules, whose final states say which rules have matched.
package mdd

import (
	"errors"
	"slices"

	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Machine is a table, with the grammar's rule behind each of its own.
type Machine struct {
	Table   *table.Table
	Origins []*grammar.Rule

	// Competitors lists the rules of each mode, the strongest first.
	Competitors [][]Competitor
}

// A Competitor is a rule of the table, with the pattern that the automaton runs for it.
type Competitor struct {
	Rule       table.RuleID
	Pattern    *regex.Node
	MayBeEmpty bool // a match of nothing counts
}

type builder struct {
	grammar *grammar.Grammar
	report  *source.Report
	kit     *nfa.Kit
	nfa     *nfa.NFA
	table   table.Table

	modes      []*grammar.Mode
	modeIDs    map[*grammar.Mode]table.ModeID
	competing  [][]Competitor
	holes      map[*grammar.Rule][]string // the values of property.Hole
	tracksOpen bool                       // some rule reports where a mode was entered, so every move must leave a record

	needsThreads bool // the grammar has priorities or assertions
	full         bool // the copies of rules with guards did not fit

	rules    []*rule // as the table numbers them
	lowered  map[*grammar.Rule][]*rule
	entries  []*entry // by NFA label
	path     []*entry // for searches among them
	searched int
	helper   nfa.Label
	helpers  map[*regex.Node]table.StateID
	pool     regex.Pool // of the helpers' patterns

	// starts are the NFA states that the table refers to. Until the DFA is built,
	// the table holds an index in starts wherever it needs a state.
	starts []nfa.StateID
	owners []owner
}

var errTableFull = errors.New("the grammar has more rules, modes or states than a table can hold")

// Build compiles a grammar. It returns nil if it runs into a limit.
func Build(g *grammar.Grammar, limits limit.Limits, report *source.Report) *Machine {
	b := &builder{
		grammar: g, report: report, kit: dfa.NewKit(g.Bytes, limits),
		modeIDs: map[*grammar.Mode]table.ModeID{}, lowered: map[*grammar.Rule][]*rule{},
		helpers: map[*regex.Node]table.StateID{}, entries: []*entry{nil},
		table: table.Table{Bytes: g.Bytes, OnlyLF: g.OnlyLF, Properties: g.Properties, Kinds: builtinKinds()},
	}
	b.kit.FirstMatch, b.needsThreads = g.FirstMatch, g.FirstMatch
	b.nfa = b.kit.New()
	b.table.StackDepth = min(b.kit.Limits.StackDepth, table.MaxStack)
	b.start(b.nfa.Either())
	b.chooseModes()
	b.bindHoles()
	for _, mode := range b.modes {
		if !b.addMode(mode) {
			return nil
		}
	}
	if !b.addContexts() {
		return nil
	}
	d, err := b.determinize()
	if err != nil {
		b.blame(err)
		return nil
	}
	b.nfa, b.entries = nil, nil // the table needs their room
	if !b.finish(d) {
		return nil
	}
	b.warnOfLosers()
	m := &Machine{Table: &b.table, Competitors: b.competing}
	for _, r := range b.rules {
		var at source.Pos
		if r.origin != nil {
			at = r.origin.At
		}
		m.Origins, b.table.Origins = append(m.Origins, r.origin), append(b.table.Origins, at)
	}
	return m
}

func (b *builder) start(s nfa.StateID) table.StateID {
	b.starts = append(b.starts, s)
	return table.StateID(len(b.starts) - 1)
}

func (b *builder) addMode(mode *grammar.Mode) bool {
	var anywhere, atLineStart []nfa.StateID
	var previous *entry
	var competitors []Competitor
	for _, origin := range b.inOrder(b.rulesOf(mode)) {
		b.owners = append(b.owners, owner{nfa.StateID(len(b.nfa.States)), origin})
		for _, r := range b.lower(origin) {
			previous = b.entryAfter(previous, r)
			competitors = append(competitors, Competitor{r.id, r.pattern, r.mayBeEmpty})
			if atLineStart = append(atLineStart, previous.start); !origin.LineStart {
				anywhere = append(anywhere, previous.start)
			}
		}
		if origin.EmbedIn != nil && slices.ContainsFunc(mode.Rules, func(r *grammar.Rule) bool { return r.LineStart }) {
			// A run of embedded text would outmatch a shorter rule with ^, so a line starts without one.
			first := *origin
			first.LineStart = true
			atLineStart[len(atLineStart)-1] = b.entryAfter(previous, b.lower(&first)[0]).start
		}
		if len(b.table.Kinds) > table.MaxKinds {
			b.nfa.Err = errTableFull
		}
		if b.nfa.Err != nil {
			b.refuse(origin.At, b.nfa.Err)
			return false
		}
	}
	b.competing = append(b.competing, competitors)
	b.table.Modes = append(b.table.Modes, table.Mode{
		Name: mode.Name,
		Starts: table.Starts{
			Start:     b.start(b.nfa.Either(anywhere...)),
			LineStart: b.start(b.nfa.Either(atLineStart...)),
		},
	})
	return true
}

// inOrder puts the rules with a delimiter first under first match, so that no other rule's match drops them.
func (b *builder) inOrder(rules []*grammar.Rule) []*grammar.Rule {
	if !b.grammar.FirstMatch {
		return rules
	}
	hasDelimiter := func(r *grammar.Rule) bool { return r.Delimited != nil }
	delimited := slices.DeleteFunc(slices.Clone(rules), func(r *grammar.Rule) bool { return !hasDelimiter(r) })
	return append(delimited, slices.DeleteFunc(rules, hasDelimiter)...)
}

// helperStart adds an automaton that a guard or a program runs by itself.
func (b *builder) helperStart(build func(accept nfa.StateID) nfa.StateID) table.StateID {
	return b.start(build(b.nfa.Accept(b.helperLabel())))
}

func (b *builder) helperLabel() nfa.Label {
	if b.helper == 0 {
		b.helper = b.newEntry(b.addRule(&rule{passive: true})).label
	}
	return b.helper
}

func (b *builder) helperFor(n *regex.Node) table.StateID {
	n = b.pool.Intern(n)
	if _, ok := b.helpers[n]; !ok {
		b.helpers[n] = b.helperStart(func(accept nfa.StateID) nfa.StateID { return b.nfa.Build(n, accept) })
	}
	return b.helpers[n]
}
