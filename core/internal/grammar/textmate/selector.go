package textmate

import (
	"slices"
	"strings"
)

// An injection adds a rule's patterns wherever a selector fits the scopes.
type injection struct {
	rule  *rule
	fits  selector
	first bool // it was written with L:, and wins a tie with the rules that are there
	last  bool // it was written with R:, and loses a tie with other injections too
}

type selector func(scopes []string) bool

// findInjections lists those of the main grammar, and the grammars that inject themselves.
func (l *lowering) findInjections() {
	for _, v := range l.main.get("injections").all(dictionary) {
		l.inject(v.key, l.ruleFor(v, l.main.top))
	}
	for _, d := range l.documents {
		targets := d.get("injectTo").strings()
		isForMain := slices.ContainsFunc(targets, func(target string) bool { return covers(target, l.main.scope) })
		if d != l.main && (isForMain || len(targets) == 0 && !l.isFromShiki) {
			l.inject(d.get("injectionSelector").string(), l.ruleFor(d.value, d.top))
		}
	}
}

func (l *lowering) inject(text string, r *rule) {
	p := selectorParser{cursor: cursor{text: text}, names: &l.selected}
	for !p.atEnd() {
		p.run(blanks)
		first, last := p.take("L:"), p.take("R:")
		l.injections = append(l.injections, injection{r, p.conjunction(0), first, last})
		if !p.take(",") {
			return
		}
	}
}

// injected gives the rules that come before those of a context, and those that come after.
func (l *lowering) injected(scopes string) (first, last []*rule) {
	names := strings.Fields(scopes)
	var weakest []*rule
	for _, it := range l.injections {
		patterns := []*rule{it.rule}
		switch {
		case !it.fits(names):
			continue
		case it.rule.match == nil && it.rule.begin == nil:
			patterns = l.patternsOf(it.rule)
		}
		switch {
		case it.first:
			first = append(first, patterns...)
		case it.last:
			weakest = append(weakest, patterns...)
		default:
			last = append(last, patterns...)
		}
	}
	return first, append(last, weakest...)
}

type selectorParser struct {
	cursor
	names *[]string // all the scopes that selectors mention
}

const scopeCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.:-*"

func (p *selectorParser) conjunction(depth int) selector {
	var all []selector
	for operand := p.operand(depth); operand != nil; operand = p.operand(depth) {
		all = append(all, operand)
	}
	return func(scopes []string) bool {
		return !slices.ContainsFunc(all, func(fits selector) bool { return !fits(scopes) })
	}
}

func (p *selectorParser) operand(depth int) selector {
	const deepest = 32
	switch p.run(blanks); {
	case depth > deepest:
		return nil
	case p.take("-"):
		fits := p.operand(depth + 1)
		return func(scopes []string) bool { return fits != nil && !fits(scopes) }
	case p.take("("):
		ways := []selector{p.conjunction(depth + 1)}
		for p.run("|,") != "" {
			ways = append(ways, p.conjunction(depth+1))
		}
		p.take(")")
		return func(scopes []string) bool {
			return slices.ContainsFunc(ways, func(fits selector) bool { return fits(scopes) })
		}
	}
	var path []string
	for !p.sees("-") {
		name := p.run(scopeCharacters)
		if p.run(blanks); name == "" {
			break
		}
		path = append(path, name)
	}
	if *p.names = append(*p.names, path...); path == nil {
		return nil
	}
	return func(scopes []string) bool {
		unmet := path
		for _, scope := range scopes {
			if len(unmet) > 0 && covers(unmet[0], scope) {
				unmet = unmet[1:]
			}
		}
		return len(unmet) == 0
	}
}
