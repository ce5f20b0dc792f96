// Package core compiles token rules into one minimal longest-match machine, and runs it.
//
// [Compile] reads a grammar and [Load] a saved table. Both give a [Grammar], whose [Grammar.Tokens] and
// [Grammar.ReadTokens] scan text. The bundled languages are in package langs.
package core

import (
	"errors"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Grammar is compiled rules. It never changes, so any number of goroutines may use one at a time.
//
// A nil Grammar, which package langs gives for a language that it does not know, has an empty Info. Its other
// methods report it as an error, except Table and Module, which have no way to, and panic with that error.
type Grammar scan.Program

// Options say how to read a grammar. The zero value reads the .munch language with the default limits.
type Options struct {
	// Filename is shown in diagnostics. Its ending picks the syntax.
	Filename string

	// Syntax overrides that: "munch", "flex", "javacc", "metacomp" or "textmate".
	Syntax string

	Limits Limits

	// KeepGoing guesses what the C or Java of a rule does, with a warning, where the rule would else stop the scan.
	KeepGoing bool

	// Import returns the grammar that the file from extends under a name. langs.Import gives the bundled ones.
	// For a TextMate grammar it is asked for a language-configuration.json, and may refuse.
	Import func(from, name string) (filename string, text []byte, err error)

	// Language returns an embedded language, or nil if there is none of that name. langs.Get gives the
	// bundled ones. It is called during scans, from any goroutine.
	Language func(name string) *Grammar
}

// Limits bound what a grammar may ask for. The fields are the ints GrammarBytes, Nesting, Repetition, Expansion,
// NFAStates, DFAStates and StackDepth. Zero means the default; docs/limits.md gives those.
type Limits = limit.Limits

// A Diagnostic is an error or a warning about a place in a grammar. Its fields are Warning, Code, File, Line, Col,
// Message, Hint and Excerpt, and its String method gives them as the command prints them.
// A message may be reworded, but a Code never changes; docs/errors.md lists them.
type Diagnostic = source.Diagnostic

// A CompileError lists everything that is wrong with a grammar, warnings included.
type CompileError struct {
	Diagnostics []Diagnostic
}

func (e *CompileError) Error() string {
	lines := make([]string, len(e.Diagnostics))
	for i, d := range e.Diagnostics {
		lines[i] = d.String()
	}
	return strings.Join(lines, "\n")
}

// Compile reads a grammar. Its error is a [*CompileError].
func Compile(text []byte, options Options) (*Grammar, error) {
	var report source.Report
	t := compile.Table(text, options.forCompiler(), &report)
	if t == nil {
		return nil, &CompileError{report.Diagnostics()}
	}
	return options.grammar(t, report.Diagnostics()), nil
}

// Load reads a table that [Grammar.Table] or "munchlex build" made. Of the options, only Language applies.
func Load(data []byte, options Options) (*Grammar, error) {
	t, err := table.Decode(data)
	if err != nil {
		return nil, err
	}
	return options.grammar(t, nil), nil
}

// IsTable reports whether data starts as a table does, and not as the text of a grammar.
func IsTable(data []byte) bool { return table.IsTable(data) }

func (o Options) forCompiler() compile.Options {
	return compile.Options{Filename: o.Filename, Syntax: o.Syntax, Limits: o.Limits, Import: o.Import, KeepGoing: o.KeepGoing}
}

func (o Options) grammar(t *table.Table, warnings []Diagnostic) *Grammar {
	var language func(string) *scan.Program
	if o.Language != nil {
		language = func(name string) *scan.Program { return o.Language(name).program() }
	}
	return (*Grammar)(scan.NewProgram(t, language, warnings))
}

func (g *Grammar) program() *scan.Program { return (*scan.Program)(g) }

var errNil = errors.New(scan.MissingMessage)

func (g *Grammar) mustTable() *table.Table {
	if g == nil {
		panic(errNil)
	}
	return scan.Table(g.program())
}

// Table serialises the grammar. Every later release, in Go or JavaScript, can load the result.
func (g *Grammar) Table() []byte { return g.mustTable().Encode() }

// Warnings returns what the compiler found doubtful.
func (g *Grammar) Warnings() []Diagnostic {
	return slices.Clone(scan.Warnings(scan.OrMissing(g.program())))
}

// Info is what a grammar says of itself.
type Info struct {
	Name     string
	Aliases  []string
	Files    []string // file names, where a leading * stands for anything
	Shebangs []string // interpreters
	Embeds   []string // languages that it embeds by name
	Types    []string // of its own tokens, sorted
	Modes    []string // the start mode first
	States   int      // in its automaton, less the dead one
	Bytes    bool     // its characters are bytes, as in lex
}

// Info describes the grammar.
func (g *Grammar) Info() Info {
	if g == nil {
		return Info{}
	}
	t := scan.Table(g.program())
	info := Info{
		Name: t.Properties.First(property.Language), Aliases: t.Properties.All(property.Aliases),
		Files: t.Properties.All(property.Files), Shebangs: t.Properties.All(property.Shebangs),
		Embeds: t.Embeds(), States: t.States() - 1, Bytes: t.Bytes,
	}
	for _, kind := range t.Kinds {
		if kind.Type != "" {
			info.Types = append(info.Types, kind.Type)
		}
	}
	order.Sort(info.Types)
	info.Types = slices.Compact(info.Types)
	for _, mode := range t.Modes {
		info.Modes = append(info.Modes, mode.Name)
	}
	return info
}
