// Package flex reads lex and flex files. docs/from-flex.md says what is understood, and what differs.
//
// The file is first cut into definitions, rules and C. The rules are lowered afterwards, because what an
// action does may depend on a macro or a function anywhere in the file.
//
// An action is not translated but run, once, on what is known before any input is read (walk.go, evaluate.go). What it
// did becomes the rule. Where it asks about its text or the start condition, it is run for each answer (cases.go).
// Where it asks anything else, the rule stops the scan or, with KeepGoing, takes the likeliest path (guess.go).
package flex

import (
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

type reader struct {
	grammar.Input
	source.Cursor

	grammar    *grammar.Grammar
	patterns   regex.Parser
	conditions map[string]*grammar.Mode
	inclusive  []*grammar.Mode
	options    options

	pastedBytes int // of definitions written out as text, in all the rules
	shared      int // rules times the modes that they are in

	entries []entry
	blocks  []hostcode.Code // the C outside actions
	program program

	numbers map[*grammar.Mode]int // of the start conditions
	rulesIn map[*grammar.Mode][]*rule
	work    int // tokens of C that have been followed
	memories
}

// Read is the grammar.Reader for lex and flex files.
func Read(in grammar.Input) *grammar.Grammar {
	r := &reader{
		Input: in, Cursor: source.Cursor{Text: in.File.Text}, grammar: &grammar.Grammar{Bytes: true, OnlyLF: true},
		conditions: map[string]*grammar.Mode{}, numbers: map[*grammar.Mode]int{}, rulesIn: map[*grammar.Mode][]*rule{},
		patterns: regex.Parser{Limits: in.Limits, Report: in.Report, Definitions: map[string]regex.Span{}},
	}
	in.Report.Wording = &source.LexWords
	r.declare("INITIAL", 0, false)
	if r.definitionsSection() {
		r.applyOptions()
		r.rulesSection()
		r.block(r.lexer(r.Pos, len(r.Text)).All())
		r.survey()
		r.lowerEntries()
	}
	return r.grammar
}

func (r *reader) at(offset int) source.Pos { return r.File.At(offset) }

func (r *reader) fail(offset int, code source.Code, message, hint string) {
	r.Report.Error(r.at(offset), code, message, hint)
}

const blanks = " \t\f\v"

func (r *reader) name() string {
	start := r.Pos
	r.Pos += regex.NameLength(r.Text[start:])
	return r.Text[start:r.Pos]
}

func (r *reader) lexer(start, end int) *hostcode.Lexer {
	return &hostcode.Lexer{Text: r.Text[:end], Pos: start, Preprocessor: true}
}

// code reads C up to a line break. If braced is set, that must be one outside braces.
func (r *reader) code(braced bool) hostcode.Code {
	start, lexer := r.Pos, r.lexer(r.Pos, len(r.Text))
	var open []int
	for {
		t := lexer.Next()
		switch r.Pos = lexer.Pos; {
		case t.Kind == hostcode.Unclosed:
			r.fail(t.Offset, source.Unclosed, "this comment is not closed", "add */")
			return nil
		case t.Kind == hostcode.End && len(open) > 0:
			r.fail(open[0], source.Unclosed, "this { is not closed", "add }")
			return nil
		case t.Kind == hostcode.End || t.Kind == hostcode.Newline && len(open) == 0:
			return r.lexer(start, r.Pos).All()
		case t.Text == "{" && braced:
			open = append(open, t.Offset)
		case t.Text == "}" && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
}

// percentBlock reads the C between %{ and %}.
func (r *reader) percentBlock() hostcode.Code {
	start := r.Pos
	lexer := r.lexer(start+len("%{"), len(r.Text))
	for t := lexer.Next(); t.Kind != hostcode.End; t = lexer.Next() {
		if t.Text == "%" && strings.HasPrefix(r.Text[lexer.Pos:], "}") {
			r.Pos = lexer.Pos + 1
			return append(r.lexer(start+len("%{"), t.Offset).All(), r.code(false)...)
		}
	}
	r.fail(start, source.Unclosed, "this %{ is not closed", "add a line that holds %}")
	r.Pos = len(r.Text)
	return nil
}

// warnOfCodePage is for patterns and literals. Flex takes their bytes as they are, which is right only for input in the same encoding.
func (r *reader) warnOfCodePage(start, end int) {
	if r.grammar.Bytes && !utf8.ValidString(r.Text[start:end]) {
		r.Report.Warn(r.at(start), source.BadEncoding, "this is not valid UTF-8, so it stands for bytes of some other encoding",
			"unless the input has that encoding too, save the file as UTF-8")
	}
}

func (r *reader) block(code hostcode.Code) { r.blocks = append(r.blocks, code) }

// indentedCode reads the lines of C that start with a blank, as one block.
func (r *reader) indentedCode() {
	start := r.Pos
	for r.Skip(blanks+"\n") && (r.Text[r.Pos-1] != '\n') && !r.Sees("%{") {
		r.code(false)
	}
	r.block(r.lexer(start, r.Pos).All())
}
