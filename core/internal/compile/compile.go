// Package compile takes a grammar's text through every stage to a table.
package compile

import (
	"cmp"
	"errors"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/mdd"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/internal/wide"
)

// Options say how to read a grammar.
type Options struct {
	Filename string
	Syntax   string // if "", the file's ending decides
	Limits   limit.Limits

	KeepGoing bool // guess what C and Java do, where a rule would else stop the scan

	cautious bool // see grammar.Input

	// Import returns the name and text of the grammar that the file from extends. It may be nil.
	Import func(from, name string) (filename string, text []byte, err error)
}

func (o Options) name() string { return cmp.Or(o.Filename, "grammar") }

// Read lowers a grammar's text to the model. It returns nil if it could not begin.
func Read(text []byte, o Options, report *source.Report) *grammar.Grammar {
	in := grammar.Input{Limits: o.Limits.OrDefaults(), Report: report, KeepGoing: o.KeepGoing, Cautious: o.cautious}
	in.Build, in.CutsExactly = Build, mdd.Cuts(in.Limits)
	name := o.name()
	n, err := findNotation(o.Syntax, name)
	if err != nil {
		report.Error(source.NewFile(name, "").At(0), source.UnknownSyntax, err.Error(), "")
		return nil
	}
	if in.File = open(name, text, n, in); in.File == nil {
		return nil
	}
	in.Import = func(from *source.File, name string) (*source.File, error) {
		if o.Import == nil {
			return nil, errors.New("no other grammars are available here")
		}
		filename, text, err := o.Import(from.Name, name)
		if err != nil {
			return nil, err
		}
		if file := open(filename, text, n, in); file != nil {
			return file, nil
		}
		return nil, errors.New("it cannot be read")
	}
	g := n.read(in)
	if n.holdsCode {
		explainInvisible(in.File, report)
	}
	return g
}

func open(name string, text []byte, n notation, in grammar.Input) *source.File {
	if guess := wide.Sniff(text); guess.Sure {
		var whole bool
		if text, whole = wide.Decode(text, guess.Order); !whole {
			in.Report.Error(source.NewFile(name, string(text)).At(len(text)), source.BadEncoding,
				"the grammar is in UTF-16, and has half a character here", "save it again, as UTF-8")
			return nil
		}
	}
	if len(text) > in.Limits.GrammarBytes {
		err := limit.Error{Name: "grammarBytes", Value: in.Limits.GrammarBytes, What: "the grammar is too long"}
		in.Report.Error(source.NewFile(name, "").At(0), source.OverLimit, err.Error(), "split it, or raise the limit")
		return nil
	}
	file := source.NewFile(name, string(text))
	if n.holdsCode && !fitsAsCode(file, in) {
		return nil
	}
	if n.anyBytes || file.RequireUTF8(0, len(file.Text), in.Report) {
		return file
	}
	return nil
}

// fitsAsCode bounds the memory of the readers that keep every word of a file.
func fitsAsCode(file *source.File, in grammar.Input) bool {
	const costOfWord, bytesPerUnit = 2, 4
	lexer, spent := hostcode.Lexer{Text: file.Text}, 0
	for t := lexer.Next(); t.Kind != hostcode.End; t = lexer.Next() {
		if spent += costOfWord + len(t.Text)/bytesPerUnit; spent > in.Limits.Expansion {
			err := limit.Error{Name: "expansion", Value: in.Limits.Expansion, What: "the rules and code up to here are too long in all"}
			in.Report.Error(file.At(t.Offset), source.OverLimit, err.Error(), "move code to another file, or raise the limit")
			return false
		}
	}
	return true
}

// Table compiles a grammar's text. It returns nil if the report has errors.
func Table(text []byte, o Options, report *source.Report) *table.Table {
	g := Read(text, o, report)
	if g == nil {
		return nil
	}
	if g.Review != nil {
		defer g.Review()
	}
	if g.Table != nil {
		return g.Table
	}
	wasRead := report.Errors() == 0
	t := Build(g, o.Limits, report)
	if t == nil && wasRead && g.FollowsCode {
		if less, ok := retreat(text, o); ok {
			less.report.Warn(g.Modes[0].At, source.NeedsHost, whyLess(report), "mend that, or bind the host actions")
			t, *report = less.table, *less.report
		}
	}
	g.Table = t
	return t
}

// Build compiles a grammar that has been read. It returns nil if the report has errors.
func Build(g *grammar.Grammar, limits limit.Limits, report *source.Report) *table.Table {
	if report.Errors() > 0 {
		// With rules missing, a mode may only seem to be unreachable.
		for _, mode := range g.Modes {
			mode.Optional = true
		}
	}
	for {
		m := mdd.Build(g, limits, report)
		if m == nil || report.Errors() > 0 {
			return nil
		}
		if retracted := findLoops(m, report); report.Errors() > 0 {
			return nil
		} else if !retracted {
			warnOfOrder(g, m, report)
			return withOffers(g, m.Table, limits, report)
		}
	}
}
