// Package scan runs tables. A Machine cuts bytes into records, exactly as scanner.wasm does;
// a Scanner drives one over a stream, and turns its records into spans of text.
package scan

import (
	"math/bits"
	"slices"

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
	checkpoint int // the memo's spacing, a power of two
	hasUnput   bool
	hasGates   bool
}

type stateFacts struct {
	last  bool // no edge leaves it, so no more input is needed to decide
	gated bool // a delimiter may come next

	// If plain, a match that ends here only emits kind, and then goes to mode unless that is negative.
	plain bool
	kind  table.KindID
	mode  int32
}

type ruleFacts struct {
	givesBack bool // part of its match may be scanned again
	indents   bool
}

// NewProgram prepares a table. language finds an embedded language, or returns nil; it may itself be nil.
func NewProgram(t *table.Table, language func(name string) *Program, warnings []source.Diagnostic) *Program {
	p := &Program{
		table: t, language: language, warnings: warnings,
		states: make([]stateFacts, t.States()), rules: make([]ruleFacts, len(t.Rules)),
		checkpoint: max(16, 1<<bits.Len(uint(t.States()))/16),
	}
	for i, r := range t.Rules {
		for _, op := range r.Program {
			p.rules[i].givesBack = p.rules[i].givesBack || op.Code == table.OpTrim
			p.rules[i].indents = p.rules[i].indents || op.Code == table.OpIndent
		}
	}
	for s := range p.states {
		if list := t.Lists[t.Accept[s]]; p.hasGate(list) {
			p.states[s].gated, p.hasGates = true, true
		} else if len(list) > 0 {
			p.states[s] = plainFacts(&t.Rules[list[0]])
		}
		p.states[s].last = slices.Max(t.Row(table.StateID(s))) == table.Dead
	}
	p.hasUnput = slices.ContainsFunc(t.Kinds, func(k table.Kind) bool { return k.Properties.Has(property.Unput) })
	return p
}

func (p *Program) hasGate(list []table.RuleID) bool {
	return slices.ContainsFunc(list, func(r table.RuleID) bool { return p.table.Rules[r].Guard == table.Delimiter })
}

func plainFacts(r *table.Rule) stateFacts {
	ops := r.Program
	switch {
	case r.Guard != table.Always || len(ops) == 0 || ops[0].Code != table.OpEmit:
	case len(ops) == 1:
		return stateFacts{plain: true, kind: table.KindID(ops[0].Arg), mode: -1}
	case len(ops) == 2 && ops[1].Code == table.OpGoto:
		return stateFacts{plain: true, kind: table.KindID(ops[0].Arg), mode: int32(ops[1].Arg)}
	}
	return stateFacts{}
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
