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
	workOf, actionOf := map[*grammar.Rule]*grammar.Rule{}, map[*grammar.Rule]string{}
	for _, mode := range g.Modes {
		written := mode.Rules
		defer func() { mode.Rules = written }()
		mode.Rules = slices.Clone(written)
		for i, r := range written {
			if !needsOffer(r) {
				continue
			}
			if workOf[r] == nil {
				workOf[r] = withoutAction(*r)
				actionOf[workOf[r]] = r.Token.Properties.First(property.Action)
			}
			mode.Rules[i] = workOf[r]
		}
	}
	if len(workOf) == 0 {
		return plain
	}
	// The patterns are the same, so this meets no limit that the first build passed, and its warnings have been given.
	m := mdd.Build(g, limits, &source.Report{})
	if addOffers(m, actionOf, g.FirstMatch); len(m.Table.Kinds) > table.MaxKinds {
		report.Error(g.Modes[0].At, source.TooLarge, "the grammar has more stand-in rules than a table can hold", "split it in two")
		return nil
	}
	return m.Table
}

func withoutAction(work grammar.Rule) *grammar.Rule {
	work.Token.Properties = slices.DeleteFunc(slices.Clone(work.Token.Properties), func(p property.Property) bool {
		return p.Name == property.Action || p.Name == property.StandIn
	})
	return &work
}

// addOffers lists an offer just before its work, in the final states that have the work. So it costs no state.
func addOffers(m *mdd.Machine, actionOf map[*grammar.Rule]string, firstMatch bool) {
	t, offerOf := m.Table, map[table.RuleID]table.RuleID{}
	for id, origin := range m.Origins {
		work := t.Rules[id]
		action, needsOffer := actionOf[origin]
		if !needsOffer || work.Guard == table.Delimiter {
			continue
		}
		var program []table.Op
		if origin.Ahead != nil && !firstMatch { // the work starts by giving back its trailing context
			program = slices.Clone(work.Program[:1+slices.Index(work.Program, table.Op{Code: table.OpTrim})])
		}
		program = append(program, table.Op{Code: table.OpReject, Arg: uint32(len(t.Kinds))})
		properties := property.List{}.With(property.Action, action).With(property.StandIn)
		t.Kinds = append(t.Kinds, table.Kind{Line: origin.At.Line(), Properties: properties})
		offerOf[table.RuleID(id)] = table.RuleID(len(t.Rules))
		t.Rules = append(t.Rules, table.Rule{Guard: work.Guard, GuardState: work.GuardState, Program: program})
	}
	for i, list := range t.Lists {
		t.Lists[i] = nil
		for j, id := range list {
			// A rule with keywords is listed once for each table that has the text, and is offered once.
			if offer, ok := offerOf[id]; ok && (j == 0 || m.Origins[list[j-1]] != m.Origins[id]) {
				t.Lists[i] = append(t.Lists[i], offer)
			}
			t.Lists[i] = append(t.Lists[i], id)
		}
	}
}
