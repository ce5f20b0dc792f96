// Package objects reads rules that were given as JavaScript objects, much as in moo. The npm package writes
// them out as one object literal, which may be followed by the name of the start state
// and by settings such as {firstMatch: true}, each after a comma.
// docs/rule-objects.md says what they mean.
package objects

import (
	"maps"
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/source"
)

// everyState holds the rules that all states have.
const everyState = "$all"

type reader struct {
	grammar.Input
	grammar *grammar.Grammar
	states  map[string]*state
	room    int // for rules in modes, which includes can multiply

	units bool // the text is UTF-16 units, and has each surrogate replaced by its stand-in: see standIns
}

type state struct {
	*grammar.Mode
	items []item
}

// An item is a rule, a catch-all, or else an include.
type item struct {
	rule     *grammar.Rule
	catchAll *catchAll
	include  *state
}

// Read is the grammar.Reader for rule objects.
func Read(in grammar.Input) *grammar.Grammar {
	r := &reader{Input: in, grammar: &grammar.Grammar{}, states: map[string]*state{}, room: in.Limits.Expansion}
	in.File.Subjects = map[int]string{}
	p := valueParser{text: in.File.Text, errorAt: -1}
	root := p.value(0)
	var start *value
	for p.take(",") {
		if v := p.value(0); v.kind != object {
			start = &v
		} else {
			r.readSettings(v)
		}
	}
	if p.skipSpace(); p.pos < len(p.text) {
		p.fail()
	}
	if p.errorAt >= 0 {
		r.fail(p.errorAt, source.BadSyntax, "expected an object of rules, whose values are strings, regexps, arrays and objects", "")
		root, start = value{kind: object}, nil
	}
	states := []member{{key: "main", value: root}}
	if root.kind == object && (start != nil || len(root.members) > 0 && !slices.ContainsFunc(root.members, isRule)) {
		states = root.members
	}
	r.readStates(states, start)
	return r.grammar
}

func (r *reader) readSettings(settings value) {
	isSet := func(name string) bool {
		setting, _ := settings.get(name)
		return setting.text == "true"
	}
	r.grammar.FirstMatch, r.units = isSet("firstMatch"), isSet("units")
}

func (r *reader) fail(offset int, code source.Code, message, hint string) {
	r.Report.Error(r.File.At(offset), code, message, hint)
}

// isRule tells a rule from a state, which has a pattern under some key that is no option.
func isRule(m member) bool {
	return m.kind != object || !slices.ContainsFunc(m.members, func(inner member) bool {
		_, namesTypes := inner.get("in")
		return inner.kind != word && (inner.key != "indent" || !namesTypes) && !slices.Contains(options, inner.key)
	})
}

func (r *reader) readStates(members []member, start *value) {
	var order []*state
	for _, m := range members {
		if r.states[m.key] == nil {
			r.states[m.key] = &state{Mode: &grammar.Mode{Name: m.key, At: r.File.At(m.keyAt)}}
			order = append(order, r.states[m.key])
		}
	}
	for _, m := range members {
		r.readRules(r.states[m.key], m.value)
	}
	order = slices.DeleteFunc(order, func(s *state) bool { return s.Name == everyState })
	if start != nil {
		if i := slices.Index(order, r.state(*start)); i > 0 {
			order = slices.Concat(order[i:i+1], order[:i], order[i+1:])
		}
	}
	for _, s := range order {
		r.grammar.Modes = append(r.grammar.Modes, s.Mode)
	}
	for _, s := range order {
		r.build(s)
	}
	if len(order) == 0 {
		r.grammar.Modes = []*grammar.Mode{{Name: "main", At: r.File.At(0)}}
	}
	if r.Report.Errors() == 0 && (len(order) == 0 || len(order) == 1 && len(order[0].items) == 0) {
		r.fail(0, source.NoRules, "the grammar has no rules", "write one such as { number: /[0-9]+/ }")
	}
}

func (r *reader) state(name value) *state {
	if name.kind != text {
		r.fail(name.start, source.BadSyntax, "expected the name of a state", "write it as a string")
		return nil
	}
	if s := r.states[name.text]; s != nil && name.text != everyState {
		return s
	}
	r.fail(name.start, source.UnknownMode, "no state is called "+name.text, r.Report.DidYouMean(name.text, maps.Keys(r.states), "give an object of states"))
	return nil
}

// readRules reads an object of rules, or an array of rules that each have a type.
func (r *reader) readRules(s *state, rules value) {
	if rules.kind != object && rules.kind != array {
		r.fail(rules.start, source.BadSyntax, "expected an object of rules", "for example: { number: /[0-9]+/ }")
	}
	for _, m := range rules.members {
		if rules.kind == array {
			name, _ := m.get("type")
			if included, ok := m.get("include"); ok {
				m = member{"include", m.keyAt, included}
			} else if m.key = name.text; name.kind != text {
				r.fail(m.start, source.BadArguments, "a rule in an array needs a type", `for example: { type: "number", match: /[0-9]+/ }`)
				continue
			}
		}
		if m.key == "include" {
			r.include(s, m.value)
			continue
		}
		for line := r.File.At(m.keyAt).Line(); line <= r.File.At(m.end-1).Line(); line++ {
			r.File.Subjects[line] = "rule " + m.key
		}
		for _, alternative := range r.inOrder(m.list()) {
			s.items = append(s.items, r.rule(m.key, alternative.value)...)
		}
	}
}

func (r *reader) include(s *state, names value) {
	for _, name := range names.list() {
		if included := r.state(name.value); included != nil {
			included.Optional = true
			s.items = append(s.items, item{include: included})
		}
	}
}

// build gives a state its own rules, those that it includes, and those of every state. As in moo, includes may form a cycle.
func (r *reader) build(s *state) {
	var last *catchAll
	seen := map[*state]bool{}
	var add func(*state)
	add = func(from *state) {
		if from == nil || seen[from] || r.room < 0 {
			return
		}
		seen[from] = true
		for _, it := range from.items {
			switch r.room--; {
			case it.rule != nil:
				s.Rules = append(s.Rules, it.rule)
			case it.catchAll != nil && last != nil:
				r.Report.Error(it.catchAll.at, source.Duplicate, "the state "+s.Name+" already has a rule for unmatched text", "keep one error or fallback rule")
			case it.catchAll != nil:
				last = it.catchAll
			default:
				add(it.include)
			}
		}
	}
	hadRoom := r.room >= 0
	add(s)
	if add(r.states[everyState]); last != nil {
		r.addCatchAll(s.Mode, last)
	}
	if hadRoom && r.room < 0 {
		r.Report.Error(s.At, source.OverLimit, r.TooManyRules().Error(), "include less, or raise the limit")
	}
}
