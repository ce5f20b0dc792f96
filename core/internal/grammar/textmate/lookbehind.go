package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// A scanner knows only the one character before a match. The functions here make do with that.

var (
	letters, _ = charset.POSIX("alpha")
	spaces, _  = charset.POSIX("space")
)

// takingBlanks has a pattern take the blanks with which its first lookbehind ends: (?<==\s*)x becomes (?<==)\s*x.
func takingBlanks(e *expr, note func(*approximation)) *expr {
	items := e.items()
	i := slices.IndexFunc(items, func(it *expr) bool { return !it.isAssertion() || it.op == opBehind && !it.negated })
	if i < 0 || items[i].op != opBehind {
		return e
	}
	behind := items[i].subs[0].withoutGroups().items()
	before, last := sequence(behind[:len(behind)-1]...), behind[len(behind)-1]
	isBlank := last.characters().Contains(' ') && len(last.characters().Intersect(asciiSet).Minus(spaces)) == 0
	if !isBlank || before.isEmpty() || before.endsWithWord() || last.op != opSet && last.op != opRepeat {
		return e
	}
	note(longLookbehind)
	return sequence(look(opBehind, before, false), last, sequence(items[:i]...), sequence(items[i+1:]...))
}

// endsWithWord is true where a pattern ends with letters that are spelt out, and not with a wide class.
func (e *expr) endsWithWord() bool {
	return e.endsSpecifically() && len(e.ends().Intersect(letters)) > 0
}

func (e *expr) endsSpecifically() bool {
	const few = 20
	texts, ok := oneOf(e.ends()).texts(few)
	return ok && len(texts) > 0
}

// withShortLookbehinds leaves only lookbehinds of one character.
func withShortLookbehinds(e *expr, isCloser bool, note func(*approximation)) *expr {
	return e.replaced(opBehind, func(behind *expr) *expr {
		test := guess{behind.negated, isCloser, note}.endingHere(behind.subs[0].withoutGroups())
		if test.op == opBehind {
			return look(opBehind, test.subs[0], test.negated != behind.negated)
		}
		return look(opAhead, test, behind.negated)
	})
}

type guess struct {
	negated  bool
	isCloser bool // an end that never matches does more harm than one that matches too soon
	note     func(*approximation)
}

// endingHere gives assertions for "a match of e ends here". Where the last character cannot settle that, it goes by
// what is likelier. After a dot, (?<=[^.]\.) usually holds; after a blank, (?<=class ) usually does not.
func (g guess) endingHere(e *expr) *expr {
	switch {
	case e.op == opSet:
		return look(opBehind, e, false)
	case e.op == opChoice:
		return e.mapped(g.endingHere)
	case e.op == opRepeat && e.min == 0:
		return empty
	case e.op == opRepeat && e.min == 1:
		return g.endingHere(e.subs[0])
	case e.op == opRepeat:
		return g.endingHere(made(expr{op: opSequence, subs: []*expr{e.subs[0], e.subs[0]}}))
	case e.op != opSequence || e.isEmpty():
		return e
	}
	before, last := sequence(e.subs[:len(e.subs)-1]...), e.subs[len(e.subs)-1]
	if len(last.characters()) == 0 {
		return sequence(g.endingHere(before), last)
	}
	g.note(longLookbehind)
	skipped := never
	if last.nullable {
		skipped = sequence(g.endingHere(before), last.whereEmpty())
	}
	switch ends := last.ends(); {
	case before.endsSpecifically() && g.negated,
		ends.Contains(' ') && (before.endsSpecifically() || len(before.ends()) == 0),
		ends.Contains('=') && before.endsWithWord() && !g.isCloser:
		return skipped
	}
	return choice(look(opBehind, oneOf(last.ends()), false), skipped)
}
