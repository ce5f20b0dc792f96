package objects

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Longest match has no lazy repetition. These functions find an equal pattern without one, or refuse.

func (p *parser) failLazy(at int) {
	p.fail(at, source.Unsupported, "this lazy repetition cannot be compiled exactly",
		`compile with firstMatch: true, or repeat a class that leaves out what ends it, as in "[^"]*"`)
}

// sequence joins terms. It works from the right, because what a lazy repetition means depends on what follows.
func (p *parser) sequence(terms []term) term {
	var whole term
	var rest []*regex.Node // backwards
	required := 0          // rest[:required] may all be empty
	for _, t := range slices.Backward(terms) {
		mayFail := required < len(rest)
		switch {
		case t.hasLazy && mayFail:
			p.failLazy(t.at)
		case t.isLazy && !mayFail:
			p.failLazy(t.at)
		case t.isLazy:
			// Each is settled around all that follows it, so they count as nested.
			if p.lazies++; p.lazies > p.Limits.Nesting {
				p.check(t.at, regex.TooDeep(p.Limits))
				continue
			}
			closer := concatBackwards(rest[required:])
			if closer.MayBeEmpty() {
				p.failLazy(t.at)
			}
			if p.check(t.at, regex.CheckSize(closer, p.Limits)); !p.failed && overlap(t.Subs[0].Edge(false), closer.Edge(false)) {
				t.Node, t.hasLazy, rest = p.upTo(t, closer), true, rest[:required]
			}
		}
		if t.hasLazy {
			whole.at, whole.hasLazy = t.at, true
		}
		if required == len(rest) && t.MayBeEmpty() && !t.Asserts() {
			required++
		}
		rest = append(rest, t.Node)
	}
	whole.Node = concatBackwards(rest)
	return whole
}

func concatBackwards(nodes []*regex.Node) *regex.Node {
	nodes = slices.Clone(nodes)
	slices.Reverse(nodes)
	return regex.ConcatUnits(nodes...)
}

func overlap(a, b charset.Set) bool { return len(a.Intersect(b)) > 0 }

// upTo gives a lazy repetition of a class together with its closer. If that has one width,
// the closer that starts first is the one that ends first.
func (p *parser) upTo(t term, closer *regex.Node) *regex.Node {
	class, isClass := classOf(t.Subs[0])
	if _, fixed := closer.Width(); !fixed || !isClass || closer.Asserts() {
		p.failLazy(t.at)
		return t.Node
	}
	n, more := regex.UpTo(closer), regex.Unbounded
	if t.Max != regex.Unbounded {
		more = t.Max - t.Min
	}
	if more != regex.Unbounded || len(charset.Unicode.Minus(class)) > 0 {
		n = regex.Intersect(n, regex.Concat(regex.Repeat(t.Subs[0], 0, more), closer))
	}
	if t.Min == 0 {
		return n
	}
	return regex.Concat(regex.Repeat(t.Subs[0], t.Min, t.Min), n)
}

// lazyBefore settles a lazy repetition that ends where one of the next characters follows.
func (p *parser) lazyBefore(t term, next charset.Set) term {
	class, isClass := classOf(t.Subs[0])
	if !isClass || t.Max != regex.Unbounded {
		return t
	}
	more := regex.Repeat(regex.Class(class.Minus(next)), 0, regex.Unbounded)
	if t.Min > 0 {
		more = regex.Concat(regex.Repeat(t.Subs[0], t.Min, t.Min), more)
	}
	return term{Node: more, at: t.at}
}

// classOf sees a class in (?:.|\n) too.
func classOf(n *regex.Node) (charset.Set, bool) {
	width, fixed := n.Width()
	return n.Edge(false), fixed && width == 1 && !n.Asserts()
}
