package regex

import (
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Quoted reads the quoted string at the start of a span, and returns it with the offset after it.
func (p *Parser) Quoted(span Span) (text string, end int, ok bool) {
	c := p.cursor(span, p.Flags)
	chars := c.quoted()
	if !c.is(Bytes) {
		return string(chars), c.pos, !c.failed
	}
	bytes := make([]byte, len(chars))
	for i, char := range chars {
		bytes[i] = byte(char)
	}
	return string(bytes), c.pos, !c.failed
}

func (c *cursor) quoted() []rune {
	at := c.pos
	c.pos++
	var chars []rune
	for !c.take(`"`) {
		if c.atEnd() || c.sees("\n") {
			c.fail(at, source.Unclosed, "this string is not closed", `add ", or write \" for the character`)
			break
		}
		chars = append(chars, c.char())
	}
	return chars
}

// char reads one character, plain or escaped.
func (c *cursor) char() rune {
	if c.sees(`\`) {
		return c.escape()
	}
	return c.plainChar()
}

func (c *cursor) plainChar() rune {
	char, size := utf8.DecodeRuneInString(c.text[c.pos:])
	if c.is(Bytes) {
		char, size = rune(c.text[c.pos]), 1
	}
	c.pos += size
	return char
}

func (c *cursor) escape() rune {
	const letters, controls = "abfnrtv", "\a\b\f\n\r\t\v"
	at := c.pos
	if c.pos++; c.atEnd() || c.sees("\n") {
		c.fail(at, source.BadEscape, "nothing follows this backslash", `write \\ for the character`)
		return 0
	}
	b := c.text[c.pos]
	if i := strings.IndexByte(letters, b); i >= 0 {
		c.pos++
		return rune(controls[i])
	}
	codePoints := c.is(Extended) || !c.is(Bytes)
	switch {
	case '0' <= b && b <= '7':
		return c.code(at, 8, 1, 3)
	case codePoints && (c.take("u{") || c.take("x{")):
		char := c.code(at, 16, 1, 8)
		if !c.take("}") {
			c.fail(at, source.Unclosed, "this escape is not closed", `write \u{1F600}`)
		}
		return char
	case b == 'x' && (c.is(Extended) || c.pos+1 < len(c.text) && charset.DigitValue(c.text[c.pos+1]) < 16):
		c.pos++
		return c.code(at, 16, 1, 2)
	case codePoints && c.take("u"):
		return c.code(at, 16, 4, 4)
	case codePoints && c.take("U"):
		return c.code(at, 16, 8, 8)
	case c.is(Extended) && c.take("e"):
		return 0x1B
	case c.is(Extended) && charset.DigitValue(b) < 36:
		c.fail(at, source.BadEscape, `\`+string(b)+" has no meaning here", `drop the backslash, or write \\ for one`)
		return 0
	}
	return c.plainChar()
}

// code reads the digits of a character code.
func (c *cursor) code(at, base, fewest, most int) rune {
	value, digits := 0, 0
	for ; digits < most && !c.atEnd() && charset.DigitValue(c.text[c.pos]) < base; digits++ {
		value = saturatingAdd(saturatingMul(value, base), charset.DigitValue(c.text[c.pos]))
		c.pos++
	}
	switch {
	case digits < fewest:
		c.fail(at, source.BadEscape, "this escape has too few hexadecimal digits", `write \x41, \u0041 or \u{41}`)
	case !c.alphabet().Contains(rune(value)):
		c.take("}")
		c.fail(at, source.BadEscape, c.text[at:c.pos]+" is past the last character", `the last byte is \xFF, and the last code point \u{10FFFF}`)
	default:
		return rune(value)
	}
	return 0
}
