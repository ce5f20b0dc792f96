package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// The functions here say what texts an expr matches.

// whereEmpty gives the assertions under which e matches the empty string.
func (e *expr) whereEmpty() *expr {
	switch {
	case !e.nullable:
		return never
	case e.isAssertion():
		return e
	case e.op == opRepeat && e.min == 0:
		return empty
	case e.op == opRepeat || e.op == opGroup:
		return e.subs[0].whereEmpty()
	}
	return e.mapped((*expr).whereEmpty)
}

// alwaysMatches is true only if e matches at every place.
func (e *expr) alwaysMatches() bool {
	switch {
	case !e.nullable || e.isAssertion():
		return false
	case e.op == opChoice:
		return slices.ContainsFunc(e.subs, (*expr).alwaysMatches)
	}
	return e.op == opRepeat && e.min == 0 || !slices.ContainsFunc(e.subs, func(sub *expr) bool { return !sub.alwaysMatches() })
}

// nonEmpty matches what e does, less the empty string.
func (e *expr) nonEmpty() *expr {
	switch {
	case !e.nullable:
		return e
	case e.isAssertion():
		return never
	case e.op == opRepeat && e.subs[0].nullable:
		return sequence(e.subs[0].nonEmpty(), e.otherRounds(e.subs[0]))
	case e.op == opRepeat:
		return repeat(e.subs[0], 1, e.max, e.lazy)
	case e.op != opSequence:
		return e.mapped((*expr).nonEmpty)
	}
	var ways, skipped []*expr
	for i, sub := range e.subs {
		ways = append(ways, sequence(sequence(skipped...), sub.nonEmpty(), sequence(e.subs[i+1:]...)))
		skipped = append(skipped, sub.whereEmpty())
	}
	return choice(ways...)
}

// onlyEmpty gives the assertions under which e matches the empty string and nothing else.
func (e *expr) onlyEmpty() *expr {
	if !e.nullable {
		return never
	}
	return sequence(e.whereEmpty(), notAhead(e.nonEmpty())).withoutGroups()
}

// mayPreferEmpty is false only if e takes text wherever it can.
func (e *expr) mayPreferEmpty() bool {
	if !e.nullable || e.isAssertion() {
		return false
	}
	if i := slices.IndexFunc(e.subs, func(sub *expr) bool { return sub.nullable }); e.op == opChoice && len(choice(e.subs[i+1:]...).characters()) > 0 {
		return true
	}
	return e.lazy || slices.ContainsFunc(e.subs, (*expr).mayPreferEmpty)
}

// characters holds all that e can consume.
func (e *expr) characters() charset.Set {
	var ranges []charset.Range
	var add func(e *expr)
	add = func(e *expr) {
		switch {
		case e.op == opLineBreak:
			ranges = append(ranges, lineBreaks...)
		case !e.isAssertion():
			ranges = append(ranges, e.set...)
			for _, sub := range e.subs {
				add(sub)
			}
		}
	}
	add(e)
	return charset.New(ranges...)
}

// starts holds at least every character that can be next where e matches, given that the character before is
// one of before, and that what follows e starts with one of follow.
func (e *expr) starts(before, follow charset.Set) charset.Set {
	switch e.op {
	case opSet:
		return e.set
	case opLineBreak:
		return lineBreaks
	case opSequence:
		for _, sub := range slices.Backward(e.leading()) {
			follow = sub.starts(before, follow)
		}
		return follow
	case opChoice:
		var ranges []charset.Range
		for _, sub := range e.subs {
			ranges = append(ranges, sub.starts(before, follow)...)
		}
		return charset.New(ranges...)
	case opRepeat:
		if e.min == 0 {
			return e.subs[0].starts(before, follow).Union(follow)
		}
		return e.subs[0].starts(before, follow)
	case opGroup:
		return e.subs[0].starts(before, follow)
	}
	return follow.Intersect(e.allowsNext(before))
}

// restarts is starts for a place just after one at which the pattern failed. Where \w+\( fails, it fails at the next
// letter too. What follows e starts with one of follow, and restarts with one of refollow. e has no groups.
func (e *expr) restarts(before, follow, refollow charset.Set) charset.Set {
	switch {
	case e.isRunOf(before):
		return nil
	case e.op == opChoice:
		var ranges []charset.Range
		for _, sub := range e.subs {
			ranges = append(ranges, sub.restarts(before, follow, refollow)...)
		}
		return charset.New(ranges...)
	case e.op == opRepeat && !e.subs[0].nullable && e.min == 0:
		return e.subs[0].restarts(before, nil, nil).Union(refollow)
	case e.op == opRepeat && !e.subs[0].nullable:
		return e.subs[0].restarts(before, nil, nil)
	case e.op != opSequence:
		return e.starts(before, follow)
	}
	for i, sub := range slices.Backward(e.leading()) {
		refollow = sub.restarts(before, follow, refollow)
		if sub.op == opSet && i+1 < len(e.subs) && e.subs[i+1].isRunOf(nil) && len(before.Minus(sub.set)) == 0 {
			refollow = sub.set.Minus(e.subs[i+1].subs[0].set) // as in [a-z][a-z0-9]*
		}
		follow = sub.starts(before, follow)
	}
	return refollow
}

// isRunOf finds an unbounded repetition of a class that has all of some characters.
func (e *expr) isRunOf(chars charset.Set) bool {
	return e.op == opRepeat && e.max == regex.Unbounded && e.subs[0].op == opSet && len(chars.Minus(e.subs[0].set)) == 0
}

// leading gives the items of a sequence up to the first that must consume.
func (e *expr) leading() []*expr {
	if solid := slices.IndexFunc(e.subs, func(sub *expr) bool { return !sub.nullable }); solid >= 0 {
		return e.subs[:solid+1]
	}
	return e.subs
}

// allowsNext is starts for an assertion.
func (e *expr) allowsNext(before charset.Set) charset.Set {
	within := func(set charset.Set) bool { return len(before.Minus(set)) == 0 }
	switch {
	case e.op == opLineEnd:
		return lineBreaks
	case e.op == opAhead && !e.negated:
		return e.subs[0].starts(before, charset.Unicode)
	case e.op == opAhead && e.subs[0].op == opSet:
		return charset.Unicode.Minus(e.subs[0].set)
	case e.op == opBoundary && !e.negated && within(e.set):
		return charset.Unicode.Minus(e.set)
	case (e.op == opLineStart || e.op == opFileStart) && within(inLineSet),
		e.op == opBehind && e.negated && within(e.subs[0].set),
		e.op == opBehind && !e.negated && len(before.Intersect(e.subs[0].set)) == 0:
		return nil
	}
	return charset.Unicode
}

// ends holds at least every character that a match of e can end with.
func (e *expr) ends() charset.Set {
	if e.op == opSet || e.op == opLineBreak || e.isAssertion() {
		return e.characters()
	}
	var ranges []charset.Range
	for _, sub := range slices.Backward(e.subs) {
		if ranges = append(ranges, sub.ends()...); e.op == opSequence && !sub.nullable {
			break
		}
	}
	return charset.New(ranges...)
}

// continuations matches at least the starts of the texts by which a match of e would rather go on.
func (e *expr) continuations() *expr {
	if e.isAssertion() {
		return never
	}
	var ways []*expr
	if e.op == opRepeat && e.max != 1 && e.min != e.max && !e.lazy {
		ways = append(ways, e.subs[0].nonEmpty())
	}
	for _, sub := range slices.Backward(e.subs) {
		if ways = append(ways, sub.continuations()); e.op != opSequence {
			continue
		}
		if !sub.nullable {
			break
		}
		if !sub.lazy && (sub.op != opRepeat || sub.max == 1) {
			ways = append(ways, sub.nonEmpty())
		}
	}
	return choice(ways...)
}

// texts lists what e matches, whatever its assertions say, in the order that a matcher tries. It fails if there are
// more than most.
func (e *expr) texts(most int) (all []string, ok bool) {
	switch {
	case e.isAssertion():
		return []string{""}, true
	case e.op == opSet:
		for _, r := range e.set {
			for c := r.Lo; c <= r.Hi && len(all) <= most; c++ {
				all = append(all, string(c))
			}
		}
	case e.op == opSequence:
		all = []string{""}
		for _, sub := range e.subs {
			tails, ok := sub.texts(most / max(1, len(all)))
			if !ok {
				return nil, false
			}
			all = product(all, tails)
		}
	case e.op == opRepeat && e.max != regex.Unbounded && e.max <= most:
		first := sequence(e.subs[0], e.otherRounds(e.subs[0]))
		if e.min == 0 {
			first = choice(first, empty)
		}
		return first.texts(most)
	case e.op == opChoice || e.op == opGroup || e.op == opAtomic:
		for _, sub := range e.subs {
			more, ok := sub.texts(most - len(all))
			if !ok {
				return nil, false
			}
			all = append(all, more...)
		}
	default:
		return nil, false
	}
	return all, len(all) <= most
}

func product(heads, tails []string) (all []string) {
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, head+tail)
		}
	}
	return all
}
