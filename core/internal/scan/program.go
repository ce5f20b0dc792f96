// Package scan runs tables. A Machine cuts bytes into records, exactly as scanner.wasm does;
// a Scanner drives one over a stream, and turns its records into spans of text.
package scan

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Program is a table made ready to run. Any number of goroutines may share one.
type Program struct {
	table    *table.Table
	language func(name string) *Program
	warnings []source.Diagnostic
	watch    func(Attempt) // or nil

	states     []stateFacts
	rules      []ruleFacts
	inert      []bool        // for each kind, whether its text is a span and that is all
	cache      func() *cache // made on first use
	checkpoint int           // the memo's spacing, a power of two
	hasUnput   bool
	hasGates   bool
}

type stateFacts struct {
	last  bool // no edge leaves it, so no more input is needed to decide
	gated bool // a delimiter may come next
}

type ruleFacts struct {
	givesBack bool // part of its match may be scanned again
	indents   bool

	// A plain rule does no more than this: give back a character, emit the rest, and replace the mode.
	plain bool
	peeks bool
	kind  table.KindID // Unmatched if it emits nothing
	moves bool
	mode  table.ModeID
}

// NewProgram prepares a table. language finds an embedded language, or returns nil; it may itself be nil.
func NewProgram(t *table.Table, language func(name string) *Program, warnings []source.Diagnostic) *Program {
	p := &Program{
		table: t, language: language, warnings: warnings,
		states: make([]stateFacts, t.States()), rules: make([]ruleFacts, len(t.Rules)),
		inert: make([]bool, len(t.Kinds)), checkpoint: max(16, 1<<bits.Len(uint(t.States()))/16),
	}
	p.cache = sync.OnceValue(func() *cache { return newCache(p) })
	for i, r := range t.Rules {
		p.rules[i] = factsOf(r.Program)
	}
	for id := int(table.FirstKind); id < len(t.Kinds); id++ {
		kind := &t.Kinds[id]
		p.inert[id] = len(kind.Properties) == 0 && kind.Flags == 0 && kind.Depth == 0
	}
	for s := range p.states {
		p.states[s].gated = p.hasGate(t.Lists[t.Accept[s]])
		p.states[s].last = slices.Max(t.Row(table.StateID(s))) == table.Dead
		p.hasGates = p.hasGates || p.states[s].gated
	}
	p.hasUnput = slices.ContainsFunc(t.Kinds, func(k table.Kind) bool { return k.Properties.Has(property.Unput) })
	return p
}

func (p *Program) hasGate(list []table.RuleID) bool {
	return slices.ContainsFunc(list, func(r table.RuleID) bool { return p.table.Rules[r].Guard == table.Delimiter })
}

func factsOf(ops []table.Op) ruleFacts {
	var facts ruleFacts
	for _, op := range ops {
		facts.givesBack = facts.givesBack || op.Code == table.OpTrim
		facts.indents = facts.indents || op.Code == table.OpIndent
	}
	if len(ops) >= 2 && ops[0] == (table.Op{Code: table.OpTail, Arg: 1}) && ops[1].Code == table.OpTrim {
		facts.peeks, ops = true, ops[2:]
	}
	if len(ops) > 0 && ops[0].Code == table.OpEmit {
		facts.kind, ops = table.KindID(ops[0].Arg), ops[1:]
	}
	if len(ops) > 0 && ops[0].Code == table.OpGoto {
		facts.moves, facts.mode, ops = true, table.ModeID(ops[0].Arg), ops[1:]
	}
	facts.plain = len(ops) == 0
	return facts
}

// These are functions and not methods, so that core.Grammar can be a Program without exposing them.

// Table returns the table that p runs.
func Table(p *Program) *table.Table { return p.table }

// Warnings returns what the compiler said of p's grammar.
func Warnings(p *Program) []source.Diagnostic { return p.warnings }

// Language returns the language that p embeds under a name, or nil.
func Language(p *Program, name string) *Program {
	if p.language == nil || name == "" {
		return nil
	}
	return p.language(name)
}
