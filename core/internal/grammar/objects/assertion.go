package objects

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// assertion reads an assertion, if there is one. ^ and $ are those of the m flag.
func (p *parser) assertion() *regex.Node {
	at := p.Pos
	switch {
	case p.Take("^"):
		return lineStart
	case p.Take("$"):
		return lineEnd
	case p.Take(`\b`) || p.Take(`\B`):
		return regex.Boundary(p.fold(wordCharacters), p.Text[at+1] == 'B')
	case p.Take("(?=") || p.Take("(?!"):
		return regex.Ahead(p.group(at, true).Node, p.Text[at+2] == '!')
	case p.Take("(?<=") || p.Take("(?<!"):
		if n := regex.Behind(p.group(at, false).Node, p.Text[at+3] == '!'); n != nil {
			return n
		}
		return p.fail(at, source.Unsupported, regex.LongLookbehind, "enter a state in the rule for what comes before")
	}
	return nil
}

var (
	lineStart = regex.After(charset.Unicode.Minus(lineEnds), true)
	lineEnd   = regex.Ahead(regex.Class(charset.Unicode.Minus(lineEnds)), true)
)

// trailingContext moves a lookahead that ends a regexp into the pattern. Under longest match,
// one that is positive counts towards the length.
func (p *parser) trailingContext(terms []term, pattern *regex.Pattern) (rest []term, found bool) {
	if len(terms) == 0 || p.failed {
		return terms, false
	}
	last, rest := terms[len(terms)-1], terms[:len(terms)-1]
	switch text := p.Text[last.at:]; {
	case last.Op == regex.OpAhead && last.Negated && !strings.HasPrefix(text, "(?:"):
		pattern.NotAhead = last.Subs[0]
	case last.Op == regex.OpAhead && strings.HasPrefix(text, "(?="):
		pattern.Ahead = last.Subs[0]
	case strings.HasPrefix(text, `\b`) && last.Op == regex.OpAlternate && endsWord(rest):
		pattern.NotAhead = regex.Class(p.fold(wordCharacters))
	default:
		return terms, false
	}
	var next charset.Set // if one character settles the assertion, those that satisfy it
	if pattern.Ahead != nil && pattern.Ahead.Op == regex.OpSet {
		next = pattern.Ahead.Set
	} else if pattern.NotAhead != nil && pattern.NotAhead.Op == regex.OpSet {
		next = charset.Unicode.Minus(pattern.NotAhead.Set)
	}
	if n := len(rest) - 1; n >= 0 && rest[n].isLazy && next != nil {
		rest[n] = p.lazyBefore(rest[n], next)
	}
	return rest, true
}

func endsWord(terms []term) bool {
	for _, t := range slices.Backward(terms) {
		if len(t.Edge(true).Minus(wordCharacters)) > 0 {
			return false
		}
		if !t.MayBeEmpty() {
			return true
		}
	}
	return false
}

// matchesNoInput is moo's test for a regexp that matches the empty string. /(?=a)/ passes it.
func matchesNoInput(n *regex.Node) bool {
	switch n.Op {
	case regex.OpAhead:
		return matchesNoInput(n.Subs[0]) != n.Negated
	case regex.OpBehind:
		return n.Negated
	case regex.OpAlternate:
		return slices.ContainsFunc(n.Subs, matchesNoInput)
	case regex.OpConcat:
		return !slices.ContainsFunc(n.Subs, func(sub *regex.Node) bool { return !matchesNoInput(sub) })
	case regex.OpRepeat:
		return n.Min == 0 || matchesNoInput(n.Subs[0])
	}
	return n.MayBeEmpty()
}
