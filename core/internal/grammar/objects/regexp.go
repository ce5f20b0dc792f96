package objects

import (
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A parser reads one JavaScript regexp. After its first error it stands at the end, so parsing winds down.
type parser struct {
	grammar.Input
	source.Cursor             // the file, up to the closing slash
	depth, lazies             int
	caseless, dotAll, unicode bool
	firstMatch, units         bool
	failed                    bool
}

// A term is an atom with its quantifier.
type term struct {
	*regex.Node
	at int

	isLazy  bool // Node is a repetition that is to take as little as it can
	hasLazy bool // one inside has been settled on the footing that nothing which follows can fail
}

// parseRegexp gives a pattern for each alternative at the top level. It returns nil after an error.
func (r *reader) parseRegexp(v value) []regex.Pattern {
	flags := v.text
	p := parser{
		Input: r.Input, Cursor: source.Cursor{Text: r.File.Text[:v.end-len(flags)-1], Pos: v.start + 1}, firstMatch: r.grammar.FirstMatch, units: r.units,
		caseless: strings.Contains(flags, "i"), dotAll: strings.Contains(flags, "s"), unicode: strings.Contains(flags, "u"),
	}
	if others := strings.Trim(flags, "dgimsuy"); others != "" {
		p.fail(v.end-len(flags), source.Unsupported, "the flag "+others+" is not supported", "there are i, s and u")
	}
	var patterns []regex.Pattern
	for more := true; more; more = p.Take("|") {
		patterns = append(patterns, p.pattern())
	}
	if p.Pos < len(p.Text) {
		p.fail(p.Pos, source.Unopened, "this ) closes no group", `write \) for the character`)
	}
	if p.failed {
		return nil
	}
	return patterns
}

func (p *parser) fail(at int, code source.Code, message, hint string) *regex.Node {
	if !p.failed {
		p.Report.Error(p.File.At(at), code, message, hint)
	}
	p.failed, p.Pos = true, len(p.Text)
	return regex.Empty()
}

func (p *parser) check(at int, err error) {
	if err != nil {
		p.fail(at, source.OverLimit, err.Error(), regex.LimitHint)
	}
}

func (p *parser) endsAlternative() bool { return p.Pos == len(p.Text) || p.Sees("|") || p.Sees(")") }

func (p *parser) pattern() regex.Pattern {
	start := p.Pos
	pattern := regex.Pattern{LineStart: !p.firstMatch && p.Take("^")}
	terms := p.terms()
	hasContext := false
	if !p.firstMatch {
		terms, hasContext = p.trailingContext(terms, &pattern)
	}
	whole := p.sequence(terms)
	if whole.hasLazy && hasContext {
		p.failLazy(whole.at)
	}
	p.check(start, regex.CheckSize(whole.Node, p.Limits))
	pattern.Parts = []*regex.Node{whole.Node}
	return pattern
}

func (p *parser) terms() []term {
	var terms []term
	for !p.endsAlternative() {
		terms = append(terms, p.quantified(p.atom()))
	}
	return terms
}

// group reads up to a closing parenthesis. Under longest match, a $ that ends a lookahead counts as one character.
func (p *parser) group(at int, isLookahead bool) term {
	if p.depth++; p.depth > p.Limits.Nesting {
		p.check(at, regex.TooDeep(p.Limits))
	}
	var alternatives []*regex.Node
	whole := term{at: at}
	for more := true; more; more = p.Take("|") {
		terms := p.terms()
		if n := len(terms) - 1; isLookahead && !p.firstMatch && n >= 0 && terms[n].Node == lineEnd {
			terms[n].Node = regex.Alternate(regex.Class(lineEnds), regex.End())
		}
		if len(alternatives) == 0 && len(terms) == 1 && terms[0].isLazy && !isLookahead && p.Take(")") {
			p.depth--
			return terms[0] // what ends it lies outside the group
		}
		t := p.sequence(terms)
		if alternatives = append(alternatives, t.Node); t.hasLazy {
			whole.at, whole.hasLazy = t.at, true
		}
	}
	if p.depth--; !p.Take(")") {
		p.fail(at, source.Unclosed, "this group is not closed", `add ), or write \( for the character`)
	}
	whole.Node = regex.Alternate(alternatives...)
	p.check(at, regex.CheckSize(whole.Node, p.Limits))
	return whole
}

func (p *parser) atom() term {
	at := p.Pos
	n := p.assertion()
	switch _, _, length := count(p.Text[at:]); {
	case n != nil:
	case p.Take("(?<"):
		_, rest, _ := strings.Cut(p.Text[p.Pos:], ">")
		p.Pos = len(p.Text) - len(rest)
		return p.group(at, false)
	case p.Take("(?:"):
		return p.group(at, false)
	case p.Sees("(?"):
		n = p.fail(at, source.Unsupported, "this kind of group is not supported", "give the flag to the whole regexp")
	case p.Take("("):
		return p.group(at, false)
	case length > 0:
		n = p.fail(at, source.BadRepetition, "this quantifier has nothing to repeat", "put a backslash before it for the character")
	case p.Sees(`\k<`) || p.Sees(`\`) && at+1 < len(p.Text) && '1' <= p.Text[at+1] && p.Text[at+1] <= '9':
		n = p.fail(at, source.Unsupported, "a backreference cannot be compiled", `write an alternative for each text, or use \k in a .munch grammar`)
	default:
		n = regex.Class(p.characters())
		if p.Text[at] == '[' || p.Text[at] == '\\' || p.Text[at] == '.' {
			n.Text = p.Text[at:p.Pos]
		}
	}
	return term{Node: n, at: at}
}

func (p *parser) quantified(t term) term {
	at := p.Pos
	least, most, length := count(p.Text[at:])
	if length == 0 {
		return t
	}
	p.Pos += length
	if p.check(at, regex.CheckCount(max(least, most), p.Limits)); most != regex.Unbounded && most < least {
		p.fail(at, source.BadRange, "the count's bounds are in the wrong order", "")
	}
	isLazy := p.Take("?") && least != most
	if p.firstMatch {
		t.Node = regex.Repeat(t.Node, least, most)
		t.Lazy = isLazy
		return t
	}
	if t.isLazy || t.hasLazy && (least > 1 || isLazy) {
		p.failLazy(t.at)
	}
	if t.Node, t.isLazy = regex.Repeat(t.Node, least, most), isLazy; isLazy {
		t.at = at
	}
	return t
}

// count reads the quantifier that s starts with. Its length is 0 if there is none.
func count(s string) (least, most, length int) {
	switch {
	case strings.HasPrefix(s, "*"):
		return 0, regex.Unbounded, 1
	case strings.HasPrefix(s, "+"):
		return 1, regex.Unbounded, 1
	case strings.HasPrefix(s, "?"):
		return 0, 1, 1
	case !strings.HasPrefix(s, "{"):
		return 0, 0, 0
	}
	rest := strings.TrimLeft(s[1:], "0123456789,")
	first, second, hasComma := strings.Cut(s[1:len(s)-len(rest)], ",")
	if !strings.HasPrefix(rest, "}") || first == "" || strings.Contains(second, ",") {
		return 0, 0, 0
	}
	least, _ = strconv.Atoi(first) // a number that is too large gives the largest
	if most, _ = strconv.Atoi(second); !hasComma {
		most = least
	} else if second == "" {
		most = regex.Unbounded
	}
	return least, most, len(s) - len(rest) + 1
}
