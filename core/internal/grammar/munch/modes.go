package munch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

type mode struct {
	*grammar.Mode
	parameters []parameter // if there are any, only its instances are built
	items      []item

	isListed, building, isBuilt bool
}

// An item is one line of a mode.
type item struct {
	role      role
	statement regex.Span // for including and naming, from the mode's name on
	inherited bool
}

type role uint8

const (
	matching  role = iota // a rule
	including             // include m
	embedding             // embed language
	naming                // the m(…) of "mode name = m(…)"
)

func (r *reader) addMode(name string, at source.Pos) *mode {
	return r.enlist(&mode{Mode: &grammar.Mode{Name: name, At: at}})
}

// enlist makes sure that a mode will be built.
func (r *reader) enlist(m *mode) *mode {
	if !m.isListed {
		r.order, m.isListed = append(r.order, m), true
	}
	return m
}

// findMode returns the mode that a word names, which may be an instance; or nil after an error.
func (r *reader) findMode(name word) *mode {
	m := r.declaredMode(name)
	if m == nil {
		return nil
	}
	if m.parameters == nil {
		return r.enlist(m)
	}
	c := r.bind(name, m.At.File, m.parameters)
	if c == nil {
		return nil
	}
	for outer := c.caller; outer.self != nil; outer = outer.caller {
		if outer.key == c.key {
			return outer.self
		}
	}
	if r.instances[c.key] == nil {
		instance := r.addMode(name.text+"("+strconv.Itoa(len(r.instances)+1)+")", name.at)
		instance.Optional, instance.items, r.instances[c.key] = true, r.itemsIn(c, m), instance
	}
	return r.instances[c.key]
}

func (r *reader) declaredMode(name word) *mode {
	m, _ := r.modes.find(name, r.contexts[name.at.File])
	if m == nil {
		r.modes.reportMissing(r.Report, name, source.UnknownMode, "mode", "add a line: mode "+name.text)
	}
	return m
}

// itemsIn gives the lines of a mode with parameters, as they are to be read in one instance.
func (r *reader) itemsIn(c *context, m *mode) []item {
	items := slices.Clone(m.items)
	for i := range items {
		span := &items[i].statement
		if span.At.File = c.file; !r.spend(c.call, span.End-span.At.Offset) {
			return nil
		}
		items[i].inherited = c.outermost().depth > 0
	}
	return items
}

// spellOut puts the lines of the instance that m names in the place of its name.
func (r *reader) spellOut(m *mode, items []item) (all []item) {
	for _, it := range items {
		if it.role != naming {
			all = append(all, it)
			continue
		}
		name := r.modeName(it)
		named := r.declaredMode(name)
		if named == nil {
			continue
		}
		if named.parameters == nil {
			it.role = including
			all = append(all, it)
		} else if c := r.bind(name, named.At.File, named.parameters); c != nil {
			c.self = m
			all = append(all, r.spellOut(m, r.itemsIn(c, named))...)
		}
	}
	return all
}

func (r *reader) modeName(it item) word {
	w := r.words(it.statement)
	w.namesModes = true
	return w.word()
}

func (r *reader) buildModes() {
	r.grammar.Modes = []*grammar.Mode{r.start.Mode}
	for i := 0; i < len(r.order) && !r.refused; i++ {
		m := r.order[i]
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
	var embed *regex.Span
	has := map[*grammar.Rule]bool{}
	for _, it := range r.spellOut(m, m.items) {
		var rules []*grammar.Rule
		switch {
		case it.role == matching:
			rules = r.rules(it)
		case it.role == including:
			rules = r.included(r.modeName(it))
		case embed == nil:
			embed = &it.statement
		case !it.inherited:
			r.Report.Error(it.statement.At, source.Duplicate, "the mode "+m.Name+" already embeds a language", "use a mode for each language")
		}
		for _, rule := range rules {
			if !has[rule] {
				m.Rules, has[rule] = append(m.Rules, rule), true
			}
		}
	}
	if embed != nil {
		w := r.words(*embed)
		w.pos += len("embed")
		m.Rules = append(m.Rules, &grammar.Rule{
			At: embed.At, Pattern: regex.Plain(regex.Class(r.grammar.Alphabet())), EmbedIn: m.Mode, Quiet: true,
			Token: grammar.Token{Type: "text", Properties: property.List{}.With(property.Embed, strings.Join(texts(w.list()), ""))},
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
		r.refuse(name.at, limit.Error{Name: "nesting", Value: r.Limits.Nesting, What: "the includes are nested too deeply"}, includeLess)
	}
	r.includes--
	if r.copied += len(m.Rules); r.copied > r.Limits.NFAStates {
		r.refuse(name.at, limit.Error{Name: "nfaStates", Value: r.Limits.NFAStates, What: "the modes include too many rules in all"}, includeLess)
	}
	if r.refused {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(m.Rules), func(rule *grammar.Rule) bool { return rule.EmbedIn != nil })
}

const includeLess = "include less, or raise the limit"

// refuse reports only the first limit that is passed, since the rest would follow from it.
func (r *reader) refuse(at source.Pos, err limit.Error, hint string) {
	if !r.refused {
		r.Report.Error(at, source.OverLimit, err.Error(), hint)
	}
	r.refused = true
}
