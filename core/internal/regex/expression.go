package regex

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/source"
)

// The functions here follow the operators from the loosest to the tightest.

func (c *cursor) alternation() *Node {
	subs := []*Node{c.intersection()}
	for c.take("|") && c.spend(c.pos, 2) {
		subs = append(subs, c.intersection())
	}
	return Alternate(subs...)
}

func (c *cursor) intersection() *Node {
	subs := []*Node{c.sequence()}
	for at := c.pos; c.is(Extended) && c.take("&"); at = c.pos {
		next := c.sequence()
		if next.Op == OpEmpty && !strings.Contains(c.text[at:c.pos], `""`) {
			return c.fail(at, source.MissingPattern, "& is intersection, and needs a pattern after it", `write "&" for the character`)
		}
		subs[0] = c.operand(at, subs[0])
		subs = append(subs, c.operand(at, next))
	}
	return Intersect(subs...)
}

func (c *cursor) sequence() *Node {
	var subs []*Node
	var anchors []anchor
	for c.skipBlanks(); !c.endsSequence(); c.skipBlanks() {
		if at := c.pos; len(subs) > 0 && c.is(LooseCounts) && c.seesCount() {
			subs = []*Node{c.counted(Concat(subs...))}
			c.checkSize(at, subs[0])
			continue
		}
		if c.is(Extended) && (c.sees("^") || c.sees("$")) {
			anchors = append(anchors, anchor{len(subs), c.pos})
		}
		subs = append(subs, c.prefixed())
	}
	c.checkAnchors(subs, anchors)
	return Concat(subs...)
}

func (c *cursor) endsSequence() bool {
	if c.atEnd() || c.seesArrow() {
		return true
	}
	if c.is(Basic) {
		return c.sees("|") || c.sees(")")
	}
	switch b := c.text[c.pos]; b {
	case '|', ')', '/':
		return true
	case '&':
		return c.is(Extended)
	case '$':
		if c.is(Extended) {
			return c.dollarEndsRule()
		}
		// In flex, a dollar that does not end the pattern is a plain character.
		return c.inRule && (c.pos+1 == len(c.text) || isBlank(c.text[c.pos+1]))
	default:
		return isBlank(b)
	}
}

func (c *cursor) prefixed() *Node {
	at := c.pos
	c.depth++
	defer func() { c.depth-- }()
	if c.depth > c.Limits.Nesting {
		return c.failLimit(at, TooDeep(c.Limits))
	}
	if !c.is(Extended) || !c.take("!") && !c.take("~") {
		return c.repeated()
	}
	c.spend(at, nodeCost)
	operator := c.text[at:c.pos]
	if c.skipBlanks(); c.endsSequence() {
		return c.fail(at, source.MissingPattern, operator+" needs a pattern after it", `write "`+operator+`" for the character`)
	}
	c.warnOfBareWord(at, operator)
	if operator == "!" {
		return Complement(c.operand(at, c.prefixed()))
	}
	return UpTo(c.operand(at, c.prefixed()))
}

func (c *cursor) warnOfBareWord(at int, operator string) {
	rest := c.text[c.pos:]
	word := rest[:len(rest)-len(strings.TrimLeftFunc(rest, func(r rune) bool {
		return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r)
	}))]
	if _, first := utf8.DecodeRuneInString(word); first < len(word) {
		c.Report.Warn(c.file.At(at), source.DoubtfulPattern, operator+" applies only to the "+word[:first]+" of "+word,
			"write "+operator+`"`+word+`" for the whole word, or put a blank after the `+word[:first])
	}
}

func (c *cursor) repeated() *Node {
	n := c.setExpression()
	for c.skipBlanks(); ; c.skipBlanks() {
		at := c.pos
		switch {
		case c.take("*"):
			n = Repeat(n, 0, Unbounded)
		case c.take("+"):
			n = Repeat(n, 1, Unbounded)
		case c.take("?"):
			if c.is(Extended) && (c.text[at-1] == '*' || c.text[at-1] == '+') && n.Op == OpRepeat {
				c.Report.Warn(c.file.At(at), source.DoubtfulPattern, "this ? means optional: no repetition is lazy",
					`write ~"end" for the text up to the first end, or add the line: option first-match`)
			}
			n = Repeat(n, 0, 1)
		case c.seesCount() && !c.is(LooseCounts|Basic):
			n = c.counted(n)
		default:
			return n
		}
		n.Lazy = c.is(FirstMatch) && c.take("?")
		c.checkSize(at, n)
		c.spend(at, nodeCost)
	}
}

func (c *cursor) seesCount() bool {
	return c.sees("{") && c.pos+1 < len(c.text) && isDigit(c.text[c.pos+1])
}

func (c *cursor) counted(sub *Node) *Node {
	at := c.pos
	c.pos++
	least := c.count()
	most := least
	if c.take(",") {
		c.skipBlanks()
		if most = Unbounded; !c.sees("}") {
			most = c.count()
		}
	}
	switch err := CheckCount(max(least, most), c.Limits); {
	case !c.take("}"):
		return c.fail(at, source.Unclosed, "this count is not closed", "write {m}, {m,} or {m,n}")
	case err != nil:
		return c.failLimit(at, err)
	case most != Unbounded && most < least:
		return c.fail(at, source.BadRange, "the count's bounds are in the wrong order",
			"write {"+strconv.Itoa(most)+","+strconv.Itoa(least)+"}")
	}
	return Repeat(sub, least, most)
}

func (c *cursor) count() int {
	n := 0
	for ; !c.atEnd() && isDigit(c.text[c.pos]); c.pos++ {
		n = saturatingAdd(saturatingMul(n, 10), int(c.text[c.pos]-'0'))
	}
	c.skipBlanks()
	return n
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// setExpression reads an atom, with any differences {-} and unions {+} that follow it.
func (c *cursor) setExpression() *Node {
	start := c.pos
	n := c.atom()
	for c.skipBlanks(); !c.is(Basic) && (c.sees("{-}") || c.sees("{+}")); c.skipBlanks() {
		at := c.pos
		c.pos += len("{-}")
		operator := c.text[at:c.pos]
		left, right := n.Unnamed(), Empty()
		if c.skipBlanks(); !c.endsSequence() {
			right = c.atom().Unnamed()
		}
		if left.Op != OpSet || right.Op != OpSet {
			return c.fail(at, source.MisplacedOperator, operator+" needs a character class on each side", "for example [a-z]"+operator+"[aeiou]")
		}
		if operator == "{-}" {
			n = c.written(start, left.Set.Minus(right.Set))
		} else {
			n = c.written(start, left.Set.Union(right.Set))
		}
	}
	return n
}

// written makes a class that remembers its source text, from start to the cursor.
func (c *cursor) written(start int, set charset.Set) *Node {
	n := Class(set)
	n.Text = c.text[start:c.pos]
	c.spend(start, nodeCost+len(set)/4)
	return n
}

func (c *cursor) atom() *Node {
	at := c.pos
	if c.is(Extended) {
		if n := c.assertion(); n != nil {
			return n
		}
	}
	switch b := c.text[at]; {
	case b == '(':
		return c.group()
	case b == '[':
		return c.written(at, c.class())
	case b == '"' && !c.is(Basic):
		return c.literal(at, c.quoted()...)
	case b == '{' && !c.is(Basic):
		return c.braced()
	case c.take("."):
		if c.is(DotAll) {
			return c.written(at, c.alphabet())
		}
		return c.written(at, c.alphabet().Minus(charset.Of('\n')))
	case b == '*' || b == '+' || b == '?':
		return c.fail(at, source.BadRepetition, string(b)+" has nothing to repeat", `write "`+string(b)+`" for the character`)
	case c.is(Extended) && b == ']':
		return c.fail(at, source.Unopened, "this ] closes no class", `write "]" for the character, or \] inside a class: [] and [^] are whole classes`)
	case c.is(Extended) && (c.take("<<EOF>>") || c.take(`\z`)):
		c.spend(at, nodeCost)
		return End()
	case c.is(Extended) && c.take(`\R`):
		c.spend(at, 2*nodeCost)
		return Alternate(Literal([]rune("\r\n"), nil), Class(charset.Of('\n', '\r')))
	case c.is(Extended) && c.take(`\k`):
		c.marks = append(c.marks, at)
		if c.spend(at, nodeCost); !c.inRule {
			return c.misplacedMark()
		}
		return &Node{Op: OpDelimiter, Size: 1, longest: huge}
	}
	if set, ok := c.classEscape(); ok {
		return c.written(at, set)
	}
	return c.literal(at, c.char())
}

func (c *cursor) literal(at int, chars ...rune) *Node {
	cost := max(1, len(chars))
	if c.is(Caseless) || slices.ContainsFunc(chars, func(r rune) bool { return int(r) >= len(ascii) }) {
		cost *= nodeCost
	}
	if !c.spend(at, cost) {
		return Empty()
	}
	return Literal(chars, c.fold)
}

func (c *cursor) braced() *Node {
	at := c.pos
	if c.seesCount() {
		return c.fail(at, source.BadRepetition, "this count has nothing to repeat", `write "{" for the character`)
	}
	name := c.text[at+1:]
	name = name[:NameLength(name)]
	if c.pos += 1 + len(name); name == "" || !c.take("}") && (c.Refer == nil || !c.sees("(")) {
		return c.fail(at, source.BadSyntax, "expected a definition's name and } after {", `write "{" for the character`)
	}
	if c.Refer != nil {
		var ok bool
		if name, c.pos, ok = c.Refer(Span{c.file.At(at), len(c.text)}); !ok {
			return c.stop()
		}
	}
	c.spend(at, 1)
	return c.reference(at, name)
}

// NameLength measures the name of a definition or mode at the start of s.
func NameLength(s string) int {
	for i := range len(s) {
		b := s[i]
		isLetter := b == '_' || b >= 0x80 || 'a' <= b|0x20 && b|0x20 <= 'z'
		isInner := isDigit(b) || b == '-' && !strings.HasPrefix(s[i:], "->")
		if !isLetter && (i == 0 || !isInner) {
			return i
		}
	}
	return len(s)
}

func (c *cursor) group() *Node {
	at, outer := c.pos, c.flags
	c.pos++
	if !c.is(Basic) && c.take("?") {
		c.groupFlags(at)
	}
	return c.groupBody(at, outer)
}

// groupBody reads on to the end of the group that opened at a place, where the flags were outer.
func (c *cursor) groupBody(at int, outer Flags) *Node {
	c.groups++
	n := c.alternation()
	c.groups--
	c.spend(at, nodeCost)
	c.flags = outer
	if c.seesArrow() {
		n = c.part(at, n)
	}
	if c.atEnd() {
		return c.fail(at, source.Unclosed, "this group is not closed", `add ), or write "(" for the character`)
	}
	if !c.take(")") {
		c.expectEnd()
	}
	return n
}

var groupFlags = map[byte]Flags{'i': Caseless, 's': DotAll, 'x': Spaced}

func (c *cursor) groupFlags(at int) {
	for on := true; !c.take(":"); c.pos++ {
		switch {
		case c.sees("=") || c.sees("!"):
			c.fail(at, source.MisplacedOperator, "lookahead is not written as a group", "end the rule with / ahead")
			return
		case c.sees("-"):
			on = false
		case c.atEnd() || groupFlags[c.text[c.pos]] == 0:
			c.fail(at, source.BadSyntax, "expected flags and a colon after (?", "write (?i:…) to ignore case, (?s:…) for a dot that takes newlines")
			return
		case on:
			c.flags |= groupFlags[c.text[c.pos]]
		default:
			c.flags &^= groupFlags[c.text[c.pos]]
		}
	}
}
