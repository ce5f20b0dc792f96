package textmate

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// An automaton cannot compare two texts. So a pattern with a group that is referred to becomes several, one for each
// text that the group can take.

// A variant is a pattern, and what refers to its groups, with the texts of some groups settled.
type variant struct {
	pattern, referrer *expr
	delimiter         *delimiter
}

const (
	mostVariants    = 40
	largestReferred = 10_000 // each reference may double a pattern
	longestRun      = 8      // of a character such as the # of a raw string
	longestBlank    = 24     // of spaces
)

// variants settles every back-reference of referrer, which may be the pattern itself.
func variants(pattern, referrer *expr, most int, note func(*approximation)) []variant {
	all := []variant{{pattern: pattern, referrer: referrer}}
	var numbers []int
	referrer.walk(opBackReference, func(reference *expr) { numbers = append(numbers, reference.group) })
	order.Sort(numbers)
	for _, number := range slices.Compact(numbers) {
		var more []variant
		for _, v := range all {
			if max(v.pattern.size, v.referrer.size) > largestReferred {
				note(patternDropped)
				continue
			}
			more = append(more, v.settled(number, max(2, most)/len(all), note)...)
		}
		if all = more; len(all) == 0 {
			break
		}
	}
	return all
}

func (v variant) settled(number, most int, note func(*approximation)) (all []variant) {
	add := func(pattern, text *expr) {
		if pattern.isNever() {
			return
		}
		substitute := func(e *expr) *expr {
			return e.replaced(opBackReference, func(reference *expr) *expr {
				if reference.group == number {
					return text
				}
				return reference
			})
		}
		if v.referrer == v.pattern {
			pattern = substitute(pattern)
			all = append(all, variant{pattern: pattern, referrer: pattern})
		} else {
			all = append(all, variant{pattern: pattern, referrer: substitute(v.referrer)})
		}
	}
	// In an end, a group that took no part stands for the empty string. In its own pattern it fails.
	unset := holds(v.referrer != v.pattern)
	group := v.pattern.groupNumbered(number)
	if group == nil {
		add(v.pattern, unset)
		return all
	}
	v.pattern.walk(opRepeat, func(rounds *expr) {
		if rounds.max != 1 && rounds.groupNumbered(number) != nil {
			note(strictReference) // every round gets the text of the last
		}
	})
	body := group.subs[0].withoutGroups().replaced(opBackReference, func(*expr) *expr { return empty })
	if most == 0 {
		note(looseReference)
		add(v.pattern, body.withoutAssertions())
		return all
	}
	texts, isWhole := body.texts(max(most, 2))
	var closing *expr
	if !isWhole {
		texts, closing = shortRuns(body, most)
	}
	for _, text := range texts {
		exact := sequence(literal(text), closing.orEmpty())
		if body.ops&^(1<<opSet|1<<opSequence|1<<opChoice|1<<opRepeat) != 0 || group.subs[0].has(opGroup) {
			// Its own assertions and captures still count.
			exact = sequence(ahead(exact), group.subs[0])
		}
		add(v.pattern.through(group, group.with(exact)), literal(text))
	}
	if !isWhole {
		if len(texts) > 0 {
			note(longReference)
		} else {
			note(looseReference)
		}
		add(v.pattern.through(group, group), body.withoutAssertions())
	}
	add(v.pattern.replaced(opGroup, func(other *expr) *expr {
		if other.group == number {
			return never
		}
		return other
	}), unset)
	return all
}

func (e *expr) orEmpty() *expr {
	if e == nil {
		return empty
	}
	return e
}

func (e *expr) withoutAssertions() *expr {
	if e.isAssertion() {
		return empty
	}
	return e.mapped((*expr).withoutAssertions)
}

// shortRuns lists the likely texts of a run such as #* or \s+, with what shows that the run has ended.
func shortRuns(e *expr, most int) (texts []string, closing *expr) {
	if e.op != opRepeat || e.subs[0].op != opSet || e.lazy {
		return nil, nil
	}
	chars, isFew := e.subs[0].texts(3)
	if set := e.subs[0].set; set.Contains(' ') && !set.Contains('a') {
		chars, isFew = []string{" "}, true
		if set.Contains('\t') {
			chars = append(chars, "\t")
		}
	}
	if e.min == 0 {
		texts = append(texts, "")
	}
	for _, char := range chars {
		longest := e.min + longestRun
		if char == " " {
			longest = longestBlank
		}
		for n := max(1, e.min); n <= min(longest, e.min+most*longest/mostVariants) && (n <= e.max || e.max == regex.Unbounded); n++ {
			texts = append(texts, strings.Repeat(char, n))
		}
	}
	if !isFew {
		return nil, nil
	}
	return texts, notAhead(e.subs[0])
}

func (e *expr) groupNumbered(number int) (found *expr) {
	e.walk(opGroup, func(group *expr) {
		if group.group == number {
			found = group
		}
	})
	return found
}

// through keeps the ways of e that pass through a group, and replaces that group.
func (e *expr) through(group, replacement *expr) *expr {
	if e == group {
		return replacement
	}
	i := slices.IndexFunc(e.subs, func(sub *expr) bool { return sub.groupNumbered(group.group) == group })
	subs := slices.Clone(e.subs)
	subs[i] = subs[i].through(group, replacement)
	switch e.op {
	case opChoice:
		return subs[i]
	case opRepeat:
		return repeat(subs[0], max(1, e.min), e.max, e.lazy)
	}
	return e.with(subs...)
}
