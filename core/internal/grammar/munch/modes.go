package munch

import (
	"maps"
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

type mode struct {
	*grammar.Mode
	items             []item
	building, isBuilt bool
}

// An item is one line of a mode: an include, an embed, or else a rule.
type item struct {
	statement      regex.Span
	include, embed *word
	inherited      bool
}

func (r *reader) mode(name string, at source.Pos) *mode {
	if r.modes[name] == nil {
		r.modes[name] = &mode{Mode: &grammar.Mode{Name: name, At: at}}
		r.order = append(r.order, r.modes[name])
	}
	return r.modes[name]
}

func (r *reader) findMode(name word) *mode {
	m := r.modes[name.text]
	if m == nil {
		r.Report.Error(name.at, source.UnknownMode, "no mode is called "+name.text,
			r.Report.DidYouMean(name.text, maps.Keys(r.modes), "add a line: mode "+name.text))
	}
	return m
}

func (r *reader) buildModes() {
	r.grammar.Modes = []*grammar.Mode{r.start.Mode}
	for _, m := range r.order {
		if r.build(m); m != r.start {
			r.grammar.Modes = append(r.grammar.Modes, m.Mode)
		}
	}
}

func (r *reader) build(m *mode) {
	if m.isBuilt {
		return
	}
	m.building = true
	var embed *word
	has := map[*grammar.Rule]bool{}
	for _, it := range m.items {
		var rules []*grammar.Rule
		switch {
		case it.include != nil:
			rules = r.included(*it.include)
		case it.embed != nil && embed == nil:
			embed = it.embed
		case it.embed == nil:
			if rule := r.rule(it.statement); rule != nil {
				rule.Quiet, rules = it.inherited, []*grammar.Rule{rule}
			}
		case !it.inherited:
			r.Report.Error(it.embed.at, source.Duplicate, "the mode "+m.Name+" already embeds a language", "use a mode for each language")
		}
		for _, rule := range rules {
			if !has[rule] {
				m.Rules, has[rule] = append(m.Rules, rule), true
			}
		}
	}
	if embed != nil {
		m.Rules = append(m.Rules, &grammar.Rule{
			At: embed.at, Pattern: regex.Plain(regex.Class(r.grammar.Alphabet())), EmbedIn: m.Mode, Quiet: true,
			Token: grammar.Token{Type: "text", Properties: property.List{}.With(property.Embed, embed.text)},
		})
	}
	m.building, m.isBuilt = false, true
}

func (r *reader) included(name word) []*grammar.Rule {
	m := r.findMode(name)
	if m == nil {
		return nil
	}
	if m.building {
		r.Report.Error(name.at, source.Recursive, "the mode "+name.text+" includes itself", "move the shared rules to a mode that both include")
		return nil
	}
	m.Optional = true
	if r.includes++; r.includes <= r.Limits.Nesting {
		r.build(m)
	} else {
		r.refuse(name.at, limit.Error{Name: "nesting", Value: r.Limits.Nesting, What: "the includes are nested too deeply"})
	}
	r.includes--
	if r.copied += len(m.Rules); r.copied > r.Limits.NFAStates {
		r.refuse(name.at, limit.Error{Name: "nfaStates", Value: r.Limits.NFAStates, What: "the modes include too many rules in all"})
	}
	if r.refused {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(m.Rules), func(rule *grammar.Rule) bool { return rule.EmbedIn != nil })
}

// refuse reports only the first limit that includes pass, since the rest would follow from it.
func (r *reader) refuse(at source.Pos, err limit.Error) {
	if !r.refused {
		r.Report.Error(at, source.OverLimit, err.Error(), "include less, or raise the limit")
	}
	r.refused = true
}
