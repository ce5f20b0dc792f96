// Package munch reads .munch files. docs/grammar.md describes the language.
package munch

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

const startMode = "main"

// maxStatements leaves room for all the rules that a table can hold.
const maxStatements = 2 * table.MaxKinds

type reader struct {
	grammar.Input
	grammar  *grammar.Grammar
	patterns regex.Parser
	defined  []string // the definitions of the top file
	files    []string // the top file, the one that it extends, and so on
	modes    map[string]*mode
	order    []*mode
	start    *mode

	statements int // in all the files
	listed     int // words, in all the lists
	includes   int // that are being followed
	copied     int // rules, by includes
	refused    bool
}

// Read is the grammar.Reader for .munch files.
func Read(in grammar.Input) *grammar.Grammar {
	r := &reader{Input: in, grammar: &grammar.Grammar{}, modes: map[string]*mode{}}
	r.patterns = regex.Parser{
		Flags: regex.Munch, Limits: in.Limits, Report: in.Report, Definitions: map[string]regex.Span{},
		Label: func(source.Pos) (int, bool) { return 0, false },
	}
	for file := in.File; file != nil; {
		file = r.sortStatements(file)
	}
	if r.refused {
		return nil
	}
	if r.start == nil {
		r.start = r.mode(startMode, in.File.At(0))
		if in.Report.Errors() == 0 {
			in.Report.Error(in.File.At(0), source.NoRules, "the grammar has no rules", `write one such as [0-9]+ -> number`)
		}
	}
	for _, name := range r.defined {
		r.patterns.Definition(name)
	}
	if r.buildModes(); r.refused {
		return nil
	}
	return r.grammar
}

// A sorter files the statements of one file. Patterns wait until every definition is known.
type sorter struct {
	*reader
	file      *source.File
	inherited bool
	current   *mode
	start     *mode
	base      *source.File
	defined   map[string]source.Pos
}

// sortStatements returns the file that this one extends, or nil.
func (r *reader) sortStatements(file *source.File) *source.File {
	s := sorter{reader: r, file: file, inherited: len(r.files) > 0, defined: map[string]source.Pos{}}
	r.files = append(r.files, file.Name)
	for st := range splitStatements(file) {
		if r.statements++; r.statements > maxStatements {
			r.Report.Error(st.At, source.TooLarge, "the grammar has more than "+strconv.Itoa(maxStatements)+" rules, definitions and directives",
				"split it in two, or list words with keywords(…)")
			r.refused = true
			return nil
		}
		text := file.Text[st.At.Offset:st.End]
		name := text[:regex.NameLength(text)]
		rest := strings.TrimLeft(text[len(name):], " \t")
		switch {
		case st.hasArrow:
			if name != "" && strings.HasPrefix(text[len(name):], " ") && strings.HasPrefix(rest, "= ") {
				r.Report.Warn(st.At, source.DoubtfulPattern, "this is a rule that matches the text "+name+"=, and not a definition",
					"a definition has no arrow; use it in a rule as {"+name+"}")
			}
			s.add(item{statement: st.Span})
		case name != "" && strings.HasPrefix(rest, "="):
			s.define(name, st.At, regex.Span{At: file.At(st.End - len(rest) + 1), End: st.End})
		default:
			s.directive(name, st.Span)
		}
	}
	if s.start != nil {
		r.start = s.start
	}
	return s.base
}

func (s *sorter) add(it item) {
	if s.current == nil {
		s.enter(startMode, s.file.At(0))
	}
	it.inherited = s.inherited
	s.current.items = append(s.current.items, it)
}

func (s *sorter) enter(name string, at source.Pos) {
	if s.current = s.mode(name, at); s.start == nil {
		s.start = s.current
	}
	s.current.Optional = s.current.Optional || s.inherited
}

func (s *sorter) define(name string, at source.Pos, pattern regex.Span) {
	if first, ok := s.defined[name]; ok {
		s.Report.Error(at, source.Duplicate, name+" is already defined at line "+strconv.Itoa(first.Line()), "rename one of them")
		return
	}
	if s.defined[name] = at; s.words(pattern).atEnd() {
		s.Report.Error(at, source.MissingPattern, "the definition "+name+" has no pattern", `write "" for the empty string`)
	}
	if _, replaced := s.patterns.Definitions[name]; !replaced {
		s.patterns.Definitions[name] = pattern
	}
	if !s.inherited {
		s.reader.defined = append(s.reader.defined, name)
	}
}

// A directiveForm says how many words follow a directive's name.
type directiveForm struct {
	fewest, most int
	example      string
}

const many = 1 << 30

var directives = map[string]directiveForm{
	"mode":                {1, 1, "mode string"},
	"include":             {1, 1, "include main"},
	"embed":               {0, 1, "embed javascript"},
	"extends":             {1, 1, `extends "base.munch"`},
	"option":              {1, many, "option bytes"},
	property.Language:     {1, 1, "language python"},
	property.Aliases:      {1, many, "aliases py"},
	property.Files:        {1, many, `files "*.py"`},
	property.Shebangs:     {1, many, "shebangs python"},
	property.LineComment:  {1, 1, `line-comment "//"`},
	property.BlockComment: {2, 2, `block-comment "/*" "*/"`},
	property.Brackets:     {2, many, `brackets "(" ")" "[" "]"`},
}

var inheritedProperties = []string{property.LineComment, property.BlockComment, property.Brackets}

func (s *sorter) directive(name string, span regex.Span) {
	form, ok := directives[name]
	if !ok {
		s.missingArrow(name, span)
		return
	}
	w := s.words(span)
	w.pos += len(name)
	args := w.list()
	if !w.atEnd() || len(args) < form.fewest || len(args) > form.most || name == property.Brackets && len(args)%2 != 0 {
		w.fail(span.At, source.BadArguments, "this "+name+" line has the wrong number of words", "for example: "+form.example)
	}
	if w.failed {
		return
	}
	switch properties := &s.grammar.Properties; name {
	case "mode":
		s.enter(args[0].text, args[0].at)
	case "include":
		s.add(item{include: &args[0]})
	case "embed":
		s.add(item{embed: &word{at: span.At, text: strings.Join(texts(args), "")}})
	case "extends":
		s.extend(args[0])
	case "option":
		s.options(args)
	default:
		if !s.inherited || slices.Contains(inheritedProperties, name) && !properties.Has(name) {
			*properties = append(*properties, property.Property{Name: name, Values: texts(args)})
		}
	}
}

// missingArrow reports a line that is no statement. If its pattern is broken, that is the likelier cause.
func (s *sorter) missingArrow(name string, span regex.Span) {
	text := s.file.Text[span.At.Offset:span.End]
	if strings.Contains(text, "->") {
		s.add(item{statement: span})
		return
	}
	hint := "write PATTERN -> TYPE for a rule, or NAME = PATTERN for a definition"
	if rest := s.file.Text[span.End:lineEnd(s.file.Text, span.End)]; strings.Contains(rest, "->") {
		hint = `# starts a comment; write "#" for the character`
	} else if strings.HasPrefix(text[len(name):], " ") {
		hint = source.DidYouMean(name, names(directives), hint)
	}
	s.Report.Error(s.file.At(span.End), source.BadSyntax, "expected -> and a type after this pattern", hint)
}

func (s *sorter) extend(name word) {
	const longestChain = 32
	base, err := s.Import(s.file, name.text)
	switch {
	case err != nil:
		s.Report.Error(name.at, source.CannotExtend, "cannot extend "+name.text+": "+err.Error(), "name a bundled language, or a .munch file")
	case s.base != nil:
		s.Report.Error(name.at, source.CannotExtend, "a grammar can extend only one other", "let the one extend the other")
	case slices.Contains(s.files, base.Name):
		s.Report.Error(name.at, source.Recursive, name.text+" extends itself", "remove this line")
	case len(s.files) > longestChain:
		s.Report.Error(name.at, source.TooLarge, "more than "+strconv.Itoa(longestChain)+" grammars extend one another", "join some of them")
	default:
		s.base = base
	}
}

func (s *sorter) options(words []word) {
	for _, option := range words {
		switch option.text {
		case "bytes":
			s.grammar.Bytes = true
			s.patterns.Flags |= regex.Bytes
		case "lf":
			s.grammar.OnlyLF = true
		case property.NoDefault:
			s.grammar.Properties = s.grammar.Properties.With(property.NoDefault)
		default:
			s.Report.Error(option.at, source.UnknownOption, "no option is called "+option.text, "the options are bytes, lf and nodefault")
		}
	}
}

func names[V any](m map[string]V) []string { return slices.Collect(maps.Keys(m)) }
