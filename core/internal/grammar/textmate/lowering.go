package textmate

import (
	"cmp"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

var itoa = strconv.Itoa

// A lowering is one try at making modes of a grammar, under one plan.
type lowering struct {
	*reader
	plan    plan
	grammar *grammar.Grammar
	notes   notes
	faults  map[source.Pos]*fault // of patterns

	size, mostSize, work int
	err                  *limit.Error
	errAt                source.Pos
	queue                []func()

	injections []injection
	selected   []string // the scopes that their selectors mention

	classes        classes
	predecessors   []charset.Set
	contextClasses []charset.Set
	lookbehinds    map[string]charset.Set

	rules     map[*value]*rule
	patterns  map[*value]*expr
	instances map[instance]instantiation
	contexts  map[instance][]*context
	fences    map[string]*fence
	whiles    map[whileKey]*fence
	brackets  map[string]*rule // by language and pair
	tokens    map[string]grammar.Token
	restarts  map[*expr][]charset.Set
	modeNames map[string]int
}

func (r *reader) lower(p plan, most int) *lowering {
	l := &lowering{
		reader: r, plan: p, mostSize: most, notes: notes{}, faults: map[source.Pos]*fault{},
		grammar:        &grammar.Grammar{FirstMatch: true, Properties: r.properties},
		classes:        classes{coarse: !p.exactClasses, known: map[string]namedClass{}},
		contextClasses: []charset.Set{lineBreaks, inLineSet}, lookbehinds: map[string]charset.Set{},
		rules: map[*value]*rule{}, patterns: map[*value]*expr{}, instances: map[instance]instantiation{},
		contexts: map[instance][]*context{}, whiles: map[whileKey]*fence{}, brackets: map[string]*rule{}, fences: map[string]*fence{}, tokens: map[string]grammar.Token{},
		restarts: map[*expr][]charset.Set{}, modeNames: map[string]int{},
	}
	l.findPredecessors()
	l.findInjections()
	l.fill(&context{rule: l.ruleFor(r.main.value, r.main.top), inside: r.root, end: never, steady: l.newMode("main", r.main.at)})
	for i := 0; i < len(l.queue) && l.err == nil; i++ {
		l.queue[i]()
	}
	return l
}

// later puts work off, so that contexts are made breadth first and the stack stays shallow.
func (l *lowering) later(work func()) { l.queue = append(l.queue, work) }

// spend counts what has been made against the limits.
func (l *lowering) spend(at source.Pos, size int) {
	const workPerUnit, message = 50, "the rules are too large once their includes are written out"
	switch l.size += size; {
	case max(l.size, l.work/workPerUnit) > l.mostSize:
		l.refuse(at, "dfaStates", l.Limits.DFAStates, message)
	case l.size > l.Limits.Expansion:
		l.refuse(at, "expansion", l.Limits.Expansion, message)
	}
}

func (l *lowering) refuse(at source.Pos, name string, value int, what string) {
	l.err, l.errAt = cmp.Or(l.err, &limit.Error{Name: name, Value: value, What: what}), cmp.Or(l.errAt, at)
}

// finished readies a rule for its mode.
func (l *lowering) finished(r *grammar.Rule) *grammar.Rule {
	consumed := r.Consumed()
	if consumed.MayBeEmpty() && !consumed.Asserts() && consumed.Op != regex.OpEmpty {
		// Only a rule with an assertion may match nothing.
		r.Parts[0] = regex.Concat(regex.Ahead(regex.Empty(), false), r.Parts[0])
	}
	if consumed.Depth >= l.Limits.Nesting {
		l.refuse(r.At, "nesting", l.Limits.Nesting, "the pattern is nested too deeply")
	}
	l.spend(r.At, consumed.Size/2)
	return r
}
