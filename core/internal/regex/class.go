package regex

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/source"
)

// class reads a bracketed class.
func (c *cursor) class() charset.Set {
	at := c.pos
	c.pos++
	negated := c.take("^")
	var ranges []charset.Range
	for first := true; ; first = false {
		if c.atEnd() || c.sees("\n") {
			c.fail(at, source.Unclosed, "this class is not closed", `add ], or write "[" for the character`)
			return nil
		}
		if c.sees("]") && (!first || c.is(Extended) && !BracketIsMember(c.text[c.pos:])) {
			break
		}
		item := c.classItem()
		ranges = append(ranges, item...)
		if !c.spend(at, (len(item)+2)/4) {
			return nil
		}
	}
	c.pos++
	return c.negateIf(negated, charset.New(ranges...))
}

// BracketIsMember decides, for a .munch class whose contents s start with "]", between flex's
// reading ([]ab] holds a bracket) and the empty class []. It is flex's if the same word closes it.
func BracketIsMember(s string) bool {
	i := strings.IndexAny(s[1:], "] \t\n")
	return i >= 0 && s[1+i] == ']'
}

// negateIf folds before it negates, so that (?i:[^a]) leaves out A as well.
func (c *cursor) negateIf(negated bool, set charset.Set) charset.Set {
	if set = c.fold(set); negated {
		return c.alphabet().Minus(set)
	}
	return set
}

func (c *cursor) classItem() charset.Set {
	if set, ok := c.posixClass(); ok {
		return set
	}
	if set, ok := c.classEscape(); ok {
		return set
	}
	at := c.pos
	lo := c.char()
	hi := lo
	if c.sees("-") && !c.sees("-]") && c.pos+1 < len(c.text) {
		c.pos++
		if hi = c.char(); hi < lo {
			c.fail(at, source.BadRange, "the range "+c.text[at:c.pos]+" runs backwards", `swap its ends, or write \- for a hyphen`)
			return nil
		}
	}
	return charset.Set{{Lo: lo, Hi: hi}}
}

func (c *cursor) posixClass() (charset.Set, bool) {
	at := c.pos
	if !c.take("[:") {
		return nil, false
	}
	negated := c.take("^")
	name := c.text[c.pos:]
	name = name[:NameLength(name)]
	if c.pos += len(name); name == "" || !c.take(":]") {
		c.pos = at
		return nil, false
	}
	set, ok := charset.POSIX(strings.ToLower(name))
	if !ok {
		c.fail(at, source.UnknownClass, "no POSIX class is called "+name, source.DidYouMean(name, charset.POSIXNames(), "try [:alpha:] or [:digit:]"))
	}
	return c.negateIf(negated, set), true
}

var shorthands = map[byte]string{'d': "digit", 'w': "word", 's': "space"}

// classEscape reads an escape that stands for a set, if there is one.
func (c *cursor) classEscape() (charset.Set, bool) {
	if !c.sees(`\`) || c.pos+1 == len(c.text) {
		return nil, false
	}
	letter := c.text[c.pos+1]
	lower := letter | 0x20
	switch {
	case lower == 'p' && (c.is(Extended) || !c.is(Bytes)):
		return c.negateIf(letter != lower, c.property().Intersect(c.alphabet())), true
	case !c.is(Extended):
		return nil, false
	case c.take(`\N`):
		return c.negateIf(true, charset.Of('\n', '\r')), true
	case shorthands[lower] != "":
		c.pos += 2
		set, _ := charset.POSIX(shorthands[lower])
		return c.negateIf(letter != lower, set), true
	}
	return nil, false
}

func (c *cursor) property() charset.Set {
	at := c.pos
	c.pos += len(`\p`)
	name := c.text[c.pos:min(c.pos+1, len(c.text))]
	if c.pos += len(name); name == "{" {
		length := strings.IndexAny(c.text[c.pos:], "}\n")
		if length < 0 || c.text[c.pos+length] != '}' {
			c.fail(at, source.Unclosed, "this property is not closed", `write \p{Name}`)
			return nil
		}
		name = c.text[c.pos : c.pos+length]
		c.pos += length + 1
	}
	set, ok := charset.Property(name)
	if !ok {
		c.fail(at, source.UnknownClass, "no Unicode category, script or property is called "+name,
			source.DidYouMean(name, charset.PropertyNames(), `try \p{L}, \p{Greek} or \p{ID_Start}`))
	}
	return set
}
