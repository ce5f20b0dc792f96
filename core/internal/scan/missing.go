package scan

import (
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

// MissingMessage is what a caller is told of a nil grammar.
const MissingMessage = "the grammar is nil: langs.Get and langs.Detect give nil for a language that they do not know"

// Name returns the name of p's language, or "" if it has none or p is nil.
func Name(p *Program) string {
	if p == nil {
		return ""
	}
	return p.table.Properties.First(property.Language)
}

// OrMissing returns p, or for nil a program that makes all of its input one error, with MissingMessage.
// It is for the entries whose only errors are lexical ones.
func OrMissing(p *Program) *Program {
	if p != nil {
		return p
	}
	const start, inText = 1, 2
	return NewProgram(&table.Table{
		StackDepth: 1,
		Columns:    2, // any byte, and the end of input
		Next:       []table.StateID{table.Dead, table.Dead, inText, table.Dead, inText, table.Dead},
		Accept:     []uint32{inText: 1},
		Lists:      [][]table.RuleID{nil, {0}},
		Modes:      []table.Mode{{Name: "main", Starts: table.Starts{Start: start, LineStart: start}}},
		Rules:      []table.Rule{{Program: []table.Op{{Code: table.OpEmit, Arg: uint32(table.FirstKind)}}}},
		Kinds:      []table.Kind{table.FirstKind: {Type: "error", Properties: property.List{}.With(property.Error, MissingMessage)}},
	}, nil, nil)
}
