package compile

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/source"
)

// ReadToConvert is Read for a grammar that is to be printed in the .munch language. It returns nil if the report has errors.
func ReadToConvert(text []byte, o Options, report *source.Report) *grammar.Grammar {
	if n, err := findNotation(o.Syntax, o.Filename); err == nil && n.name == notations[0].name {
		report.Error(source.NewFile(o.name(), "").At(0), source.NothingToConvert, "this grammar is taken to be in the .munch language already",
			"give a .l, .jj or .mc file, or name its syntax")
		return nil
	}
	if g := Read(text, o, report); report.Errors() == 0 {
		if slices.ContainsFunc(g.Modes, mayBeRetracted) {
			Build(g, o.Limits, &source.Report{}) // which retracts what loops
		}
		return g
	}
	return nil
}

func mayBeRetracted(mode *grammar.Mode) bool {
	return slices.ContainsFunc(mode.Rules, func(r *grammar.Rule) bool { return r.Retract != nil })
}
