package dfa

// rows are the edges of an automaton that is to be minimised.
type rows interface {
	// eachRun visits the edges that do not lead to Dead.
	eachRun(visit func(to StateID, e backEdge))

	// renamed gives a state's row, with other names for the states in it. It is asked once for a state.
	renamed(s StateID, columns int, rename func(StateID) StateID) []StateID
}

type denseRows [][]StateID

func (rows denseRows) eachRun(visit func(to StateID, e backEdge)) {
	for s, row := range rows {
		for c := 0; c < len(row); c++ {
			first, to := c, row[c]
			for c+1 < len(row) && row[c+1] == to {
				c++
			}
			if to != Dead {
				visit(to, backEdge{StateID(s), uint16(first), uint16(c)})
			}
		}
	}
}

// renamed reuses the row, since the largest automata leave no room for a copy.
func (rows denseRows) renamed(s StateID, _ int, rename func(StateID) StateID) []StateID {
	for c, to := range rows[s] {
		if to != Dead {
			rows[s][c] = rename(to)
		}
	}
	return rows[s]
}

// sparseRows keep only the runs of columns that lead somewhere.
type sparseRows struct {
	rows  [][]run
	draft []run
}

type run struct {
	to          StateID
	first, last uint16
}

// add gives the row in the making its next columns.
func (r *sparseRows) add(first, end int32, to StateID) {
	if n := len(r.draft) - 1; n >= 0 && r.draft[n].to == to && int32(r.draft[n].last) == first-1 {
		r.draft[n].last = uint16(end - 1)
	} else if to != Dead {
		r.draft = append(r.draft, run{to, uint16(first), uint16(end - 1)})
	}
}

func (r *sparseRows) endRow() {
	r.rows, r.draft = append(r.rows, append([]run(nil), r.draft...)), r.draft[:0]
}

func (r *sparseRows) eachRun(visit func(to StateID, e backEdge)) {
	for s, row := range r.rows {
		for _, run := range row {
			visit(run.to, backEdge{StateID(s), run.first, run.last})
		}
	}
}

func (r *sparseRows) renamed(s StateID, columns int, rename func(StateID) StateID) []StateID {
	row := make([]StateID, columns)
	for _, run := range r.rows[s] {
		to := rename(run.to)
		for c := run.first; c <= run.last; c++ {
			row[c] = to
		}
	}
	r.rows[s] = nil
	return row
}
