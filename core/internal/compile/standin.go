package compile

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/mdd"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A lexer that has the action of a stand-in must get its match before the rule has changed anything. So a stand-in
// is compiled as two rules. The first, its offer, only names the action and rejects. A lexer with the action takes
// that match after all, and every other scan goes on to the second, which does the work.

// needsOffer is false for a stand-in that only gives a type or rejects, which a lexer can simply disregard.
func needsOffer(r *grammar.Rule) bool {
	others := slices.ContainsFunc(r.Token.Properties, func(p property.Property) bool {
		return !slices.Contains([]string{property.StandIn, property.Action, property.Print, property.TypeIsText}, p.Name)
	})
	return r.Token.Properties.Has(property.StandIn) && !r.FallsThrough() && (others || len(r.Moves) > 0 || r.Less != nil ||
		r.Stop || r.Token.More || r.Token.EvenEmpty || r.Labels != nil || r.Indent != nil || r.Capture != grammar.NoCapture)
}

// withOffers builds a grammar again, if it needs offers. They come last so that no check has to know of them.
func withOffers(g *grammar.Grammar, plain *table.Table, limits limit.Limits, report *source.Report) *table.Table {
	pairs := map[*grammar.Rule][]*grammar.Rule{}
	for _, mode := range g.Modes {
		written := mode.Rules
		defer func() { mode.Rules = written }()
		mode.Rules = nil
		for _, r := range written {
			if !needsOffer(r) {
				mode.Rules = append(mode.Rules, r)
				continue
			}
			if pairs[r] == nil {
				pairs[r] = offerAndWork(*r)
			}
			mode.Rules = append(mode.Rules, pairs[r]...)
		}
	}
	if len(pairs) == 0 {
		return plain
	}
	var again source.Report // its warnings have been given
	if m := mdd.Build(g, limits, &again); m != nil && again.Errors() == 0 {
		return m.Table
	}
	mdd.Build(g, limits, report)
	return nil
}

func offerAndWork(work grammar.Rule) []*grammar.Rule {
	offer := grammar.Rule{At: work.At, Pattern: work.Pattern, Reject: true, Quiet: true}
	offer.Token.Properties = property.List{}.With(property.Action, work.Token.Properties.First(property.Action)).With(property.StandIn)
	work.Token.Properties = slices.DeleteFunc(slices.Clone(work.Token.Properties), func(p property.Property) bool {
		return p.Name == property.Action || p.Name == property.StandIn
	})
	return []*grammar.Rule{&offer, &work}
}
