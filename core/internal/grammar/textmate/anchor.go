package textmate

import "slices"

// \G holds where a search starts. A mode knows whether its matches start there, so all that a pattern must
// see to is that it has consumed nothing before its \G.

// anchored settles \G.
func (e *expr) anchored(isThere bool) *expr {
	return e.replaced(opAnchor, func(*expr) *expr { return holds(isThere) })
}

// anchoredAtStart leaves \G only on the ways that have consumed nothing before it.
func (e *expr) anchoredAtStart(note func(*approximation)) *expr {
	if !e.has(opAnchor) {
		return e
	}
	if e.op == opRepeat && e.max != 1 {
		note(repeatedAnchor)
	}
	if e.op != opSequence {
		return e.mapped(func(sub *expr) *expr { return sub.anchoredAtStart(note) })
	}
	first, rest := e.subs[0].anchoredAtStart(note), sequence(e.subs[1:]...)
	switch {
	case !first.nullable || !rest.has(opAnchor):
		return sequence(first, rest.anchored(false))
	case len(first.characters()) == 0:
		return sequence(first, rest.anchoredAtStart(note))
	case first.mayPreferEmpty():
		note(emptyFirst)
	}
	return choice(sequence(first.nonEmpty(), rest.anchored(false)), sequence(first.whereEmpty(), rest.anchoredAtStart(note)))
}

func (e *expr) deniesAnchor(isDenied bool) bool {
	return e.op == opAnchor && isDenied ||
		e.has(opAnchor) && slices.ContainsFunc(e.subs, func(sub *expr) bool { return sub.deniesAnchor(isDenied || e.negated) })
}
