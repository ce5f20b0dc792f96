package table

import "slices"

// A row is stored as its differences from an earlier row, its model. Most states are one step along
// a keyword, and differ from the state inside a name in a single column. States and lists are numbered
// depth first, so "the next new one" is the commonest reference, and takes no bytes of its own. Other states that
// are near are given by their distance, so that a pattern which several modes share repeats its bytes, and compresses.

// A run is adjacent columns that differ from the model's and lead to one state.
type run struct {
	first, length int
	to            StateID
}

// How a row gives its list.
const (
	modelsList = iota
	newList
	numberedList
	listForms
)

// How a run gives its target. From numberedState on, it is a reference to the state, plus that.
const (
	newState = iota
	sameState
	numberedState
)

// How a run starts. Format 1 has no oneColumn, and so its anyColumns is 1.
const (
	oneNewColumn = iota
	oneColumn
	anyColumns
	runForms
)

// near is how far back a state is still given by its distance. One further off is likely to be named from many places.
const near = 100

// reference gives a state in another's row: by its number if it is even, and by its distance if it is odd.
func reference(from, to StateID) int {
	if to != Dead && to+near > from {
		return 2*zigzag(int(to)-int(from)) + 1
	}
	return 2 * int(to)
}

// resolve returns the state that a reference gives, which may be out of range. In format 1 it is always the number.
func (r *reader) resolve(from StateID, reference int) StateID {
	switch {
	case r.version == 1:
		return StateID(reference)
	case reference%2 == 1:
		return from + StateID(unzigzag(reference/2))
	}
	return StateID(reference / 2)
}

// differences gives up once it has found more than most runs.
func differences(runs []run, row, model []StateID, most int) []run {
	for c := 0; c < len(row) && len(runs) <= most; c++ {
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

// A rowCoder holds what the rows so far imply.
type rowCoder struct {
	*Table
	model        StateID // of the last row
	highestState StateID // of this row's own and those that it has named; in format 1, of all that rows have named
	highestList  uint32
}

func (t *Table) encodeRows(w *writer) {
	c, models := rowCoder{Table: t}, t.models()
	var runs []run
	for s := Dead + 1; int(s) < t.States(); s++ {
		c.highestState = s
		if model := models.best(s); model == c.model {
			w.put(0)
		} else {
			c.model = model
			w.put(reference(s, model) + 1)
		}
		runs = differences(runs[:0], t.Row(s), t.Row(c.model), t.Columns)
		switch list := t.Accept[s]; list {
		case t.Accept[c.model]:
			w.put(len(runs)*listForms + modelsList)
		case c.highestList + 1:
			w.put(len(runs)*listForms + newList)
		default:
			w.put(len(runs)*listForms+numberedList, int(list))
		}
		c.highestList = max(c.highestList, t.Accept[s])
		c.encodeRuns(w, s, runs)
	}
}

func (c *rowCoder) encodeRuns(w *writer, s StateID, runs []run) {
	column := 0
	for _, r := range runs {
		target := reference(s, r.to) + numberedState
		switch r.to {
		case c.highestState + 1:
			target = newState
		case s:
			target = sameState
		}
		switch gap := runForms * (r.first - column); {
		case r.length > 1:
			w.put(gap+anyColumns, r.length-1, target)
		case target == newState:
			w.put(gap + oneNewColumn)
		default:
			w.put(gap+oneColumn, target)
		}
		column, c.highestState = r.first+r.length, max(c.highestState, r.to)
	}
}

func (t *Table) decodeRows(r *reader) {
	c := rowCoder{Table: t}
	for s := Dead + 1; int(s) < t.States() && r.err == nil; s++ {
		if r.version > 1 {
			c.highestState = s
		}
		if model := r.below(anyNumber); model > 0 {
			c.model = r.resolve(s, model-1)
		}
		if r.require(c.model < s); r.err != nil {
			return
		}
		copy(t.Row(s), t.Row(c.model))
		form := r.below((t.Columns + 1) * listForms)
		switch form % listForms {
		case modelsList:
			t.Accept[s] = t.Accept[c.model]
		case newList:
			t.Accept[s] = c.highestList + 1
		default:
			t.Accept[s] = uint32(r.below(anyNumber))
		}
		r.require(int(t.Accept[s]) < len(t.Lists))
		c.highestList = max(c.highestList, t.Accept[s])
		c.decodeRuns(r, s, form/listForms)
	}
}

func (c *rowCoder) decodeRuns(r *reader, s StateID, count int) {
	row, forms := c.Row(s), runForms
	if r.version == 1 {
		forms--
	}
	for range count {
		gap, length, to := r.below(forms*len(row)), 1, c.highestState+1
		if row = row[gap/forms:]; gap%forms == forms-1 {
			length += r.below(len(row))
		}
		if gap%forms != oneNewColumn {
			if target := r.below(anyNumber); target == sameState {
				to = s
			} else if target != newState {
				to = r.resolve(s, target-numberedState)
			}
		}
		if r.require(to < StateID(c.States())); r.err != nil {
			return
		}
		for column := range length {
			row[column] = to
		}
		row, c.highestState = row[length:], max(c.highestState, to)
	}
}

// A modelFinder compares a row with the recent models, with the rows just before it, and with the earlier rows that mostly lead where it does.
type modelFinder struct {
	*Table
	recent  []StateID             // the newest first
	similar map[StateID][]StateID // by their commonest target, rows that were costly
	seen    []int
	runs    []run
}

func (t *Table) models() *modelFinder {
	return &modelFinder{Table: t, seen: make([]int, t.States()), similar: map[StateID][]StateID{}}
}

func (f *modelFinder) best(s StateID) StateID {
	const mostRecent, mostSimilar, neighbours, cheap = 12, 48, 8, 3
	best, least := Dead, 1<<30
	try := func(model StateID, cost int) {
		if model >= s || cost >= least || least <= cheap {
			return
		}
		f.runs = differences(f.runs[:0], f.Row(s), f.Row(model), (least-cost)/3)
		for _, r := range f.runs {
			if cost += 3; r.to < s {
				cost += 3
			}
		}
		if f.Accept[s] != f.Accept[model] {
			cost++
		}
		if cost < least {
			best, least = model, cost
		}
	}
	for i, model := range f.recent {
		try(model, min(i, 1))
	}
	if least > cheap {
		common := f.commonest(f.Row(s))
		similar := f.similar[common]
		for _, model := range append([]StateID{Dead, common}, similar[max(0, len(similar)-mostSimilar):]...) {
			try(model, 3)
		}
		for model := s - min(s, neighbours); model < s; model++ {
			try(model, 3)
		}
		if least > cheap {
			f.similar[common] = append(similar, s)
		}
	}
	others := slices.DeleteFunc(f.recent, func(model StateID) bool { return model == best })
	f.recent = append([]StateID{best}, others[:min(len(others), mostRecent)]...)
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
