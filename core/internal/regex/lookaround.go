package regex

import (
	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/source"
)

// The functions here read the assertions of the .munch notation.

// LongLookbehind is the error for a lookbehind that [Behind] refuses.
const LongLookbehind = "a lookbehind of more than one character cannot be compiled"

var lineBreaks = charset.Of('\n', '\r')

// assertion reads an assertion, if there is one.
func (c *cursor) assertion() *Node {
	at := c.pos
	var n *Node
	switch {
	case c.take(`\b`) || c.take(`\B`):
		word, _ := charset.POSIX("word")
		n = Boundary(word, c.text[at+1] == 'B')
	case c.take("^"):
		if n = After(c.alphabet().Minus(charset.Of('\n')), true); !c.is(OnlyLF) {
			n = Alternate(n, Concat(After(charset.Of('\r'), false), Ahead(ascii['\n'], true)))
		}
	case c.take("$"):
		n = Ahead(Class(c.alphabet().Minus(lineBreaks)), true)
	case c.take("(?=") || c.take("(?!"):
		n = Ahead(c.groupBody(at, c.flags), c.text[at+2] == '!')
	case c.take("(?<=") || c.take("(?<!"):
		if n = Behind(c.groupBody(at, c.flags), c.text[at+3] == '!'); n == nil {
			return c.fail(at, source.Unsupported, LongLookbehind, "enter a mode in the rule for what comes before")
		}
	default:
		return nil
	}
	c.spend(at, 4*nodeCost)
	return n
}

// dollarEndsRule reports whether the $ at the cursor is a rule's last word, which makes it trailing context.
func (c *cursor) dollarEndsRule() bool {
	at := c.pos
	c.pos++
	c.skipBlanks()
	ends := c.inRule && c.groups == 0 && (c.atEnd() || c.seesArrow())
	c.pos = at
	return ends
}

// An anchor is a ^ or $: which item of its sequence it is, and where it was written.
type anchor struct{ item, at int }

// checkAnchors refuses a ^ or $ that is more likely a character without its quotes.
func (c *cursor) checkAnchors(items []*Node, anchors []anchor) {
	for _, a := range anchors {
		switch i, at, anchor := a.item, a.at, c.text[a.at:a.at+1]; {
		case anchor == "^" && i > 0 && excludesLineBreaks(items[i-1], true):
			c.fail(at, source.MisplacedOperator, "this ^ can never match: no line starts here", `write "^" for the character`)
		case anchor == "$" && i+1 < len(items) && excludesLineBreaks(items[i+1], false):
			c.fail(at, source.MisplacedOperator, "this $ can never match: no line ends here", `write "$" for the character`)
		case items[i].Op == OpRepeat || len(items) == 1 && c.groups == 0 && c.inRule:
			c.fail(at, source.MisplacedOperator, "this "+anchor+" matches no character", `write "`+anchor+`" for the character`)
		}
	}
}

func excludesLineBreaks(n *Node, last bool) bool {
	edge := n.Edge(last)
	return !n.MayBeEmpty() && len(edge) > 0 && len(edge.Intersect(lineBreaks)) == 0 && !n.MentionsEnd()
}

// operand refuses an assertion under & ! or ~, whose automata see only the text that they match.
func (c *cursor) operand(at int, n *Node) *Node {
	if n.Asserts() {
		return c.fail(at, source.Unsupported, "an assertion cannot be compiled inside "+c.text[at:at+1],
			`put it outside, or repeat a lookahead: ((?!"end" \b) [^])*`)
	}
	return n
}
