package explain

import (
	"errors"
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/regex"
)

// items are the places where a dot can stand: before or after each term.
// A closure keeps those before a character or class, and those at the end of a rule.
type items struct {
	*terms
	marks marks
}

func before(x *term) int32 { return 2 * x.id }
func after(x *term) int32  { return 2*x.id + 1 }

func (it *items) at(dot int32) (x *term, isBefore bool) { return it.all[dot/2], dot%2 == 0 }

var operatorNames = [...]string{
	regex.OpIntersect: "& (intersection)", regex.OpComplement: "! (complement)", regex.OpUpTo: "~ (up to)",
}

func (w *workbench) items() (*items, error) {
	const instead = ": use nfa, dfa, min or mdd"
	if w.productions != nil {
		return nil, errors.New("dotted items need a pattern, and this is a right-linear grammar" + instead)
	}
	t := w.writeOut()
	for _, x := range t.all {
		if x.kind != combination {
			continue
		}
		where := ""
		if line := w.rules[x.rule].line; line > 0 {
			where = ", which the rule at line " + strconv.Itoa(line) + " needs"
		}
		return nil, errors.New("dotted items have no step for " + operatorNames[x.node.Op] + where + instead)
	}
	return &items{terms: t}, nil
}

// closure moves dots into and past groups, alternatives and repetitions.
func (it *items) closure(from []int32) []int32 {
	it.marks.reset(it.size())
	var set []int32
	for stack := slices.Clone(from); len(stack) > 0; it.work++ {
		dot := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch x, isBefore := it.at(dot); {
		case !it.marks.first(dot):
		case isBefore && x.kind == leaf || !isBefore && x.parent == nil:
			set = append(set, dot)
		case isBefore:
			stack = enter(x, stack)
		default:
			stack = leave(x, stack)
		}
	}
	slices.Sort(set)
	return set
}

// enter appends where a dot before x may move.
func enter(x *term, dots []int32) []int32 {
	if x.kind == star || x.kind == optional || len(x.subs) == 0 {
		dots = append(dots, after(x))
	}
	for _, sub := range x.subs {
		if dots = append(dots, before(sub)); x.kind != choice {
			break
		}
	}
	return dots
}

// leave appends where a dot after x may move.
func leave(x *term, dots []int32) []int32 {
	switch p := x.parent; {
	case p.kind == star || p.kind == plus:
		dots = append(dots, before(x))
	case p.kind != choice && x.index+1 < len(p.subs):
		if dots = append(dots, before(p.subs[x.index+1])); p.kind == sequence {
			return dots
		}
	}
	return append(dots, after(x.parent))
}

func (it *items) size() int { return 2 * len(it.all) }

func (it *items) starts() (dots []int32) {
	for _, root := range it.roots {
		dots = append(dots, before(root))
	}
	return dots
}

func (it *items) edges(dot int32) []edge {
	if x, isBefore := it.at(dot); isBefore && x.kind == leaf {
		return []edge{{x.class, after(x)}}
	}
	return nil
}

func (it *items) accepts(dot int32) int {
	if x, isBefore := it.at(dot); !isBefore && x.parent == nil {
		return x.rule
	}
	return noRule
}

func (it *items) name(dot int32) string {
	x, isBefore := it.at(dot)
	if isBefore {
		return it.dotted(it.roots[x.rule], x.from)
	}
	return it.dotted(it.roots[x.rule], x.to)
}
