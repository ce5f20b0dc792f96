// Package coverage lets the command ask which rules some texts reach, without that becoming part of the public API.
package coverage

import "github.com/munchlex/munchlex/core"

// A Rule is a line of a grammar's file.
type Rule struct {
	Line int
	Text string
}

// Unreached lists the rules of one file that win no match in any of the texts, and counts all its rules.
// A grammar that was loaded from a table has none. Package core/explain sets it.
var Unreached func(g *core.Grammar, file string, texts []string) (unreached []Rule, all int)
