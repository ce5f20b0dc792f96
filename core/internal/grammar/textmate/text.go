package textmate

import (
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
	word := f.word()
	var afterAny, afterWord charset.Set
	for _, e := range f.stops {
		starts := f.startsOf(e)
		afterAny, afterWord = afterAny.Union(starts[0]), afterWord.Union(starts[1])
	}
	more := oneOf(inLineSet.Minus(afterAny))
	if inWord := word.Intersect(afterAny).Minus(afterWord); len(inWord) > 0 {
		more = choice(more, sequence(look(opBehind, oneOf(word), false), oneOf(inWord)))
	}
	if f.isOpening {
		more = never
	}
	f.add(f.fence.confine(sequence(oneOf(inLineSet), repeat(more, 0, regex.Unbounded, false))), f.inside, effect{settle: f.settle})
	if !f.fence.isCapture() {
		f.add(plainBreak, f.inside, effect{settle: f.settle, leave: endsHere})
	}
}

var plainBreak = choice(literal("\r\n"), oneOf(lineBreaks))

func (l *lowering) word() charset.Set {
	class, _ := l.classes.find("word")
	return class.set
}

// startsOf gives the characters at which a pattern may start inside a line, and those at which it may inside a word.
func (l *lowering) startsOf(e *expr) [2]charset.Set {
	if _, ok := l.starts[e]; !ok {
		l.starts[e] = [2]charset.Set{e.starts(inLineSet, anything), e.starts(l.word(), anything)}
	}
	return l.starts[e]
}

func (f *filler) addEmbed(endsAtBreak bool) {
	if endsAtBreak {
		f.add(plainBreak, f.inside, effect{leave: true})
	}
	token := grammar.Token{Type: "text", Scopes: map[string]string{"text": f.inside}}
	token.Properties = token.Properties.With(property.Embed, f.embed.embed)
	f.mode.Rules = append(f.mode.Rules, &grammar.Rule{
		At: f.embed.at, Pattern: regex.Plain(regex.Class(anything)), EmbedIn: f.mode, Quiet: true, Token: token,
	})
}
