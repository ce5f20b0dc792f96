package textmate

import (
	"runtime"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A plan says how much to spend on what a grammar can do without. Its budgets are in characters of patterns.
type plan struct {
	exactClasses bool

	allScopes, essentialScopes, innermostScopes int // for copies of rules under the scopes that enclose them
	rescans                                     int // for the patterns of captures
	wordsInPlace                                int // for contexts that read a word of plain text only once
	inlined                                     int // the largest given grammar that is compiled in, where a bundled one could be embedded

	alone bool // no other grammar is

	variants, whileVariants int // of a begin, for the texts that its end or its while refers to
	whiles                  int // how deep they nest
	copied                  int // a larger match is not copied for its enclosing scopes
	largest                 int // a larger pattern is left out; 0 for no bound
	patternStates           int // what one pattern may take; 0 for no bound

	// size is the most that the rules may come to, in percent of the dfaStates limit. Finding that out costs far less
	// than an automaton that fails.
	size int
}

// plans has the richest first. Each gives up a little more.
func plans() []plan {
	rich := plan{
		allScopes: 6000, essentialScopes: 15_000, innermostScopes: 5000, rescans: 20_000, wordsInPlace: 15_000, inlined: 25_000,
		whiles: 3, variants: mostVariants, whileVariants: mostVariants, copied: 1000, patternStates: 2000, size: 12,
	}
	exact := rich
	exact.exactClasses, exact.patternStates, exact.size = true, 0, 1
	usual := rich
	usual.allScopes, usual.copied, usual.whiles, usual.size = 0, 150, 2, 20
	usual.wordsInPlace = 0
	modest := usual
	modest.essentialScopes, modest.innermostScopes, modest.rescans, modest.whileVariants, modest.size = 1000, 2000, 20_000, 15, 40
	embedding := modest
	embedding.inlined, embedding.size = 0, 60
	lean := plan{innermostScopes: 1000, rescans: 5000, whiles: 2, variants: 15, copied: 50, patternStates: 2000, size: 70}
	trimmed := plan{innermostScopes: 1000, rescans: 500, variants: 8, copied: 50, largest: 1500, patternStates: 300, size: 100}
	bare := plan{alone: true, copied: 1, largest: 300, patternStates: 100, size: 130}
	return []plan{exact, rich, usual, modest, embedding, lean, trimmed, bare}
}

// compile gives the grammar under the first plan that is within the limits, or else reports why the last is not.
func (r *reader) compile() *grammar.Grammar {
	var failure source.Report
	failedSize, failures := hugeSize, 0
	for _, p := range plans() {
		limits, most := r.Limits, r.Limits.DFAStates/100*p.size
		switch {
		case p.exactClasses:
			// Only a very small grammar has room for them, and it must not take long to find that it has none.
			limits.DFAStates = limits.DFAStates/20 + 1
		case p.largest == 0 && failures >= 2:
			continue // a refusal must come within seconds
		case p.largest == 0:
			most = min(most, failedSize/4*3) // one that is nearly as large would fail too
		case failures >= 2:
			most = max(min(most, failedSize/5*3), 1000)
		default:
			most = max(most, 1000)
		}
		l := r.lower(p, most)
		for at, fault := range l.faults {
			r.Report.Error(at, fault.code, fault.message, fault.hint)
		}
		if len(l.faults) > 0 {
			return nil
		}
		if failure = (source.Report{}); l.err != nil {
			failure.Error(l.errAt, source.OverLimit, l.err.Error(), "split the grammar, or raise the limit")
			continue
		}
		l.grammar.Table = r.Build(l.grammar, limits, &failure)
		if l.grammar.Table != nil {
			l.notes.report(r.Report)
			return l.grammar
		}
		if !p.exactClasses {
			failedSize, failures = l.size, failures+1
			// The collector would wait for the heap to outgrow the failed automaton, and engine.wasm has no room for two.
			runtime.GC()
		}
	}
	r.Report.Take(&failure)
	return nil
}
