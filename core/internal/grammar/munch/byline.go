package munch

import (
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// byLine rewrites a rule so that none of its tokens goes past a line break.
// A scan can then stop at any line, and an editor need not go back to where a comment began.
func (w *wordReader) byLine(rule *grammar.Rule) []*grammar.Rule {
	const hint = `write a run such as [^"]+, or an opener and its end: "/*" ~"*/"`
	pattern := rule.Consumed().Unnamed()
	last := pattern
	if pattern.Op == regex.OpConcat {
		last = pattern.Subs[len(pattern.Subs)-1].Unnamed()
	}
	switch {
	case rule.Labels != nil || rule.Delimited != nil || rule.Ahead != nil || rule.NotAhead != nil || rule.Less != nil || rule.Reject:
		w.fail(rule.At, source.ConflictingActions, `by-line cannot be used with parts, \k, trailing context, less or reject`, hint)
	case last.Op == regex.OpUpTo:
		return w.spanLines(rule, pattern, last)
	case pattern.Op == regex.OpConcat:
		w.fail(rule.At, source.ConflictingActions, "by-line cannot tell how this pattern goes on after a line break", hint)
	default:
		rule.Parts = []*regex.Node{regex.Intersect(pattern, w.oneLine())}
		return []*grammar.Rule{rule}
	}
	return nil
}

// spanLines turns "opener ~end" into a rule for when both are on one line, and one that pushes a mode for when they are not.
func (w *wordReader) spanLines(rule *grammar.Rule, pattern, upToEnd *regex.Node) []*grammar.Rule {
	opener := regex.Empty()
	if pattern != upToEnd {
		opener = regex.Concat(pattern.Subs[:len(pattern.Subs)-1]...)
	}
	anything := regex.Repeat(regex.Class(w.grammar.Alphabet()), 0, regex.Unbounded)
	closed := regex.Intersect(upToEnd, regex.Alternate(w.oneLine(), regex.Empty()))
	open := regex.Intersect(regex.Complement(regex.Concat(upToEnd, anything)), w.oneLine())
	rest := w.addMode("by-line("+strconv.Itoa(len(w.order))+")", rule.At)
	rest.Optional, rest.isBuilt = true, true

	// The rule's moves wait for its last token.
	ending := func(pattern *regex.Node, moves ...grammar.Move) *grammar.Rule {
		r := *rule
		r.Parts, r.Moves = []*regex.Node{pattern}, slices.Concat(moves, rule.Moves)
		return &r
	}
	goingOn := func(pattern *regex.Node, moves ...grammar.Move) *grammar.Rule {
		return &grammar.Rule{
			At: rule.At, Pattern: regex.Plain(pattern), Moves: moves, Quiet: true,
			Token: grammar.Token{Type: rule.Token.Type, Scopes: rule.Token.Scopes, More: rule.Token.More},
		}
	}
	end := ending(closed, grammar.Move{Op: grammar.Pop})
	end.LineStart, end.Quiet = false, true
	rest.Rules = []*grammar.Rule{end, goingOn(open)}
	start := goingOn(regex.Concat(opener, regex.Repeat(open, 0, 1)), grammar.Move{Op: grammar.Push, Mode: rest.Mode})
	start.LineStart = rule.LineStart
	return []*grammar.Rule{ending(regex.Concat(opener, closed)), start}
}

// oneLine is \N+ \R? | \R.
func (r *reader) oneLine() *regex.Node {
	breaks := charset.Of('\n', '\r')
	lineBreak := regex.Alternate(regex.Literal([]rune("\r\n"), nil), regex.Class(breaks))
	text := regex.Repeat(regex.Class(r.grammar.Alphabet().Minus(breaks)), 1, regex.Unbounded)
	return regex.Alternate(regex.Concat(text, regex.Repeat(lineBreak, 0, 1)), lineBreak)
}
