package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
)

// A place is what surrounds a rule.
type place struct {
	scopes string
	fence  *fence
}

// A context is the inside of a begin, of a capture or of the whole grammar, in one place.
type context struct {
	rule       *rule
	outside    string // the scopes around it
	named      string // those and its name, for the text of its begin and end
	inside     string // those and its contentName
	fence      *fence
	begin, end *expr      // begin is nil unless the rule has one
	delimiter  *delimiter // stands for the end, if that is not nil

	// Where exit holds, a capture has ended.
	exit   *expr
	onExit effect

	// The opening mode is for the first match after the begin. It is the steady one unless that match can differ.
	opening, steady *grammar.Mode

	first, patterns, last []*rule // with the injections on either side
	within                place   // of those
	embed                 *rule
}

// contextsOf gives one context for each text that the end of a begin may refer to.
func (l *lowering) contextsOf(r *rule, in place) []*context {
	key := instance{rule: r, place: in}
	if all, ok := l.contexts[key]; ok {
		return all
	}
	closer, isWhile := r.get("end"), r.get("while").string() != ""
	if isWhile {
		closer = r.get("while")
	}
	named := joined(in.scopes, l.scopesOf(r, "name"))
	l.contexts[key] = nil
	for _, v := range l.closings(r, closer, isWhile, in.fence) {
		c := &context{
			rule: r, outside: in.scopes, named: named, inside: joined(named, l.scopesOf(r, "contentName")), fence: in.fence,
			begin: v.pattern, end: v.referrer, delimiter: v.delimiter, steady: l.newMode(modeName(r), r.begin.at),
		}
		if isWhile {
			c.end, c.fence = never, l.whileFence(r, v.referrer, in, c.inside)
		}
		if c.fence.isCapture() {
			c.exit, c.onExit = c.fence.end(), effect{leave: true}
		}
		if l.gather(c); l.opensApart(c) {
			c.opening = l.newMode(modeName(r)+"_start", r.begin.at)
		}
		l.later(func() { l.fill(c) })
		l.contexts[key] = append(l.contexts[key], c)
	}
	return l.contexts[key]
}

func (l *lowering) closings(r *rule, closer *value, isWhile bool, in *fence) []variant {
	begin, end := l.opener(r), l.pattern(closer, true)
	if !end.has(opBackReference) {
		return []variant{{pattern: begin, referrer: end}}
	}
	if d := l.delimiterOf(begin, end); d != nil && !isWhile && !in.isCapture() {
		return []variant{{begin, never, d}}
	}
	end.walk(opBackReference, func(reference *expr) {
		if reference.group == 0 && begin.groupNumbered(0) == nil {
			begin = made(expr{op: opGroup, subs: []*expr{begin}}) // \0 is all of the begin
		}
	})
	all := variants(begin, end, l.variantsFor(isWhile), l.noter(closer.at))
	for i := range all {
		all[i].referrer = withShortLookbehinds(all[i].referrer, true, l.noter(closer.at)).anchoredAtStart(l.noter(closer.at))
	}
	return all
}

// variantsFor allows a while fewer, since each has a copy of every context inside it.
func (l *lowering) variantsFor(isWhile bool) int {
	if isWhile {
		return l.plan.whileVariants
	}
	return l.plan.variants
}

func modeName(r *rule) string {
	for _, name := range []string{r.key, r.get("name").string(), r.get("contentName").string()} {
		if name != "" {
			return name
		}
	}
	return "begin"
}

// gather lists the rules that compete in a context.
func (l *lowering) gather(c *context) {
	c.opening = c.steady
	c.first, c.last = l.injected(c.inside)
	c.patterns = slices.Clone(l.patternsOf(c.rule))
	for _, rules := range []*[]*rule{&c.first, &c.patterns, &c.last} {
		*rules = slices.DeleteFunc(*rules, func(r *rule) bool {
			switch {
			case r.embed == "":
			case covers("comment", typeOf(c.inside)):
				l.notes.add(includeDropped, r.at) // embedded text would no longer be a comment
			case c.embed == nil || c.embed.embed == r.embed:
				c.embed = r
				l.notes.add(embedded, r.at)
			default:
				l.notes.add(includeDropped, r.at)
			}
			return r.embed != ""
		})
	}
	const workPerRule = 5
	l.work += workPerRule * len(c.all())
	if c.embed != nil {
		c.last = append(c.last, l.nestings(c)...)
	}
}

func (c *context) all() []*rule { return slices.Concat(c.first, c.patterns, c.last) }

func (c *context) endsLast() bool { return c.rule.get("applyEndPatternLast").isTrue() }

func (c *context) hasOwnWhile() bool { return c.fence != nil && c.fence.rule == c.rule }

func (l *lowering) isAnchored(c *context) bool {
	return c.end.has(opAnchor) || slices.ContainsFunc(c.all(), func(r *rule) bool { return l.opener(r).has(opAnchor) })
}

// endsAfterBreak reports whether a context can be left waiting at the start of a line, though its end matches past the
// break of the line before. TextMate tries that place too, once a rule has taken the break.
func (l *lowering) endsAfterBreak(c *context, anchored bool) bool {
	return !c.fence.isCapture() && c.end.anchored(anchored).matchesPastBreak() && l.mayReachLineStart(c)
}

// mayReachLineStart reports whether a line's break may be taken by a rule, and not as plain text.
func (l *lowering) mayReachLineStart(c *context) bool {
	return c.begin.takesBreak() || slices.ContainsFunc(c.all(), l.mayEndAtLineStart)
}

func (l *lowering) mayEndAtLineStart(r *rule) bool { return r.begin != nil || l.opener(r).takesBreak() }

func (l *lowering) mayEndEmptyOnLaterLine(r *rule) bool {
	end := l.pattern(r.get("end"), true)
	return r.begin != nil && (r.get("while") != nil || end.nullable && !end.anchored(false).matchesPastBreak())
}

// mayOpenAtLineStart finds a context that an empty begin may enter, where the steady mode would take the line before
// for its own.
func (l *lowering) mayOpenAtLineStart(c *context) bool {
	return c.begin.nullable && (c.hasOwnWhile() || l.endsAfterBreak(c, false))
}

func (l *lowering) opensApart(c *context) bool {
	return l.isAnchored(c) || l.mayOpenAtLineStart(c) || c.mayStallLast()
}

func (c *context) mayStallLast() bool { return c.begin.nullable && c.end.nullable && c.endsLast() }

// fill gives a context's modes their rules.
func (l *lowering) fill(c *context) {
	if c.opening == nil {
		l.gather(c)
	}
	c.within = place{l.enclosing(c, c.all()), c.fence}
	l.fillMode(c, c.steady)
	if c.opening != c.steady {
		l.fillMode(c, c.opening)
	}
}
