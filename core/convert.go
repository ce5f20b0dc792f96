package core

import (
	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/convert"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Convert prints a lex, JavaCC, metacomp or TextMate grammar in the .munch language. The result scans as the original
// does here. The warnings list what was not carried over, such as C. Its error is a [*CompileError].
func Convert(text []byte, options Options) (munch []byte, warnings []Diagnostic, err error) {
	var report source.Report
	g := compile.ReadToConvert(text, options.forCompiler(), &report)
	if g == nil {
		return nil, nil, &CompileError{report.Diagnostics()}
	}
	return convert.Munch(g), report.Diagnostics(), nil
}

// ConvertActions prints a function to fill in for each host action of such a grammar, with its C or Java as a comment.
// The result is a Go file in the package that is named or, if that is "", a TypeScript module. Its error is a [*CompileError].
func ConvertActions(text []byte, options Options, goPackage string) ([]byte, error) {
	var report source.Report
	g := compile.ReadToConvert(text, options.forCompiler(), &report)
	if g == nil {
		return nil, &CompileError{report.Diagnostics()}
	}
	return convert.Actions(g, goPackage), nil
}
