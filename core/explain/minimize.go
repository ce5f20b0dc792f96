package explain

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/dfa"
)

// minimal runs the compiler's own minimiser on a copy of m.
func (m *machine) minimal() *machine {
	d := m.DFA
	d.Rows = slices.Clone(d.Rows)
	for s, row := range d.Rows {
		d.Rows[s] = slices.Clone(row)
	}
	return &machine{*d.Minimize(), m.alphabet}
}

// images gives the state of the minimal machine that each of m's became.
func (m *machine) images(minimal *machine) []dfa.StateID {
	image := make([]dfa.StateID, len(m.Rows))
	image[m.Starts[0]] = minimal.Starts[0]
	// States are numbered as they were found, so each has its image before its turn comes.
	for s, row := range m.Rows {
		for column, to := range row {
			if to != dfa.Dead && image[s] != dfa.Dead {
				image[to] = minimal.Rows[image[s]][column]
			}
		}
	}
	return image
}

// showMerged shows the minimal machine, and returns the images of d's states.
func (a *Automaton) showMerged(d *subsetMachine) []dfa.StateID {
	minimal := d.minimal()
	image := d.images(minimal)
	a.showMachine(minimal, d.workbench, func(s dfa.StateID) string { return strconv.Itoa(int(s - 1)) })
	for s, to := range image {
		if to != dfa.Dead {
			v := &a.states[to-1]
			v.members, v.rules = append(v.members, letters(dfa.StateID(s))), d.contenders(d.matched[s])
		}
	}
	if len(a.states) == 0 {
		a.note("No text is accepted, so only the dead state is left.")
	}
	return image
}

func (a *Automaton) showMinimal(d *subsetMachine) {
	if d.err != nil {
		return
	}
	image := a.showMerged(d)
	if a.construction == MDD {
		a.showTies(d, image)
	}
	var live, dead []int32
	for s := int32(1); int(s) < len(image); s++ {
		if image[s] == dfa.Dead {
			dead = append(dead, s)
		} else {
			live = append(live, s)
		}
	}
	if unreached := d.unreached(); len(unreached) > 0 {
		a.note("Unreachable, and so in no DFA state: " + braces(a.names(unreached, d.places.name)) + ".")
	}
	if len(dead) > 0 {
		a.note("Dead, and so removed: " + braces(a.names(dead, letterName)) + ".")
	}
	if len(live) > 0 {
		a.showRounds(&d.machine, live)
	}
}

func letterName(s int32) string { return letters(dfa.StateID(s)) }

// unreached lists the places that no input leads to.
func (d *subsetMachine) unreached() (places []int32) {
	reached := make([]bool, d.places.size())
	for _, set := range d.sets {
		for _, place := range unpack(set) {
			reached[place] = true
		}
	}
	for place, is := range reached {
		if !is {
			places = append(places, int32(place))
		}
	}
	return places
}

// showRounds refines the live states by Moore's algorithm, which is slower than the minimiser and
// easier to follow. Group 0 holds the dead states.
func (a *Automaton) showRounds(m *machine, live []int32) {
	group, count := make([]int, len(m.Rows)), 0
	for round := 0; ; round++ {
		next, numbers := make([]int, len(group)), map[string]int{}
		var groups [][]string
		for _, s := range live {
			key := binary.AppendUvarint(nil, uint64(m.Accept[s]))
			for _, to := range m.Rows[s] {
				key = binary.AppendUvarint(key, uint64(group[to]))
			}
			if numbers[string(key)] == 0 {
				numbers[string(key)], groups = len(groups)+1, append(groups, nil)
			}
			next[s] = numbers[string(key)]
			groups[next[s]-1] = append(groups[next[s]-1], letterName(s))
		}
		var text []string
		for _, names := range groups {
			text = append(text, braces(names))
		}
		why := ""
		if round == 0 {
			why = ", by what they accept"
		} else if len(groups) == count {
			why = ", and no group splits"
		}
		a.detail -= len(live) * (2 + len(m.columns)/8)
		v := step{text: "round " + strconv.Itoa(round) + ": " + strings.Join(text, " ") + why, groups: groups}
		if !a.addStep(v) || len(groups) == count {
			return
		}
		group, count = next, len(groups)
	}
}
