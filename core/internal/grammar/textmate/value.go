package textmate

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A value is a piece of a JSON file or of a property list. Its methods take nil for a value that is absent.
type value struct {
	at      source.Pos
	kind    valueKind
	key     string   // in a dictionary
	text    string   // of a string or a word
	members []*value // of a list or a dictionary
}

type valueKind uint8

const (
	word valueKind = iota // a number, true, false or null
	text
	list
	dictionary
)

// get finds a member of a dictionary. Of two with one key, the last counts.
func (v *value) get(key string) *value {
	members := v.all(dictionary)
	for i := len(members) - 1; i >= 0; i-- {
		if members[i].key == key && (members[i].kind != word || members[i].text != "null") {
			return members[i]
		}
	}
	return nil
}

// all gives the members of v, if it is of that kind.
func (v *value) all(kind valueKind) []*value {
	if v == nil || v.kind != kind {
		return nil
	}
	return v.members
}

func (v *value) string() string {
	if v == nil || v.kind != text {
		return ""
	}
	return v.text
}

func (v *value) strings() []string {
	var texts []string
	for _, member := range v.all(list) {
		if member.string() != "" {
			texts = append(texts, member.text)
		}
	}
	return texts
}

// isTrue judges as JavaScript does, in which the strings "0" and "false" are true.
func (v *value) isTrue() bool {
	switch {
	case v == nil:
		return false
	case v.kind == word:
		return v.text != "false" && strings.Trim(v.text, "+-.0") != ""
	}
	return v.kind != text || v.text != ""
}

// A fault stops the reading of a file or a pattern.
type fault struct {
	offset        int
	code          source.Code
	message, hint string
}

// A cursor is a place in a text that is being parsed. After a fault it is at the end.
type cursor struct {
	text  string
	pos   int
	fault *fault
}

func (c *cursor) fail(offset int, code source.Code, message, hint string) {
	if c.fault == nil {
		c.fault = &fault{offset, code, message, hint}
	}
	c.pos = len(c.text)
}

func (c *cursor) atEnd() bool             { return c.pos >= len(c.text) }
func (c *cursor) sees(prefix string) bool { return strings.HasPrefix(c.text[c.pos:], prefix) }

func (c *cursor) take(prefix string) bool {
	seen := c.sees(prefix)
	if seen {
		c.pos += len(prefix)
	}
	return seen
}

// run takes the characters of a set.
func (c *cursor) run(set string) string {
	start := c.pos
	for !c.atEnd() && strings.IndexByte(set, c.text[c.pos]) >= 0 {
		c.pos++
	}
	return c.text[start:c.pos]
}

// until takes the text up to a closer, and the closer. What it closes was opened at start.
func (c *cursor) until(closer string, start int) string {
	inside, _, found := strings.Cut(c.text[c.pos:], closer)
	if !found {
		c.fail(start, source.Unclosed, "expected "+closer+" to close this", "")
		return ""
	}
	c.pos += len(inside) + len(closer)
	return inside
}

const blanks = " \t\n\r\f\v"

// A decoder makes values of a file, within the limits.
type decoder struct {
	cursor
	in     grammar.Input
	file   *source.File
	values int
}

// decode reads a file in either form.
func decode(file *source.File, in grammar.Input) (*value, *fault) {
	d := &decoder{cursor: cursor{text: file.Text}, in: in, file: file}
	read, skip := d.json, d.skipJSONBlanks
	if d.run(blanks); d.sees("<") {
		read, skip = d.plist, d.skipXMLBlanks
	}
	v := read(0)
	if skip(); !d.atEnd() {
		d.fail(d.pos, source.BadSyntax, "expected the end of the file here", "look for a closing bracket or tag that comes too early")
	}
	return v, d.fault
}

func (d *decoder) newValue(depth int) *value {
	limits := d.in.Limits
	if d.values++; d.values > limits.Expansion {
		err := limit.Error{Name: "expansion", Value: limits.Expansion, What: "the file has too many values"}
		d.fail(d.pos, source.OverLimit, err.Error(), "split it, or raise the limit")
	}
	if depth > limits.Nesting {
		err := limit.Error{Name: "nesting", Value: limits.Nesting, What: "the file is nested too deeply"}
		d.fail(d.pos, source.OverLimit, err.Error(), "move rules to the repository, or raise the limit")
	}
	return &value{at: d.file.At(d.pos)}
}
