package explain

import (
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/regex"
)

// A term is one place in a pattern whose definitions and counts have been written out.
type term struct {
	kind     termKind
	id       int32
	subs     []*term
	parent   *term
	index    int         // in the parent's subs
	class    *class      // of a leaf
	node     *regex.Node // of a combination
	rule     int
	from, to int // in the text of the terms
}

type termKind uint8

const (
	leaf     termKind = iota
	sequence          // with no subs, the empty string
	choice
	star
	plus
	optional    // any prefix of subs, so that r{0,9999} is not deep
	combination // & ! or ~
)

// terms are the patterns of all the rules.
type terms struct {
	*workbench
	all   []*term
	roots []*term
	text  []byte
}

// How tightly the operators bind.
const (
	loosest = iota
	bindsAnd
	bindsSequence
	bindsPrefix
	bindsPostfix
)

func (w *workbench) writeOut() *terms {
	t := &terms{workbench: w}
	for _, r := range w.rules {
		t.roots = append(t.roots, t.write(r.pattern, loosest))
	}
	return t
}

// open starts a term. It is in parentheses if it binds more loosely than its context.
func (t *terms) open(kind termKind, binds, context int) (x *term, finish func() *term) {
	x = &term{kind: kind, id: int32(len(t.all)), rule: len(t.roots), from: len(t.text)}
	if t.all = append(t.all, x); len(t.all)/2 > t.limits.NFAStates {
		t.tooManyStates()
	}
	if binds < context {
		t.put("(")
	}
	return x, func() *term {
		if binds < context {
			t.put(")")
		}
		x.to = len(t.text)
		return x
	}
}

func (t *terms) put(s string) { t.text = append(t.text, s...) }

func (x *term) adopt(sub *term) {
	sub.parent, sub.index, x.subs = x, len(x.subs), append(x.subs, sub)
}

func (t *terms) write(n *regex.Node, context int) *term {
	if t.err != nil {
		n = regex.Empty()
	}
	switch n = n.Unnamed(); n.Op {
	case regex.OpSet, regex.OpEnd:
		x, finish := t.open(leaf, bindsPostfix, context)
		x.class = t.leaf(n)
		t.put(x.class.label)
		return finish()
	case regex.OpConcat:
		// A rule's pattern is joined to its context even when it has none.
		subs := slices.DeleteFunc(slices.Clone(n.Subs), func(sub *regex.Node) bool { return sub.Op == regex.OpEmpty })
		if len(subs) < 2 && t.modes != nil {
			return t.write(regex.Concat(subs...), context)
		}
		return t.list(n, sequence, "", "", bindsSequence, context)
	case regex.OpAlternate:
		return t.list(n, choice, "", "|", loosest, context)
	case regex.OpIntersect:
		return t.list(n, combination, "", "&", bindsAnd, context)
	case regex.OpComplement:
		return t.list(n, combination, "!", "", bindsPrefix, context)
	case regex.OpUpTo:
		return t.list(n, combination, "~", "", bindsPrefix, context)
	case regex.OpRepeat:
		return t.repeat(n, context)
	}
	_, finish := t.open(sequence, bindsPostfix, context)
	t.put(`""`)
	return finish()
}

func (t *terms) list(n *regex.Node, kind termKind, prefix, separator string, binds, context int) *term {
	x, finish := t.open(kind, binds, context)
	x.node = n
	t.put(prefix)
	for i, sub := range n.Subs {
		if i > 0 {
			t.put(separator)
		}
		x.adopt(t.write(sub, max(binds, bindsAnd)))
	}
	return finish()
}

// repeat writes r{2,} as rr+, and r{1,3} as r(rr?)?.
func (t *terms) repeat(n *regex.Node, context int) *term {
	sub, copies := n.Subs[0], n.Min
	if n.Max == regex.Unbounded {
		copies = max(0, copies-1)
	}
	switch {
	case n.Max == 0:
		return t.write(regex.Empty(), context)
	case copies == 0:
		return t.tail(n, context)
	}
	x, finish := t.open(sequence, bindsSequence, context)
	for range copies {
		x.adopt(t.write(sub, bindsSequence))
	}
	if n.Max != n.Min {
		x.adopt(t.tail(n, bindsSequence))
	}
	return finish()
}

// tail writes the part of a repetition that is not of fixed length.
func (t *terms) tail(n *regex.Node, context int) *term {
	kind, operator, nested := optional, "?", n.Max-n.Min-1
	if n.Max == regex.Unbounded {
		if kind, operator, nested = star, "*", 0; n.Min > 0 {
			kind, operator = plus, "+"
		}
	}
	x, finish := t.open(kind, bindsPrefix, context)
	for range nested {
		t.put("(")
		x.adopt(t.write(n.Subs[0], bindsSequence))
	}
	x.adopt(t.write(n.Subs[0], bindsPostfix))
	t.put(operator)
	for range nested {
		t.put(")?")
	}
	return finish()
}

// maxExcerpt is the most bytes that are shown of a pattern, or on each side of a dot.
const maxExcerpt = 60

// excerpt gives the start of the text from one offset to another.
func (t *terms) excerpt(from, to int) string {
	return shorten(string(t.text[from:min(to, from+utf8.UTFMax*(maxExcerpt+1))]), maxExcerpt)
}

// dotted gives a rule's pattern with a dot at an offset.
func (t *terms) dotted(root *term, at int) string {
	from, cut := root.from, ""
	if at-from > maxExcerpt {
		for from, cut = at-maxExcerpt, "…"; !utf8.RuneStart(t.text[from]); from++ {
		}
	}
	return cut + string(t.text[from:at]) + "·" + t.excerpt(at, root.to)
}
