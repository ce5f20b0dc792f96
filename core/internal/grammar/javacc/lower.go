package javacc

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// scannerCalls are the words by which Java changes the state, the token or the input.
var scannerCalls = []string{"SwitchTo(", "curLexState=", "kind=", "backup(", "readChar(", "ReInit("}

func (r *reader) lower() {
	literals := r.declaredLiterals()
	room := r.Limits.Expansion
	for _, s := range r.specs {
		pattern := regex.End()
		if !s.body.Is("EOF") {
			pattern = r.pattern(use{s, s.caseless || r.caseless})
		}
		if pattern == nil || s.private {
			continue
		}
		text, isLiteral := r.literal(s)
		if s.inline && isLiteral && s.name == "" {
			if literals[literalKey(text, r.caseless)] || literals[literalKey(text, true)] {
				continue
			}
			literals[literalKey(text, r.caseless)] = true
		}
		if room -= r.add(s, r.rule(s, pattern, cmp.Or(s.name, text, "token"))); room < 0 {
			r.Report.Error(s.at, source.OverLimit, r.TooManyRules().Error(), "use <*> less, or raise the limit")
			return
		}
	}
	r.reportUnfinished()
	for _, state := range r.grammar.Modes {
		r.countNesting(state)
	}
}

// declaredLiterals gives the strings that are tokens of the default state already. In a production,
// one of these means that token.
func (r *reader) declaredLiterals() map[string]bool {
	literals := map[string]bool{}
	for _, s := range r.specs {
		inDefault := s.states == nil || slices.Contains(s.states, defaultState)
		if text, ok := r.literal(s); ok && inDefault && !s.private && (!s.inline || s.name != "") {
			literals[literalKey(text, s.caseless || r.caseless)] = true
		}
	}
	return literals
}

func literalKey(literal string, caseless bool) string {
	if caseless {
		return "i" + strings.ToLower(literal)
	}
	return "=" + literal
}

func (r *reader) literal(s *spec) (string, bool) {
	if len(s.body) != 1 || s.body[0].Kind != hostcode.String {
		return "", false
	}
	p := parser{cursor: newCursor(r.Input, s.body, s.at.Offset)}
	return string(p.text()), true
}

func (r *reader) rule(s *spec, pattern *regex.Node, name string) *grammar.Rule {
	rule := &grammar.Rule{}
	switch s.kind {
	case "SPECIAL_TOKEN":
		rule.Token.Properties = rule.Token.Properties.With(property.Special)
		fallthrough
	case "TOKEN":
		rule.Token.Type = name
	case "MORE":
		rule.Token.More = true
	}
	if pattern.Op == regex.OpEnd {
		rule.Token = grammar.Token{}
	}
	r.action(s, rule)
	if s.next != nil {
		if mode := r.state(*s.next); mode != nil {
			rule.Moves = []grammar.Move{{Op: grammar.Goto, Mode: mode}}
		}
	}
	rule.At, rule.Pattern = s.at, regex.Plain(pattern)
	return rule
}

func (r *reader) state(name hostcode.Token) *grammar.Mode {
	if r.modes[name.Text] == nil && name.Text != "" {
		r.Report.Error(r.File.At(name.Offset), source.UnknownMode, "no lexical state is called "+name.Text,
			r.Report.DidYouMean(name.Text, maps.Keys(r.modes), "give it tokens, as in <"+name.Text+"> TOKEN : { … }"))
	}
	return r.modes[name.Text]
}

// action adds the effect of a lexical action to its rule.
func (r *reader) action(s *spec, rule *grammar.Rule) {
	name := cmp.Or(s.name, grammar.HostAction(s.at))
	var others []hostcode.Code
	var steering hostcode.Code
	rule.Code, r.java[rule] = s.action.Source(r.File.Text), s.action
	for _, statement := range s.action.Statements() {
		if r.statement(statement, rule) {
			continue
		}
		if cause, ok := r.steering.Find(statement); ok && r.KeepGoing {
			steering = append(steering, statement...)
		} else if ok {
			r.Report.Warn(r.File.At(cause.Offset), source.NeedsHost,
				"this Java decides the state or the token, so scanning stops at this rule: "+statement.Summary(r.File.Text),
				grammar.BindHint(name))
			// Unlike C in lex, the action does not give the token, so the rule keeps its own.
			host := grammar.NeedsHost(name, "Java", s.at)
			rule.Token.Properties = append(rule.Token.Properties, host.Token.Properties...)
			rule.Token.More, rule.Stop, rule.Less, rule.Moves = false, true, nil, nil
			return
		}
		others = append(others, statement)
	}
	if cause, ok := r.steering.Find(steering); ok {
		r.guess(s, rule, steering, r.File.At(cause.Offset), name)
	} else if len(others) > 0 {
		r.Report.Warn(r.File.At(others[0][0].Offset), source.CodeNotRun, "this Java is not run: "+others[0].Summary(r.File.Text),
			"to do its work, bind the host action "+name)
	}
	if len(others) > 0 {
		rule.Token.Properties = rule.Token.Properties.With(property.Action, name)
	}
}

func (r *reader) statement(s hostcode.Code, rule *grammar.Rule) bool {
	switch {
	case s.Starts("SwitchTo", "("):
		mode := r.modes[s[1:].Bare().String()]
		if mode != nil {
			rule.Moves = []grammar.Move{{Op: grammar.Goto, Mode: mode}}
		}
		return mode != nil
	case s.Starts("input_stream", ".", "backup", "("):
		n, ok := s[3:].Int()
		if !ok || n < 1 || n > 1<<20 || rule.Less != nil {
			return false
		}
		rule.Less = &grammar.Less{Count: n, FromEnd: true}
		return true
	case len(s) == 5 && s.Starts("matchedToken", ".", "kind", "=") && r.named[s[4].Text] != nil && rule.Token.Type != "":
		rule.Token.Type = s[4].Text
		return true
	}
	return false
}

// add puts a rule in its states, and returns how many those are.
func (r *reader) add(s *spec, rule *grammar.Rule) int {
	rules := []*grammar.Rule{rule}
	if pattern := rule.Consumed(); pattern.MayBeEmpty() && pattern.Op != regex.OpEmpty && len(rule.Moves) > 0 {
		// JavaCC takes an empty match when there is no other, and that is what a falling rule does.
		rule.Quiet = true
		rules = append(rules, &grammar.Rule{At: rule.At, Pattern: regex.Plain(regex.Empty()), Moves: rule.Moves, Token: rule.Token})
	}
	if last := rules[len(rules)-1]; last.FallsThrough() {
		last.Token.EvenEmpty = last.Token.Type != ""
	}
	modes := r.grammar.Modes
	if s.states != nil {
		modes = nil
		for _, state := range slices.Compact(order.Sorted(slices.Values(s.states))) {
			modes = append(modes, r.modes[state])
		}
	}
	for _, mode := range modes {
		mode.Rules = append(mode.Rules, rules...)
	}
	return len(modes)
}

// reportUnfinished makes the end of input an error in each state that only MORE rules enter or stay in.
func (r *reader) reportUnfinished() {
	entered, mayBeClear := map[*grammar.Mode]bool{}, map[*grammar.Mode]bool{r.grammar.Modes[0]: true}
	for _, mode := range r.grammar.Modes {
		for _, rule := range mode.Rules {
			next := mode
			for _, move := range rule.Moves {
				next = move.Mode
			}
			if rule.Parts[0].Op != regex.OpEnd {
				entered[next], mayBeClear[next] = true, mayBeClear[next] || !rule.Token.More
			}
		}
	}
	for _, mode := range r.grammar.Modes {
		if entered[mode] && !mayBeClear[mode] {
			message := "the input ends inside this token, in the state " + mode.Name
			mode.Rules = append(mode.Rules, &grammar.Rule{
				At: mode.At, Pattern: regex.Plain(regex.End()), Quiet: true,
				Token: grammar.Token{Type: "error", Properties: property.List{}.With(property.Error, message)},
			})
		}
	}
}
