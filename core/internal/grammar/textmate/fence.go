package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
)

var anything = charset.Unicode

// A fence ends a context and all that is nested in it: the end of a capture that has patterns, or a line that a
// while does not match. A scanner looks only at the top of its stack, so each context inside the fence tests for it,
// and they leave one after another. Its methods take nil for no fence.
type fence struct {
	// In a capture, patterns see only the characters that the capture can take.
	alphabet   charset.Set
	takesBreak bool

	while  *expr // the whiles of all the enclosing contexts, the outermost first
	rule   *rule // that of the innermost while
	scopes string
	outer  *fence
}

func (f *fence) isCapture() bool { return f != nil && f.while == nil }

// end asserts that a capture can take no more.
func (f *fence) end() *expr { return notAhead(oneOf(f.alphabet)) }

// confine rewrites a pattern, which has been through byLine, to take the end of a capture for that of the line.
func (f *fence) confine(e *expr) *expr {
	switch {
	case !f.isCapture() || e.op == opBehind:
		return e
	case e.op == opSet:
		return oneOf(e.set.Intersect(f.alphabet))
	case e.op == opLineEnd || e.op == opLineBreak && f.takesBreak:
		return f.end()
	case e.op == opLineBreak:
		return never
	}
	return e.mapped(f.confine)
}

func (l *lowering) captureFence(e *expr, rest *expr) *fence {
	alphabet := e.characters().Minus(lineBreaks)
	if closer := rest.items(); e.endsLazily() && len(closer) == 1 && closer[0].op == opSet {
		alphabet = alphabet.Minus(closer[0].set)
	}
	key := regex.SetKey(alphabet)
	if e.has(opLineBreak) {
		key += "\n"
	}
	if l.fences[key] == nil {
		l.fences[key] = &fence{alphabet: alphabet, takesBreak: e.has(opLineBreak)}
	}
	return l.fences[key]
}

func (e *expr) endsLazily() bool {
	if (e.op == opGroup || e.op == opSequence) && !e.isEmpty() {
		return e.subs[len(e.subs)-1].endsLazily()
	}
	return e.lazy
}

// rescans decides whether the patterns of a capture are compiled.
func (c *cutter) rescans(capture *rule, e *expr) bool {
	patterns := c.patternsOf(capture)
	if len(patterns) == 0 || len(e.characters()) == 0 {
		return false
	}
	// Each capture needs a mode, even where its patterns are shared.
	const ownCost = 20
	if c.plan.rescans -= ownCost; !c.affords(&c.plan.rescans, patterns, place{c.root, c.captureFence(e, never)}) {
		c.notes.add(capturePatternsDropped, capture.at)
		return false
	}
	c.notes.add(capturePatterns, capture.at)
	return true
}

// rescanMode gives the mode in which the patterns of a capture scan its text. It ends where the rest of the match
// can follow, unless the capture could go on and be followed by that again.
func (c *cutter) rescanMode(p *piece, rest []*piece) *grammar.Mode {
	after := whole(rest)
	f := c.captureFence(p.expr, after)
	end := ahead(after.shortest())
	if !p.endsLazily() {
		goesOn := choice(p.nonEmpty(), sequence(p.continuations(), anyRunOf(f.alphabet)))
		end = sequence(end, notAhead(sequence(goesOn, after).shortest()))
	}
	if !p.nullable && len(f.alphabet.Minus(p.ends())) > 0 {
		end = sequence(look(opBehind, oneOf(p.ends()), false), end)
	}
	if f.takesBreak {
		rest = slices.Concat([]*piece{{expr: optional(leaf(opLineBreak)), scopes: p.scopes}}, rest)
	}
	inner := &context{rule: p.rescan, inside: p.scopes, fence: f, end: never, steady: c.newMode("capture", p.rescan.at)}
	inner.exit, inner.onExit = choice(f.end(), end), c.onwards(rest)
	c.later(func() { c.fill(inner) })
	return inner.steady
}

// whileFence gives the fence of a begin that has a while.
func (l *lowering) whileFence(r *rule, while *expr, outer place, scopes string) *fence {
	if outer.fence.isCapture() {
		return outer.fence // it ends within the line
	}
	atStart := while.replaced(opAnchor, func(*expr) *expr { return leaf(opLineStart) })
	if while = while.anchored(true); len(atStart.starts(inLineSet, anything)) > 0 {
		while = sequence(repeat(oneOf(inLineSet), 0, regex.Unbounded, true), while)
	}
	if outer.fence != nil {
		while = sequence(outer.fence.while.withoutGroups(), while)
	}
	key := whileKey{l.node(while.withoutGroups().byLine(), r.at), r, scopes}
	if l.whiles[key] == nil {
		l.whiles[key] = &fence{while: while, rule: r, scopes: scopes, outer: outer.fence}
	}
	return l.whiles[key]
}

type whileKey struct {
	pattern *regex.Node
	rule    *rule
	scopes  string
}

// admits reports whether a rule may begin inside a fence. All that is in a while is a copy, so whiles nest only so far.
func (l *lowering) admits(f *fence, r *rule) bool {
	depth := 0
	for ; f != nil && !f.isCapture() && r.get("while") != nil; f = f.outer {
		if depth++; f.rule == r || depth >= l.plan.whiles {
			l.notes.add(nestedWhile, r.at)
			return false
		}
	}
	return true
}
