package lexer

import (
	"maps"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
)

// Warnings words the [Options.Actions] that can never run, which are most often misspelt.
// There are none if the grammar embeds a language, since that may give a token of any type.
func (l *Lexer) Warnings() []string {
	kinds := scan.Table(l.program).Kinds
	var warnings []string
	for _, name := range slices.Sorted(maps.Keys(l.options.Actions)) {
		mayRun := func(kind table.Kind) bool {
			switch {
			case kind.Properties.Has(property.Embed) || kind.Properties.First(property.Action) == name:
				return true
			case kind.Properties.Has(property.TypeIsText):
				return utf8.RuneCountInString(name) == 1
			}
			return kind.Type == name
		}
		if !slices.ContainsFunc(kinds, mayRun) {
			warnings = append(warnings, "the action "+strconv.Quote(name)+" never runs: no rule names it, or gives a token of that type")
		}
	}
	return warnings
}
