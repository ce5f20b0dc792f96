// Package javacc reads the tokens of a JavaCC or JJTree grammar. docs/notations.md says what is understood.
//
// A first pass finds every regular expression, in token sections and in productions. They are parsed
// afterwards, because one may use a name that is defined further down, and IGNORE_CASE reaches into it.
package javacc

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A spec is one regular expression, with all that was said of it.
type spec struct {
	section
	at      source.Pos
	name    string
	private bool
	body    hostcode.Code
	action  hostcode.Code
	next    *hostcode.Token // the state after the colon
}

// A section is what the specs between one pair of braces share.
type section struct {
	kind     string   // TOKEN, SKIP, MORE or SPECIAL_TOKEN
	states   []string // nil for all
	caseless bool
	inline   bool // it stands in a production
}

const defaultState = "DEFAULT"

var sectionKinds = []string{"TOKEN", "SKIP", "MORE", "SPECIAL_TOKEN"}

type reader struct {
	grammar.Input
	cursor
	grammar  *grammar.Grammar
	modes    map[string]*grammar.Mode
	caseless bool

	specs    []*spec
	named    map[string]*spec
	parsed   map[use]*regex.Node // nil after an error
	active   []string            // the names being parsed
	depth    int
	steering hostcode.Words

	// These are for guessing.
	methods   map[string]hostcode.Code // of TOKEN_MGR_DECLS
	java      map[*grammar.Rule]hostcode.Code
	guessed   map[*grammar.Rule]bool // its move is
	copies    map[*grammar.Mode]int  // how many each state has, for nesting
	isCounted map[string]bool        // by state and counter, once that nesting has its copies
	followed  int                    // tokens of methods
}

// Read is the grammar.Reader for JavaCC files.
func Read(in grammar.Input) *grammar.Grammar {
	r := &reader{
		Input: in, grammar: &grammar.Grammar{}, modes: map[string]*grammar.Mode{},
		named: map[string]*spec{}, parsed: map[use]*regex.Node{}, steering: hostcode.Reach(nil, scannerCalls...),
		methods: map[string]hostcode.Code{}, java: map[*grammar.Rule]hostcode.Code{}, guessed: map[*grammar.Rule]bool{},
		copies: map[*grammar.Mode]int{}, isCounted: map[string]bool{},
	}
	r.cursor = newCursor(in, (&hostcode.Lexer{Text: in.File.Text, JavaCC: true}).All(), len(in.File.Text))
	r.declare(defaultState, in.File.At(0))
	if n := len(r.rest); n > 0 && r.rest[n-1].Kind == hostcode.Unclosed {
		r.failAt(r.rest[n-1], source.Unclosed, "this comment is not closed", "add */")
	}
	for len(r.rest) > 0 {
		r.declaration()
	}
	if len(r.specs) == 0 && in.Report.Errors() == 0 {
		in.Report.Error(in.File.At(0), source.NoRules, "the grammar has no tokens", `write some, as in TOKEN : { <NUMBER: (["0"-"9"])+> }`)
	}
	r.lower()
	return r.grammar
}

func (r *reader) declare(state string, at source.Pos) {
	if r.modes[state] == nil {
		r.modes[state] = &grammar.Mode{Name: state, At: at}
		r.grammar.Modes = append(r.grammar.Modes, r.modes[state])
	}
}

func (r *reader) declaration() {
	switch {
	case r.rest.Starts("options", "{"):
		r.next()
		r.options(r.group("{"))
	case r.rest.Starts("PARSER_BEGIN"):
		length := slices.IndexFunc(r.rest, func(t hostcode.Token) bool { return t.Text == "PARSER_END" })
		if length < 0 {
			r.fail(source.Unclosed, "this PARSER_BEGIN has no PARSER_END", "add one after the parser's class")
			return
		}
		r.rest = r.rest[length+1:]
		r.group("(")
	case r.take("TOKEN_MGR_DECLS"):
		r.expect(":", "write TOKEN_MGR_DECLS : { … }")
		if code := r.group("{"); len(code) > 0 {
			methods := code.Routines()
			for _, method := range methods {
				r.methods[method.Name] = append(r.methods[method.Name], method.Body...)
			}
			r.steering = hostcode.Reach(methods, scannerCalls...)
			r.Report.Warn(r.File.At(code[0].Offset), source.CodeNotRun, "the Java of TOKEN_MGR_DECLS is not run", "do its work in host actions")
		}
	case r.rest.Starts("<") || slices.Contains(sectionKinds, r.peek().Text):
		r.tokenSection()
	default:
		r.production()
	}
}

func (r *reader) options(code hostcode.Code) {
	for _, s := range code.Statements() {
		switch strings.ToUpper(s.String()) {
		case "IGNORE_CASE=TRUE":
			r.caseless = true
		case "JAVA_UNICODE_ESCAPE=TRUE":
			r.Report.Warn(r.File.At(s[0].Offset), source.CodeNotRun, `\u escapes in the input are not decoded before scanning`,
				"decode them first, or match them in the tokens")
		case "COMMON_TOKEN_ACTION=TRUE":
			r.Report.Warn(r.File.At(s[0].Offset), source.CodeNotRun, "CommonTokenAction is not run", "do its work in the program that takes the tokens")
		}
	}
}

func (r *reader) tokenSection() {
	const example = `for example: <DEFAULT> TOKEN [IGNORE_CASE] : { <IF: "if"> | <ELSE: "else"> }`
	s := section{states: []string{defaultState}}
	if r.take("<") {
		if s.states = nil; !r.take("*") {
			for more := true; more; more = r.take(",") {
				state := r.name("a lexical state", example)
				r.declare(state.Text, r.File.At(state.Offset))
				s.states = append(s.states, state.Text)
			}
		}
		r.expect(">", example)
	}
	if s.kind = r.peek().Text; !slices.Contains(sectionKinds, s.kind) {
		r.fail(source.BadSyntax, "expected TOKEN, SKIP, MORE or SPECIAL_TOKEN", example)
	}
	if r.next(); r.take("[") {
		r.expect("IGNORE_CASE", example)
		r.expect("]", example)
		s.caseless = true
	}
	r.expect(":", example)
	closer := r.rest[:r.rest.GroupLength()]
	code := r.group("{")
	if r.failed {
		return
	}
	// An error inside the braces leaves the other sections to be checked.
	c := newCursor(r.Input, code, closer[len(closer)-1].Offset)
	for more := true; more; more = c.take("|") {
		it := r.spec(&c, s)
		if c.rest.Starts("{") {
			it.action = c.group("{")
		}
		if c.take(":") {
			state := c.name("a lexical state", example)
			it.next = &state
		}
	}
	if len(c.rest) > 0 {
		c.fail(source.BadSyntax, "expected | or } after a token", example)
	}
}

// spec reads "text", <NAME>, or <#NAME: …> with or without its label.
func (r *reader) spec(c *cursor, s section) *spec {
	it := &spec{section: s, at: r.File.At(c.peek().Offset)}
	if c.peek().Kind == hostcode.String {
		it.body, c.rest = c.rest[:1], c.rest[1:]
		r.specs = append(r.specs, it)
		return it
	}
	whole := c.angled()
	if c.failed {
		return it
	}
	it.body = whole[1 : len(whole)-1]
	if it.private = it.body.Starts("#"); it.private {
		it.body = it.body[1:]
	}
	switch hasName := len(it.body) > 0 && it.body[0].Kind == hostcode.Name; {
	case hasName && it.body[1:].Starts(":"):
		it.name, it.body = it.body[0].Text, it.body[2:]
	case hasName && len(it.body) == 1 && !s.inline && it.body.Is("EOF"):
	case hasName && len(it.body) == 1:
		if !s.inline {
			r.Report.Warn(it.at, source.NoEffect, "JavaCC ignores a bare <"+it.body[0].Text+"> here", "give it a name of its own")
		}
		return it
	}
	if first := r.named[it.name]; first != nil {
		r.Report.Error(it.at, source.Duplicate, it.name+" is already defined at line "+strconv.Itoa(first.at.Line()), "rename one of them")
		return it
	}
	if it.name != "" {
		r.named[it.name] = it
	}
	r.specs = append(r.specs, it)
	return it
}

// production passes a BNF or JAVACODE production, and collects the tokens that are written out in it.
func (r *reader) production() {
	start, isJava := r.peek(), r.take("JAVACODE") || r.take("CPPCODE")
	previous, hasParameters := "", false
	for len(r.rest) > 0 && !r.rest.Starts("{") {
		hasParameters = hasParameters || r.rest.Starts("(")
		previous, r.rest = r.peek().Text, r.rest[r.rest.GroupLength():]
	}
	if !hasParameters || len(r.rest) == 0 || !isJava && previous != ":" {
		r.failAt(start, source.BadSyntax, "expected a token section or a production",
			source.DidYouMean(start.Text, sectionKinds, "for example: TOKEN : { … }, or void Start() : {} { … }"))
	}
	if r.group("{"); isJava {
		return
	}
	c := newCursor(r.Input, r.group("{"), r.peek().Offset)
	inline := section{kind: "TOKEN", states: []string{defaultState}, inline: true}
	for len(c.rest) > 0 {
		switch t := c.peek(); {
		case t.Kind == hostcode.String || t.Text == "<":
			r.spec(&c, inline)
		case c.rest.Starts("try", "{"): // these braces hold no Java
			c.rest = c.rest[2:]
		case t.Text == "{":
			c.group("{")
		case c.next().Kind != hostcode.Name || t.Text == "LOOKAHEAD":
		case c.rest.Starts("("): // a call, a catch or a JJTree condition, whose arguments are Java
			c.group("(")
		case startsIndex(c.rest):
			c.group("[")
		}
	}
}

// startsIndex tells the Java in "tokens[i] = <NAME>" from an optional expansion. An index is short.
func startsIndex(code hostcode.Code) bool {
	code = code[:min(len(code), 32)]
	return code.Starts("[") && code[code.GroupLength():].Starts("=")
}
