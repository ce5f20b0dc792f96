package textmate

import (
	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// The passes here rewrite what an automaton cannot do as something that it can.

const deepestCall = 3

// withoutCalls writes out each \g<name>.
func (p *parser) withoutCalls(e *expr, open map[int]int) *expr {
	return e.replaced(opCall, func(call *expr) *expr {
		number := p.numberOf(call)
		if number < 0 || number >= len(p.groups) {
			p.note(refusedPattern)
			return never
		}
		if p.called += p.groups[number].size; open[number] == deepestCall || p.called > p.limits.Expansion/10 {
			p.note(deepCall)
			return never
		}
		open[number]++
		defer func() { open[number]-- }()
		return p.withoutCalls(p.groups[number], open).withoutGroups()
	})
}

func (p *parser) numberOf(reference *expr) int {
	if number, ok := p.names[reference.name]; ok {
		return number
	}
	if reference.name != "" {
		return -1
	}
	return reference.group
}

// withNumberedReferences gives each back-reference its group's number in place of a name.
func (p *parser) withNumberedReferences(e *expr) *expr {
	return e.replaced(opBackReference, func(reference *expr) *expr {
		number := p.numberOf(reference)
		if !p.isCloser && (number < 1 || number >= len(p.groups)) {
			p.note(refusedPattern)
		}
		return made(expr{op: opBackReference, group: number})
	})
}

// withoutAtomics is exact for a run of one class, and where nothing could make the group give back what it took.
func withoutAtomics(e *expr, isLast bool, note func(*approximation)) *expr {
	if !e.has(opAtomic) {
		return e
	}
	subs := make([]*expr, len(e.subs))
	for i, sub := range e.subs {
		needsMore := e.op == opSequence && i < len(subs)-1 || e.op == opRepeat && e.min > 1
		endsAll := isLast && !needsMore
		subs[i] = withoutAtomics(sub, endsAll || e.op == opAhead || e.op == opAtomic, note)
	}
	if e.op != opAtomic {
		return e.with(subs...)
	}
	if isLast {
		return subs[0]
	}
	exact, ok := possessive(subs[0])
	if !ok {
		note(atomicGroup)
	}
	return exact
}

func possessive(e *expr) (*expr, bool) {
	if e.op == opGroup {
		sub, ok := possessive(e.subs[0])
		return e.with(sub), ok
	}
	if e.op != opRepeat || e.lazy || e.subs[0].withoutGroups().op != opSet {
		return e, e.isFixed()
	}
	noMore := notAhead(e.subs[0].withoutGroups())
	switch e.max {
	case regex.Unbounded:
		return sequence(e, noMore), true
	case 1:
		return choice(e.subs[0], noMore), true
	}
	return e, e.isFixed()
}

// isFixed is true only if e can match in just one way.
func (e *expr) isFixed() bool {
	if e.isAssertion() {
		return true
	}
	var seen charset.Set
	for _, sub := range e.subs {
		if !sub.isFixed() {
			return false
		}
		if e.op == opChoice {
			starts := sub.starts(charset.Unicode, charset.Unicode)
			if len(seen.Intersect(starts)) > 0 {
				return false
			}
			seen = seen.Union(starts)
		}
	}
	return e.op != opRepeat || e.min == e.max
}

// withoutSureEnd drops the $ of a pattern that ends with .*$, which holds wherever the run stops by itself.
// A scan would test it after every character.
func (e *expr) withoutSureEnd() *expr {
	if e.op == opGroup || e.op == opChoice {
		return e.mapped((*expr).withoutSureEnd)
	}
	if e.op != opSequence || !e.has(opLineEnd) {
		return e
	}
	before, last := sequence(e.subs[:len(e.subs)-1]...), e.subs[len(e.subs)-1]
	switch {
	case last.op == opLineEnd && before.takesRestOfLine():
		return before
	case last.op == opRepeat && last.min == 0:
		return sequence(before.withoutSureEnd(), last)
	}
	return sequence(before, last.withoutSureEnd())
}

func (e *expr) takesRestOfLine() bool {
	if (e.op == opGroup || e.op == opSequence) && !e.isEmpty() {
		return e.subs[len(e.subs)-1].takesRestOfLine()
	}
	return e.isRunOf(inLineSet) && !e.lazy
}

// withoutCounts lets each repetition of more than a few rounds have any number of them.
func (e *expr) withoutCounts() *expr {
	const few = 3
	return e.replaced(opRepeat, func(r *expr) *expr {
		if r.min <= few && r.max <= few {
			return r
		}
		return repeat(r.subs[0], min(r.min, 1), regex.Unbounded, r.lazy)
	})
}

// withShortLookaheads keeps only the first character of each lookahead, and drops the longer negative ones.
func (e *expr) withShortLookaheads() *expr {
	return e.replaced(opAhead, func(a *expr) *expr {
		const short = 8
		switch {
		case a.size <= short && !a.has(opRepeat):
			return a
		case a.negated:
			return empty
		}
		return ahead(oneOf(a.subs[0].starts(charset.Unicode, charset.Unicode)))
	})
}
