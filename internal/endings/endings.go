// Package endings says what the ending of a file's name means. Case never matters.
// The bundler plugins and the site have the same list, from core/internal/generate/endings.
package endings

import (
	"path"
	"slices"
	"strings"
)

// Table is the ending of a compiled grammar.
const Table = ".mlx"

// A Syntax is a notation for grammars, with the endings of its files.
type Syntax struct {
	Name    string
	Endings []string
}

// Syntaxes starts with the default.
var Syntaxes = []Syntax{
	{"munch", []string{".munch"}},
	{"flex", []string{".l", ".ll", ".lex", ".flex", ".lpp", ".lxx"}},
	{"javacc", []string{".jj", ".jjt"}},
	{"metacomp", []string{".mc"}},
	{"textmate", []string{".tmLanguage.json", ".tmLanguage"}},
}

// Of gives the ending of a file's name, in lower case.
func Of(filename string) string { return strings.ToLower(path.Ext(filename)) }

// Without gives a file's name less its ending, which may have two parts.
func Without(filename string) string {
	stem := filename[:len(filename)-len(path.Ext(filename))]
	if Of(filename) == ".json" && Of(stem) == ".tmlanguage" {
		return Without(stem)
	}
	return stem
}

// SyntaxOf names the notation of a file.
func SyntaxOf(filename string) string {
	endsIt := func(ending string) bool { return strings.HasSuffix(strings.ToLower(filename), strings.ToLower(ending)) }
	i := slices.IndexFunc(Syntaxes, func(s Syntax) bool { return slices.ContainsFunc(s.Endings, endsIt) })
	return Syntaxes[max(0, i)].Name
}

// Names lists the notations.
func Names() []string {
	var names []string
	for _, s := range Syntaxes {
		names = append(names, s.Name)
	}
	return names
}
