package flex

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// Of the paths through an action, the one that costs least is taken to be the likeliest.
const (
	costOfStall      = 300 // it consumes nothing, and stays in its state
	costOfComplaint  = 100 // it reports a fault, and most input has none
	costOfStop       = 80
	costOfReject     = 40
	costOfStaying    = 15 // it stays in a state such as COMMENT, which the scan might then never leave
	costOfNoToken    = 10
	costOfNoName     = 4 // besides costOfLikelyName
	costOfOmission   = 5 // it does something that cannot be done here
	costOfKeyword    = 4 // a pattern for any word gives a token that is not named as an identifier is
	costOfEntering   = 4 // a state other than INITIAL
	costOfLikelyName = 3
	costOfTurn       = 1 // each guess other than the usual one
)

// mostPaths bounds the search, which tries the paths with the fewest turns first.
const mostPaths = 100

// likeliest runs an action along its paths, and returns the best run. That may be one which asks for a split.
func (r *reader) likeliest(start action) *action {
	var best *action
	paths := [][]int{nil}
	for i := 0; i < len(paths) && (i == 0 || r.KeepGoing && r.hasTime()); i++ {
		a := start
		if a.path = paths[i]; a.run().found.split != nil {
			return &a
		}
		if a.weigh(); best == nil || a.cost < best.cost {
			best = &a
		}
		for turn := len(a.path); turn < len(a.ways); turn++ {
			for way := 1; way < a.ways[turn] && len(paths) < mostPaths; way++ {
				paths = append(paths, slices.Concat(a.path, make([]int, turn-len(a.path)), []int{way}))
			}
		}
	}
	return best
}

func (a *action) stalls() bool {
	if a.Less == nil || len(a.Moves) > 0 || a.Stop || a.unput != nil {
		return false
	}
	width, fixed := a.rule.text.Width()
	return *a.Less == grammar.Less{} || a.found.cause != nil && a.Less.FromEnd && fixed && width <= a.Less.Count
}

func (a *action) weigh() {
	initial := a.grammar.Modes[0]
	leaves := slices.ContainsFunc(a.Moves, func(m grammar.Move) bool { return m.Op == grammar.Pop || m.Op == grammar.Goto && m.Mode == initial })
	isInside := !slices.Contains(a.rule.modes, initial)
	add := func(when bool, cost int) {
		if when {
			a.cost += cost
		}
	}
	add(a.stalls(), costOfStall)
	add(complains(a.Token.Type), costOfComplaint)
	add(a.Stop && !a.rule.isEOF, costOfStop)
	add(a.Reject, costOfReject)
	add(a.Token.Type != "" && !a.rule.text.Bounded() && !namesIdentifier(a.Token.Type), costOfKeyword)
	add(isInside && len(a.Moves) == 0, costOfStaying)
	add(len(a.Moves) > 0 && !leaves, costOfEntering)
	add(a.Token.Type == "" && !a.Stop || a.rule.isEOF && !a.Stop && len(a.Moves) == 0, costOfNoToken)
	for _, way := range a.path {
		add(way > 0, costOfTurn)
	}
}

// plainest gives IDENTIFIER for TYPE_IDENTIFIER, if the action tests for that too.
func (a *action) plainest(guess value) value {
	if v := a.testedToken(); v != nil && namesIdentifier(guess.name) && strings.Contains(guess.name, v.name) {
		return *v
	}
	return guess
}

func (a *action) testedToken() *value { return a.tokenAmong(a.rule.code, "case", "==", "!=", "=") }

// nameFor names a token of which nothing is known: after a constant for identifiers in the action, or else
// after the definition that is the pattern, or else after what is returned.
func (a *action) nameFor(returned hostcode.Code) value {
	if v := a.testedToken(); v != nil && namesIdentifier(v.name) {
		return *v
	}
	a.cost += costOfNoName
	name := "token"
	if callee, _, ok := returned.Uncast().Call(); ok {
		name = callee[len(callee)-1].Text
	} else if place := placeBefore(returned.Uncast()); len(place) > 0 && place[len(place)-1].Kind == hostcode.Name {
		name = place[len(place)-1].Text
	}
	if pattern := a.rule.text; pattern.Op == regex.OpNamed {
		name = pattern.Text
	}
	return value{kind: constant, name: name}
}

var closers = []string{"*/", "*)", "%}", "-->", "}", ")", ">", "]", ";", `"`, "'"}

// readOn guesses how far a loop around input() reads, from the text so far and the characters that it looks for.
func (a *action) readOn(loop hostcode.Statement) {
	if a.readsOn != nil || a.rule.isEOF {
		return
	}
	sought, everything := charactersIn(loop.Code), a.grammar.Alphabet()
	allBut := func(chars ...rune) *regex.Node { return regex.Class(everything.Minus(charset.Of(chars...))) }
	text := func(s string) *regex.Node { return regex.Literal([]rune(s), nil) }
	if len(a.end(back).Minus(charset.Of('"', '\'', '`'))) == 0 {
		if quote := a.spelt(value{kind: lastChar}); quote.isNumber() {
			inside := allBut(rune(quote.n))
			if strings.Contains(sought, `\`) {
				inside = regex.Alternate(allBut(rune(quote.n), '\\'), regex.Concat(text(`\`), allBut()))
			}
			a.readsOn = regex.Concat(regex.Repeat(inside, 0, regex.Unbounded), text(string(rune(quote.n))))
		}
		return
	}
	i := slices.IndexFunc(closers, func(closer string) bool { return strings.Trim(closer, sought) == "" })
	if i >= 0 && !strings.Contains(charactersIn(loop.Test), "\n") {
		a.readsOn = regex.UpTo(text(closers[i]))
	} else if strings.Contains(sought, "\n") {
		a.readsOn = regex.Repeat(allBut('\n'), 1, regex.Unbounded)
	}
}

func charactersIn(code hostcode.Code) (chars string) {
	for i, t := range code {
		if b, ok := code[i : i+1].Byte(); ok && t.Kind == hostcode.Char {
			chars += string([]byte{b})
		}
	}
	return chars
}
