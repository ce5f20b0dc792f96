package explain

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/dfa"
)

var titles = map[Construction]struct{ automaton, members string }{
	NFA:   {"NFA", ""},
	DFA:   {"DFA by the subset construction", "NFA states"},
	Items: {"DFA from dotted items", "items"},
	Min:   {"Minimal DFA", "DFA states"},
	MDD:   {"MDD", ""},
}

// A table with more symbols than this lists each state's edges instead.
const maxTableColumns = 12

// Table writes the automaton as plain text: its states, with > for the start and * for a final one, then its steps.
func (a *Automaton) Table() string {
	var b strings.Builder
	b.WriteString(titles[a.construction].automaton + ": " + strconv.Itoa(a.Len()) + " state")
	if a.Len() != 1 {
		b.WriteByte('s')
	}
	b.WriteByte('\n')
	for _, note := range a.notes {
		b.WriteString(note + "\n")
	}
	if len(a.states) > 0 {
		b.WriteByte('\n')
		align(&b, a.rows())
	}
	section := func(title string, count int, line func(i int) string) {
		if count > 0 {
			b.WriteString("\n" + title + "\n")
		}
		for i := range count {
			b.WriteString("  " + line(i) + "\n")
		}
	}
	// The rounds would bury what an MDD is read for.
	if a.construction != MDD {
		section("Steps", len(a.steps), func(i int) string { return a.steps[i].text })
	}
	section("Ties that the order of rules settled", len(a.ties), func(i int) string {
		t := a.ties[i]
		return strconv.Quote(t.example) + ": " + a.describeRule(t.winner) + " wins over " + a.describeRule(t.loser)
	})
	return b.String()
}

func (a *Automaton) describeRule(i int) string {
	r := a.subject.rules[i]
	text := "line " + strconv.Itoa(r.line) + " -> " + r.action
	if r.condition != "" {
		text += " (" + r.condition + ")"
	}
	return text
}

func (a *Automaton) rows() [][]string {
	members := titles[a.construction].members
	isGrid := a.machine != nil && len(a.machine.columns) <= maxTableColumns
	var rows [][]string
	add := func(name string, edges []string, set, rules string) {
		row := append([]string{name}, edges...)
		if a.hasRules() {
			row = append(row, rules)
		}
		if members != "" {
			row = append(row, set)
		}
		rows = append(rows, row)
	}
	heads := []string{"edges"}
	if isGrid {
		heads = nil
		for column := range a.machine.columns {
			heads = append(heads, a.label([]int{column}))
		}
	}
	add("   state", heads, members, "rule")
	for i, s := range a.states {
		marks := []byte("   ")
		if i == 0 {
			marks[0] = '>'
		}
		var rules []string
		for _, r := range s.rules {
			marks[1], rules = '*', append(rules, a.describeRule(r))
		}
		sets := []string{braces(s.members)}
		if a.construction == Items {
			sets = s.members
		}
		add(string(marks)+s.name, a.edgeCells(i, isGrid), sets[0], strings.Join(rules, ", else "))
		for _, item := range sets[1:] {
			add("", make([]string, len(heads)), item, "")
		}
	}
	return rows
}

func (a *Automaton) edgeCells(s int, isGrid bool) (cells []string) {
	if !isGrid {
		for _, e := range a.states[s].arrows {
			cells = append(cells, e.on+" → "+a.name(e.to))
		}
		return []string{strings.Join(cells, "   ")}
	}
	for _, to := range a.machine.Rows[s+1] {
		if to == dfa.Dead {
			cells = append(cells, "-")
		} else {
			cells = append(cells, a.name(int(to-1)))
		}
	}
	return cells
}

// align pads cells into columns. A very wide cell pushes the rest of its own row along.
func align(b *strings.Builder, rows [][]string) {
	const widest = 60
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			if width := utf8.RuneCountInString(cell); width <= widest {
				widths[i] = max(widths[i], width)
			}
		}
	}
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			line += cell + strings.Repeat(" ", 2+max(0, widths[i]-utf8.RuneCountInString(cell)))
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
}
