package explain

import (
	"strconv"
	"strings"
)

// quoteDOT keeps Graphviz from reading escapes or entities in a label.
func quoteDOT(label string) string {
	for _, pair := range [][2]string{{`\`, `\\`}, {`"`, `\"`}, {"&", "&amp;"}, {"\n", `\n`}} {
		label = strings.ReplaceAll(label, pair[0], pair[1])
	}
	return `"` + label + `"`
}

// DOT writes the automaton for Graphviz. Each state's node is named by its index.
func (a *Automaton) DOT() string {
	var b strings.Builder
	b.WriteString("digraph " + string(a.construction) + " {\n  rankdir=LR\n  node [shape=circle]\n")
	if len(a.states) > 0 {
		b.WriteString("  start [shape=point width=0.08 height=0.08]\n  start -> 0\n")
	}
	for i, s := range a.states {
		label, shape := s.name, ""
		if len(s.rules) > 0 {
			if shape = " shape=doublecircle"; a.hasRules() {
				label += "\n" + shorten(a.subject.rules[s.rules[0]].action, maxLabel)
				shape = " shape=box style=rounded peripheries=2"
			}
		}
		b.WriteString("  " + strconv.Itoa(i) + " [label=" + quoteDOT(label) + shape + "]\n")
	}
	if a.hidden > 0 {
		b.WriteString("  more [shape=plaintext label=" + quoteDOT(strconv.Itoa(a.hidden)+" more") + "]\n")
	}
	for i, s := range a.states {
		leaves := false
		for _, e := range s.arrows {
			if leaves = leaves || e.to >= len(a.states); e.to < len(a.states) {
				b.WriteString("  " + strconv.Itoa(i) + " -> " + strconv.Itoa(e.to) + " [label=" + quoteDOT(e.on) + "]\n")
			}
		}
		if leaves {
			b.WriteString("  " + strconv.Itoa(i) + " -> more [style=dashed]\n")
		}
	}
	b.WriteString("}\n")
	return b.String()
}
