package textmate

import (
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// withinBounds simplifies or drops a pattern that by itself needs more states than the plan allows.
func (l *lowering) withinBounds(e *expr, v *value, isCloser bool) *expr {
	if l.plan.largest > 0 && e.withoutCounts().size > l.plan.largest && !isCloser {
		l.notes.add(patternDropped, v.at)
		return never
	}
	if l.err != nil || e.isNever() || e.size <= l.Limits.Expansion/10 && l.fits(e, v.at) {
		return e
	}
	simpler := e.withoutCounts()
	if simpler == e || !l.fits(simpler, v.at) {
		simpler = simpler.withShortLookaheads()
	}
	if simpler != e && simpler.size <= l.Limits.Expansion/2 && l.fits(simpler, v.at) || isCloser {
		l.notes.add(patternSimplified, v.at)
		return simpler
	}
	l.notes.add(patternDropped, v.at)
	return never
}

// fits builds a pattern alone. A list of words may be as long as it likes, since it takes a state for a character.
func (l *lowering) fits(e *expr, at source.Pos) bool {
	if l.plan.patternStates == 0 || l.err != nil || !e.has(opRepeat) || e.has(opBackReference) {
		return true
	}
	limits := l.Limits
	limits.DFAStates = min(limits.DFAStates, l.plan.patternStates+e.size*min(3, l.plan.patternStates/150))
	const nfaPerState = 10
	limits.NFAStates = min(limits.NFAStates, nfaPerState*limits.DFAStates)
	key := trial{l.node(e.withoutGroups().anchored(true).byLine(), at), limits.DFAStates}
	if _, ok := l.trials[key]; !ok {
		alone := &grammar.Mode{At: at, Rules: []*grammar.Rule{{At: at, Pattern: regex.Plain(key.pattern), Quiet: true}}}
		l.trials[key] = l.Build(&grammar.Grammar{FirstMatch: true, Modes: []*grammar.Mode{alone}}, limits, &source.Report{}) != nil
		if l.work += e.size; !l.trials[key] {
			const workPerState = 20
			l.work += workPerState * key.states
		}
		l.spend(at, 0)
	}
	return l.trials[key]
}

type trial struct {
	pattern *regex.Node
	states  int
}

// isUnwieldy finds a pattern that the passes would make far larger. They copy it for each level of its nesting,
// and a sequence for each item that may be empty.
func (e *expr) isUnwieldy(depth, most int) bool {
	copied := int64(e.size) * int64(depth)
	e.walk(opSequence, func(s *expr) {
		for _, sub := range s.subs {
			if sub.nullable {
				copied += int64(len(s.subs))
			}
		}
	})
	return copied > 2*int64(most)
}
