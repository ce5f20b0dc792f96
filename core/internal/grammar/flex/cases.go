package flex

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// A situation is the state of the scanner as an action starts.
type situation struct {
	mode   *grammar.Mode
	memory variables
}

// findings are what all the runs of an action, in one situation, have shown.
type findings struct {
	cases []*action // the narrowest text first

	isPlain              bool          // its statements are all flex's own, with constant arguments
	usesMode, usesMemory bool          // it may do otherwise in another situation
	cause                hostcode.Code // the first statement that needed a guess
	causeAt              int           // the word in it that steers, or 0
	wanted               []string      // variables whose values would have spared a guess
	reached              []*grammar.Mode

	split      *[2]match // the two answers to a question about the text
	splitsLeft int
}

// mostSplits is enough for a list of keywords that is searched with strcmp.
const mostSplits = 200

// hasTime bounds the work of following C. Past it, only what takes one pass is still done.
func (r *reader) hasTime() bool { return !r.Cautious && r.work/40 < r.Limits.Expansion }

// study finds what a rule does in a situation.
func (r *reader) study(rule *rule, s situation) *findings {
	found := &findings{isPlain: !rule.usesMacros, splitsLeft: mostSplits}
	found.cases = r.casesOf(action{reader: r, rule: rule, situation: s, found: found})
	return found
}

func (r *reader) casesOf(start action) []*action {
	a, found := r.likeliest(start), start.found
	if found.split == nil {
		return []*action{a}
	}
	yes, no := start, start
	yes.match, no.match, found.split = found.split[0], found.split[1], nil
	found.splitsLeft--
	narrow, rest := r.casesOf(yes), r.casesOf(no)
	if len(narrow) == 1 && len(rest) == 1 && narrow[0].summary() == rest[0].summary() {
		return rest
	}
	return append(narrow, rest...)
}

func (a *action) run() *action {
	a.walk(a.rule.statements)
	a.flow = running
	for _, key := range slices.Sorted(maps.Keys(a.globals)) {
		if a.followed[key] {
			a.globals = a.globals.with(key, a.spelt(a.globals[key]))
		}
	}
	for _, move := range a.Moves {
		if move.Mode != nil && !slices.Contains(a.found.reached, move.Mode) {
			a.found.reached = append(a.found.reached, move.Mode)
		}
	}
	return a
}

// summary is the same for two runs of one rule if they do the same.
func (a *action) summary() string {
	words := []string{a.Token.Type, string(a.print), string(a.earlyPrint), string(a.unput), describeMoves(a.Moves)}
	for _, flag := range []bool{a.Stop, a.Reject, a.Token.More, a.Token.Properties.Has(property.TypeIsText), a.Token.Properties.Has(property.Error)} {
		words = append(words, strconv.FormatBool(flag))
	}
	if a.Less != nil {
		words = append(words, strconv.Itoa(a.Less.Count), strconv.FormatBool(a.Less.FromEnd))
	}
	if a.readsOn != nil {
		words = append(words, describeSets(a.match))
	}
	kept := maps.Clone(a.globals)
	maps.DeleteFunc(kept, func(key string, _ value) bool { return !a.followed[key] })
	summary := kept.String()
	for _, word := range words {
		summary += strconv.Quote(word)
	}
	return summary
}

func describeMoves(moves []grammar.Move) (text string) {
	for _, move := range moves {
		if text += " " + strconv.Itoa(int(move.Op)); move.Mode != nil {
			text += move.Mode.Name
		}
	}
	return text
}

// describeSets is the same for two matches of one rule if the same texts give them.
func describeSets(m match) string {
	text := m.word + "/" + strconv.Itoa(len(m.narrowing))
	for i, set := range m.ends {
		for _, r := range set {
			text += " " + strconv.Itoa(i) + ":" + strconv.Itoa(int(r.Lo)) + "-" + strconv.Itoa(int(r.Hi))
		}
	}
	return text
}

// A match is what is known of yytext. Where an action asks more, as in yytext[0] == '(', the rule is split:
// one rule takes the texts that answer yes, and the rest are left to the next.
type match struct {
	ends      [2]charset.Set // hold the first character and the last; nil until they are asked for
	word      string         // all of the text, or ""
	notWords  []string
	narrowing []*regex.Node // the answers that were yes
}

const front, back = 0, 1

// canAsk reports whether yytext is just what the pattern consumed, or is guessed to be, with no yymore before it.
func (a *action) canAsk() bool {
	if a.rule.isEOF || a.textIsChanged || a.rule.pattern.Ahead != nil && a.rule.pattern.Consumed().MayBeEmpty() {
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
		a.work += a.rule.pattern.Consumed().Size
		a.match.ends[which] = a.rule.pattern.Consumed().Edge(which == back).Intersect(a.grammar.Alphabet())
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
	if width, fixed := a.rule.pattern.Consumed().Width(); fixed && width == 1 {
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
	if width, fixed := a.rule.pattern.Consumed().Width(); fixed && a.canAsk() {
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
	if width, fixed := consumed.Width(); fixed && width == 1 && len(m.narrowing) > 0 && m.word == "" && m.ends[front] != nil {
		return regex.Class(m.ends[front])
	}
	return regex.Intersect(append([]*regex.Node{consumed}, m.narrowing...)...)
}
