package compile

import (
	"path"

	"github.com/munchlex/munchlex/core/internal/convert"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Convert prints a grammar in the .munch language. It returns nil if the report has errors.
func Convert(text []byte, o Options, report *source.Report) []byte {
	if n, err := findNotation(o.Syntax, path.Ext(o.Filename)); err == nil && n.name == notations[0].name {
		report.Error(source.NewFile(o.name(), "").At(0), source.NothingToConvert, "this grammar is taken to be in the .munch language already",
			"give a .l, .jj or .mc file, or name its syntax")
		return nil
	}
	if g := Read(text, o, report); report.Errors() == 0 {
		return convert.Munch(g)
	}
	return nil
}
