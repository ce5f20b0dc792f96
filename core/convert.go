package core

import (
	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Convert prints a lex, JavaCC or metacomp grammar in the .munch language. The result scans as the original
// does here. The warnings list what was not carried over, such as C. Its error is a [*CompileError].
func Convert(text []byte, options Options) (munch []byte, warnings []Diagnostic, err error) {
	var report source.Report
	if munch = compile.Convert(text, options.forCompiler(), &report); munch == nil {
		return nil, nil, &CompileError{report.Diagnostics()}
	}
	return munch, report.Diagnostics(), nil
}
