package flex

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// A match is what is known of yytext. Where an action asks more, as in yytext[0] == '(', the rule is split:
// one rule takes the texts that answer yes, and the rest are left to the next.
type match struct {
	ends      [2]charset.Set // hold the first character and the last; nil until they are asked for
	word      string         // all of the text, or ""
	notWords  []string
	narrowing []*regex.Node // the answers that were yes
}

const front, back = 0, 1

func isOneChar(n *regex.Node) bool { return !n.MayBeEmpty() && n.Longest() == 1 }

// canAsk reports whether yytext is just what the pattern consumed, or is guessed to be, with no yymore before it.
func (a *action) canAsk() bool {
	if a.rule.isEOF || a.textIsChanged || a.rule.pattern.Ahead != nil && a.rule.text.MayBeEmpty() {
		return false
	}
	guessesNoMore := a.program.usesMore && a.KeepGoing && !a.isAttempt
	if guessesNoMore && a.found.cause == nil {
		a.found.cause = a.current
	}
	return !a.program.usesMore || guessesNoMore
}

func (a *action) end(which int) charset.Set {
	if a.match.ends[which] == nil {
		a.work += a.rule.text.Size
		a.match.ends[which] = a.rule.text.Edge(which == back).Intersect(a.grammar.Alphabet())
	}
	return a.match.ends[which]
}

// charIsIn asks whether the first or the last character is in a set.
func (a *action) charIsIn(char value, set charset.Set) value {
	which := front
	if char.kind == lastChar {
		which = back
	}
	isCut := a.Less != nil && (which == back || a.Less.FromEnd || a.Less.Count == 0)
	// Whether a char past 127 is negative depends on the compiler.
	if isCut || len(set.Minus(charset.Set{{Lo: 0, Hi: 127}})) > 0 || !a.canAsk() {
		return value{}
	}
	possible := a.end(which)
	yes, no := a.match, a.match
	yes.ends[which], no.ends[which] = possible.Intersect(set), possible.Minus(set)
	if len(yes.ends[which]) == 0 || len(no.ends[which]) == 0 {
		return boolean(len(yes.ends[which]) > 0)
	}
	if isOneChar(a.rule.text) {
		yes.ends[1-which], no.ends[1-which] = yes.ends[which], no.ends[which]
	}
	parts := []*regex.Node{regex.Class(yes.ends[which]), regex.Repeat(regex.Class(a.grammar.Alphabet()), 0, regex.Unbounded)}
	if which == back {
		slices.Reverse(parts)
	}
	return a.ask(yes, no, regex.Concat(parts...))
}

// textIs asks whether all of the text is a word.
func (a *action) textIs(word string, caseless bool) value {
	if a.Less != nil || strings.ContainsFunc(word, func(c rune) bool { return c > 127 }) || !a.canAsk() {
		return value{}
	}
	fold, key := func(set charset.Set) charset.Set { return set }, "="+word
	if caseless {
		fold, key = charset.Set.FoldASCII, "~"+strings.ToLower(word)
	}
	switch {
	case word == "" || slices.Contains(a.match.notWords, key):
		return boolean(false)
	case a.match.word == key:
		return boolean(true)
	case a.match.word != "" && !strings.EqualFold(a.match.word[1:], word):
		return boolean(false)
	}
	yes, no := a.match, a.match
	yes.word, no.notWords = key, append(slices.Clip(no.notWords), key)
	for which, char := range [2]byte{word[0], word[len(word)-1]} {
		if yes.ends[which] = a.end(which).Intersect(fold(charset.Of(rune(char)))); len(yes.ends[which]) == 0 {
			return boolean(false)
		}
	}
	return a.ask(yes, no, regex.Literal([]rune(word), fold))
}

// ask gives up this run of the action, so that it can be run for each answer.
func (a *action) ask(yes, no match, narrowing *regex.Node) value {
	if a.found.split == nil && a.found.splitsLeft > 0 && a.hasTime() {
		yes.narrowing = append(slices.Clip(yes.narrowing), narrowing)
		a.found.split, a.flow = &[2]match{yes, no}, ended
	}
	return value{}
}

// measured turns yyleng into a number where all matches are as long.
func (a *action) measured(v value) value {
	if v.kind != length || a.Less != nil {
		return v
	}
	if width, fixed := a.rule.text.Width(); fixed && a.canAsk() {
		return value{kind: number, n: width + v.n, mayBeUnsigned: v.mayBeUnsigned}
	}
	return v
}

// spelt turns the first or last character into a number, where it is one of a few, as a quote is.
func (a *action) spelt(v value) value {
	const few = 4
	if v.kind != firstChar && v.kind != lastChar || a.rule.isEOF {
		return v
	}
	var chars []rune
	for _, r := range a.end(int(v.kind - firstChar)) {
		for c := r.Lo; c <= r.Hi && len(chars) <= few; c++ {
			chars = append(chars, c)
		}
	}
	if len(chars) > 0 && len(chars) <= few && a.charIsIn(v, charset.Of(chars[0])).n == 1 {
		return value{kind: character, n: int(chars[0])}
	}
	return v
}

// narrow gives the pattern for the texts of this match. It leaves in those that answered yes where this one
// answered no, since an earlier rule takes them.
func (m match) narrow(consumed *regex.Node) *regex.Node {
	if isOneChar(consumed) && len(m.narrowing) > 0 && m.word == "" && m.ends[front] != nil {
		return regex.Class(m.ends[front])
	}
	return regex.Intersect(append([]*regex.Node{consumed}, m.narrowing...)...)
}
