package textmate

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Captures that stand side by side become the parts of one rule. For any others, the rule matches the whole pattern
// and gives it all back, and modes of its own then take the match a stretch at a time. Each stretch looks ahead at
// the rest, so it ends where a backtracking matcher would end it.

// A piece is a stretch of a pattern whose text has the same scopes, or else a choice between lists of pieces.
type piece struct {
	*expr
	scopes  string
	ways    [][]*piece
	rescan  *rule // a capture whose patterns scan the text
	capture grammar.Capture
}

func (p *piece) isPlain() bool { return p.ways == nil && p.rescan == nil }
func (p *piece) isVoid() bool  { return p.isPlain() && p.nullable && len(p.characters()) == 0 }

func (p *piece) joins(other *piece) bool {
	return p.scopes == other.scopes && p.capture == grammar.NoCapture && other.capture == grammar.NoCapture
}

// An effect is what a match does to the modes.
type effect struct {
	settle *grammar.Mode // replaces the current mode first
	enter  *grammar.Mode
	leave  bool
}

// moves gives those of a rule that takes the whole match.
func (e effect) moves() (moves []grammar.Move) {
	if e.settle != nil && !e.leave {
		moves = append(moves, grammar.Move{Op: grammar.Goto, Mode: e.settle})
	}
	if e.enter != nil {
		moves = append(moves, grammar.Move{Op: grammar.Push, Mode: e.enter})
	}
	if e.leave {
		moves = append(moves, grammar.Move{Op: grammar.Pop})
	}
	return moves
}

// detour gives the moves into a mode that takes the match in stretches.
func (e effect) detour(through *grammar.Mode) []grammar.Move {
	if e.leave {
		return effect{settle: through}.moves()
	}
	return effect{settle: e.settle, enter: through}.moves()
}

// afterDetour is the effect of the last stretch.
func (e effect) afterDetour() effect { return effect{settle: e.enter, leave: e.enter == nil} }

// A cutter makes the rules for one pattern in one place.
type cutter struct {
	*lowering
	at         source.Pos
	scopes     string // of the rule
	fence      *fence
	captures   map[int]*rule
	effect     effect
	remembered int                      // the group whose text is the delimiter, or 0
	modes      map[*piece]*grammar.Mode // for the rest of a match, by its first piece
	mayStray   bool                     // the patterns of a capture come first, and may leave a text that the rest does not match
}

// rules gives those that compete in the place, the strongest first.
func (c *cutter) rules(e *expr) []*grammar.Rule {
	if e.isNever() {
		return nil
	}
	c.modes = map[*piece]*grammar.Mode{}
	return c.competing(c.pieces(e, c.scopes))
}

func (c *cutter) competing(pieces []*piece) (rules []*grammar.Rule) {
	const smallRest = 30
	if n := c.deciding(pieces); n < len(pieces) {
		return []*grammar.Rule{c.guarded(c.parts(pieces[:n], nil, c.effect.detour(c.newStretch(pieces[n:]))))}
	}
	if i := firstSolid(pieces); i < len(pieces) && pieces[i].ways != nil && c.fitsOneRule(pieces[i+1:]) && whole(pieces[i+1:]).size <= smallRest {
		for _, way := range pieces[i].ways {
			rules = append(rules, c.competing(slices.Concat(pieces[:i], way, pieces[i+1:]))...)
		}
		return rules
	}
	if c.fitsOneRule(pieces) {
		return []*grammar.Rule{c.guarded(c.parts(pieces, nil, c.effect.moves()))}
	}
	all := []*piece{{expr: whole(pieces), scopes: c.scopes}}
	r := c.guarded(c.parts(all, nil, c.effect.detour(c.newStretch(pieces))))
	plain := *r
	plain.Moves = c.effect.moves()
	r.Token, r.Less = grammar.Token{}, &grammar.Less{}
	r.Retract = func() {
		c.notes.add(capturesDropped, c.at)
		*r = plain
	}
	return []*grammar.Rule{r}
}

// deciding counts the first pieces, after which the others always match, as the .* of (#)(.*) does. Only those need
// compete. A mode then takes the others, so that no text is read twice. It counts all if one rule cannot give the first.
func (c *cutter) deciding(pieces []*piece) int {
	n := len(pieces)
	for n > 0 && pieces[n-1].alwaysMatches() {
		n--
	}
	for n > 0 && n < len(pieces) && (pieces[n].isVoid() || pieces[n].isPlain() && pieces[n].joins(pieces[n-1])) {
		n++
	}
	if c.remembered > 0 || n == len(pieces) || whole(pieces[:n]).nullable || !c.fitsOneRule(pieces[:n]) {
		return len(pieces)
	}
	return n
}

// guarded keeps a rule from entering modes for ever at the end of the input.
func (c *cutter) guarded(r *grammar.Rule) *grammar.Rule {
	if consumed := r.Consumed(); !c.effect.leave && len(r.Moves) > 0 && (consumed.MayBeEmpty() || consumed.MentionsEnd()) {
		r.Parts[0] = regex.Concat(c.node(ahead(oneOf(anything)), c.at), r.Parts[0])
	}
	return r
}

func firstSolid(pieces []*piece) int {
	if i := slices.IndexFunc(pieces, func(p *piece) bool { return !p.isVoid() }); i >= 0 {
		return i
	}
	return len(pieces)
}

func whole(pieces []*piece) *expr {
	exprs := make([]*expr, len(pieces))
	for i, p := range pieces {
		exprs[i] = p.expr
	}
	return sequence(exprs...)
}

// pieces cuts a pattern at its captures.
func (c *cutter) pieces(e *expr, scopes string) (pieces []*piece) {
	switch {
	case !e.has(opGroup):
		return []*piece{{expr: e, scopes: scopes}}
	case e.op == opSequence:
		for rest := e.subs; len(rest) > 0; {
			n := 1
			for n < len(rest) && !rest[0].has(opGroup) && !rest[n].has(opGroup) {
				n++
			}
			pieces, rest = append(pieces, c.pieces(sequence(rest[:n]...), scopes)...), rest[n:]
		}
		return pieces
	case e.op == opGroup:
		capture := c.captures[e.group]
		name := c.scopesOf(capture, "name")
		if e.group == c.remembered && e.group > 0 {
			return []*piece{{expr: e.withoutGroups(), scopes: joined(scopes, name), capture: grammar.Remember}}
		}
		if c.rescans(capture, e.subs[0]) {
			return []*piece{{expr: e.withoutGroups(), scopes: joined(c.scopes, name, c.scopesOf(capture, "contentName")), rescan: capture}}
		}
		return c.pieces(e.subs[0], joined(scopes, name))
	case e.op == opChoice:
		return c.either(e, e.subs, scopes)
	}
	// Only the last round of a repetition keeps its captures.
	if e.max != 1 && e.subs[0].maySkipGroup() {
		c.notes.add(earlierRound, c.at)
	}
	rounds := sequence(e.otherRounds(e.subs[0].withoutGroups()), e.subs[0])
	switch {
	case e.min > 0:
		return c.pieces(rounds, scopes)
	case e.lazy:
		return c.either(e, []*expr{empty, rounds}, scopes)
	}
	return c.either(e, []*expr{rounds, empty}, scopes)
}

func (e *expr) maySkipGroup() bool {
	return e.has(opGroup) && (e.op == opChoice || e.op == opRepeat && e.min == 0 || slices.ContainsFunc(e.subs, (*expr).maySkipGroup))
}

// either gives one piece for a choice, which is plain if all the text of its ways has the same scopes.
func (c *cutter) either(e *expr, ways []*expr, scopes string) []*piece {
	p := &piece{expr: e.withoutGroups(), scopes: scopes}
	var solid []*piece
	for _, way := range ways {
		pieces := c.pieces(way, scopes)
		p.ways, solid = append(p.ways, pieces), append(solid, slices.DeleteFunc(slices.Clone(pieces), (*piece).isVoid)...)
	}
	if !slices.ContainsFunc(solid, func(other *piece) bool { return !other.isPlain() || !other.joins(solid[0]) }) {
		if p.ways = nil; len(solid) > 0 {
			p.scopes = solid[0].scopes
		}
	}
	return []*piece{p}
}

// merged joins the neighbours that would give one token. An assertion joins the piece before it.
func merged(pieces []*piece) (all []*piece) {
	for _, p := range pieces {
		n := len(all) - 1
		switch {
		case n >= 0 && (p.isVoid() || p.joins(all[n])):
			all[n] = &piece{expr: sequence(all[n].expr, p.expr), scopes: all[n].scopes, capture: all[n].capture}
		case n >= 0 && all[n].isVoid():
			all[n] = &piece{expr: sequence(all[n].expr, p.expr), scopes: p.scopes, capture: p.capture}
		default:
			all = append(all, p)
		}
	}
	return all
}

func (c *cutter) fitsOneRule(pieces []*piece) bool { return c.stretch(pieces) == len(pieces) }

// stretch counts the first pieces that one rule can give as its parts.
func (c *cutter) stretch(pieces []*piece) int {
	const mostParts = 32
	n := slices.IndexFunc(pieces, func(p *piece) bool { return !p.isPlain() })
	if n < 0 {
		n = len(pieces)
	}
	for n = min(n, mostParts); !c.cutsExactly(merged(pieces[:n])); {
		n--
	}
	return n
}

func (c *cutter) cutsExactly(parts []*piece) bool {
	for i := len(parts) - 1; i > 0; i-- {
		cut := [2]*regex.Node{c.node(parts[i-1].expr, c.at), c.node(whole(parts[i:]), c.at)}
		if _, ok := c.cuts[cut]; !ok {
			c.cuts[cut] = c.CutsExactly(cut[0], cut[1])
		}
		if c.work += cut[1].Size; !c.cuts[cut] {
			return false
		}
	}
	return true
}

// parts makes one rule of plain pieces, which the rest must follow.
func (c *cutter) parts(pieces, rest []*piece, moves []grammar.Move) *grammar.Rule {
	if len(rest) > 0 || len(pieces) == 0 {
		pieces = append(slices.Clip(pieces), &piece{expr: ahead(whole(rest).shortest())})
	}
	pieces = merged(pieces)
	r := &grammar.Rule{At: c.at, Moves: moves, Quiet: true}
	for _, p := range pieces {
		r.Parts, r.Labels = append(r.Parts, c.node(p.expr, c.at)), append(r.Labels, &grammar.Label{Token: new(c.token(p.scopes)), Capture: p.capture})
	}
	if len(pieces) == 1 {
		if r.Token, r.Capture, r.Labels = *r.Labels[0].Token, r.Labels[0].Capture, nil; pieces[0].isVoid() {
			r.Token = grammar.Token{}
		}
	}
	return c.finished(r)
}

// modeFor gives the mode that takes the rest of a match.
func (c *cutter) modeFor(rest []*piece) *grammar.Mode {
	if c.modes[rest[0]] == nil {
		c.modes[rest[0]] = c.newStretch(rest)
	}
	return c.modes[rest[0]]
}

func (c *cutter) newStretch(pieces []*piece) *grammar.Mode {
	mode := c.newMode("captures", c.at)
	c.later(func() {
		// The last rule is for when the patterns of a capture have taken more than the capture.
		mode.Rules = append(c.stretchRules(pieces, !c.mayStray), c.parts(nil, nil, c.effect.afterDetour().moves()))
	})
	return mode
}

// stretchRules gives the rules for the first stretch of some pieces. If isSure, they are known to match.
func (c *cutter) stretchRules(pieces []*piece, isSure bool) (rules []*grammar.Rule) {
	i := firstSolid(pieces)
	switch {
	case i == len(pieces) || pieces[i].isPlain():
		return []*grammar.Rule{c.stretchRule(pieces, isSure)}
	case pieces[i].rescan != nil:
		c.mayStray = true
		moves := effect{settle: c.rescanMode(pieces[i], pieces[i+1:])}.moves()
		if isSure {
			pieces = nil
		}
		return []*grammar.Rule{c.parts(nil, pieces, moves)}
	}
	for w, way := range pieces[i].ways {
		all, isLeft := slices.Concat(pieces[:i], way, pieces[i+1:]), isSure && w == len(pieces[i].ways)-1
		if firstSolid(way) < len(way) {
			rules = append(rules, c.stretchRules(all, isLeft)...)
		} else {
			rules = append(rules, c.stretchRule(all, isLeft))
		}
	}
	return rules
}

func (c *cutter) stretchRule(pieces []*piece, isSure bool) *grammar.Rule {
	n := c.stretch(pieces)
	rest := pieces[n:]
	moves := c.onwards(rest).moves()
	if isSure && len(rest) > 0 {
		// Where the rest cannot start with what the stretch could go on with, one character shows the end, and a scan stays fast.
		if more := whole(pieces[:n]).pastFixedStart().characters(); len(whole(rest).starts(anything, anything).Intersect(more)) == 0 {
			rest = []*piece{{expr: notAhead(oneOf(more))}}
		}
	}
	return c.parts(pieces[:n], rest, moves)
}

func (e *expr) pastFixedStart() *expr {
	items := e.items()
	for len(items) > 0 && (items[0].op == opSet || items[0].isAssertion()) {
		items = items[1:]
	}
	return sequence(items...)
}

// onwards is the effect of a stretch that leaves some rest.
func (c *cutter) onwards(rest []*piece) effect {
	if firstSolid(rest) == len(rest) {
		return c.effect.afterDetour()
	}
	return effect{settle: c.modeFor(rest)}
}
