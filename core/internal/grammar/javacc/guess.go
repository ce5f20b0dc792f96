package javacc

import (
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// With KeepGoing, Java that may switch the state is guessed at as C is in lex: a switch with no condition is made, and
// one with a condition is made if that leaves a state such as IN_COMMENT. Where a counter decides, nesting is counted.

// withCalls gives code, and after it the bodies of the methods that it calls, directly or not.
func (r *reader) withCalls(code hostcode.Code) hostcode.Code {
	code, seen := slices.Clip(code), map[string]bool{}
	for i := 0; i < len(code) && r.followed < r.Limits.Expansion; i++ {
		if name := code[i].Text; !seen[name] && code[i+1:].Starts("(") {
			code, seen[name], r.followed = append(code, r.methods[name]...), true, r.followed+len(r.methods[name])
		}
	}
	return code
}

// guess makes a rule do what its steering statements most likely do, and warns of that.
func (r *reader) guess(s *spec, rule *grammar.Rule, steering hostcode.Code, at source.Pos, action string) {
	warn := func(deed string) {
		r.Report.Warn(at, source.Guessed, "this Java cannot be run, and the guess is that it "+deed, "to correct it, bind the host action "+action)
	}
	r.grammar.FollowsCode = true
	if target := r.likeliestState(s, rule, r.withCalls(steering)); target == nil {
		warn("changes nothing")
	} else {
		warn("goes to " + target.Name)
		r.moveByGuess(rule, grammar.Move{Op: grammar.Goto, Mode: target})
		r.guessed[rule] = true
	}
	if rule.Less != nil {
		rule.Retract = func() {
			rule.Less, rule.Retract = nil, nil
			warn("consumes its text")
		}
	}
}

// moveByGuess leaves the move to the rule's host action, if one is bound and the rule has nothing else to do.
func (r *reader) moveByGuess(rule *grammar.Rule, move grammar.Move) {
	if rule.Token.Type == "" && !rule.Token.More && rule.Less == nil && rule.Moves == nil {
		rule.Token.Properties = rule.Token.Properties.With(property.StandIn)
	}
	rule.Moves = []grammar.Move{move}
}

var switches = hostcode.Words{"SwitchTo(": true, "curLexState=": true}

// likeliestState gives the state that code is guessed to switch to, or nil. One that it does not name is taken for a
// saved one, and so for DEFAULT.
func (r *reader) likeliestState(s *spec, rule *grammar.Rule, code hostcode.Code) *grammar.Mode {
	isInside := s.states != nil && !slices.Contains(s.states, defaultState)
	// The state after a colon has the last word in JavaCC.
	if _, ok := switches.Find(code); !ok || s.next != nil || r.Cautious {
		return nil
	}
	if !isInside && code.Has("if", "?", "switch", "while", "for") {
		// A closing mark that DEFAULT has too must still leave its other states.
		if code.Has(defaultState) && len(r.counters(rule, "-")) > 0 {
			return r.modes[defaultState]
		}
		return nil
	}
	var named []string
	for i, t := range code {
		if r.modes[t.Text] != nil && !code[max(0, i-1):i].Has("==", "!=", "case") {
			named = append(named, t.Text)
		}
	}
	others := slices.DeleteFunc(slices.Clone(named), func(state string) bool { return slices.Contains(s.states, state) })
	switch {
	case named == nil || slices.Contains(others, defaultState):
		return r.modes[defaultState]
	case len(others) > 0:
		return r.modes[others[0]]
	}
	return r.modes[named[0]]
}

// counters gives the names that a rule's Java counts with a sign, as in ++this.n, n++, n += 1 and n = n + 1.
func (r *reader) counters(rule *grammar.Rule, sign string) (names []string) {
	code := slices.DeleteFunc(slices.Clone(r.withCalls(r.java[rule])), func(t hostcode.Token) bool { return t.Text == "this" || t.Text == "." })
	for i, t := range code {
		before, after := code[max(0, i-1):i], code[i+1:]
		isStepped := before.Is(sign+sign) || after.Starts(sign+sign)
		if t.Kind == hostcode.Name && (isStepped || after.Starts(sign+"=") || after.Starts("=", t.Text, sign)) {
			names = append(names, t.Text)
		}
	}
	return names
}

// countNesting looks in a state for rules that count down and are guessed to leave it, and others that count the same
// variable up. The second then push a copy of the state, in which the first pop. The states that it leads to are
// copied too, so that a detour through one, such as a string in a comment, comes back to the same depth.
func (r *reader) countNesting(state *grammar.Mode) {
	var counted []string
	for _, rule := range state.Rules {
		if r.guessed[rule] && rule.Moves[0].Mode != state {
			counted = append(counted, r.counters(rule, "-")...)
		}
	}
	if len(counted) == 0 || slices.ContainsFunc(counted, func(name string) bool { return r.isCounted[state.Name+" "+name] }) {
		return
	}
	counts := func(rule *grammar.Rule, sign string) bool {
		return slices.ContainsFunc(r.counters(rule, sign), func(name string) bool { return slices.Contains(counted, name) })
	}
	region, nested := []*grammar.Mode{state}, map[*grammar.Mode]*grammar.Mode{state: r.addCopy(state)}
	for i := 0; i < len(region); i++ {
		from := region[i]
		for _, name := range counted {
			r.isCounted[from.Name+" "+name] = true
		}
		closes := func(rule *grammar.Rule) bool {
			return r.guessed[rule] && nextState(rule, from) != from && counts(rule, "-")
		}
		isDetour := !slices.ContainsFunc(from.Rules, closes)
		for j, rule := range from.Rules {
			inner, next := *rule, nextState(rule, from)
			inner.Quiet, inner.Retract = true, nil
			if !closes(rule) && next != nil && next != r.grammar.Modes[0] && nested[next] == nil && r.followed < r.Limits.Expansion {
				region, nested[next] = append(region, next), r.addCopy(next)
				r.followed += len(next.Rules)
			}
			switch {
			case closes(rule):
				inner.Moves = []grammar.Move{{Op: grammar.Pop}}
			case nested[next] != nil && counts(rule, "+"):
				r.moveByGuess(&inner, grammar.Move{Op: grammar.Push, Mode: nested[next]})
				if from.Rules[j] = &inner; isDetour { // the pop must come back to where the nesting is closed
					outer := inner
					from.Rules[j] = &outer
					outer.Moves = append([]grammar.Move{{Op: grammar.Goto, Mode: state}}, outer.Moves...)
					inner.Moves = append([]grammar.Move{{Op: grammar.Goto, Mode: nested[state]}}, inner.Moves...)
				}
			case nested[next] != nil && rule.Moves != nil:
				inner.Moves = []grammar.Move{{Op: grammar.Goto, Mode: nested[next]}}
			default:
				nested[from].Rules = append(nested[from].Rules, rule)
				continue
			}
			nested[from].Rules = append(nested[from].Rules, &inner)
		}
	}
}

// nextState is nil for a rule that counts some other nesting already.
func nextState(rule *grammar.Rule, from *grammar.Mode) *grammar.Mode {
	switch {
	case rule.Moves == nil:
		return from
	case len(rule.Moves) == 1 && rule.Moves[0].Op == grammar.Goto:
		return rule.Moves[0].Mode
	}
	return nil
}

// addCopy adds a mode with no rules yet, for a state at a depth past the first.
func (r *reader) addCopy(state *grammar.Mode) *grammar.Mode {
	name := state.Name + "-nested"
	if r.copies[state]++; r.copies[state] > 1 {
		name += "-" + strconv.Itoa(r.copies[state])
	}
	return r.grammar.AddOptionalMode(name, state.At)
}
