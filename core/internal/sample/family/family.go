// Package family compiles random grammars that embed one another. It is apart from package sample,
// which the compiler's own tests import.
package family

import (
	"slices"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
)

// Compile takes what [sample.Family] made. It returns nil if one of them does not compile.
func Compile(sources []string, limits core.Limits) []*core.Grammar {
	var grammars []*core.Grammar
	language := func(name string) *core.Grammar {
		if i := slices.Index(sample.FamilyNames, name); i >= 0 {
			return grammars[i+1]
		}
		return nil
	}
	for _, source := range sources {
		g, err := core.Compile([]byte(source), core.Options{Limits: limits, Language: language})
		if err != nil {
			return nil
		}
		grammars = append(grammars, g)
	}
	return grammars
}
