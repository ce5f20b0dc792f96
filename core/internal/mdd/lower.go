package mdd

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A rule is one rule of the table. A grammar's rule becomes several: one for each of its keyword
// tables and one for the other texts, or one for each side of its delimiter.
type rule struct {
	table.Rule
	id      table.RuleID
	origin  *grammar.Rule // nil for the rule that helper automata accept
	pattern *regex.Node   // trailing context included
	entries []*entry

	passive      bool // it never wins by itself: it is the helpers' rule, or picks the type where the last rule of its origin matches
	mayBeEmpty   bool // a match of nothing counts
	matchesEmpty bool // and where it does not, whether the pattern has one
}

// A piece is one part of a match, with its keywords settled.
type piece struct {
	pattern *regex.Node
	token   *grammar.Token // nil if it joins the next piece
	kind    string
	capture grammar.Capture

	unchosen *regex.Node // the part's own pattern
	lengths  []int       // if pattern is keywords, the characters in each
}

// maxVariants bounds the product of the keyword tables of a rule's parts.
const maxVariants = 4096

func (b *builder) addRule(r *rule) *rule {
	r.id = table.RuleID(len(b.rules))
	b.rules = append(b.rules, r)
	return r
}

// lower returns the rules that compete for origin in a mode, the strongest first.
func (b *builder) lower(origin *grammar.Rule) []*rule {
	if rules, ok := b.lowered[origin]; ok {
		return rules
	}
	var rules []*rule
	if origin.EmbedIn == nil && (b.grammar.FirstMatch || origin.Asserts()) {
		rules = b.lowerExactly(origin)
	} else {
		rules = b.lowerPlainly(origin)
	}
	if origin.Delimited != nil {
		rules = []*rule{b.gate(origin, rules)}
	}
	b.lowered[origin] = rules
	return rules
}

func (b *builder) lowerPlainly(origin *grammar.Rule) []*rule {
	var guard table.Rule
	if origin.NotAhead != nil {
		guard = table.Rule{Guard: table.NotAhead, GuardState: b.helperStart(func(accept nfa.StateID) nfa.StateID {
			f, err := dfa.Shortest(b.kit, origin.NotAhead)
			if err != nil {
				b.nfa.Err = err
				return accept
			}
			return b.nfa.Splice(f, accept)
		})}
	}
	var rules []*rule
	for _, pieces := range b.variants(origin) {
		r := b.addRule(&rule{Rule: guard, origin: origin, mayBeEmpty: origin.FallsThrough() || origin.Delimited != nil})
		r.pattern = b.whole(pieces, optional(origin.Ahead))
		r.Program = b.program(origin, pieces)
		rules = append(rules, r)
	}
	return rules
}

// gate makes the rule for what comes before a delimiter. It leads on to the rules for what comes after.
func (b *builder) gate(origin *grammar.Rule, after []*rule) *rule {
	var starts []nfa.StateID
	var previous *entry
	for _, r := range after {
		previous = b.entryAfter(previous, r)
		starts = append(starts, previous.start)
	}
	guard := table.Rule{Guard: table.Delimiter, GuardState: b.start(b.nfa.Either(starts...))}
	return b.addRule(&rule{Rule: guard, origin: origin, pattern: origin.Delimited, mayBeEmpty: true})
}

func concat(pieces []piece) *regex.Node {
	patterns := make([]*regex.Node, len(pieces))
	for i, p := range pieces {
		patterns[i] = p.pattern
	}
	return regex.Concat(patterns...)
}

// variants lists every way to choose among the keyword tables of a rule's parts, keywords first.
func (b *builder) variants(origin *grammar.Rule) [][]piece {
	variants := [][]piece{nil}
	for _, p := range b.pieces(origin) {
		var longer [][]piece
		choices := b.choices(p)
		if len(variants) > 1 && len(variants)*len(choices) > maxVariants {
			b.report.Error(origin.At, source.TooLarge, "this rule's parts have too many keyword tables between them", "split the rule")
			choices = choices[len(choices)-1:]
		}
		for _, start := range variants {
			for _, choice := range choices {
				longer = append(longer, append(slices.Clip(start), choice))
			}
		}
		variants = longer
	}
	return variants
}

func (b *builder) pieces(origin *grammar.Rule) []piece {
	if origin.EmbedIn != nil {
		pattern := b.embeddedText(origin.EmbedIn, origin.LineStart)
		if origin.EmbedRun != nil {
			pattern = regex.Alternate(origin.EmbedRun, pattern)
		}
		return []piece{{pattern: pattern, token: &origin.Token}}
	}
	pieces := make([]piece, len(origin.Parts))
	for i, pattern := range origin.Parts {
		pieces[i] = piece{pattern: pattern, token: &origin.Token}
		if origin.Labels == nil || origin.Labels[i] == nil {
			continue
		}
		if pieces[i].capture = origin.Labels[i].Capture; origin.Labels[i].Token != nil {
			pieces[i].token = origin.Labels[i].Token
		}
	}
	for i := 1; i < len(pieces); i++ {
		if pieces[i-1].token == pieces[i].token {
			pieces[i-1].token = nil
		}
	}
	return pieces
}

// choices splits a piece by its keywords. They become states of the automaton, and cost a scan nothing.
func (b *builder) choices(p piece) []piece {
	if p.unchosen = p.pattern; p.token == nil {
		return []piece{p}
	}
	var choices []piece
	var matches func(string) bool
	for _, keywords := range p.token.Keywords {
		if !b.hasRoomFor(keywords) {
			break
		}
		if matches == nil {
			matches = b.matcher(p.pattern)
		}
		add := func(kind string, words ...*regex.Node) {
			choice := p
			if choice.kind, choice.pattern = kind, regex.Alternate(words...); keywords.Caseless {
				// The pattern may allow only some of a word's spellings.
				choice.pattern = regex.Intersect(choice.pattern, p.pattern)
			}
			for _, word := range words {
				length, _ := word.Width()
				choice.lengths = append(choice.lengths, length)
			}
			choices = append(choices, choice)
		}
		var words []*regex.Node
		for _, word := range keywords.Words {
			n, ok := b.keyword(word, keywords.Caseless, matches)
			switch {
			case !ok:
				b.report.Warn(keywords.At, source.UnmatchedKeyword, "the keyword "+word+" is not matched by its rule's pattern", "give it a rule of its own")
			case keywords.Type == "":
				add(word, n)
			default:
				words = append(words, n)
			}
		}
		if len(words) > 0 {
			add(keywords.Type, words...)
		}
	}
	p.kind = p.token.Type
	return append(choices, p)
}

// hasRoomFor refuses too long a table before any of it is built. Each byte would take a state.
func (b *builder) hasRoomFor(keywords grammar.Keywords) bool {
	if keywords.Type == "" && len(keywords.Words) > table.MaxKinds {
		b.nfa.Err = errTableFull
	}
	bytes := 0
	for _, word := range keywords.Words {
		bytes += len(word)
	}
	if keywords.Caseless {
		bytes *= 4 // these characters are not shared, and are built twice
	}
	return b.nfa.HasRoom(bytes)
}

func (b *builder) keyword(word string, caseless bool, matches func(string) bool) (*regex.Node, bool) {
	chars, fold := []rune(word), charset.Set.Fold
	if b.grammar.Bytes {
		chars, fold = nil, charset.Set.FoldASCII
		for i := range len(word) {
			chars = append(chars, rune(word[i]))
		}
	}
	if !caseless {
		return regex.Literal(chars, nil), matches(word)
	}
	return regex.Literal(chars, fold), matches(word) || matches(strings.ToLower(word)) || matches(strings.ToUpper(word))
}

func (b *builder) matcher(n *regex.Node) func(string) bool {
	a := b.kit.New()
	start := a.Build(n, a.Accept(1))
	return func(text string) bool { return slices.Contains(a.Matches(start, nfa.Symbols([]byte(text))), len(text)) }
}
