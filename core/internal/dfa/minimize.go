package dfa

import "slices"

// Minimize merges the states that no input tells apart, by Hopcroft's algorithm. States with different
// Accept values stay apart. The result is numbered breadth first from the starts, so equal
// automata come out identical. It uses up d.
func (d *DFA) Minimize() *DFA {
	rows := denseRows(d.Rows)
	d.Rows = nil
	return d.minimize(rows)
}

// minimize is for a DFA whose rows are kept apart from it.
func (d *DFA) minimize(rows rows) *DFA {
	in := incoming(rows, len(d.Accept))
	p := newPartition(d.Accept, d.live(in))
	sources := make([][]StateID, d.Columns())
	var columns []int32
	for len(p.pending) > 0 {
		splitter := p.blocks[p.pending[len(p.pending)-1]]
		p.pending = p.pending[:len(p.pending)-1]
		for _, s := range p.states[splitter.start:splitter.end] {
			for _, e := range in.to(s) {
				if b := &p.blocks[p.blockOf[e.from]]; b.end-b.start == 1 {
					continue // there is nothing to part it from
				}
				for c := int32(e.first); c <= int32(e.last); c++ {
					if len(sources[c]) == 0 {
						columns = append(columns, c)
					}
					sources[c] = append(sources[c], e.from)
				}
			}
		}
		var last []StateID
		for _, c := range columns {
			if !slices.Equal(sources[c], last) {
				p.split(sources[c])
			}
			last, sources[c] = sources[c], sources[c][:0]
		}
		columns = columns[:0]
	}
	return d.quotient(rows, p)
}

// A backEdge is a run of columns in one row that lead to the same state.
type backEdge struct {
	from        StateID
	first, last uint16
}

type backEdges struct {
	edges []backEdge
	start []int32
}

func (in backEdges) to(s StateID) []backEdge { return in.edges[in.start[s]:in.start[s+1]] }

// incoming leaves out the edges to Dead, which are most of them. That is sound as long as
// every first block serves as a splitter.
func incoming(rows rows, states int) backEdges {
	start := make([]int32, states+2)
	rows.eachRun(func(to StateID, _ backEdge) { start[to+2]++ })
	for s := 2; s < len(start); s++ {
		start[s] += start[s-1]
	}
	edges := make([]backEdge, start[len(start)-1])
	rows.eachRun(func(to StateID, e backEdge) {
		edges[start[to+1]] = e
		start[to+1]++
	})
	return backEdges{edges, start}
}

// live lists the states from which some input is accepted.
func (d *DFA) live(in backEdges) []StateID {
	var live []StateID
	seen := make([]bool, len(d.Accept))
	for s, accept := range d.Accept {
		if accept != 0 {
			live, seen[s] = append(live, StateID(s)), true
		}
	}
	for i := 0; i < len(live); i++ {
		for _, e := range in.to(live[i]) {
			if !seen[e.from] {
				live, seen[e.from] = append(live, e.from), true
			}
		}
	}
	return live
}

// A partition keeps each block's states side by side. Block 0 stands for the states that are as good as dead.
type partition struct {
	states  []StateID
	index   []int32 // of each state in states
	blockOf []int32
	blocks  []block
	pending []int32 // blocks yet to serve as splitters
	touched []int32
}

type block struct{ start, marked, end int32 } // states from start to marked are marked

func newPartition(accept []int32, live []StateID) *partition {
	p := &partition{index: make([]int32, len(accept)), blockOf: make([]int32, len(accept)), blocks: []block{{}}}
	var groups [][]StateID
	for _, s := range live {
		for int(accept[s]) >= len(groups) {
			groups = append(groups, nil)
		}
		groups[accept[s]] = append(groups[accept[s]], s)
	}
	for _, group := range groups {
		start := int32(len(p.states))
		for i, s := range group {
			p.index[s] = start + int32(i)
		}
		p.states = append(p.states, group...)
		p.addBlock(start, int32(len(p.states)))
	}
	return p
}

func (p *partition) addBlock(start, end int32) {
	id := int32(len(p.blocks))
	p.blocks, p.pending = append(p.blocks, block{start, start, end}), append(p.pending, id)
	for _, s := range p.states[start:end] {
		p.blockOf[s] = id
	}
}

// split parts each block into the states that are in set and those that are not. The smaller
// half becomes a new, pending block, which is what makes the whole O(n log n).
func (p *partition) split(set []StateID) {
	for _, s := range set {
		b := &p.blocks[p.blockOf[s]]
		if b.end-b.start == 1 {
			continue
		}
		if b.marked == b.start {
			p.touched = append(p.touched, p.blockOf[s])
		}
		i, other := p.index[s], p.states[b.marked]
		p.states[i], p.index[other] = other, i
		p.states[b.marked], p.index[s] = s, b.marked
		b.marked++
	}
	for _, id := range p.touched {
		switch b := p.blocks[id]; {
		case b.marked == b.end:
			p.blocks[id].marked = b.start
		case b.marked-b.start <= b.end-b.marked:
			p.blocks[id] = block{b.marked, b.marked, b.end}
			p.addBlock(b.start, b.marked)
		default:
			p.blocks[id] = block{b.start, b.start, b.marked}
			p.addBlock(b.marked, b.end)
		}
	}
	p.touched = p.touched[:0]
}

func (d *DFA) quotient(rows rows, p *partition) *DFA {
	q := &DFA{Firsts: d.Firsts}
	number := make([]StateID, len(p.blocks))
	order := []StateID{Dead}
	rename := func(s StateID) StateID {
		b := p.blockOf[s]
		if b != 0 && number[b] == Dead {
			number[b], order = StateID(len(order)), append(order, s)
		}
		return number[b]
	}
	for _, start := range d.Starts {
		q.Starts = append(q.Starts, rename(start))
	}
	for i := 0; i < len(order); i++ { //nolint:intrange // the list grows
		q.Rows, q.Accept = append(q.Rows, rows.renamed(order[i], d.Columns(), rename)), append(q.Accept, d.Accept[order[i]])
	}
	return q
}
