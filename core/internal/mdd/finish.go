package mdd

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/table"
)

// finish copies the automaton into the table.
func (b *builder) finish(d *dfa.DFA) bool {
	t := &b.table
	kept := b.mergeColumns(d)
	t.Columns = len(kept)
	if len(d.Rows) > table.MaxCells/t.Columns || len(t.Modes) > table.MaxModes || len(t.Kinds) > table.MaxKinds || b.full {
		b.refuse(b.modes[0].At, errTableFull)
		return false
	}
	number := b.copyRows(d, kept)
	resolve := func(start table.StateID) table.StateID { return number[d.Starts[start]] }
	for i, m := range t.Modes {
		t.Modes[i].Start, t.Modes[i].LineStart = resolve(m.Start), resolve(m.LineStart)
		for j, in := range m.Behind {
			m.Behind[j] = table.Starts{Start: resolve(in.Start), LineStart: resolve(in.LineStart)}
		}
	}
	for _, r := range b.rules {
		r.GuardState = resolve(r.GuardState)
		for i, op := range r.Program {
			if op.Code == table.OpRest || op.Code == table.OpSplit {
				r.Program[i].Arg = uint32(resolve(table.StateID(op.Arg)))
			}
		}
		t.Rules = append(t.Rules, r.Rule)
	}
	return true
}

// depthFirst numbers the states as a depth-first walk from the starts meets them, which is the order that a table
// stores in the fewest bytes. It returns the states in that order, and the number of each.
func depthFirst(d *dfa.DFA, columns []int) (order []dfa.StateID, number []table.StateID) {
	type visit struct {
		state  dfa.StateID
		column int // the next to follow
	}
	var path []visit
	order, number = []dfa.StateID{dfa.Dead}, make([]table.StateID, len(d.Rows))
	meet := func(s dfa.StateID) {
		if s != dfa.Dead && number[s] == table.Dead {
			number[s], order, path = table.StateID(len(order)), append(order, s), append(path, visit{state: s})
		}
	}
	for _, start := range d.Starts {
		for meet(start); len(path) > 0; {
			if last := &path[len(path)-1]; last.column < len(columns) {
				last.column++
				meet(d.Rows[last.state][columns[last.column-1]])
			} else {
				path = path[:len(path)-1]
			}
		}
	}
	return order, number
}

// copyRows numbers the states, and the lists as those states have them. It returns each state's number.
func (b *builder) copyRows(d *dfa.DFA, columns []int) []table.StateID {
	t, lists := &b.table, b.table.Lists
	t.Next, t.Accept, t.Lists = make([]table.StateID, len(d.Rows)*t.Columns), make([]uint32, len(d.Rows)), lists[:1:1]
	order, number := depthFirst(d, columns)
	listNumber := make([]uint32, len(lists))
	for next := 1; next < len(order); next++ {
		row, list := t.Row(table.StateID(next)), d.Accept[order[next]]
		for c, column := range columns {
			row[c] = number[d.Rows[order[next]][column]]
		}
		if list != 0 && listNumber[list] == 0 {
			listNumber[list], t.Lists = uint32(len(t.Lists)), append(t.Lists, lists[list])
		}
		t.Accept[next] = listNumber[list]
	}
	return number
}

// columnOrder puts the characters of names side by side, so that a row needs one run for them all.
func columnOrder(d *dfa.DFA) (order []int) {
	const ranges = "azAZ__$$09" + "\x00\xff"
	for i := 0; i < len(ranges); i += 2 {
		for c, first := range d.Firsts {
			if first >= nfa.Symbol(ranges[i]) && first <= nfa.Symbol(ranges[i+1]) && !slices.Contains(order, c) {
				order = append(order, c)
			}
		}
	}
	return order
}

// mergeColumns gives bytes one class if every state treats them alike, and returns the columns that stay.
func (b *builder) mergeColumns(d *dfa.DFA) (kept []int) {
	hashes := make([]uint64, d.Columns())
	for _, row := range d.Rows {
		for c, to := range row {
			hashes[c] = (hashes[c] + uint64(to)) * 0x100000001B3
		}
	}
	end := d.Columns() - 1
	for _, c := range columnOrder(d) {
		class := slices.IndexFunc(kept, func(k int) bool {
			return hashes[k] == hashes[c] &&
				!slices.ContainsFunc(d.Rows, func(row []dfa.StateID) bool { return row[k] != row[c] })
		})
		if class < 0 {
			class, kept = len(kept), append(kept, c)
		}
		for symbol := d.Firsts[c]; symbol < d.Firsts[c+1]; symbol++ {
			b.table.Class[symbol] = uint8(class)
		}
	}
	return append(kept, end)
}
