// Package trial has what the property tests of the Go and JavaScript pull lexers share.
package trial

import (
	"math/rand/v2"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/lexer"
)

// Grammar adds to a sample grammar what it lacks: unput, and an embedded language. Either result may be nil.
func Grammar(r *rand.Rand) (g, embedded *core.Grammar, source string) {
	text, inner := sample.Grammar(r, sample.All), "language inner\n"+sample.Grammar(r, sample.All)
	switch r.IntN(4) {
	case 0:
		text = "c a -> u unput(\"b\\na\")\nb b c -> skip unput(\"c\")\n" + text
	case 1:
		embedded, _ = core.Compile([]byte(inner), core.Options{})
		text = "b c -> open push(inside)\n" + text + "\nmode inside\nembed inner\nc b -> close pop\n"
	}
	g, _ = core.Compile([]byte(text), core.Options{Language: func(string) *core.Grammar { return embedded }})
	if embedded != nil {
		text += "\n--- inner\n" + inner
	}
	return g, embedded, text
}

// Meddle is an action that does one of many things, by the place of its match.
func Meddle(m *lexer.Match) {
	switch (m.Start + len(m.Text)) % 9 {
	case 0:
		m.Less(len(m.Text) / 2)
	case 1:
		m.More()
	case 2:
		m.Reject()
	case 3:
		m.Unput(m.Input() + m.Input())
	case 4:
		m.Input()
		m.Unput("b")
	}
}
