package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// opener gives the match or the begin of a rule.
func (l *lowering) opener(r *rule) *expr {
	if r.match != nil {
		return l.pattern(r.match, false)
	}
	return l.pattern(r.begin, false)
}

// pattern parses and simplifies. The back-references of a closer, which is an end or a while, are to its begin, and stay.
func (l *lowering) pattern(v *value, isCloser bool) *expr {
	if v == nil || isCloser && v.string() == "" {
		return never
	}
	if l.patterns[v] != nil {
		return l.patterns[v]
	}
	key := parsing{v, l.plan.exactClasses}
	it, ok := l.parsed[key]
	if !ok {
		it.expr = l.parse(v, isCloser, func(a *approximation) {
			if !slices.Contains(it.notes, a) {
				it.notes = append(it.notes, a)
			}
		})
		l.parsed[key] = it
	}
	for _, a := range it.notes {
		l.notes.add(a, v.at)
	}
	l.patterns[v] = l.withinBounds(it.expr, v, isCloser)
	return l.patterns[v]
}

// Plans share what has been parsed.
type (
	parsing struct {
		*value
		exactClasses bool
	}
	parsed struct {
		*expr
		notes []*approximation
	}
)

func (l *lowering) parse(v *value, isCloser bool, note func(*approximation)) *expr {
	p := parser{cursor: cursor{text: v.string()}, classes: &l.classes, limits: l.Limits, note: note, isCloser: isCloser}
	if len(p.text) > l.Limits.Expansion/2 {
		note(patternDropped)
		return never
	}
	e := p.pattern()
	if v.kind != text {
		p.fail(0, source.BadSyntax, "a pattern must be a string", "")
	}
	if p.fault != nil {
		l.faults[v.at] = p.fault.in(p.text)
		return never
	}
	e = p.withNumberedReferences(p.withoutCalls(e, map[int]int{}))
	if e.size > l.Limits.Expansion/10 {
		note(patternSimplified)
		e = e.withoutCounts()
	}
	if e.isUnwieldy(p.deepest, l.Limits.Expansion) {
		note(patternDropped)
		return never
	}
	if !isCloser && e.has(opBackReference) {
		var ways []*expr
		for _, way := range variants(e, e, mostVariants, note) {
			ways = append(ways, way.pattern)
		}
		e = choice(ways...)
	}
	e = withoutAtomics(e, true, note)
	if !isCloser {
		e = takingBlanks(e, note)
	}
	if !isCloser || !e.has(opBackReference) {
		e = withShortLookbehinds(e, isCloser, note).anchoredAtStart(note)
	}
	return e.withSharedPrefixes()
}

// in says where in a pattern a fault is, since the place in the file is only that of its string.
func (f *fault) in(pattern string) *fault {
	const shown = 24
	rest := []rune(pattern[min(f.offset, len(pattern)):])
	if len(rest) > shown {
		rest = append(rest[:shown], '…')
	}
	if len(rest) > 0 {
		f.message = "in the pattern, at " + string(rest) + " : " + f.message
	} else if pattern != "" {
		f.message = "in the pattern, at its end: " + f.message
	}
	return f
}

func (l *lowering) noter(at source.Pos) func(*approximation) {
	return func(a *approximation) { l.notes.add(a, at) }
}

// prepared gives a pattern as it runs in a place, with only the groups that have a capture.
func (l *lowering) prepared(e *expr, at source.Pos, captures map[int]*rule, anchored bool, in *fence) *expr {
	e = e.replaced(opGroup, func(group *expr) *expr {
		if captures[group.group] == nil {
			return group.subs[0]
		}
		return group
	})
	e = e.replaced(opAhead, func(a *expr) *expr {
		if a.has(opGroup) {
			l.notes.add(captureInLookaround, at)
		}
		return a.withoutGroups()
	})
	const mostCaptures = 200
	count := 0
	if e.walk(opGroup, func(*expr) { count++ }); count > mostCaptures {
		l.notes.add(capturesDropped, at)
		e = e.withoutGroups()
	}
	if captures[0] != nil {
		e = made(expr{op: opGroup, subs: []*expr{e}})
	}
	return in.confine(e.anchored(anchored).withoutSureEnd().byLine())
}

// node lowers a prepared pattern. Equal patterns give one node, and so share the states of their classes and lookaheads.
func (l *lowering) node(e *expr, at source.Pos) *regex.Node {
	if e.size > l.Limits.Expansion {
		l.refuse(at, "expansion", l.Limits.Expansion, "the pattern is too large once its counts are written out")
		e = never
	}
	return l.pool.Intern(l.lowered(e, at))
}

var lineBreak = regex.Alternate(
	regex.Literal([]rune("\n"), nil), regex.Literal([]rune("\r\n"), nil), regex.Literal([]rune("\r"), nil),
	regex.End(), // TextMate gives the last line a line feed too
)

func (l *lowering) lowered(e *expr, at source.Pos) *regex.Node {
	// What a lookbehind may test depends on the plan, and empty and never belong to all readers at once.
	if e.has(opBehind) || e.has(opBoundary) || e.isEmpty() || e.isNever() {
		return l.lowerAfresh(e, at)
	}
	if e.lowered == nil {
		e.lowered = l.pool.Intern(l.lowerAfresh(e, at))
	}
	return e.lowered
}

func (l *lowering) lowerAfresh(e *expr, at source.Pos) *regex.Node {
	if e.op == opBehind {
		return regex.After(l.testable(e.subs[0].set, at), e.negated)
	}
	subs := make([]*regex.Node, len(e.subs))
	for i, sub := range e.subs {
		subs[i] = l.lowered(sub, at)
	}
	switch e.op {
	case opSet:
		if char, ok := e.set.Single(); ok {
			return regex.Literal([]rune{char}, nil)
		}
		return regex.Class(e.set)
	case opChoice:
		return regex.Alternate(subs...)
	case opRepeat:
		n := regex.Repeat(subs[0], e.min, e.max)
		n.Lazy = e.lazy
		return n
	case opLineBreak:
		return lineBreak
	case opAhead:
		return regex.Ahead(subs[0], e.negated)
	case opLineStart:
		return regex.After(inLineSet, true)
	case opLineEnd:
		return regex.Ahead(regex.Class(inLineSet), true)
	case opFileStart:
		return regex.After(charset.Unicode, true)
	case opBoundary:
		return regex.Boundary(l.testable(e.set, at), e.negated)
	}
	return regex.Concat(subs...)
}

// testable gives the set for a lookbehind to test. A table can tell only so many classes of characters apart before
// a match. Once they are used up, a set is widened to whole classes.
func (l *lowering) testable(set charset.Set, at source.Pos) charset.Set {
	key := regex.SetKey(set)
	if _, ok := l.lookbehinds[key]; !ok {
		var split []charset.Set
		var touched charset.Set
		for _, class := range l.contextClasses {
			inside, outside := class.Intersect(set), class.Minus(set)
			if len(inside) > 0 {
				touched = touched.Union(class)
			}
			split = append(split, slices.DeleteFunc([]charset.Set{inside, outside}, func(s charset.Set) bool { return len(s) == 0 })...)
		}
		// The start of the input takes one more.
		if l.lookbehinds[key] = touched; len(split) < table.MaxContexts {
			l.lookbehinds[key], l.contextClasses = set, split
		}
	}
	if !slices.Equal(l.lookbehinds[key], set) {
		l.notes.add(manyLookbehinds, at)
	}
	return l.lookbehinds[key]
}
