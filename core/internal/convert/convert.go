// Package convert prints, in the .munch language, a grammar that was read from another notation.
package convert

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
)

type printer struct {
	grammar *grammar.Grammar

	names       map[*regex.Node]string // of the definitions
	bodies      map[string]string
	definitions []line
	uses        map[*regex.Node]int // in a grammar that shares its patterns
}

func newPrinter(g *grammar.Grammar) *printer {
	return &printer{grammar: g, names: map[*regex.Node]string{}, bodies: map[string]string{}}
}

// Munch prints a grammar.
func Munch(g *grammar.Grammar) []byte {
	p := newPrinter(g)
	p.countUses()
	var modes [][]line
	for _, s := range sections(g) {
		lines := []line{{left: "mode " + p.word(s.name)}}
		for i, it := range s.items {
			if it.rule == nil {
				lines = append(lines, line{left: "include " + p.word(it.include)})
				continue
			}
			if it.rule.EmbedIn != nil {
				lines = append(lines, line{left: "embed " + p.word(it.rule.Token.Properties.First(property.Embed))})
				continue
			}
			l := line{p.rulePattern(it.rule), "-> " + p.actions(it.rule), it.rule.Code}
			if before := s.items[max(0, i-1)].rule; i > 0 && before != nil && before.At == it.rule.At {
				l.code = "" // it is another case of the same rule
			}
			lines = append(lines, l)
		}
		modes = append(modes, lines)
	}
	var text []byte
	for _, paragraph := range slices.Concat([][]line{p.description(), p.options(), p.definitions}, modes) {
		text = appendParagraph(text, paragraph)
	}
	return text
}

func (p *printer) description() (lines []line) {
	for _, it := range p.grammar.Properties {
		if it.Name != property.NoDefault {
			lines = append(lines, line{left: it.Name + " " + unbroken.Replace(p.words(it.Values))})
		}
	}
	return lines
}

func (p *printer) options() []line {
	options := ""
	if p.grammar.Bytes {
		options += " bytes"
	}
	if p.grammar.FirstMatch {
		options += " first-match"
	}
	if p.grammar.OnlyLF {
		options += " lf"
	}
	if p.grammar.Properties.Has(property.NoDefault) {
		options += " " + property.NoDefault
	}
	if options == "" {
		return nil
	}
	return []line{{left: "option" + options}}
}

// define prints a definition unless that has been done, and returns its name. One that means
// two things, because it is used both inside and outside (?i:…), gets two names.
func (p *printer) define(n *regex.Node) string {
	if name, ok := p.names[n]; ok {
		return name
	}
	body := p.operand(n.Subs[0], alternative)
	base := strings.ReplaceAll(n.Text, "$", "_")
	name := base
	for i := 2; p.bodies[name] != "" && p.bodies[name] != body; i++ {
		name = base + "_" + strconv.Itoa(i)
	}
	if p.names[n] = name; p.bodies[name] == "" {
		p.bodies[name], p.definitions = body, append(p.definitions, line{left: name, right: "= " + body})
	}
	return name
}

func (p *printer) rulePattern(r *grammar.Rule) string {
	needed := alternative
	if r.LineStart || r.Ahead != nil || r.NotAhead != nil {
		needed = sequence // the parentheses are only for the reader
	}
	var text string
	switch {
	case r.Labels != nil:
		text = p.parts(r)
	case r.Delimited != nil:
		text = p.operand(r.Delimited, sequence) + ` \k ` + p.operand(r.Consumed(), sequence)
	default:
		text = p.operand(r.Consumed(), needed)
	}
	if r.LineStart {
		text = "^ " + text
	}
	if r.Ahead != nil {
		text += " / " + p.operand(r.Ahead, sequence)
	}
	if r.NotAhead != nil {
		text += " /! " + p.operand(r.NotAhead, sequence)
	}
	return text
}

func (p *printer) parts(r *grammar.Rule) string {
	texts := make([]string, len(r.Parts))
	for i, part := range r.Parts {
		label := r.Labels[i]
		texts[i] = "(" + p.operand(part, alternative) + blankOrBreak + "-> " + p.actions(&grammar.Rule{Token: *label.Token, Capture: label.Capture}) + ")"
	}
	return "(" + strings.Join(texts, blankOrBreak) + ")"
}

var moveNames = [...]string{grammar.Goto: "goto", grammar.Push: "push", grammar.Queue: "queue"}

func (p *printer) actions(r *grammar.Rule) string {
	words := []string{"skip"}
	if r.Token.Type != "" {
		words[0] = p.word(r.Token.Type)
	} else if r.Token.More {
		words[0] = "more()"
	}
	add := func(when bool, word string) {
		if when {
			words = append(words, word)
		}
	}
	if scope := r.Token.Scopes[r.Token.Type]; scope != "" {
		words = append(words, "scope("+p.quoteText(scope)+")")
	}
	add(r.Capture == grammar.Remember, "remember")
	add(r.Token.EvenEmpty, "even-empty")
	for _, k := range r.Token.Keywords {
		words = append(words, "keywords("+p.word(k.Type)+": "+p.words(k.Words)+")")
	}
	add(len(r.Token.Keywords) > 0 && r.Token.Keywords[0].Caseless, "caseless")
	if r.Indent != nil {
		words = append(words, "indent("+p.word(r.Indent.In)+", "+p.word(r.Indent.Out)+")")
	}
	if r.Less != nil {
		sign := map[bool]string{true: "-"}[r.Less.FromEnd]
		words = append(words, "less("+sign+strconv.Itoa(r.Less.Count)+")")
	}
	for _, it := range r.Token.Properties {
		if it.Name == property.Error && r.Token.Properties.Has(property.NeedsHost) {
			it.Values = []string{grammar.WithoutOrigin(it.Values[0])}
		}
		add(len(it.Values) == 0, it.Name)
		add(len(it.Values) > 0, it.Name+"("+maybeBreak+p.words(it.Values)+")")
	}
	for _, move := range r.Moves {
		if move.Op == grammar.Pop {
			words = append(words, "pop")
		} else {
			words = append(words, moveNames[move.Op]+"("+p.word(move.Mode.Name)+")")
		}
	}
	add(r.Reject, "reject")
	add(r.Stop, "stop")
	return strings.Join(words, " ")
}

func (p *printer) words(list []string) string {
	texts := make([]string, len(list))
	for i, text := range list {
		texts[i] = p.word(text)
	}
	return strings.Join(texts, blankOrBreak)
}

func (p *printer) word(text string) string {
	if text == "" || text == "skip" || text == "pop" || regex.NameLength(text) < len(text) || strings.ContainsFunc(text, isUnprintable) {
		return p.quoteText(text)
	}
	return text
}
