package flex

import (
	"maps"
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/order"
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
	for _, key := range order.Sorted(maps.Keys(a.globals)) {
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
	return m.word + "/" + strconv.Itoa(len(m.narrowing)) + strconv.Quote(regex.SetKey(m.ends[front])) + strconv.Quote(regex.SetKey(m.ends[back]))
}
