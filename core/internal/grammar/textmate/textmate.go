// Package textmate reads the grammars of TextMate and VS Code, as JSON or as an XML property list.
//
// Each context of the grammar, which is the inside of a begin and its end, becomes a mode under first match.
// What an automaton cannot do is approximated, with a warning. A grammar that is too large is tried again under
// a leaner plan.
package textmate

import (
	"cmp"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A reader has what all the tries at one grammar share.
type reader struct {
	grammar.Input
	documents   []*document
	main        *document
	root        string // the scope of all the text
	isFromShiki bool
	properties  property.List

	pool    regex.Pool
	cuts    map[[2]*regex.Node]bool
	trials  map[trial]bool
	reaches map[*value]int
	parsed  map[parsing]parsed
}

// Read lowers a TextMate grammar, or a list of them whose last is the language.
func Read(in grammar.Input) *grammar.Grammar {
	r := &reader{Input: in, cuts: map[[2]*regex.Node]bool{}, trials: map[trial]bool{}, reaches: map[*value]int{}, parsed: map[parsing]parsed{}}
	if r.open() {
		if g := r.compile(); g != nil {
			return g
		}
	}
	return &grammar.Grammar{Modes: []*grammar.Mode{{Name: "main", At: in.File.At(0)}}}
}

// open finds the grammars in the file, and reports whether there is one.
func (r *reader) open() bool {
	top, fault := decode(r.File, r.Input)
	if fault != nil {
		r.Report.Error(r.File.At(fault.offset), fault.code, fault.message, fault.hint)
		return false
	}
	top = cmp.Or(top.get("default"), top) // a module of Shiki's
	given := []*value{top}
	if top.kind == list {
		given = top.members
	}
	var configuration *value
	for _, v := range given {
		if v.get("patterns").all(list) == nil && v.get("scopeName") == nil {
			configuration = v
			continue
		}
		d := newDocument(v)
		r.documents, r.isFromShiki = append(r.documents, d), r.isFromShiki || v.get("displayName") != nil
		if r.main == nil || v.get("injectTo") == nil {
			r.main = d
		}
	}
	if r.main == nil || len(r.main.get("patterns").all(list)) == 0 {
		r.Report.Error(cmp.Or(r.main, &document{value: top}).at, source.NoRules, "the grammar has no patterns",
			`a TextMate grammar is like {"scopeName": "source.x", "patterns": [{"match": "\\d+", "name": "constant.numeric"}]}`)
		return false
	}
	r.root = cmp.Or(source.Printable(joined(strings.Fields(r.main.scope)...)), "source")
	return r.describe(configuration)
}
