package objects

import (
	"cmp"
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// options are the keys that do not make an object a state, whatever their value. A rule may well be called indent.
var options = []string{
	"match", "type", "skip", "keywords", "push", "pop", "next", "error", "fallback", "lineBreaks", "shouldThrow", "value",
}

// A draft is a rule without its pattern.
type draft struct {
	grammar.Rule
	match                   *value
	message                 string
	skip, fallback, isError bool
	caseless                bool
}

func (r *reader) rule(name string, v value) []item {
	d := draft{Rule: grammar.Rule{At: r.File.At(v.start), Name: name, Token: grammar.Token{Type: name}}, match: &v}
	if v.kind == object {
		d.match = nil
		for _, option := range v.members {
			r.option(&d, option)
		}
	}
	for i := range d.Token.Keywords {
		d.Token.Keywords[i].Caseless = d.caseless
	}
	if d.skip {
		d.Token.Type = ""
	}
	if d.isError {
		standard := "the rule " + name + " calls this an error"
		if d.match == nil {
			standard = "text that no rule matches"
		}
		d.Token.Properties = d.Token.Properties.With(property.Error, cmp.Or(d.message, standard))
	}
	switch {
	case len(d.Moves) > 1:
		r.fail(v.start, source.ConflictingActions, "a rule may have only one of push, pop and next", "")
	case d.caseless && len(d.Token.Keywords) == 0:
		r.fail(v.start, source.NoEffect, "caseless applies to a rule's keywords, and this rule has none", "give a regexp the flag i")
	case d.match != nil && d.fallback:
		r.fail(v.start, source.ConflictingActions, "a fallback rule cannot have a match", "")
	case d.match != nil:
		return r.matches(d)
	case !d.isError && !d.fallback:
		r.fail(v.start, source.MissingPattern, "this rule has no match", "for example: { match: /[0-9]+/ }")
	case len(d.Moves) > 0 || len(d.Token.Keywords) > 0 || d.Indent != nil:
		r.fail(v.start, source.ConflictingActions, "a rule for unmatched text cannot change the state, or have keywords or indent", "")
	case d.Token.Type != "error" || d.message != "" || d.fallback:
		return []item{{catchAll: &catchAll{d.At, d.Token}}}
	}
	return nil
}

func (r *reader) option(d *draft, option member) {
	if option.kind == word && slices.Contains([]string{"false", "0", "null", "undefined"}, option.text) {
		return
	}
	switch option.key {
	case "match":
		d.match = &option.value
	case "lineBreaks", "shouldThrow":
	case "skip":
		d.skip = r.isTrue(option)
	case "fallback":
		d.fallback = r.isTrue(option)
	case "pop":
		r.isTrue(option)
		d.Moves = append(d.Moves, grammar.Move{Op: grammar.Pop})
	case "push", "next":
		if s := r.state(option.value); s != nil {
			op := map[string]grammar.MoveOp{"push": grammar.Push, "next": grammar.Goto}[option.key]
			d.Moves = append(d.Moves, grammar.Move{Op: op, Mode: s.Mode})
		}
	case "error":
		message := option.text
		if option.kind != text {
			r.isTrue(option)
			message = ""
		}
		d.isError, d.message = true, message
	case "keywords":
		d.Token.Keywords = r.keywords(option.value)
	case "caseless":
		d.caseless = r.isTrue(option)
	case "indent":
		d.Indent = r.indent(option.value)
	case "type":
		if d.Token.Type = option.text; option.kind != text {
			r.fail(option.start, source.Unsupported, "type must be a string: a function cannot be compiled",
				`for moo.keywords, write keywords: { keyword: ["if", "else"] }`)
		}
	case "value":
		r.fail(option.start, source.Unsupported, "a value function cannot be compiled", "set the value in a host action of munchlex/lexer")
	default:
		r.fail(option.keyAt, source.UnknownOption, "no option is called "+option.key,
			source.DidYouMean(option.key, append(options, "caseless", "indent"), "there are match, skip, keywords, caseless, indent, push, pop, next, error and fallback"))
	}
}

func (r *reader) isTrue(option member) bool {
	if option.kind != word || option.text != "true" && option.text != "1" {
		r.fail(option.start, source.BadArguments, option.key+" must be true or false", "")
	}
	return true
}

// indent reads true, or { in: type, out: type }.
func (r *reader) indent(v value) *grammar.Indent {
	if v.kind == word && v.text == "true" {
		return &grammar.Indent{In: "indent", Out: "dedent"}
	}
	in, _ := v.get("in")
	out, _ := v.get("out")
	if len(v.members) != 2 || in.kind != text || out.kind != text || in.text == "" || out.text == "" {
		r.fail(v.start, source.BadArguments, "indent must be true, or name the two types", `for example: indent: { in: "INDENT", out: "DEDENT" }`)
	}
	return &grammar.Indent{In: in.text, Out: out.text}
}

// keywords reads { type: words }, or an array of words that are each their own type.
func (r *reader) keywords(v value) []grammar.Keywords {
	groups := v.members
	if v.kind != object {
		groups = []member{{value: v}}
	}
	var tables []grammar.Keywords
	for _, group := range groups {
		table := grammar.Keywords{At: r.File.At(group.start), Type: group.key}
		for _, w := range group.list() {
			if w.kind != text {
				r.fail(w.start, source.BadArguments, "a keyword must be a string", `for example: keywords: { keyword: ["if", "else"] }`)
				continue
			}
			table.Words = append(table.Words, w.text)
		}
		if len(table.Words) > 0 {
			tables = append(tables, table)
		}
	}
	return tables
}

// inOrder sorts a rule's alternatives for first match, as moo does: strings come before regexps, the longest first.
// An object of options keeps its place, and nothing moves past it.
func (r *reader) inOrder(alternatives []member) []member {
	if !r.grammar.FirstMatch {
		return alternatives
	}
	length := func(m member) int {
		if m.kind != text {
			return -1
		}
		return len(m.text)
	}
	for rest := alternatives; len(rest) > 0; {
		run := slices.IndexFunc(rest, func(m member) bool { return m.kind == object })
		if run < 0 {
			run = len(rest)
		}
		order.SortFunc(rest[:run], func(x, y member) int { return length(y) - length(x) })
		rest = rest[min(run+1, len(rest)):]
	}
	return alternatives
}

// matches makes one rule of the alternatives that need no context, and one of each of the others.
func (r *reader) matches(d draft) []item {
	var items []item
	var plain []*regex.Node
	add := func(pattern regex.Pattern) {
		rule := d.Rule
		rule.Pattern = pattern
		rule.Token.EvenEmpty = rule.Token.Type != "" && rule.FallsThrough()
		items = append(items, item{rule: &rule})
	}
	for _, m := range r.inOrder(d.match.list()) {
		for _, pattern := range r.patterns(m.value) {
			switch {
			case r.grammar.FirstMatch && !matchesNoInput(pattern.Consumed()):
				plain = append(plain, pattern.Consumed())
			case pattern.Consumed().MayBeEmpty():
				r.fail(m.start, source.MatchesEmpty, "this matches the empty string", "make it need a character: write + for *")
			case pattern.LineStart || pattern.Ahead != nil || pattern.NotAhead != nil:
				add(pattern)
			default:
				plain = append(plain, pattern.Consumed())
			}
		}
	}
	if len(plain) > 0 {
		add(regex.Plain(regex.Alternate(plain...)))
	}
	return items
}

func (r *reader) patterns(v value) []regex.Pattern {
	switch v.kind {
	case text:
		return []regex.Pattern{regex.Plain(regex.Literal([]rune(v.text), nil))}
	case regexp:
		return r.parseRegexp(v)
	}
	r.fail(v.start, source.BadSyntax, "expected a string or a regexp to match", "for example: /[0-9]+/")
	return nil
}
