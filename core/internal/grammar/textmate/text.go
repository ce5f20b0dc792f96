package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// addText adds the rules for text that no pattern takes. TextMate searches on, so that is one character and all those
// after it at which no rule can start.
func (f *filler) addText() {
	endsHere := f.begin != nil && f.end.anchored(false).matchesPastBreak()
	if f.embed != nil && !f.isOpening {
		f.addEmbed(endsHere)
		return
	}
	if f.embed != nil {
		f.add(empty, "", effect{settle: f.steady})
		return
	}
	if f.delimiter != nil {
		// Longer text would win against the delimiter.
		f.add(sequence(ahead(f.delimiter.before.shortest()), oneOf(inLineSet)), f.inside, effect{settle: f.settle})
	}
	first, isApart := inLineSet, f.hasTextApart()
	if isApart {
		first = first.Minus(f.word())
	}
	more := f.moreText()
	f.add(f.fence.confine(sequence(oneOf(first), more)), f.inside, effect{settle: f.settle})
	if !f.fence.isCapture() {
		f.add(plainBreak(), f.inside, effect{settle: f.settle, leave: endsHere})
	}
	if isApart {
		f.addWordsApart(sequence(oneOf(inLineSet), more))
	}
}

// hasTextApart decides whether words that no pattern takes get a mode of their own. While a word may still be text,
// the automaton must remember whose, so each context would have its own copy of every list of keywords in it.
// The price is that such a word is read twice, so the outer contexts keep theirs while the plan has room.
func (f *filler) hasTextApart() bool {
	if f.isOpening || f.begin == nil || f.fence.isCapture() || f.delimiter != nil {
		return false
	}
	const small = 300
	size := 0
	for _, e := range f.stops {
		size += e.size
	}
	if size > small {
		f.plan.wordsInPlace -= size
	}
	return size > small && f.plan.wordsInPlace < 0
}

func (f *filler) addWordsApart(text *expr) {
	apart := f.newMode("text", f.mode.At)
	back := cutter{lowering: f.lowering, at: f.mode.At, scopes: f.inside, effect: effect{settle: f.mode}}
	apart.Rules = back.rules(text)
	f.mode.Rules = append(f.mode.Rules, &grammar.Rule{
		At: f.mode.At, Pattern: regex.Plain(regex.Empty()), Moves: effect{settle: apart}.moves(), Quiet: true,
	})
}

// moreText matches the characters at which no rule can start, given that none did at the character before.
func (f *filler) moreText() *expr {
	if f.isOpening {
		return empty
	}
	stops := make([]charset.Set, len(f.predecessors))
	for _, e := range f.stops {
		for i, starts := range f.restartsOf(e) {
			stops[i] = append(stops[i], starts...)
		}
	}
	var anywhere charset.Set
	for i := range stops {
		stops[i] = charset.New(stops[i]...)
		anywhere = anywhere.Union(stops[i])
	}
	ways := []*expr{oneOf(inLineSet.Minus(anywhere))}
	for i := range stops {
		var before charset.Set
		for j := range stops {
			if slices.Equal(stops[i], stops[j]) {
				before = before.Union(f.predecessors[j])
			}
		}
		isFirst := !slices.ContainsFunc(stops[:i], func(s charset.Set) bool { return slices.Equal(s, stops[i]) })
		if isFirst {
			ways = append(ways, sequence(look(opBehind, oneOf(before), false), oneOf(anywhere.Minus(stops[i]).Minus(lineBreaks))))
		}
	}
	return repeat(choice(ways...), 0, regex.Unbounded, false)
}

func plainBreak() *expr { return choice(literal("\r\n"), oneOf(lineBreaks)) }

func (l *lowering) word() charset.Set {
	class, _ := l.classes.find("word")
	return class.set
}

// findPredecessors divides the characters of a line into those that patterns commonly tell apart before a match.
func (l *lowering) findPredecessors() {
	rest := inLineSet
	for _, class := range []charset.Set{
		{{Lo: 'a', Hi: 'z'}}, {{Lo: 'A', Hi: 'Z'}}, {{Lo: '0', Hi: '9'}}, charset.Of('_'), l.word(), charset.Of(' ', '\t'), inLineSet,
	} {
		l.predecessors, rest = append(l.predecessors, l.testable(class.Intersect(rest), l.main.at)), rest.Minus(class)
	}
}

// restartsOf gives, for each of the predecessors, the characters at which a pattern may match though it did not at that one.
func (l *lowering) restartsOf(e *expr) []charset.Set {
	if l.restarts[e] == nil {
		plain := e.withoutGroups()
		if plain.op == opAhead && !plain.negated {
			plain = plain.subs[0]
		}
		for _, before := range l.predecessors {
			l.restarts[e] = append(l.restarts[e], plain.restarts(before, anything, anything))
		}
	}
	return l.restarts[e]
}

func (f *filler) addEmbed(endsAtBreak bool) {
	if endsAtBreak {
		f.add(plainBreak(), f.inside, effect{leave: true})
	}
	token := grammar.Token{Type: "text", Scopes: map[string]string{"text": f.inside}}
	token.Properties = token.Properties.With(property.Embed, f.embed.embed)
	r := &grammar.Rule{At: f.embed.at, Pattern: regex.Plain(regex.Class(anything)), EmbedIn: f.mode, Quiet: true, Token: token}
	if f.delimiter == nil { // longer text would win against one
		r.EmbedRun = f.node(f.fence.confine(sequence(oneOf(inLineSet), f.moreText())), r.At)
	}
	f.mode.Rules = append(f.mode.Rules, r)
}
