package munch

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// rules reads one rule, which by-line may make two. It returns none after an error.
func (r *reader) rules(it item) []*grammar.Rule {
	span := it.statement
	var labels []*grammar.Label
	r.patterns.Label = func(at source.Pos) (int, bool) {
		w := r.words(regex.Span{At: at, End: span.End})
		labels = append(labels, w.label())
		return w.pos, !w.failed
	}
	pattern, labelled, end, ok := r.patterns.Rule(span)
	if !ok {
		return nil
	}
	rule := &grammar.Rule{At: span.At, Pattern: pattern, Quiet: it.inherited}
	t := &target{rule: rule}
	if len(labels) > 0 {
		rule.Labels = make([]*grammar.Label, len(pattern.Parts))
		for i, part := range labelled {
			rule.Labels[part] = labels[i]
		}
	}
	w := r.words(regex.Span{At: span.At.File.At(end), End: span.End})
	if end == span.At.Offset {
		w.fail(span.At, source.MissingPattern, "this rule has no pattern", `write "" to fall through, or "->" for the text`)
	}
	if strings.HasPrefix(w.text[w.pos:], "->") {
		w.pos += len("->")
		if w.actions(t); !w.atEnd() {
			w.fail(w.here(), source.BadArguments, "this ) closes nothing", "remove it")
		}
	} else if len(labels) == 0 {
		w.fail(w.here(), source.BadSyntax, "expected -> and a type after this pattern", `write "->" only for the text`)
	}
	if w.checkRule(rule); w.failed {
		return nil
	}
	if c := r.contexts[span.At.File]; c.caller != nil {
		// A token's line, and a warning, are of use only in a file that the author has before them.
		if rule.Generic = true; c.depth > 0 {
			rule.At = c.outermostCall()
		}
	}
	if t.byLine {
		return w.byLine(rule)
	}
	return []*grammar.Rule{rule}
}

func (w *wordReader) label() *grammar.Label {
	t := &target{rule: &grammar.Rule{}, isPart: true}
	w.actions(t)
	label := &grammar.Label{Capture: t.rule.Capture}
	if t.hasType || len(t.rule.Token.Properties) > 0 || len(t.rule.Token.Keywords) > 0 || len(t.rule.Token.Scopes) > 0 {
		label.Token = &t.rule.Token
	}
	return label
}

func (w *wordReader) checkRule(rule *grammar.Rule) {
	captures := 0
	if rule.Capture != grammar.NoCapture {
		captures++
	}
	for _, label := range rule.Labels {
		if label != nil && label.Capture != grammar.NoCapture {
			captures++
		}
	}
	switch token := &rule.Token; {
	case captures > 1:
		w.fail(rule.At, source.ConflictingActions, "a rule can remember only one delimiter", "keep one remember or margin")
	case rule.Less != nil && (rule.Labels != nil || rule.Delimited != nil):
		w.fail(rule.At, source.ConflictingActions, `less cannot be used with parts or \k`, "use trailing context: r / s")
	case len(token.Keywords) > 0 && (rule.Labels != nil || rule.Delimited != nil):
		w.fail(token.Keywords[0].At, source.ConflictingActions, `in a rule with parts or \k, keywords belong to a part`, "write ({name} -> name keywords(…))")
	case rule.Reject && (token.Type != "" || rule.Labels != nil || rule.Delimited != nil):
		w.fail(rule.At, source.ConflictingActions, `a rule with reject gives no token, and has no parts or \k`, "write -> skip reject")
	case token.More && token.Type != "":
		w.fail(rule.At, source.ConflictingActions, "a rule with more gives no token of its own", "write -> more()")
	case token.Properties.Has(property.Language) && rule.Labels != nil:
		w.fail(rule.At, source.ConflictingActions, "in a rule with parts, language belongs to a part", "write ({name} -> meta language)")
	}
}
