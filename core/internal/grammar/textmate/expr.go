package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// An expr is an Oniguruma pattern. It has what a regex.Node lacks, until the passes have rewritten that.
// It does not change once it is made. Sub is subs[0].
type expr struct {
	op            op
	lazy, negated bool
	set           charset.Set
	subs          []*expr
	min, max      int
	group         int    // the number of a group, or of the one that is referred to
	name          string // of the one that is referred to, if it is not given by number

	size     int // nodes, with counts written out; it saturates
	ops      uint32
	nullable bool // it may match the empty string

	lowered *regex.Node // once it is known
}

type op uint8

const (
	opSet op = iota
	opSequence
	opChoice
	opRepeat
	opGroup     // sub, captured
	opLineBreak // the end of a line, consumed

	// These consume nothing.
	opAhead
	opBehind // after withShortLookbehinds, sub is a set
	opLineStart
	opLineEnd
	opFileStart
	opBoundary // \b, where set is the characters of words
	opAnchor   // \G: where the last begin or while ended

	// Parsing rewrites these, but for the back-references of an end or a while.
	opAtomic
	opBackReference
	opCall
)

const hugeSize = 1 << 30

var (
	empty = sequence()
	never = oneOf(nil)

	lineBreaks = charset.Of('\n', '\r')
	inLineSet  = charset.Unicode.Minus(lineBreaks)
)

// made fills in what follows from the rest of an expr.
func made(e expr) *expr {
	size := int64(1)
	e.ops, e.nullable = 1<<e.op, e.op != opSet && e.op != opLineBreak && e.op != opChoice
	for _, sub := range e.subs {
		size, e.ops = size+int64(sub.size), e.ops|sub.ops
		switch {
		case e.op == opChoice:
			e.nullable = e.nullable || sub.nullable
		case !e.isAssertion():
			e.nullable = e.nullable && sub.nullable
		}
	}
	if e.op == opRepeat {
		size, e.nullable = size*int64(max(1, e.min, e.max)), e.nullable || e.min == 0
	}
	e.size = int(min(size, hugeSize))
	return &e
}

func leaf(op op) *expr             { return made(expr{op: op}) }
func oneOf(set charset.Set) *expr  { return made(expr{op: opSet, set: set}) }
func optional(sub *expr) *expr     { return repeat(sub, 0, 1, false) }
func (e *expr) isAssertion() bool  { return e.op >= opAhead && e.op <= opAnchor }
func (e *expr) has(op op) bool     { return e.ops&(1<<op) != 0 }
func (e *expr) isNever() bool      { return e.op == opSet && len(e.set) == 0 }
func (e *expr) isEmpty() bool      { return e.op == opSequence && len(e.subs) == 0 }
func (e *expr) isLookaround() bool { return e.op == opAhead || e.op == opBehind }
func ahead(sub *expr) *expr        { return look(opAhead, sub, false) }
func notAhead(sub *expr) *expr     { return look(opAhead, sub, true) }
func anyRunOf(s charset.Set) *expr { return repeat(oneOf(s), 0, regex.Unbounded, false) }

func holds(truth bool) *expr {
	if truth {
		return empty
	}
	return never
}

func literal(s string) *expr {
	var chars []*expr
	for _, c := range s {
		chars = append(chars, oneOf(charset.Of(c)))
	}
	return sequence(chars...)
}

func sequence(subs ...*expr) *expr {
	var flat []*expr
	for _, sub := range subs {
		if sub.isNever() {
			return sub
		}
		flat = append(flat, sub.items()...)
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return made(expr{op: opSequence, subs: flat})
}

func (e *expr) items() []*expr {
	if e.op == opSequence {
		return e.subs
	}
	return []*expr{e}
}

func choice(subs ...*expr) *expr {
	switch subs = slices.DeleteFunc(slices.Clone(subs), (*expr).isNever); len(subs) {
	case 0:
		return never
	case 1:
		return subs[0]
	}
	return made(expr{op: opChoice, subs: subs})
}

func repeat(sub *expr, least, most int, lazy bool) *expr {
	switch {
	case most == 0 || sub.isEmpty() || sub.isNever() && least == 0:
		return empty
	case sub.isNever() || least == 1 && most == 1:
		return sub
	}
	return made(expr{op: opRepeat, subs: []*expr{sub}, min: least, max: most, lazy: lazy && least != most})
}

// otherRounds repeats sub as e repeats its own, less one round.
func (e *expr) otherRounds(sub *expr) *expr {
	most := e.max
	if most != regex.Unbounded {
		most--
	}
	return repeat(sub, max(0, e.min-1), most, e.lazy)
}

func look(op op, sub *expr, negated bool) *expr {
	if sub.isEmpty() || sub.isNever() {
		return holds(sub.isEmpty() != negated)
	}
	if op == opAhead && sub.op == opAhead {
		return look(op, sub.subs[0], negated != sub.negated)
	}
	return made(expr{op: op, subs: []*expr{sub}, negated: negated})
}

// with gives an expr like e, of other subs.
func (e *expr) with(subs ...*expr) *expr {
	switch {
	case slices.Equal(subs, e.subs):
		return e
	case e.op == opSequence:
		return sequence(subs...)
	case e.op == opChoice:
		return choice(subs...)
	case e.op == opRepeat:
		return repeat(subs[0], e.min, e.max, e.lazy)
	case e.isLookaround():
		return look(e.op, subs[0], e.negated)
	case subs[0].isNever():
		return never
	}
	other := *e
	other.subs, other.lowered = subs, nil
	return made(other)
}

// mapped rewrites each sub of e.
func (e *expr) mapped(rewrite func(*expr) *expr) *expr {
	var subs []*expr
	for i, sub := range e.subs {
		if rewritten := rewrite(sub); rewritten != sub {
			if subs == nil {
				subs = slices.Clone(e.subs)
			}
			subs[i] = rewritten
		}
	}
	if subs == nil {
		return e
	}
	return e.with(subs...)
}

// replaced rewrites every node with an op, the innermost first.
func (e *expr) replaced(op op, rewrite func(*expr) *expr) *expr {
	if !e.has(op) {
		return e
	}
	rewritten := e.mapped(func(sub *expr) *expr { return sub.replaced(op, rewrite) })
	if e.op == op && rewritten.op == op {
		return rewrite(rewritten)
	}
	return rewritten
}

func (e *expr) withoutGroups() *expr {
	return e.replaced(opGroup, func(group *expr) *expr { return group.subs[0] })
}

// walk visits e and all within it that has an op.
func (e *expr) walk(op op, visit func(*expr)) {
	if e.op == op {
		visit(e)
	}
	for _, sub := range e.subs {
		if sub.has(op) {
			sub.walk(op, visit)
		}
	}
}
