// Package munch reads .munch files. docs/grammar.md describes the language.
package munch

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

const startMode = "main"

// maxStatements leaves room for all the rules that a table can hold.
const maxStatements = 2 * table.MaxKinds

type reader struct {
	grammar.Input
	grammar     *grammar.Grammar
	patterns    regex.Parser
	definitions namespace[*definition]
	modes       namespace[*mode]
	defined     []string       // the definitions of the top file
	files       []string       // the top file, the one that it extends, and so on
	libraries   []*source.File // that those files use
	exposeLines [][]word
	cues        []word // of the top file's lines for editors
	doors       []door
	copies      []*source.File // of bundled grammars, edited
	order       []*mode        // to be built; it grows as rules name the modes of libraries, and instances
	start       *mode

	contexts    map[*source.File]*context
	instances   map[string]*mode // by their keys
	argumentIDs map[argumentMeaning]int

	strayActions map[source.Pos]bool // the lines that belong after the arrow above them

	statements int // in all the files
	listed     int // words, in all the lists
	includes   int // that are being followed
	copied     int // rules, by includes
	expanded   int // characters, by instances and their arguments
	refused    bool
}

// Read is the grammar.Reader for .munch files.
func Read(in grammar.Input) *grammar.Grammar {
	r := &reader{
		Input: in, grammar: &grammar.Grammar{Scopes: map[string]string{}},
		definitions: newNamespace[*definition](), modes: newNamespace[*mode](),
		contexts: map[*source.File]*context{}, instances: map[string]*mode{}, argumentIDs: map[argumentMeaning]int{},
		strayActions: map[source.Pos]bool{},
	}
	r.patterns = regex.Parser{
		Flags: regex.Munch, Limits: in.Limits, Report: in.Report, Definitions: map[string]regex.Span{},
		Label: func(source.Pos) (int, bool) { return 0, false }, Refer: r.refer,
	}
	for file := in.File; file != nil; {
		r.files = append(r.files, file.Name)
		file = r.sortStatements(file, len(r.files)-1)
	}
	if r.readLibraries(); r.refused {
		return nil
	}
	r.openNames()
	if r.start == nil {
		r.start = r.addMode(startMode, in.File.At(0))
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
	r.grammar.Review = r.review
	return r.grammar
}

// A sorter files the statements of one file. Patterns wait until every definition is known.
type sorter struct {
	*reader
	file    *source.File
	depth   int // 0 for the top file, 1 for the one that it extends, and so on; or inLibrary
	current *mode
	last    *item // the instance that the current mode names, which follows the mode's own rules
	start   *mode
	base    *source.File
	uses    bool // the file has a use line

	isBundled bool
	before    statement

	defined map[string]source.Pos
	scoped  map[string]source.Pos
	entered map[string]*mode
}

// sortStatements returns the file that this one extends, or nil.
func (r *reader) sortStatements(file *source.File, depth int) *source.File {
	s := sorter{
		reader: r, file: file, depth: depth, isBundled: r.hasPrivateNames(file),
		defined: map[string]source.Pos{}, scoped: map[string]source.Pos{}, entered: map[string]*mode{},
	}
	r.contexts[file] = &context{origin: file, depth: depth, isBundled: s.isBundled}
	if isEditedCopy(file) {
		r.copies = append(r.copies, file)
	}
	for st := range splitStatements(file) {
		if r.statements++; r.statements > maxStatements {
			r.Report.Error(st.At, source.TooLarge, "the grammar has more than "+strconv.Itoa(maxStatements)+" rules, definitions and directives",
				"split it in two, or list words with keywords(…)")
			r.refused = true
			return nil
		}
		s.sort(st)
		s.before = st
	}
	s.leave()
	if depth == inLibrary {
		return nil
	}
	if s.start != nil {
		r.start = s.start
	}
	if s.uses {
		depth = inLibrary
	}
	r.definitions.extendReach(maps.Keys(s.defined), depth)
	r.modes.extendReach(maps.Keys(s.entered), depth)
	return s.base
}

func (s *sorter) sort(st statement) {
	text := s.file.Text[st.At.Offset:st.End]
	name := text[:regex.NameLength(text)]
	heading := len(name)
	if strings.HasPrefix(text[heading:], "(") {
		_, end := splitArguments(regex.Span{At: s.file.At(st.At.Offset + heading), End: st.End})
		heading = max(heading, end-st.At.Offset)
	}
	rest := strings.TrimLeft(text[heading:], " \t")
	switch {
	case st.hasArrow:
		if name != "" && strings.HasPrefix(text[len(name):], " ") && strings.HasPrefix(rest, "= ") {
			s.Report.Warn(st.At, source.DoubtfulPattern, "this is a rule that matches the text "+name+"=, and not a definition",
				"a definition has no arrow; use it in a rule as {"+name+"}")
		}
		s.add(item{statement: st.Span})
	case name != "" && strings.HasPrefix(rest, "="):
		w := s.words(st.Span)
		w.pos += len(name)
		s.define(name, st.At, &definition{w.parameters(), regex.Span{At: s.file.At(st.End - len(rest) + 1), End: st.End}})
	case s.continuesRule(st):
		s.refuseStrayActions(st)
	default:
		s.directive(name, st.Span)
	}
}

func (s *sorter) inherited() bool { return s.depth > 0 }

func (s *sorter) add(it item) {
	if s.current == nil {
		s.enter(word{at: s.file.At(0), text: startMode}, nil)
	}
	it.inherited = s.inherited()
	s.current.items = append(s.current.items, it)
}

// enter makes a mode the one that takes the lines that follow.
func (s *sorter) enter(name word, parameters []parameter) {
	s.leave()
	key, known := s.modes.key(keyOf(name.text, parameters != nil), s.isBundled), s.modes.in(s.depth)
	title := s.modes.key(name.text, s.isBundled) // so that a host which sets a mode by name gets the user's
	isPlain := parameters == nil && s.depth != inLibrary
	m := s.entered[key]
	switch {
	case m != nil && parameters != nil:
		s.Report.Error(name.at, source.Duplicate, "the mode "+name.text+" is already written at line "+strconv.Itoa(m.At.Line()), "rename one of them")
	case m != nil:
	case isPlain && known[key] != nil:
		m = known[key]
	case isPlain:
		m = s.addMode(title, name.at)
	default:
		m = &mode{Mode: &grammar.Mode{Name: title, At: name.at}, parameters: parameters}
	}
	if s.modes.add(key, m, s.depth); isPlain && s.start == nil {
		s.start = m
	}
	s.current, s.entered[key], m.Optional = m, m, m.Optional || s.inherited()
}

func (s *sorter) leave() {
	if s.last != nil {
		s.add(*s.last)
	}
	s.last = nil
}

func (s *sorter) define(name string, at source.Pos, d *definition) {
	key := s.definitions.key(keyOf(name, d.parameters != nil), s.isBundled)
	if first, ok := s.defined[key]; ok {
		s.Report.Error(at, source.Duplicate, name+" is already defined at line "+strconv.Itoa(first.Line()), "rename one of them")
		return
	}
	if s.defined[key] = at; s.words(d.pattern).atEnd() {
		s.Report.Error(at, source.MissingPattern, "the definition "+name+" has no pattern", `write "" for the empty string`)
	}
	if s.definitions.add(key, d, s.depth); !s.inherited() && d.parameters == nil {
		s.reader.defined, s.patterns.Definitions[name] = append(s.reader.defined, name), d.pattern
	}
}

func names[V any](m map[string]V) []string { return slices.Collect(maps.Keys(m)) }
