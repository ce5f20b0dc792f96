package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
)

// A delimiter is an end that repeats a word of its begin, as that of a here-document does. The scanner remembers the word.
type delimiter struct {
	group         int
	before, after *expr
	within        []int // the groups of the end that hold the word
}

// delimiterOf gives nil unless the end has that form, and the word cannot be listed.
func (l *lowering) delimiterOf(begin, end *expr) *delimiter {
	d := &delimiter{before: empty, after: empty}
	for end.op != opBackReference {
		i := slices.IndexFunc(end.subs, func(sub *expr) bool { return sub.has(opBackReference) })
		switch end.op {
		case opGroup:
			d.within = append(d.within, end.group)
		case opSequence:
			d.before, d.after = sequence(d.before, sequence(end.subs[:i]...)), sequence(sequence(end.subs[i+1:]...), d.after)
		default:
			return nil
		}
		end = end.subs[i]
	}
	d.group = end.group
	d.before = d.before.withoutGroups().replaced(opBoundary, func(b *expr) *expr { return look(opBehind, oneOf(b.set), !b.negated) }).inLine()
	d.after = d.after.withoutGroups().replaced(opBoundary, func(b *expr) *expr { return look(opAhead, oneOf(b.set), !b.negated) })
	isLooked := false
	begin.walk(opAhead, func(a *expr) { isLooked = isLooked || a.groupNumbered(d.group) != nil })
	group := begin.groupNumbered(d.group)
	if group == nil || isLooked || !d.canBeCompiled() {
		return nil
	}
	body := group.subs[0].withoutGroups()
	if _, isFew := body.texts(mostVariants); isFew || body.characters().Contains(' ') && !body.characters().Contains('a') {
		return nil
	}
	if runs, _ := shortRuns(body, mostVariants); runs != nil {
		return nil
	}
	d.after = d.after.byLine()
	return d
}

// canBeCompiled also keeps the scan linear.
func (d *delimiter) canBeCompiled() bool {
	both := sequence(d.before, d.after)
	_, isBounded := both.texts(mostVariants)
	return (isBounded || d.startsLine()) &&
		!slices.ContainsFunc([]op{opBackReference, opAnchor, opBehind, opFileStart}, d.after.has) && !d.after.has(opLineStart) &&
		!slices.ContainsFunc([]op{opAnchor, opAhead, opLineEnd}, d.before.has) && !d.hasLongLookbehind()
}

func (d *delimiter) hasLongLookbehind() (found bool) {
	d.before.walk(opBehind, func(behind *expr) { found = found || behind.subs[0].op != opSet })
	return found
}

func (d *delimiter) startsLine() bool {
	return !d.before.isEmpty() && d.before.items()[0].op == opLineStart
}

func (f *filler) addDelimiter() {
	d, at, scopes := f.delimiter, f.rule.get("end").at, f.named
	captures := f.captures(f.rule, "endCaptures")
	for _, group := range append([]int{0}, d.within...) {
		if capture := captures[group]; capture != nil {
			scopes = joined(scopes, f.scopesOf(capture, "name"))
			delete(captures, group)
		}
	}
	if len(captures) > 0 {
		f.notes.add(capturesDropped, at)
	}
	starts := d.before.starts(anything, f.begin.groupNumbered(d.group).starts(anything, anything))
	if slices.ContainsFunc(f.all(), func(r *rule) bool { return len(f.opener(r).starts(anything, anything).Intersect(starts)) > 0 }) {
		f.notes.add(rivalledDelimiter, at)
	}
	r := &grammar.Rule{At: at, Token: f.token(scopes), Moves: effect{leave: true}.moves(), Quiet: true}
	r.LineStart, r.Delimited = d.startsLine(), f.node(d.before, at)
	r.Parts = append(r.Parts, f.node(d.after, at))
	f.mode.Rules, f.stops = append(f.mode.Rules, r), append(f.stops, d.before)
}
