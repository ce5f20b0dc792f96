package compile

import (
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/source"
)

// ReadToConvert is Read for a grammar that is to be printed in the .munch language. It returns nil if the report has errors.
func ReadToConvert(text []byte, o Options, report *source.Report) *grammar.Grammar {
	if n, err := findNotation(o.Syntax, o.Filename); err == nil && n.name == notations[0].name {
		report.Error(source.NewFile(o.name(), "").At(0), source.NothingToConvert, "this grammar is taken to be in the .munch language already",
			"give a .l, .jj, .mc or .tmLanguage.json file, or name its syntax")
		return nil
	}
	if g := Read(text, o, report); report.Errors() == 0 {
		if g.Table != nil {
			return g
		}
		return asCompiled(g, text, o, report)
	}
	return nil
}

// asCompiled gives up whatever compiling would give up of the grammar's code. What else compiling finds is left unsaid.
func asCompiled(g *grammar.Grammar, text []byte, o Options, report *source.Report) *grammar.Grammar {
	if !g.FollowsCode || Build(g, o.Limits, &source.Report{}) != nil {
		return g
	}
	if less, ok := retreat(text, o); ok {
		*report = source.Report{}
		g = Read(text, less.options, report)
		Build(g, o.Limits, &source.Report{}) // which retracts what loops
	}
	return g
}
