package flex

import (
	"maps"
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/source"
)

// With KeepGoing, the variables by which an action leaves a start condition are followed: a saved state, the quote
// that opened a string, the depth of a comment. The condition gets a copy for each set of their values.
// Nothing is remembered in INITIAL, whose copies would be large.
type memories struct {
	followed map[string]bool
	live     map[*grammar.Mode][]string // the variables that matter in a condition
	copies   map[string]*grammar.Mode   // by condition and memory
	counts   map[string]int             // of the modes that have been added, by what they are named after
	pending  []modeCopy                 // those that have no rules yet
}

type modeCopy struct {
	*grammar.Mode
	situation
}

const (
	largestRemembered = 10   // of a counter
	mostCopiedRules   = 1000 // for each condition
	mostLive          = 8
)

// String is the same for two sets of variables if they hold the same.
func (vs variables) String() (text string) {
	for _, key := range order.Sorted(maps.Keys(vs)) {
		v := vs[key]
		text += key + "=" + strconv.Itoa(int(v.kind)) + ":" + strconv.Itoa(v.n) + v.name + strconv.FormatBool(v.isSum) + " "
	}
	return text
}

// findLive marks, in each condition, the variables that its actions want, or those of a condition that it leads to.
func (r *reader) findLive(rules []*rule) {
	r.followed, r.live = map[string]bool{}, map[*grammar.Mode][]string{}
	r.copies, r.counts = map[string]*grammar.Mode{}, map[string]int{}
	before := map[*grammar.Mode][]*grammar.Mode{}
	for _, rule := range rules {
		for _, mode := range rule.modes {
			for _, next := range rule.found[mode].reached {
				before[next] = append(before[next], mode)
			}
		}
	}
	var mark func(mode *grammar.Mode, variable string)
	mark = func(mode *grammar.Mode, variable string) {
		if live := r.live[mode]; mode != r.grammar.Modes[0] && len(live) < mostLive && !slices.Contains(live, variable) {
			r.followed[variable], r.live[mode] = true, append(live, variable)
			for _, earlier := range before[mode] {
				mark(earlier, variable)
			}
		}
	}
	for _, rule := range rules {
		for _, mode := range rule.modes {
			// A rule that INITIAL has too is not what leaves a condition, unless it goes to another.
			if found := rule.found[mode]; rule.conditions != nil || len(found.reached) > 0 {
				for _, variable := range found.wanted {
					mark(mode, variable)
				}
			}
		}
	}
}

// movesOf gives an action's moves from a situation, each to the copy that remembers what the action has set.
func (r *reader) movesOf(a *action, from modeCopy) []grammar.Move {
	if len(r.followed) == 0 {
		return a.Moves
	}
	memory := variables{}
	maps.Copy(memory, from.memory)
	for key, v := range a.globals {
		if v.isSum && v.variable == key && (from.mode == r.grammar.Modes[0] || !slices.Contains(r.live[from.mode], key)) {
			v = integer(v.n) // a depth starts from 0
		}
		memory[key] = v
	}
	moves := slices.Clone(a.Moves)
	for i, move := range moves {
		if move.Mode != nil {
			moves[i].Mode = r.copyOf(move.Mode, memory)
		}
	}
	if len(moves) == 0 && !a.Stop && !a.rule.isEOF {
		if next := r.copyOf(from.mode, memory); next != from.Mode {
			return []grammar.Move{{Op: grammar.Goto, Mode: next}}
		}
	}
	return moves
}

// copyOf gives the mode for a condition and what it needs of a memory. Past a bound, that is the condition itself.
func (r *reader) copyOf(mode *grammar.Mode, all variables) *grammar.Mode {
	memory := variables{}
	for keys := slices.Clone(r.live[mode]); len(keys) > 0; keys = keys[1:] {
		v := all[keys[0]]
		isSmall := v.kind == number && max(v.n, -v.n) <= largestRemembered
		if _, has := memory[keys[0]]; has || !isSmall && v.kind != character && !v.namesToken() && r.conditions[v.name] == nil {
			continue
		}
		// A saved state is returned to, and needs its own variables then.
		memory[keys[0]], keys = v, append(keys, r.live[r.conditions[v.name]]...)
	}
	key := mode.Name + " " + memory.String()
	if found := r.copies[key]; found != nil {
		return found
	}
	if len(memory) == 0 || (r.counts[mode.Name]+1)*max(10, len(r.rulesIn[mode])) > mostCopiedRules || !r.hasTime() {
		return mode
	}
	r.copies[key] = r.addMode(mode.Name, mode.At)
	r.pending = append(r.pending, modeCopy{r.copies[key], situation{mode, memory}})
	return r.copies[key]
}

// addMode adds a mode that is no start condition.
func (r *reader) addMode(after string, at source.Pos) *grammar.Mode {
	r.counts[after]++
	name := after + "-" + strconv.Itoa(r.counts[after])
	for r.conditions[name] != nil {
		name += "-"
	}
	return r.grammar.AddOptionalMode(name, at)
}
