package grammar

import (
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// An Input is what a reader works from.
type Input struct {
	File   *source.File
	Limits limit.Limits // with the defaults filled in
	Report *source.Report

	// KeepGoing has a reader guess what code does, where a rule would else stop the scan.
	KeepGoing bool

	// Cautious has a reader follow as little code as it can, because the grammar did not compile with more.
	Cautious bool

	// Import finds the grammar that the file from refers to as name.
	Import func(from *source.File, name string) (*source.File, error)

	// These let a reader ask the later stages what they can do. Build gives nil after an error.
	// CutsExactly reports whether a rule can have these two as parts under first match.
	Build       func(*Grammar, limit.Limits, *source.Report) *table.Table
	CutsExactly func(head, rest *regex.Node) bool
}

// A Reader lowers one notation to the model. After an error it carries on, to report the rest,
// and returns the rules that were sound; the Grammar always has a mode.
type Reader func(Input) *Grammar

// TooManyRules is the error for rules that are shared by so many modes that, written out, they pass the expansion limit.
func (in Input) TooManyRules() error {
	return &limit.Error{Name: "expansion", Value: in.Limits.Expansion, What: "the " + in.Report.Words().Mode + "s have too many rules between them"}
}
