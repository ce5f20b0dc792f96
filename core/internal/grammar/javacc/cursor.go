package javacc

import (
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A cursor reads a run of tokens. After its first error it has none left, so parsing winds down.
type cursor struct {
	file   *source.File
	report *source.Report
	rest   hostcode.Code
	end    int // the offset to blame when the tokens run out
	failed bool
}

func newCursor(in grammar.Input, code hostcode.Code, end int) cursor {
	return cursor{file: in.File, report: in.Report, rest: code, end: end}
}

func (c *cursor) peek() hostcode.Token {
	if len(c.rest) == 0 {
		return hostcode.Token{Offset: c.end}
	}
	return c.rest[0]
}

func (c *cursor) next() hostcode.Token {
	t := c.peek()
	c.rest = c.rest[min(1, len(c.rest)):]
	return t
}

func (c *cursor) take(text string) bool {
	if !c.rest.Starts(text) {
		return false
	}
	c.next()
	return true
}

func (c *cursor) fail(code source.Code, message, hint string) {
	c.failAt(c.peek(), code, message, hint)
}

func (c *cursor) failAt(t hostcode.Token, code source.Code, message, hint string) {
	if !c.failed {
		c.report.Error(c.file.At(t.Offset), code, message, hint)
	}
	c.failed, c.rest = true, nil
}

func (c *cursor) expect(text, hint string) {
	if !c.take(text) {
		c.fail(source.BadSyntax, "expected "+text+" here", hint)
	}
}

func (c *cursor) name(what, hint string) hostcode.Token {
	if c.peek().Kind != hostcode.Name {
		c.fail(source.BadSyntax, "expected the name of "+what, hint)
	}
	return c.next()
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// group passes a pair of brackets, and returns what is between them.
func (c *cursor) group(opener string) hostcode.Code {
	if !c.rest.Starts(opener) {
		c.expect(opener, "")
		return nil
	}
	whole, depth := c.rest[:c.rest.GroupLength()], 0
	for _, t := range whole {
		depth += t.Nesting()
	}
	if depth > 0 || whole[len(whole)-1].Text != closers[opener] {
		c.fail(source.Unclosed, "this "+opener+" is not closed", "add "+closers[opener]+", or look for an unclosed bracket inside")
		return nil
	}
	c.rest = c.rest[len(whole):]
	return whole[1 : len(whole)-1]
}

// angled passes a pair of angle brackets, and returns them with what is between them.
func (c *cursor) angled() hostcode.Code {
	if !c.rest.Starts("<") {
		c.fail(source.BadSyntax, "expected a string, or a regular expression in angle brackets", `for example: <NUMBER: (["0"-"9"])+>`)
		return nil
	}
	depth := 0
	for i, t := range c.rest {
		switch t.Text {
		case "<":
			depth++
		case ">":
			depth--
		}
		if depth == 0 {
			whole := c.rest[:i+1]
			c.rest = c.rest[i+1:]
			return whole
		}
	}
	c.fail(source.Unclosed, "this < is not closed", "add >")
	return nil
}
