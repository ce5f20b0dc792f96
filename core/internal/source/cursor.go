package source

import "strings"

// A Cursor reads Text from Pos on.
type Cursor struct {
	Text string
	Pos  int
}

// AtEnd reports whether all of the text has been read.
func (c *Cursor) AtEnd() bool { return c.Pos >= len(c.Text) }

// Sees reports whether s comes next.
func (c *Cursor) Sees(s string) bool { return strings.HasPrefix(c.Text[c.Pos:], s) }

// Take passes s, if that comes next.
func (c *Cursor) Take(s string) bool {
	if !c.Sees(s) {
		return false
	}
	c.Pos += len(s)
	return true
}

// Skip passes any of these characters, and reports whether there was one.
func (c *Cursor) Skip(characters string) bool {
	start := c.Pos
	c.Pos = len(c.Text) - len(strings.TrimLeft(c.Text[c.Pos:], characters))
	return c.Pos > start
}

// RestOfLine returns the text up to the line break, and passes both.
func (c *Cursor) RestOfLine() string {
	line, _, _ := strings.Cut(c.Text[c.Pos:], "\n")
	c.Pos = min(c.Pos+len(line)+1, len(c.Text))
	return line
}
