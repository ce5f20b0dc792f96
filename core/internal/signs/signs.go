// Package signs holds the patterns by which a text gives its language away. go generate copies them for JavaScript.
package signs

import (
	_ "embed"
	"strings"
)

//go:embed signs.txt
var list string

// A Sign is a regular expression that matches the start of a text in one language.
type Sign struct {
	Language, Pattern string
	IgnoresCase       bool
}

// All gives the signs in the order in which they are tried.
func All() (all []Sign) {
	for line := range strings.Lines(list) {
		if language, literal, ok := strings.Cut(strings.TrimSpace(line), " /"); ok && line[0] != '#' {
			end := strings.LastIndexByte(literal, '/')
			all = append(all, Sign{strings.TrimSpace(language), "^(?:" + literal[:end] + ")", literal[end:] == "/i"})
		}
	}
	return all
}
