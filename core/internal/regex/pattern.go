package regex

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A Pattern is the left side of a rule: what it consumes, and the context that it needs.
type Pattern struct {
	LineStart bool    // ^
	Delimited *Node   // in a rule with \k, what comes before it; Parts is then what comes after
	Parts     []*Node // consumed one after another; there is at least one
	Ahead     *Node   // must follow, and counts towards the longest match; or nil
	NotAhead  *Node   // must not follow; or nil
}

// Plain makes a Pattern with one part and no context.
func Plain(n *Node) Pattern { return Pattern{Parts: []*Node{n}} }

// Consumed is the parts together.
func (p Pattern) Consumed() *Node { return Concat(p.Parts...) }

// Asserts reports whether there is an assertion anywhere in p.
func (p Pattern) Asserts() bool {
	return slices.ContainsFunc(append([]*Node{p.Delimited, p.Ahead, p.NotAhead}, p.Parts...),
		func(n *Node) bool { return n != nil && n.Asserts() })
}

// Rule reads the pattern at the start of a span. It stops at an arrow if the Parser has a Label,
// and at a blank unless blanks mean nothing. labelled gives the part that each call of Label was for.
func (p *Parser) Rule(span Span) (pattern Pattern, labelled []int, end int, ok bool) {
	c := p.cursor(span, p.Flags)
	c.inRule = true
	c.skipBlanks()
	pattern.LineStart = c.take("^")
	consumed := c.alternation()
	c.checkSize(span.At.Offset, consumed)
	c.context(&pattern)
	if !c.seesArrow() && !c.atEnd() && !isBlank(c.text[c.pos]) {
		c.expectEnd()
	}
	labelled = c.splitParts(consumed, &pattern)
	return pattern, labelled, c.pos, !c.failed
}

func (c *cursor) context(pattern *Pattern) {
	seesNegative := func() bool { return c.is(Extended) && c.sees("/!") }
	if c.sees("/") && !seesNegative() {
		pattern.Ahead = c.lookahead("/")
	}
	if c.take("$") {
		lineEnd := Class(charset.Of('\n'))
		if c.is(Extended) {
			lineEnd = Alternate(Class(charset.Of('\n', '\r')), End())
		}
		if pattern.Ahead != nil {
			lineEnd = Concat(pattern.Ahead, lineEnd)
		}
		pattern.Ahead = lineEnd
		c.skipBlanks()
	} else if seesNegative() {
		pattern.NotAhead = c.lookahead("/!")
	}
}

func (c *cursor) lookahead(operator string) *Node {
	at := c.pos
	c.pos += len(operator)
	if c.skipBlanks(); c.endsSequence() && !c.sees("$") {
		return c.fail(at, source.MissingPattern, operator+" is trailing context, and needs a pattern after it", `write "`+operator+`" for the text`)
	}
	n := c.alternation()
	c.checkSize(at, n)
	return n
}

func (c *cursor) part(at int, sub *Node) *Node {
	if !c.inRule {
		return c.fail(at, source.MisplacedOperator, "a definition cannot have an arrow in it", `write "->" for the text`)
	}
	c.marks = append(c.marks, at)
	end, ok := c.Label(c.file.At(c.pos + len("->")))
	if !ok {
		return c.stop()
	}
	c.pos = end
	n := parent(OpPart, sub)
	n.Min = c.parts
	c.parts++
	return n
}

func (c *cursor) misplacedMark() *Node {
	return c.fail(c.marks[len(c.marks)-1], source.MisplacedOperator,
		`parts and \k must stand in a rule, outside groups, alternatives, repetitions and context`,
		"write one rule for each alternative")
}

// splitParts cuts the top-level sequence at its labelled parts, or at its \k.
func (c *cursor) splitParts(consumed *Node, pattern *Pattern) (labelled []int) {
	if len(c.marks) == 0 {
		pattern.Parts = []*Node{consumed}
		return nil
	}
	items := []*Node{consumed}
	if consumed.Op == OpConcat {
		items = consumed.Subs
	}
	isDelimiter := func(n *Node) bool { return n.Op == OpDelimiter }
	if i := slices.IndexFunc(items, isDelimiter); i >= 0 {
		if len(c.marks) > 1 {
			c.fail(c.marks[1], source.MisplacedOperator, `a rule with \k cannot have parts or a second \k`, "match the rest with another rule")
		}
		pattern.Delimited, pattern.Parts = Concat(items[:i]...), []*Node{Concat(items[i+1:]...)}
		return nil
	}
	var plain []*Node
	flush := func() {
		if len(plain) > 0 {
			pattern.Parts, plain = append(pattern.Parts, Concat(plain...)), nil
		}
	}
	for _, item := range items {
		if item.Op != OpPart {
			plain = append(plain, item)
			continue
		}
		flush()
		labelled = append(labelled, len(pattern.Parts))
		pattern.Parts = append(pattern.Parts, item.Subs[0])
	}
	if flush(); len(labelled) != len(c.marks) {
		c.misplacedMark()
	}
	return labelled
}
