package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/regex"
)

// TextMate matches one line at a time, with a line feed at its end. A scanner sees the whole text. So a pattern is
// rewritten to take a line break only as its last character, and to ask nothing about the text after that.

// byLine does that for a pattern that nothing follows.
func (e *expr) byLine() *expr {
	switch {
	case !e.takesBreak():
		return e.inLine()
	case e.op == opSet:
		return choice(e.inLine(), e.throughBreak())
	case e.op == opSequence:
		return sequenceByLine(e.subs)
	case e.op != opRepeat || e.max == 1:
		return e.mapped((*expr).byLine)
	case e.lazy || e.max != regex.Unbounded || e.min > 1:
		return e.eitherWay(e.inLine(), e.throughBreak())
	}
	last := e.subs[0].throughBreak()
	run := sequence(e.inLine(), optional(last))
	if e.min == 0 {
		return run
	}
	return choice(run, last)
}

func sequenceByLine(items []*expr) *expr {
	last := len(items) - 1
	result := items[last].byLine()
	fits := items[last].matchesPastBreak()
	var plain []*expr // the items before result, the last first
	flush := func() *expr {
		slices.Reverse(plain)
		result, plain = sequence(append(plain, result)...), nil
		return result
	}
	for _, item := range slices.Backward(items[:last]) {
		if plain = append(plain, item.inLine()); fits && item.takesBreak() {
			result = item.eitherWay(flush(), item.throughBreak())
		}
		fits = fits && item.matchesPastBreak()
	}
	return flush()
}

// eitherWay orders the matches that stay in the line and those that take its break, as e would try them.
func (e *expr) eitherWay(inLine, throughBreak *expr) *expr {
	if e.endsLazily() {
		return choice(inLine, throughBreak)
	}
	return choice(throughBreak, inLine)
}

// inLine matches what e does without taking a line break.
func (e *expr) inLine() *expr {
	switch {
	case e.op == opSet && (e.set.Contains('\n') || e.set.Contains('\r')):
		return oneOf(e.set.Minus(lineBreaks))
	case e.op == opAhead:
		return e.with(e.subs[0].shortest().asLookahead())
	case e.op == opBehind:
		// The line feed before a line is not a part of it.
		return e.with(e.subs[0].inLine())
	}
	return e.mapped((*expr).inLine)
}

// asLookahead keeps one character as one, which the scanner tests fastest.
func (e *expr) asLookahead() *expr {
	if e.op == opSet && e.set.Contains('\n') {
		return notAhead(oneOf(inLineSet.Minus(e.set)))
	}
	return e.byLine()
}

// shortest drops from the end of a lookahead what cannot change whether it holds.
func (e *expr) shortest() *expr {
	switch {
	case e.op == opRepeat && e.min <= 1:
		return repeat(e.subs[0].shortest(), e.min, e.min, false)
	case e.op == opChoice:
		return e.mapped((*expr).shortest)
	case e.op == opSequence:
		for i, sub := range slices.Backward(e.subs) {
			if last := sub.shortest(); !last.isEmpty() {
				return sequence(sequence(e.subs[:i]...), last)
			}
		}
		return empty
	}
	return e
}

// throughBreak matches what e does that ends with a line break.
func (e *expr) throughBreak() *expr {
	switch {
	case !e.takesBreak():
		return never
	case e.op == opSet:
		return leaf(opLineBreak)
	case e.op == opRepeat:
		return sequence(e.otherRounds(e.subs[0].inLine().withoutGroups()), e.subs[0].throughBreak())
	case e.op != opSequence:
		return e.mapped((*expr).throughBreak)
	}
	result := never
	for i, sub := range slices.Backward(e.subs) {
		result = sub.eitherWay(sequence(sub.inLine(), result), sub.throughBreak())
		if !sub.matchesPastBreak() {
			return sequence(sequence(e.subs[:i]...).inLine(), result)
		}
	}
	return result
}

func (e *expr) takesBreak() bool {
	switch {
	case e.isAssertion():
		return false
	case e.op == opSequence:
		for _, sub := range slices.Backward(e.subs) {
			if sub.takesBreak() {
				return true
			} else if !sub.matchesPastBreak() {
				break
			}
		}
		return false
	}
	return e.set.Contains('\n') || slices.ContainsFunc(e.subs, (*expr).takesBreak)
}

// matchesPastBreak reports whether e matches at the very end of a line, after its line feed.
func (e *expr) matchesPastBreak() bool {
	switch e.op {
	case opLineEnd:
		return true
	case opBoundary:
		return e.negated
	case opSequence:
		return !slices.ContainsFunc(e.subs, func(sub *expr) bool { return !sub.matchesPastBreak() })
	case opChoice, opGroup, opRepeat:
		return e.op == opRepeat && e.min == 0 || slices.ContainsFunc(e.subs, (*expr).matchesPastBreak)
	case opAhead:
		return e.subs[0].matchesPastBreak() != e.negated
	case opBehind:
		return e.subs[0].ends().Contains('\n') != e.negated
	}
	return false
}
