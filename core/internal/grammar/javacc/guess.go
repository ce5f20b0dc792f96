package javacc

import (
	"slices"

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

// counters gives the names that a rule's Java counts with a sign, as in ++n, n++, n += 1 and n = n + 1.
func (r *reader) counters(rule *grammar.Rule, sign string) (names []string) {
	code := r.withCalls(r.java[rule])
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
// variable up. The second then push a copy of the state, in which the first pop.
func (r *reader) countNesting(state *grammar.Mode) {
	closes, counted := map[*grammar.Rule]bool{}, map[string]bool{}
	for _, rule := range state.Rules {
		if r.guessed[rule] && rule.Moves[0].Mode != state {
			for _, name := range r.counters(rule, "-") {
				closes[rule], counted[name] = true, true
			}
		}
	}
	if len(closes) == 0 {
		return
	}
	nested := &grammar.Mode{Name: state.Name + "-nested", At: state.At, Optional: true}
	r.grammar.Modes = append(r.grammar.Modes, nested)
	for i, rule := range state.Rules {
		inner := *rule
		inner.Quiet, inner.Retract = true, nil
		switch stays := rule.Moves == nil || rule.Moves[0].Mode == state; {
		case closes[rule]:
			inner.Moves = []grammar.Move{{Op: grammar.Pop}}
		case stays && slices.ContainsFunc(r.counters(rule, "+"), func(name string) bool { return counted[name] }):
			r.moveByGuess(&inner, grammar.Move{Op: grammar.Push, Mode: nested})
			state.Rules[i] = &inner
		case stays && rule.Moves != nil:
			inner.Moves = []grammar.Move{{Op: grammar.Goto, Mode: nested}}
		default:
			nested.Rules = append(nested.Rules, rule)
			continue
		}
		nested.Rules = append(nested.Rules, &inner)
	}
}
