package textmate

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A filler makes the rules of one mode.
type filler struct {
	*lowering
	*context
	mode      *grammar.Mode
	isOpening bool
	settle    *grammar.Mode // nil in the steady mode
	stops     []*expr       // plain text stops where one of these may start
}

func (l *lowering) fillMode(c *context, mode *grammar.Mode) {
	f := &filler{lowering: l, context: c, mode: mode, isOpening: mode != c.steady}
	if f.isOpening {
		f.settle = c.steady
	}
	// Where \G only lets more rules match, the opening mode needs just those and their rivals.
	rivals, isPartial := f.anchoredStarts()
	f.addBounds()
	var lastAnchored *rule
	for _, r := range c.all() {
		if l.opener(r).has(opAnchor) {
			lastAnchored = r
		}
	}
	isPast := lastAnchored == nil && len(c.first) == 0 && !c.endsLast()
	add := func(rules []*rule) {
		for _, r := range rules {
			if l.err != nil {
				return
			}
			if !isPartial || !isPast && len(l.opener(r).anchored(true).starts(anything, anything).Intersect(rivals)) > 0 {
				f.addInstance(r, isPartial)
			}
			isPast = isPast || r == lastAnchored && !c.endsLast()
		}
	}
	add(c.first)
	if !c.endsLast() {
		f.addEnd()
	}
	add(c.patterns)
	if c.endsLast() {
		f.addEnd()
	}
	add(c.last)
	if isPartial {
		f.add(empty, "", effect{settle: c.steady})
	} else {
		f.addText()
	}
	const rulesPerUnit = 4
	l.spend(mode.At, len(mode.Rules)/rulesPerUnit)
}

// anchoredStarts gives the characters at which rules with \G may start, if the steady mode can do the rest.
func (f *filler) anchoredStarts() (starts charset.Set, ok bool) {
	if !f.isOpening || f.mayOpenAtLineStart(f.context) || f.mayStallLast() || f.end.deniesAnchor(false) {
		return nil, false
	}
	if f.end.has(opAnchor) {
		starts = anything
	}
	for _, r := range f.all() {
		e := f.opener(r)
		if e.deniesAnchor(false) {
			return nil, false
		}
		if e.has(opAnchor) {
			starts = starts.Union(e.anchored(true).starts(anything, anything))
		}
	}
	return starts, true
}

// add appends a rule that has no captures. Its pattern has been through byLine.
func (f *filler) add(e *expr, scopes string, then effect) {
	f.addCut(e, cutter{at: f.mode.At, scopes: scopes, effect: then})
}

func (f *filler) addCut(e *expr, c cutter) {
	c.lowering, c.fence = f.lowering, f.fence
	f.mode.Rules, f.stops = append(f.mode.Rules, c.rules(e)...), append(f.stops, e)
}

// addBounds adds the rules that end a context whatever its patterns say.
func (f *filler) addBounds() {
	if f.exit != nil {
		f.add(f.exit, "", f.onExit)
	}
	if f.begin == nil || f.isOpening && f.begin.nullable {
		return
	}
	if f.endsAfterBreak(f.context, f.isOpening) {
		f.add(look(opBehind, oneOf(lineBreaks), false), "", effect{leave: true})
		if f.begin.nullable || slices.ContainsFunc(f.all(), f.mayEndEmptyOnLaterLine) {
			f.notes.add(pastBreak, f.rule.get("end").at)
		}
	}
	if f.fence == nil || f.fence.isCapture() {
		return
	}
	r := f.fence.rule
	at, captures := r.get("while").at, f.captures(r, "whileCaptures")
	while := f.prepared(f.fence.while, at, captures, true, nil)
	f.add(sequence(leaf(opLineStart), notAhead(while.withoutGroups().shortest())), "", effect{leave: true})
	margin := sequence(leaf(opLineStart), while.nonEmpty())
	f.addCut(margin, cutter{at: at, scopes: f.fence.scopes, captures: captures, effect: effect{settle: f.opening}})
}

func (f *filler) addEnd() {
	if f.delimiter != nil {
		f.addDelimiter()
	}
	if f.end.isNever() {
		return
	}
	at, captures := f.rule.get("end").at, f.captures(f.rule, "endCaptures")
	end := f.prepared(f.end, at, captures, f.isOpening, f.fence)
	if f.isOpening && f.mayStallLast() {
		f.add(sequence(end.onlyEmpty(), f.fence.restOfLine()), f.named, effect{settle: f.steady})
	}
	f.addCut(end, cutter{at: at, scopes: f.named, captures: captures, effect: effect{leave: true}})
}

// restOfLine is what TextMate gives up on when its rules make no progress.
func (f *fence) restOfLine() *expr {
	return f.confine(sequence(anyRunOf(inLineSet), leaf(opLineBreak))).nonEmpty()
}

func (l *lowering) newMode(name string, at source.Pos) *grammar.Mode {
	const longest, cost = 40, 10
	name = strings.Map(func(char rune) rune {
		if char >= 'a' && char <= 'z' || char >= 'A' && char <= 'Z' {
			return char
		}
		return '_'
	}, name[:min(len(name), longest)])
	mode := &grammar.Mode{Name: name, At: at, Optional: len(l.grammar.Modes) > 0}
	if l.modeNames[name]++; l.modeNames[name] > 1 {
		mode.Name += itoa(l.modeNames[name])
	}
	l.grammar.Modes = append(l.grammar.Modes, mode)
	l.spend(at, cost)
	return mode
}
