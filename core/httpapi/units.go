package httpapi

import (
	"io"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
)

// A unitCounter passes valid UTF-8 to a scanner, and turns its tokens' offsets into UTF-16 units.
type unitCounter struct {
	io.Reader
	ahead     []byte // what has been read, from the offset at on
	at, units int    // one place, in bytes and in units
	lineStart int    // in units
}

func (c *unitCounter) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.ahead = append(c.ahead, p[:n]...)
	return n, err
}

// moveTo goes forwards only. An offset inside a character counts as its end.
func (c *unitCounter) moveTo(offset int) int {
	c.units += countUnits(c.ahead[:offset-c.at])
	c.ahead, c.at = c.ahead[offset-c.at:], offset
	return c.units
}

func countUnits(text []byte) (n int) {
	for _, b := range text {
		if b >= 0xF0 {
			n += 2
		} else if utf8.RuneStart(b) {
			n++
		}
	}
	return n
}

// convert takes the tokens in order. A grammar for bytes can end one inside a character: the whole character
// then goes to the token that it starts in, and ok is false for a token that is left with no text.
func (c *unitCounter) convert(t core.Token) (_ core.Token, ok bool) {
	if lineStart := t.Start - (t.Col - 1); lineStart >= c.at {
		c.lineStart = c.moveTo(lineStart)
	}
	start, size := c.moveTo(t.Start), t.End-t.Start
	if !utf8.ValidString(t.Text) {
		if t.Text = string(c.ahead[c.boundary(0):c.boundary(size)]); t.Text == "" {
			return t, false
		}
	}
	t.Start, t.End, t.Col = start, start+countUnits(c.ahead[:size]), start-c.lineStart+1
	return t, true
}

func (c *unitCounter) boundary(i int) int {
	for i < len(c.ahead) && !utf8.RuneStart(c.ahead[i]) {
		i++
	}
	return i
}
