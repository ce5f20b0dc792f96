package mdd

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// chooseModes numbers the modes that the table will have. One that no rule enters stays, since a
// parser may set it, unless it is optional.
func (b *builder) chooseModes() {
	kept := map[*grammar.Mode]bool{}
	hasActions := false
	keep := func(modes ...*grammar.Mode) {
		for len(modes) > 0 {
			mode := modes[len(modes)-1]
			if modes = modes[:len(modes)-1]; mode == nil || kept[mode] {
				continue
			}
			kept[mode] = true
			for _, r := range b.rulesOf(mode) {
				b.tracksOpen = b.tracksOpen || r.Token.Properties.Has(property.Unclosed)
				hasActions = hasActions || r.Token.Properties.Has(property.Action)
				for _, move := range r.Moves {
					modes = append(modes, move.Mode)
				}
			}
		}
	}
	keep(b.grammar.Modes[0])
	for _, mode := range b.grammar.Modes {
		if !kept[mode] && !mode.Optional && !hasActions {
			words := b.report.Words()
			b.report.Warn(mode.At, source.UnreachableMode, "the "+words.Mode+" "+mode.Name+" cannot be reached",
				"add "+words.Enter[0]+"("+mode.Name+") or "+words.Enter[1]+"("+mode.Name+") to a rule, unless a parser sets this "+words.Mode)
		}
	}
	for _, mode := range b.grammar.Modes {
		if !mode.Optional {
			keep(mode)
		}
	}
	for _, mode := range b.grammar.Modes {
		if kept[mode] {
			b.modeIDs[mode], b.modes = table.ModeID(len(b.modes)), append(b.modes, mode)
		}
	}
}

// rulesOf gives a mode's rules, less those that a definition of [] has switched off.
func (b *builder) rulesOf(mode *grammar.Mode) []*grammar.Rule {
	return slices.DeleteFunc(slices.Clone(mode.Rules), func(r *grammar.Rule) bool {
		first := r.Parts[0]
		for first.Op == regex.OpConcat {
			first = first.Subs[0]
		}
		return first.Op == regex.OpNamed && first.Unnamed().Op == regex.OpSet && len(first.Unnamed().Set) == 0
	})
}

// embeddedText gives the pattern for the text that a mode hands to another language: one character,
// or a run in which none of the mode's rules can start. The run keeps the scan in its fast loop.
func (b *builder) embeddedText(mode *grammar.Mode, atLineStart bool) *regex.Node {
	plain := b.grammar.Alphabet().Minus(charset.Of('\n', '\r'))
	for _, r := range mode.Rules {
		if r.LineStart && !atLineStart || r.EmbedIn != nil {
			continue
		}
		first := regex.Concat(r.Consumed(), optional(r.Ahead))
		if r.Delimited != nil {
			first = r.Delimited
		}
		if first.MayBeEmpty() {
			return regex.Class(b.grammar.Alphabet())
		}
		plain = plain.Minus(b.firstCharacters(first))
	}
	lineBreak := regex.Alternate(regex.Literal([]rune("\r\n"), nil), regex.Class(charset.Of('\n', '\r')))
	run := regex.Repeat(regex.Class(plain), 1, regex.Unbounded)
	return regex.Alternate(run, lineBreak, regex.Class(b.grammar.Alphabet()))
}

// firstCharacters errs on the large side outside ASCII.
func (b *builder) firstCharacters(n *regex.Node) charset.Set {
	var ranges []charset.Range
	for _, e := range b.firstEdges(n) {
		switch {
		case e.Lo == nfa.End:
		case e.Hi < 0x80:
			ranges = append(ranges, charset.Range{Lo: rune(e.Lo), Hi: rune(e.Hi)})
		default:
			ranges = append(ranges, charset.Range{Lo: rune(min(e.Lo, 0x80)), Hi: charset.Unicode[0].Hi})
		}
	}
	return charset.New(ranges...)
}

// firstEdges lists the edges that a match of n can start with, if its assertions hold.
func (b *builder) firstEdges(n *regex.Node) (edges []nfa.Edge) {
	a := b.kit.New()
	closure, _ := a.Closure(nil, a.Build(n.WithoutAssertions(), a.Accept(1)))
	for _, s := range closure {
		edges = append(edges, a.States[s].Edges...)
	}
	return edges
}

func optional(n *regex.Node) *regex.Node {
	if n == nil {
		return regex.Empty()
	}
	return n
}
