package regex

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Flags choose among the notations and meanings of a pattern.
type Flags uint16

// The flags. With none set, a pattern is flex's, over code points, and a blank ends it.
const (
	Caseless    Flags = 1 << iota // (?i:…)
	DotAll                        // (?s:…)
	Spaced                        // (?x:…): blanks mean nothing
	Bytes                         // characters are bytes
	Extended                      // the .munch additions: & ! ~ /! \k \z \d, comments, parts
	LooseCounts                   // as in POSIX lex, {m,n} repeats all that comes before it: ab{2} is (ab){2}
	Basic                         // the only operators are | * + ? ( ) [ ] . and \; a blank is a character
	FirstMatch                    // a ? directly after a repetition makes it lazy
	OnlyLF                        // for ^, a carriage return does not end a line
)

// Munch is the notation of .munch files and of patterns on the command line.
const Munch = Spaced | Extended

// A Span is the source text of a pattern.
type Span struct {
	At  source.Pos
	End int
}

// A Parser reads the patterns of one grammar.
type Parser struct {
	Flags  Flags
	Limits limit.Limits
	Report *source.Report

	// Definitions are parsed where they are used, because (?i:{name}) changes what one means.
	Definitions map[string]Span

	// Label reads what follows the arrow in a part, "(pattern -> label)", and returns the offset
	// of the closing parenthesis. If it is nil, patterns have no parts.
	Label func(at source.Pos) (end int, ok bool)

	// Refer reads the reference "{…}" that starts a span, in a notation where one may have arguments. It returns a
	// key of Definitions, and the offset after the closing brace. If it is nil, a reference is a key in braces.
	Refer func(Span) (key string, end int, ok bool)

	parsed map[definitionUse]*Node // nil for a definition with an error
	active []string                // the definitions being parsed
	depth  int
	spent  int // see spend
}

type definitionUse struct {
	name  string
	flags Flags
}

// Parse reads a whole file as one plain pattern in .munch notation. It returns nil after an error.
func Parse(file *source.File, limits limit.Limits, report *source.Report) *Node {
	p := Parser{Flags: Munch, Limits: limits, Report: report}
	return p.Expression(Span{file.At(0), len(file.Text)})
}

// Expression reads a span that holds no anchors, context or parts. It returns nil after an error.
func (p *Parser) Expression(span Span) *Node { return p.expression(span, p.Flags) }

func (p *Parser) expression(span Span, flags Flags) *Node {
	c := p.cursor(span, flags)
	n := c.alternation()
	c.expectEnd()
	c.checkSize(span.At.Offset, n)
	if c.failed {
		return nil
	}
	return n
}

// Definition returns the pattern called name, or nil if it has an error.
func (p *Parser) Definition(name string) *Node { return p.definition(name, p.Flags) }

func (p *Parser) definition(name string, flags Flags) *Node {
	use := definitionUse{name, flags}
	if n, ok := p.parsed[use]; ok {
		return n
	}
	p.active = append(p.active, name)
	n := p.expression(p.Definitions[name], flags)
	p.active = p.active[:len(p.active)-1]
	if n != nil {
		n = Named(name, n)
	}
	if p.parsed == nil {
		p.parsed = map[definitionUse]*Node{}
	}
	p.parsed[use] = n
	return n
}

// A cursor is a place in one span. After its first error it stands at the end, so parsing winds down.
type cursor struct {
	*Parser
	file   *source.File
	text   string // the file, up to the end of the span
	pos    int
	flags  Flags
	failed bool

	inRule bool  // parts and \k are allowed
	groups int   // open parentheses
	marks  []int // where the parts and \k were written
	parts  int
}

func (p *Parser) cursor(span Span, flags Flags) *cursor {
	p.Limits = p.Limits.OrDefaults()
	file := span.At.File
	return &cursor{Parser: p, file: file, text: file.Text[:span.End], pos: span.At.Offset, flags: flags}
}

func (c *cursor) is(flag Flags) bool { return c.flags&flag != 0 }

func (c *cursor) sees(s string) bool { return strings.HasPrefix(c.text[c.pos:], s) }

func (c *cursor) take(s string) bool {
	if !c.sees(s) {
		return false
	}
	c.pos += len(s)
	return true
}

func (c *cursor) atEnd() bool { return c.pos >= len(c.text) }

func (c *cursor) fail(at int, code source.Code, message, hint string) *Node {
	if !c.failed {
		c.Report.Error(c.file.At(at), code, message, hint)
	}
	return c.stop()
}

func (c *cursor) stop() *Node {
	c.failed, c.pos = true, len(c.text)
	return Empty()
}

func (c *cursor) failLimit(at int, err error) *Node {
	return c.fail(at, source.OverLimit, err.Error(), LimitHint)
}

func (c *cursor) checkSize(at int, n *Node) {
	if err := CheckSize(n, c.Limits); err != nil {
		c.failLimit(at, err)
	}
}

// spend counts what has been read against the expansion limit, which so bounds the memory of all the
// patterns together. A plain character counts 1. After the one error, every later pattern fails in silence.
func (c *cursor) spend(at, cost int) bool {
	most := c.Limits.Expansion
	if c.spent += cost; c.spent <= most {
		return true
	}
	if c.spent-cost <= most {
		c.failLimit(at, &limit.Error{Name: "expansion", Value: most, What: "the patterns up to here are too large in all"})
	}
	c.stop()
	return false
}

// nodeCost is what spend counts for a Node that is not shared.
const nodeCost = 4

// skipBlanks passes what means nothing between the items of a pattern.
func (c *cursor) skipBlanks() {
	for !c.atEnd() {
		switch {
		case c.is(Basic):
			return
		case c.sees("(?#"):
			c.skipPast(")")
		case !c.is(Spaced):
			return
		case isBlank(c.text[c.pos]):
			c.pos++
		case c.is(Extended) && c.sees("#") && c.Label != nil:
			c.skipPast("\n")
		case !c.is(Extended) && c.take("/*"):
			c.skipPast("*/")
		default:
			return
		}
	}
}

func (c *cursor) skipPast(end string) {
	_, rest, _ := strings.Cut(c.text[c.pos:], end)
	c.pos = len(c.text) - len(rest)
}

func isBlank(b byte) bool { return b == ' ' || b == '\t' || b == '\n' || b == '\f' }

func (c *cursor) seesArrow() bool { return c.Label != nil && c.sees("->") }

func (c *cursor) expectEnd() {
	if c.atEnd() {
		return
	}
	char := c.text[c.pos : c.pos+1]
	quoteIt := `write "` + char + `" for the character`
	switch {
	case char == ")":
		c.fail(c.pos, source.Unopened, "this ) closes no group", quoteIt)
	case char == "/":
		c.fail(c.pos, source.MisplacedOperator, "trailing context (/) may stand once, in a rule and outside groups", quoteIt)
	case isBlank(char[0]):
		c.fail(c.pos, source.MisplacedOperator, "a blank ends the pattern here", quoteIt)
	default:
		c.fail(c.pos, source.BadSyntax, "unexpected "+char, quoteIt)
	}
}

func (c *cursor) alphabet() charset.Set {
	if c.is(Bytes) {
		return charset.Bytes
	}
	return charset.Unicode
}

func (c *cursor) fold(set charset.Set) charset.Set {
	switch {
	case !c.is(Caseless):
		return set
	case c.is(Bytes):
		return set.FoldASCII()
	}
	return set.Fold()
}

func (c *cursor) reference(at int, name string) *Node {
	if _, ok := c.Definitions[name]; !ok {
		hint := c.Report.DidYouMean(name, maps.Keys(c.Definitions), `define it, or write "{`+name+`}" for the text`)
		if strings.EqualFold(c.text[max(0, at-2):at], `\p`) {
			hint = cmp.Or(c.Report.Words().Property, hint)
		}
		return c.fail(at, source.UnknownDefinition, "no definition is called "+name, hint)
	}
	if i := slices.Index(c.active, name); i >= 0 {
		return c.fail(at, source.Recursive, "the definition "+name+" is recursive: "+strings.Join(c.active[i:], " uses ")+" uses "+name,
			"a pattern cannot count nesting; use "+c.Report.Words().Nest)
	}
	if n := c.definition(name, c.flags); n != nil {
		return n
	}
	return c.stop()
}
