package textmate

import (
	"cmp"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// An instance is a rule in a place. Contexts that have the same instance share its states.
type instance struct {
	rule *rule
	place
	consuming bool          // it may not match the empty string
	anchored  bool          // \G holds
	settle    *grammar.Mode // a match goes to this mode first
}

func (f *filler) addInstance(r *rule, isPartial bool) {
	e := f.opener(r)
	key := instance{rule: r, place: f.placeOf(r, f.within), anchored: f.isOpening && e.has(opAnchor), settle: f.settle}
	if f.isOpening && !isPartial && !f.isAnchored(f.context) && !f.mayStallLast() && !f.mayEndAtLineStart(r) {
		key.settle = nil // the opening mode can stay until the line ends
	}
	if key.scopes != f.within.scopes {
		f.notes.add(scopesDropped, f.rule.at)
	}
	if r.match != nil && e.nullable && !f.fence.isCapture() {
		stall := f.prepared(e, r.match.at, nil, key.anchored, nil).onlyEmpty()
		f.add(sequence(stall, f.fence.restOfLine()), cmp.Or(f.outside, f.root), effect{settle: f.settle, leave: f.begin != nil})
		if f.begin != nil && e.anchored(false).matchesPastBreak() && f.mayReachLineStart(f.context) {
			f.notes.add(pastBreak, r.match.at) // matching nothing there would end the context
		}
	}
	if r == f.rule && r.begin != nil && e.nullable && !f.isAnchored(f.context) {
		// An empty begin inside itself would win again and again.
		key.consuming = true
		f.add(sequence(f.prepared(e, r.begin.at, nil, false, f.fence).onlyEmpty(), f.fence.restOfLine()), f.inside, effect{settle: f.settle})
	}
	made, ok := f.instances[key]
	if !ok {
		made = f.instantiate(key)
		f.instances[key] = made
	}
	f.mode.Rules, f.stops = append(f.mode.Rules, made.rules...), append(f.stops, made.patterns...)
}

// An instantiation is the rules for an instance, and their patterns.
type instantiation struct {
	rules    []*grammar.Rule
	patterns []*expr
}

func (l *lowering) instantiate(it instance) (made instantiation) {
	r := it.rule
	add := func(e *expr, c cutter) []*grammar.Rule {
		c.lowering, c.fence, c.effect.settle = l, it.fence, it.settle
		rules := c.rules(e)
		made.rules, made.patterns = append(made.rules, rules...), append(made.patterns, e)
		return rules
	}
	captures := l.captures(r, "beginCaptures")
	if r.match != nil && l.opener(r).mayPreferEmpty() {
		l.notes.add(emptyFirst, r.match.at)
	}
	if r.begin != nil && l.opener(r).anchored(false).matchesPastBreak() {
		l.notes.add(pastBreak, r.begin.at)
	}
	if r.match != nil {
		e := l.prepared(l.opener(r), r.match.at, captures, it.anchored, it.fence).nonEmpty()
		add(e, cutter{at: r.match.at, scopes: joined(it.scopes, l.scopesOf(r, "name")), captures: captures})
		return made
	}
	if l.err != nil || !l.admits(it.fence, r) {
		return made
	}
	for _, c := range l.contextsOf(r, it.place) {
		remembered := 0
		if c.delimiter != nil {
			remembered = c.delimiter.group
			captures[remembered] = cmp.Or(captures[remembered], &rule{})
		}
		begin := l.prepared(c.begin, r.begin.at, captures, it.anchored, it.fence)
		if it.consuming {
			begin = begin.nonEmpty()
		}
		if begin.nullable && c.end.nullable && l.scopesOf(r, "contentName") != "" {
			l.notes.add(contentNameKept, r.begin.at)
		}
		if begin.nullable && c.end.nullable && !c.endsLast() {
			// An empty end directly after an empty begin does not end it.
			stall := sequence(begin.onlyEmpty(), l.prepared(c.end, r.begin.at, nil, true, it.fence).onlyEmpty(), it.fence.restOfLine())
			add(stall, cutter{at: r.begin.at, scopes: c.named, effect: effect{enter: c.steady}})
		}
		for _, rule := range add(begin, cutter{at: r.begin.at, scopes: c.named, captures: captures, remembered: remembered, effect: effect{enter: c.opening}}) {
			if begin.nullable {
				rule.Retract = func() {
					l.notes.add(loopDropped, r.begin.at)
					consuming := l.node(begin.nonEmpty().withoutGroups(), rule.At)
					*rule = grammar.Rule{At: rule.At, Pattern: regex.Plain(consuming), Token: l.token(c.named), Quiet: true}
					if !consuming.MayBeEmpty() {
						rule.Moves = effect{settle: it.settle, enter: c.opening}.moves()
					}
				}
			}
		}
	}
	return made
}
