package flex

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A rule is an entry that has been read. It is lowered to a grammar.Rule for each case of its action.
type rule struct {
	entry
	*body
	pattern regex.Pattern
	text    *regex.Node // what it consumes
	modes   []*grammar.Mode

	found   map[*grammar.Mode]*findings // with nothing remembered
	doubt   *findings                   // the first of those that needed a guess
	isPlain bool

	anywhere *findings                  // what it does in all situations, if that is the same
	lowered  map[string][]*grammar.Rule // so that modes share a rule where it does the same
}

// A body is an action, which the rules that are joined by | share.
type body struct {
	name       string // of its host action
	source     string
	code       hostcode.Code // with its macros written out
	statements []hostcode.Statement
	usesMacros bool
	returns    bool
	steersByC  bool
	isReported bool
}

func (r *reader) lowerEntries() {
	if n := len(r.entries); n > 0 && r.entries[n-1].usesNext {
		r.Report.Error(r.entries[n-1].span.At, source.BadSyntax, "the action | stands for that of the next rule, and there is none",
			"write ; for no action")
		return
	}
	rules := r.readRules()
	for _, rule := range rules {
		r.studyInEachMode(rule)
		r.grammar.FollowsCode = r.grammar.FollowsCode || !rule.isPlain || rule.standsIn()
	}
	if r.KeepGoing {
		r.findLive(rules)
	}
	for _, rule := range rules {
		r.report(rule)
	}
	for _, mode := range r.grammar.Modes {
		r.pending = append(r.pending, modeCopy{mode, situation{mode: mode}})
	}
	for ; len(r.pending) > 0; r.pending = r.pending[1:] {
		mode := r.pending[0]
		for _, rule := range r.rulesIn[mode.mode] {
			mode.Rules = append(mode.Rules, r.lower(rule, mode)...)
		}
	}
}

// readRules reads the patterns and the C of the entries, and finds their modes.
func (r *reader) readRules() (rules []*rule) {
	hasEOF := map[*grammar.Mode]bool{}
	first := 0
	for last, e := range r.entries {
		if e.usesNext {
			continue
		}
		b := &body{name: grammar.HostAction(e.span.At), source: e.action.Source(r.Text), steersByC: r.steersByC(e.action)}
		b.code, b.usesMacros = r.program.macros.Expand(e.action)
		b.usesMacros = b.usesMacros || len(b.code.WithoutLambdas()) < len(b.code)
		b.code = r.program.widths.Declare(b.code.WithoutLambdas())
		b.statements, b.returns = b.code.Parse(), b.code.Has("return")
		for _, sharer := range r.entries[first : last+1] {
			next, ok := &rule{entry: sharer, body: b, pattern: regex.Plain(regex.End()), lowered: map[string][]*grammar.Rule{}}, true
			if !sharer.isEOF {
				next.pattern, ok = r.pattern(sharer.span)
			}
			if ok && !r.spend(r.place(next, hasEOF), sharer.span.At) {
				return rules
			} else if ok && len(next.modes) > 0 {
				next.text, rules = next.pattern.Consumed(), append(rules, next)
			}
		}
		first = last + 1
	}
	return rules
}

// place puts a rule in its modes, and returns how many it looked at.
func (r *reader) place(rule *rule, hasEOF map[*grammar.Mode]bool) (seen int) {
	switch rule.modes = rule.conditions; {
	case rule.modes != nil:
	case rule.isEOF:
		rule.modes = slices.DeleteFunc(slices.Clone(r.grammar.Modes), func(m *grammar.Mode) bool { return hasEOF[m] })
		seen = len(r.grammar.Modes)
	default:
		rule.modes = r.inclusive
	}
	for _, mode := range rule.modes {
		r.rulesIn[mode], hasEOF[mode] = append(r.rulesIn[mode], rule), hasEOF[mode] || rule.isEOF
	}
	return max(seen, len(rule.modes))
}

func (r *reader) studyInEachMode(rule *rule) {
	rule.found, rule.isPlain = make(map[*grammar.Mode]*findings, len(rule.modes)), true
	var found *findings
	for _, mode := range rule.modes {
		if found == nil || found.usesMode && r.hasTime() {
			found = r.study(rule, situation{mode: mode})
		} else if found.usesMode && found.cause == nil {
			found.cause = rule.code
		}
		for _, a := range found.cases {
			// Such a rule counts on other C to change what the next match does.
			waitsForC := a.stalls() && (a.Token.Type != "" || !found.isPlain)
			// A host action that rejects leads to the rule that stands in for it, which would move the stack again.
			usesStack := slices.ContainsFunc(a.Moves, func(move grammar.Move) bool { return move.Op != grammar.Goto })
			if found.cause == nil && (waitsForC || a.Reject && rule.steersByC && usesStack) {
				found.cause = rule.code
			}
		}
		if rule.found[mode] = found; rule.doubt == nil && found.cause != nil {
			rule.doubt = found
		}
		rule.isPlain = rule.isPlain && found.isPlain && found.cause == nil && !found.usesMode && len(found.cases) == 1
	}
}

// standsIn reports whether the rule's host action, once bound, does all the work.
func (rule *rule) standsIn() bool { return rule.steersByC || rule.doubt != nil }

// findingsFor says what a rule does in a mode or in a copy of one.
func (r *reader) findingsFor(rule *rule, s situation) *findings {
	if len(r.followed) == 0 || rule.isPlain {
		return rule.found[s.mode]
	} else if rule.anywhere != nil {
		return rule.anywhere
	}
	found := r.study(rule, s)
	if !found.usesMode && !found.usesMemory {
		rule.anywhere = found
	}
	return found
}

// lower gives the rules that stand for a rule in a mode.
func (r *reader) lower(rule *rule, in modeCopy) (list []*grammar.Rule) {
	shared := func(key string, build func() []*grammar.Rule) []*grammar.Rule {
		if rule.lowered[key] == nil {
			rule.lowered[key] = build()
		}
		return rule.lowered[key]
	}
	if rule.doubt != nil && !r.KeepGoing {
		return shared("", func() []*grammar.Rule { return []*grammar.Rule{r.stopAt(rule, rule.pattern)} })
	}
	found := r.findingsFor(rule, in.situation)
	for _, a := range found.cases {
		moves := r.movesOf(a, in)
		list = append(list, shared(a.summary()+describeSets(a.match)+describeMoves(moves), func() []*grammar.Rule {
			// One of several rules for a pattern may never win, through no fault of the author's.
			return a.lower(moves, len(found.cases) > 1 || len(rule.lowered) > 0 || found.usesMode)
		})...)
	}
	return list
}

func (r *reader) stopAt(rule *rule, pattern regex.Pattern) *grammar.Rule {
	stop := grammar.NeedsHost(rule.name, "C", rule.span.At)
	stop.At, stop.Pattern, stop.Code = rule.span.At, pattern, rule.source
	return &stop
}

// lower gives the rules for one case. It has a copy of the action, which it finishes.
func (a action) lower(moves []grammar.Move, quiet bool) (list []*grammar.Rule) {
	if a.stalls() && a.rule.doubt != nil {
		a.Less = nil
	}
	a.Token.EvenEmpty = a.Token.Type != "" && a.mayGiveEmptyToken()
	if a.Moves = moves; !a.rule.isPlain || a.rule.standsIn() {
		a.set(property.Action, a.rule.name)
	}
	readsOn := a.readsOn != nil && a.Less == nil && !a.Reject
	if a.rule.standsIn() && !readsOn {
		a.set(property.StandIn)
	}
	pattern := a.rule.pattern
	pattern.Parts = []*regex.Node{a.match.narrow(a.rule.text)}
	for _, step := range a.rules() {
		step.At, step.Pattern, step.Code, step.Quiet = a.rule.span.At, pattern, a.rule.source, step.Quiet || quiet
		if step.Token.Type != "" && step.Ahead != nil && step.Consumed().MayBeEmpty() {
			step.Token.EvenEmpty = true
		}
		mayStall := step.Less != nil || step.Ahead != nil
		if mayStall && a.rule.standsIn() || step.Less != nil && !a.rule.isPlain && (a.rule.usesMacros || len(a.runs) == 0) {
			step.Retract = func() { a.retract(&step) }
		}
		list = append(list, &step)
	}
	if readsOn {
		list[0] = a.readingOn(list[0])
	}
	return list
}

// readingOn puts off a rule's effects to a mode of their own, which first reads what input() would. A longer
// pattern would not do, since it would win over other rules.
func (a *action) readingOn(whole *grammar.Rule) *grammar.Rule {
	mode := a.addMode(a.rule.name, whole.At)
	for _, rest := range []*regex.Node{a.readsOn, regex.Empty()} {
		last := *whole
		last.Pattern, last.Quiet, last.Token.EvenEmpty = regex.Plain(rest), true, last.Token.Type != ""
		last.Moves = append([]grammar.Move{{Op: grammar.Pop}}, last.Moves...)
		mode.Rules = append(mode.Rules, &last)
	}
	properties := property.List{}.With(property.Action, a.rule.name).With(property.StandIn)
	return &grammar.Rule{
		At: whole.At, Pattern: whole.Pattern, Quiet: whole.Quiet, Code: whole.Code,
		Token: grammar.Token{More: true, Properties: properties}, Moves: []grammar.Move{{Op: grammar.Push, Mode: mode}},
	}
}

// retract takes back a rule that turns out to loop, since C that is not run may be what breaks the loop.
func (a *action) retract(step *grammar.Rule) {
	if a.KeepGoing {
		step.Less, step.Retract = nil, nil
		if a.rule.doubt == nil {
			a.warnOfGuess(a.rule, a.rule.span.At, "it consumes its text")
		}
		return
	}
	*step = *a.stopAt(a.rule, step.Pattern)
	a.warnOfStall(a.rule)
}

// mayGiveEmptyToken is false for the <<EOF>> rule that only tells a parser of the end, which lists leave out.
func (a *action) mayGiveEmptyToken() bool {
	if e := a.rule.entry; e.isEOF {
		return len(a.Moves) > 0 || e.conditions != nil && !slices.Contains(e.conditions, a.grammar.Modes[0])
	}
	return a.Less != nil && (a.Less.FromEnd || a.Less.Count == 0)
}
