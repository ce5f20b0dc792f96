package javacc

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A use is a spec, as read in one way.
type use struct {
	*spec
	caseless bool
}

// pattern returns nil after an error.
func (r *reader) pattern(u use) *regex.Node {
	if n, ok := r.parsed[u]; ok {
		return n
	}
	end := u.at.Offset
	if len(u.body) > 0 {
		last := u.body[len(u.body)-1]
		end = last.Offset + len(last.Text)
	}
	p := parser{cursor: newCursor(r.Input, u.body, end), reader: r, caseless: u.caseless}
	r.active = append(r.active, u.name)
	n := p.choices()
	r.active = r.active[:len(r.active)-1]
	if len(p.rest) > 0 {
		p.fail(source.BadSyntax, "unexpected "+p.peek().Text, "put text in double quotes")
	}
	if p.check(hostcode.Token{Offset: u.at.Offset}, regex.CheckSize(n, r.Limits)); p.failed {
		n = nil
	}
	r.parsed[u] = n
	return n
}

type parser struct {
	cursor
	reader   *reader
	caseless bool
}

func (p *parser) check(at hostcode.Token, err error) {
	if err != nil {
		p.failAt(at, source.OverLimit, err.Error(), regex.LimitHint)
	}
}

func (p *parser) choices() *regex.Node {
	p.reader.depth++
	defer func() { p.reader.depth-- }()
	if p.reader.depth > p.reader.Limits.Nesting {
		p.check(p.peek(), regex.TooDeep(p.reader.Limits))
		return regex.Empty()
	}
	var choices []*regex.Node
	for more := true; more; more = p.take("|") {
		units := []*regex.Node{p.unit()}
		for len(p.rest) > 0 && !p.rest.Starts("|") && !p.rest.Starts(")") {
			units = append(units, p.unit())
		}
		choices = append(choices, regex.ConcatUnits(units...))
	}
	return regex.Alternate(choices...)
}

func (p *parser) unit() *regex.Node {
	start := p.peek()
	switch {
	case start.Kind == hostcode.String:
		return regex.Literal(p.text(), p.fold)
	case p.take("("):
		n := p.choices()
		if !p.take(")") {
			p.failAt(start, source.Unclosed, "this group is not closed", "add )")
		}
		return p.repeated(n)
	case p.take("<"):
		name := p.name("a token", "write <NAME>")
		p.expect(">", "write <NAME>")
		return p.reference(name)
	case p.take("~"):
		return regex.Class(charset.Unicode.Minus(p.list()))
	case start.Text == "[":
		return regex.Class(p.list())
	case strings.Contains("* + ? {", start.Text) && start.Text != "":
		p.fail(source.BadRepetition, "only a group can be repeated", `write (["0"-"9"])+`)
	default:
		p.fail(source.BadSyntax, "expected a string, a [list], a <NAME> or a group", "put text in double quotes")
	}
	return regex.Empty()
}

func (p *parser) repeated(n *regex.Node) *regex.Node {
	const hint = "write {m}, {m,} or {m,n}"
	start := p.peek()
	switch {
	case p.take("*"):
		return regex.Repeat(n, 0, regex.Unbounded)
	case p.take("+"):
		return regex.Repeat(n, 1, regex.Unbounded)
	case p.take("?"):
		return regex.Repeat(n, 0, 1)
	case !p.take("{"):
		return n
	}
	count := func() int {
		t := p.next()
		value, ok := hostcode.Code{t}.Int()
		if !ok {
			p.failAt(t, source.BadSyntax, "expected a count here", hint)
		}
		p.check(t, regex.CheckCount(value, p.reader.Limits))
		return value
	}
	least := count()
	most := least
	if p.take(",") {
		if most = regex.Unbounded; !p.rest.Starts("}") {
			most = count()
		}
	}
	if p.expect("}", hint); most != regex.Unbounded && most < least {
		p.failAt(start, source.BadRange, "the count's bounds are in the wrong order", hint)
	}
	return regex.Repeat(n, least, most)
}

func (p *parser) fold(set charset.Set) charset.Set {
	if p.caseless {
		return set.Fold()
	}
	return set
}

func (p *parser) list() charset.Set {
	const hint = `write ["a"-"z", "_"]`
	var ranges []charset.Range
	p.expect("[", hint)
	for more := !p.rest.Starts("]"); more; more = p.take(",") {
		start := p.peek()
		lo := p.char()
		hi := lo
		if p.take("-") {
			hi = p.char()
		}
		if hi < lo {
			p.failAt(start, source.BadRange, "this range runs backwards", "swap its ends")
		}
		ranges = append(ranges, charset.Range{Lo: lo, Hi: max(lo, hi)})
	}
	p.expect("]", hint)
	return p.fold(regex.WidenUnits(charset.New(ranges...)))
}

func (p *parser) char() rune {
	start := p.peek()
	if start.Kind == hostcode.String {
		if chars := p.text(); len(chars) == 1 {
			return chars[0]
		}
	}
	p.failAt(start, source.BadSyntax, "expected a string of one character", `write ["a"-"z", "_"]`)
	return 0
}

// text reads a Java string.
func (p *parser) text() []rune {
	t := p.next()
	if !p.file.RequireUTF8(t.Offset, t.Offset+len(t.Text), p.report) {
		p.failed, p.rest = true, nil
		return nil
	}
	var chars []rune
	for rest := t.Text[1:]; rest != `"`; {
		char, length := utf8.DecodeRuneInString(rest)
		if char == '\\' {
			char, length = hostcode.Escape(rest)
		}
		if length == 0 {
			p.failAt(t, source.Unclosed, "this string is not closed, or has a faulty escape", `write \\ for a backslash, and \u00E9 for a code`)
			return nil
		}
		if n := len(chars) - 1; n >= 0 && utf16.DecodeRune(chars[n], char) != utf8.RuneError {
			char, chars = utf16.DecodeRune(chars[n], char), chars[:n]
		}
		chars, rest = append(chars, char), rest[length:]
	}
	return chars
}

func (p *parser) reference(name hostcode.Token) *regex.Node {
	r := p.reader
	switch i := slices.Index(r.active, name.Text); {
	case p.failed:
	case r.named[name.Text] == nil:
		p.failAt(name, source.UnknownDefinition, "no token is called "+name.Text,
			r.Report.DidYouMean(name.Text, maps.Keys(r.named), "define it, as in <#"+name.Text+": …>"))
	case i >= 0:
		p.failAt(name, source.Recursive, name.Text+" is recursive: "+strings.Join(r.active[i:], " uses ")+" uses "+name.Text,
			"a pattern cannot count nesting; use a lexical state")
	default:
		if n := r.pattern(use{r.named[name.Text], p.caseless}); n != nil {
			return regex.Named(name.Text, n)
		}
		p.failed, p.rest = true, nil
	}
	return regex.Empty()
}
