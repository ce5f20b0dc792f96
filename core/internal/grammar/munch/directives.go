package munch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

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
	"use":                 {1, 1, "use common"},
	"expose":              {1, many, "expose hex digits"},
	"scope":               {2, 2, `scope string "string.quoted.double"`},
	"option":              {1, many, "option bytes"},
	property.Language:     {1, 1, "language python"},
	property.Aliases:      {1, many, "aliases py"},
	property.Files:        {1, many, `files "*.py"`},
	property.Shebangs:     {1, many, "shebangs python"},
	property.LineComment:  {1, 1, `line-comment "//"`},
	property.BlockComment: {2, 2, `block-comment "/*" "*/"`},
	property.Brackets:     {2, many, `brackets "(" ")" "[" "]"`},
	property.IndentAfter:  {0, many, `indent-after ":" do then`},
	property.DedentOn:     {0, many, "dedent-on end else"},
	property.Quotes:       {0, many, `quotes "\"" "'"`},
	property.Indentation:  {1, many, "indentation significant"},

	property.ContinueAfter:  {0, many, `continue-after "=" "&&" if else`},
	property.ContinueBefore: {0, many, `continue-before "."`},
	property.CaseLabels:     {0, many, "case-labels case default"},
	property.EmptyTags:      {0, many, "empty-tags br img"},

	property.OptionalEndTags: {0, many, `optional-end-tags li "dt dd"`},
	property.VerbatimTags:    {0, many, "verbatim-tags pre textarea"},
}

var inheritedProperties = []string{
	property.LineComment, property.BlockComment, property.Brackets,
	property.IndentAfter, property.DedentOn, property.Quotes, property.Indentation,
	property.ContinueAfter, property.ContinueBefore, property.CaseLabels,
	property.EmptyTags, property.OptionalEndTags, property.VerbatimTags,
}

var indentationWords = []string{"significant", "free", "tabs", "aligned"}

func (s *sorter) directive(name string, span regex.Span) {
	form, ok := directives[name]
	if !ok {
		s.missingArrow(name, span)
		return
	}
	w := s.words(span)
	w.pos += len(name)
	if name == "mode" && !w.atEnd() {
		s.modeLine(w, span.At)
		return
	}
	w.namesModes = name == "include"
	args := w.list()
	if !w.atEnd() || len(args) < form.fewest || len(args) > form.most || name == property.Brackets && len(args)%2 != 0 {
		w.failForm(span.At, name)
	}
	if w.failed {
		return
	}
	switch name {
	case "include":
		s.add(item{role: including, statement: regex.Span{At: args[0].at, End: span.End}})
	case "embed":
		s.add(item{role: embedding, statement: span})
	case "use":
		s.use(args[0])
	case "expose":
		s.exposeLines = append(s.exposeLines, args)
	case "scope":
		s.scope(args[0], args[1])
	case "extends", "option":
		if s.depth == inLibrary {
			s.Report.Error(span.At, source.CannotExtend, "a library cannot have an "+name+" line", "extend this file, or move the line to the grammar that uses it")
		} else if name == "option" {
			s.options(args)
		} else {
			s.extend(args[0])
		}
	default:
		s.describe(name, args)
	}
}

func (w *wordReader) failForm(at source.Pos, directive string) {
	w.fail(at, source.BadArguments, "this "+directive+" line has the wrong number of words", "for example: "+directives[directive].example)
}

// modeLine reads what follows the word mode: a name, any parameters, and any instance that it stands for.
func (s *sorter) modeLine(w *wordReader, at source.Pos) {
	name, parameters := w.word(), w.parameters()
	var instance *item
	if w.take('=') {
		w.namesModes = true
		instance = &item{role: naming, statement: regex.Span{At: w.word().at, End: len(w.text)}}
	} else {
		w.take(',')
	}
	if !w.atEnd() {
		w.failForm(at, "mode")
	}
	if !w.failed {
		s.enter(name, parameters)
		s.last = instance
	} else if parameters != nil {
		// Its rules would draw an error for each parameter, if they were left to the mode above.
		s.enter(name, parameters)
	}
}

func (s *sorter) scope(tokenType, scope word) {
	if _, replaced := s.grammar.Scopes[tokenType.text]; !replaced {
		s.grammar.Scopes[tokenType.text] = scope.text
	}
	if first, ok := s.scoped[tokenType.text]; ok {
		s.Report.Error(tokenType.at, source.Duplicate, tokenType.text+" already has a scope, at line "+strconv.Itoa(first.Line()),
			`write scope("…") on the rules that differ`)
	}
	s.scoped[tokenType.text] = tokenType.at
}

func (s *sorter) describe(name string, values []word) {
	for _, value := range values {
		if name == property.Indentation && !slices.Contains(indentationWords, value.text) {
			s.Report.Error(value.at, source.BadArguments, "indentation is significant, free, tabs or aligned, and not "+value.text, "")
		}
	}
	if !s.inherited() && slices.Contains(linesOfCues, name) {
		s.cues = append(s.cues, values...)
	}
	properties := &s.grammar.Properties
	if !s.inherited() || s.depth != inLibrary && slices.Contains(inheritedProperties, name) && !properties.Has(name) {
		*properties = append(*properties, property.Property{Name: name, Values: texts(values)})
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
		s.noteDoor(base, false)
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
			s.patterns.Flags |= regex.OnlyLF
		case "first-match":
			s.grammar.FirstMatch = true
			s.patterns.Flags |= regex.FirstMatch
		case property.NoDefault:
			s.grammar.Properties = s.grammar.Properties.With(property.NoDefault)
		default:
			s.Report.Error(option.at, source.UnknownOption, "no option is called "+option.text, "the options are bytes, first-match, lf and nodefault")
		}
	}
}
