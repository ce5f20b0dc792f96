package compile

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/mdd"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// warnOfOrder reports the rule objects that win a text on which moo would choose another rule.
// That is so wherever an earlier rule matches a shorter piece of it.
func warnOfOrder(g *grammar.Grammar, m *mdd.Machine, report *source.Report) {
	if g.FirstMatch || !slices.ContainsFunc(m.Origins, func(r *grammar.Rule) bool { return r != nil && r.Name != "" }) {
		return
	}
	s := orderSearch{Machine: m, report: report, reported: map[source.Pos]bool{}}
	for _, b := range slices.Concat([]byte("abcdefghijklmnopqrstuvwxyz0123456789"), sampleOrder()) {
		if !slices.ContainsFunc(s.samples, func(other byte) bool { return m.Table.Class[other] == m.Table.Class[b] }) {
			s.samples = append(s.samples, b)
		}
	}
	for id, mode := range m.Table.Modes {
		s.places = map[*grammar.Rule]int{}
		for i, c := range m.Competitors[id] {
			s.places[m.Origins[c.Rule]] = i
		}
		s.search(mode.LineStart)
	}
}

// The search gives up after so many edges in all, or steps in one mode. Shorter texts come first.
const (
	maxOrderWork  = 5_000_000
	maxOrderSteps = 50_000
)

type orderSearch struct {
	*mdd.Machine
	report   *source.Report
	reported map[source.Pos]bool
	samples  []byte                // one of each column
	places   map[*grammar.Rule]int // in the mode
	work     int
}

// A contest is a state of the automaton, and a rule that has matched on the way there.
type contest struct {
	state   table.StateID
	shorter *grammar.Rule // or nil
	guard   table.StateID // that match is void if this comes to accept
}

func (s *orderSearch) search(start table.StateID) {
	type step struct {
		contest
		from int
		by   byte
	}
	t := s.Table
	steps, seen := []step{{contest: contest{state: start}}}, map[contest]bool{}
	for i := 0; i < min(len(steps), maxOrderSteps) && s.work < maxOrderWork; i++ {
		c := steps[i].contest
		if winner := s.winner(c.state); s.outranks(c.shorter, winner) && s.holdsAtEnd(c.guard) && !s.reported[winner.At] {
			var text []byte
			for j := i; j > 0; j = steps[j].from {
				text = append(text, steps[j].by)
			}
			if slices.Reverse(text); utf8.Valid(text) {
				s.warn(winner, c.shorter, string(text))
			}
		}
		for _, next := range s.branches(c) {
			for _, b := range s.samples {
				to := contest{t.Row(c.state)[t.Class[b]], next.shorter, t.Row(next.guard)[t.Class[b]]}
				if s.work++; to.state != table.Dead && t.Accept[to.guard] == 0 && !seen[to] && len(steps) < maxOrderSteps {
					seen[to], steps = true, append(steps, step{to, i, b})
				}
			}
		}
	}
}

// branches gives c, and a contest for each match in its state that moo would prefer to the one that c has.
func (s *orderSearch) branches(c contest) []contest {
	all := []contest{c}
	for _, id := range s.Table.Lists[s.Table.Accept[c.state]] {
		rule, origin := &s.Table.Rules[id], s.Origins[id]
		if c.shorter != nil && s.places[c.shorter] <= s.places[origin] {
			break
		}
		if rule.Guard == table.Always {
			return []contest{{c.state, origin, table.Dead}}
		}
		all = append(all, contest{c.state, origin, rule.GuardState})
	}
	return all
}

// winner gives the rule that wins in a state if the input ends there, or nil.
func (s *orderSearch) winner(state table.StateID) *grammar.Rule {
	for _, id := range s.Table.Lists[s.Table.Accept[state]] {
		if rule := &s.Table.Rules[id]; rule.Guard == table.Always || s.holdsAtEnd(rule.GuardState) {
			return s.Origins[id]
		}
	}
	return nil
}

func (s *orderSearch) holdsAtEnd(guard table.StateID) bool {
	return s.Table.Accept[guard] == 0 && s.Table.Accept[s.Table.Row(guard)[s.Table.Columns-1]] == 0
}

// outranks leaves out the alternatives of one rule, which moo puts in an order of its own.
func (s *orderSearch) outranks(shorter, winner *grammar.Rule) bool {
	return shorter != nil && winner != nil && shorter.Name != "" && winner.Name != "" &&
		shorter.Name != winner.Name && s.places[shorter] < s.places[winner]
}

func (s *orderSearch) warn(winner, shorter *grammar.Rule, text string) {
	s.reported[winner.At] = true
	s.report.Warn(winner.At, source.OrderMatters,
		"on "+strconv.Quote(text)+" this rule wins, as the longest match, but moo would choose "+shorter.Name+", which comes first",
		"compile with firstMatch: true for moo's choice, or move this rule above "+shorter.Name+" if it should win")
}
