package mdd

import (
	"errors"
	"slices"
	"sort"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// warnOfLosers reports the rules that cannot do what their author meant.
func (b *builder) warnOfLosers() {
	wins := map[*grammar.Rule]bool{}
	hiddenBy := map[*grammar.Rule][]*grammar.Rule{}
	for _, list := range b.table.Lists {
		var winner *grammar.Rule
		for _, id := range list {
			r := b.rules[id]
			if winner != nil && r.Guard != table.Delimiter {
				if !slices.Contains(hiddenBy[r.origin], winner) {
					hiddenBy[r.origin] = firstTwo(append(hiddenBy[r.origin], winner))
				}
				continue
			}
			wins[r.origin] = true
			if r.origin != nil && r.Guard == table.Always && !r.origin.Reject && !r.origin.Token.Properties.Has(property.Action) {
				winner = r.origin
			}
		}
	}
	for _, r := range b.rules {
		if rules := b.lowered[r.origin]; r.origin != nil && !r.origin.Quiet && r == rules[len(rules)-1] {
			b.warnOfRule(r, wins[r.origin], hiddenBy[r.origin])
		}
	}
}

// firstTwo keeps all that a warning needs: the earliest rule, and whether there are others.
func firstTwo(rules []*grammar.Rule) []*grammar.Rule {
	order.SortFunc(rules, func(x, y *grammar.Rule) int { return x.At.Offset - y.At.Offset })
	return rules[:min(2, len(rules))]
}

func (b *builder) warnOfRule(r *rule, wins bool, hiddenBy []*grammar.Rule) {
	at := r.origin.At
	wins = wins || r.origin.Generic
	switch {
	case r.matchesEmpty && !r.origin.Generic:
		b.report.Warn(at, source.MatchesEmpty, "this rule matches the empty string, which gives no token", "make it need a character: write + for *")
	case !wins && len(hiddenBy) == 0 && b.grammar.FirstMatch:
		b.report.Warn(at, source.HiddenRule, "this rule can never win: wherever it matches, an earlier rule does", "move it up, or remove it")
	case !wins && len(hiddenBy) == 0:
		b.report.Warn(at, source.MatchesNothing, "this rule matches nothing", "look for "+b.report.Words().EmptyClass)
	}
	if !wins && len(hiddenBy) > 0 {
		hider := describe(hiddenBy[0])
		if len(hiddenBy) > 1 {
			hider += " and others before it"
		}
		b.report.Warn(at, source.HiddenRule, "this rule can never win: it is hidden by "+hider,
			"move it above line "+strconv.Itoa(hiddenBy[0].At.Line())+", or remove it")
	}
	if cause := quadratic(r.origin); cause != "" {
		b.report.Warn(at, source.SlowScan, cause+" can make a scan take more than linear time", "keep such input short, or do without it")
	}
}

func describe(r *grammar.Rule) string {
	name := "the rule"
	if r.Token.Type != "" {
		name += " for " + r.Token.Type
	}
	return name + " at line " + strconv.Itoa(r.At.Line())
}

// quadratic names the construct in r, if any, that the scanner's memo cannot keep linear.
func quadratic(r *grammar.Rule) string {
	long := !regex.Concat(r.Consumed(), optional(r.Ahead)).Bounded()
	switch {
	case r.Reject:
		return "REJECT"
	case r.Token.Properties.Has(property.Unput):
		return "unput"
	case r.Delimited != nil && !r.LineStart && (long || !r.Delimited.Bounded()):
		return `text of any length beside \k, in a rule with no ^,`
	}
	return ""
}

// An owner is the rule that the NFA states from first on belong to.
type owner struct {
	first nfa.StateID
	rule  *grammar.Rule
}

// blame reports an automaton that grew too large at the rule whose own states vary the most.
func (b *builder) blame(err error) {
	tooLarge, ok := errors.AsType[*dfa.TooLarge](err)
	at := b.modes[0].At
	if !ok || len(b.owners) == 0 {
		b.refuse(at, err)
		return
	}
	type share struct {
		owner int
		hash  uint64
	}
	seen := map[share]bool{}
	variety := make([]int, len(b.owners))
	for _, set := range tooLarge.Recent {
		hashes := map[int]uint64{}
		for _, s := range set {
			owner := max(0, sort.Search(len(b.owners), func(i int) bool { return b.owners[i].first > s })-1)
			hashes[owner] = hashes[owner]*0x100000001B3 + uint64(s)
		}
		for owner, hash := range hashes {
			if !seen[share{owner, hash}] {
				seen[share{owner, hash}] = true
				variety[owner]++
			}
		}
	}
	b.refuse(b.owners[slices.Index(variety, slices.Max(variety))].rule.At, err)
}

func (b *builder) refuse(at source.Pos, err error) {
	code, hint := source.OverLimit, "simplify this rule, or raise the limit"
	if errors.Is(err, errTableFull) {
		code, hint = source.TooLarge, "split it in two"
	} else if _, ok := errors.AsType[nfa.Inexpressible](err); ok {
		code, hint = source.Unsupported, "enter a mode in the rule for what comes before"
	}
	b.report.Error(at, code, err.Error(), hint)
}
