package mdd

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// bindHoles gives each mode its own copy of the rules that open holes, since a hole's meaning depends on the mode:
// it is in the language that the mode embeds, and in a mode that embeds none it is no hole.
func (b *builder) bindHoles() {
	b.holes = map[*grammar.Rule][]string{}
	var written []*grammar.Rule
	modesWith, bound := map[*grammar.Rule]int{}, map[*grammar.Rule]bool{}
	for _, mode := range b.modes {
		for _, r := range mode.Rules {
			if _, ok := standIn(r); ok {
				if modesWith[r]++; modesWith[r] == 1 {
					written = append(written, r)
				}
			}
		}
	}
	if len(written) == 0 {
		return
	}
	for _, mode := range b.modes {
		embed := slices.IndexFunc(mode.Rules, func(r *grammar.Rule) bool { return r.EmbedIn != nil })
		for i, r := range mode.Rules {
			text, ok := standIn(r)
			if !ok {
				continue
			}
			own := withoutHole(r)
			// That it loses in one mode says nothing of the others.
			mode.Rules[i], own.Quiet = own, r.Quiet || modesWith[r] > 1
			if embed >= 0 {
				b.holes[own], bound[r] = []string{text, mode.Rules[embed].Token.Properties.First(property.Embed)}, true
			}
		}
	}
	for _, r := range written {
		if !bound[r] && !r.Quiet {
			b.report.Warn(r.At, source.NoEffect, "hole does nothing here, since the mode embeds no language", "add an embed line to the mode")
		}
	}
}

// standIn returns the argument of a rule's hole, whether that is written on the rule or on a part.
func standIn(r *grammar.Rule) (text string, ok bool) {
	for _, label := range r.Labels {
		if label != nil && label.Token != nil && label.Token.Properties.Has(property.Hole) {
			return label.Token.Properties.First(property.Hole), true
		}
	}
	return r.Token.Properties.First(property.Hole), r.Token.Properties.Has(property.Hole)
}

func withoutHole(r *grammar.Rule) *grammar.Rule {
	strip := func(token grammar.Token) grammar.Token {
		token.Properties = slices.DeleteFunc(slices.Clone(token.Properties), func(p property.Property) bool { return p.Name == property.Hole })
		return token
	}
	own := *r
	own.Token, own.Labels = strip(r.Token), slices.Clone(r.Labels)
	for i, label := range own.Labels {
		if label != nil && label.Token != nil {
			own.Labels[i] = &grammar.Label{Token: new(strip(*label.Token)), Capture: label.Capture}
		}
	}
	return &own
}
