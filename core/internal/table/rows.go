package table

// A row is stored as its differences from an earlier row, its model. Most states are one step along
// a keyword, and differ from the state inside a name in a single column.

// A run is adjacent columns that differ from the model's and lead to one state.
type run struct {
	first, length int
	to            StateID
}

func differences(runs []run, row, model []StateID) []run {
	for c := 0; c < len(row); c++ {
		if row[c] == model[c] {
			continue
		}
		r := run{c, 1, row[c]}
		for next := c + 1; next < len(row) && row[next] == r.to; next++ {
			if model[next] != r.to {
				c, r.length = next, next-r.first+1
			}
		}
		runs = append(runs, r)
	}
	return runs
}

// encodeRows writes a target as 0 for the state after the highest so far, and else as its number plus 1.
// States are numbered breadth first, so the first edge to each is a 0, which compresses well.
func (t *Table) encodeRows(w *writer) {
	models := modelFinder{t: t, seen: make([]int, t.States()), last: map[StateID][]StateID{}}
	highest := Dead
	var runs []run
	for s := Dead + 1; int(s) < t.States(); s++ {
		model := models.best(s)
		runs = differences(runs[:0], t.Row(s), t.Row(model))
		w.put(int(t.Accept[s]), int(model), len(runs))
		column := 0
		for _, r := range runs {
			target := int(r.to) + 1
			if r.to == highest+1 {
				target = 0
			}
			w.put(r.first-column, r.length-1, target)
			column, highest = r.first+r.length, max(highest, r.to)
		}
	}
}

// A modelFinder compares a row with the earlier ones that mostly lead where it does.
type modelFinder struct {
	t    *Table
	seen []int
	last map[StateID][]StateID // by their commonest target, rows that needed several runs
	runs []run
}

func (f *modelFinder) best(s StateID) StateID {
	const tries = 8
	row := f.t.Row(s)
	common := f.commonest(row)
	best, fewest := Dead, len(row)+1
	similar := f.last[common]
	for _, model := range append([]StateID{Dead, common}, similar[max(0, len(similar)-tries):]...) {
		if model >= s || fewest <= 1 {
			continue
		}
		if f.runs = differences(f.runs[:0], row, f.t.Row(model)); len(f.runs) < fewest {
			best, fewest = model, len(f.runs)
		}
	}
	if fewest > 2 {
		f.last[common] = append(similar, s)
	}
	return best
}

func (f *modelFinder) commonest(row []StateID) StateID {
	common := Dead
	for _, to := range row {
		if to == Dead {
			continue
		}
		if f.seen[to]++; f.seen[to] > f.seen[common] {
			common = to
		}
	}
	for _, to := range row {
		f.seen[to] = 0
	}
	return common
}

func (t *Table) decodeRows(r *reader) {
	highest := 0
	for s := 1; s < t.States() && r.err == nil; s++ {
		t.Accept[s] = uint32(r.below(len(t.Lists)))
		row := t.Row(StateID(s))
		copy(row, t.Row(StateID(r.below(s))))
		for range r.below(t.Columns + 1) {
			row = row[r.below(len(row)):]
			length := r.below(len(row)) + 1
			to := r.below(t.States()+1) - 1
			if to < 0 {
				to = highest + 1
			}
			if r.require(to < t.States()); r.err != nil {
				return
			}
			for c := range length {
				row[c] = StateID(to)
			}
			row, highest = row[length:], max(highest, to)
		}
	}
}
