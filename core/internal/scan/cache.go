package scan

import (
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/table"
)

// A cache is the table that glide runs, as wasm/scanner/cache.wat is for scanner.wasm. A row is a state in a mode,
// and its cell for a byte says all that happens on that byte: a token may end, the mode may change or fall through,
// and the next token begins. Cells are filled as inputs need them, so the first use of a grammar is quick.
//
// All goroutines share it. A cell changes once, from unfilled, and is read without the lock.
type cache struct {
	program *Program
	sheet   atomic.Pointer[sheet]

	mutex     sync.Mutex
	numbers   map[row]rowID
	previous  [256]previous   // after each byte
	startRows []atomic.Uint32 // for each mode and what may come before a token; unfilled until known
}

// A sheet holds the cells, a column after another. When it is full a larger one replaces it, with the same rows.
type sheet struct {
	columns [256]uint32 // where each byte's column starts
	cells   []atomic.Uint32
	rows    []row
}

// A row is all that the Machine knows before a byte.
type row struct {
	state    table.StateID // Dead before a token's first byte
	mode     table.ModeID
	previous previous
	stalls   int // the matches that consumed nothing, just before the token began
}

// A cell is the next row, and if a token ends before the byte, also its kind and endsToken:
//
//	31         30     16 15      0
//	endsToken  kind      next row
type (
	cell  = uint32
	rowID = uint32
)

// The cells that name no row.
const (
	unfilled = iota
	leave    // only Step can make this match
	stay     // in a row that most bytes stay in, as in a comment or a string
	firstRow
)

const (
	rowMask   = 1<<kindShift - 1
	kindShift = 16
	endsShift = 31
	endsToken = 1 << endsShift

	firstHeight = 64
	mostRows    = 1 << 15
	mostCells   = 1 << 20
	mostFolded  = 8 // matches on one byte

	// unknownContext follows part of a character, in a table that looks behind.
	unknownContext = table.MaxContexts
)

func newCache(p *Program) *cache {
	c, t := &cache{program: p}, p.table
	anchored := slices.ContainsFunc(t.Modes, func(m table.Mode) bool {
		return m.Start != m.LineStart || slices.ContainsFunc(m.Behind, func(s table.Starts) bool { return s.Start != s.LineStart })
	})
	// Bytes share a column if they share a class, and say the same about what follows them.
	var samples []byte
	s := &sheet{rows: make([]row, firstHeight)}
	for b := range 256 {
		after := previous{line: inLine}
		if anchored {
			after.line = lineAfter(byte(b))
		}
		if after.context = t.ContextOf(rune(b)); len(t.Contexts) > 0 && !c.isCharacter(byte(b)) {
			after.context = unknownContext
		}
		c.previous[b] = after
		column := slices.IndexFunc(samples, func(other byte) bool {
			return t.Class[other] == t.Class[b] && c.previous[other] == after && c.isCharacter(other) == c.isCharacter(byte(b))
		})
		if column < 0 {
			column, samples = len(samples), append(samples, byte(b))
		}
		s.columns[b] = uint32(column * firstHeight)
	}
	s.cells = make([]atomic.Uint32, len(samples)*firstHeight)
	c.numbers, c.startRows = map[row]rowID{}, make([]atomic.Uint32, len(t.Modes)*t.ContextCount()*lineContexts)
	c.sheet.Store(s)
	return c
}

func (c *cache) isCharacter(b byte) bool { return b < utf8.RuneSelf || c.program.table.Bytes }

// start returns the row before a token's first byte, or leave.
func (c *cache) start(mode table.ModeID, before previous) rowID {
	known := &c.startRows[(int(mode)*c.program.table.ContextCount()+int(before.context))*lineContexts+int(before.line)]
	if known.Load() == unfilled {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		known.Store(c.number(row{mode: mode, previous: before}))
	}
	return known.Load()
}

// fill works out a cell.
func (c *cache) fill(from rowID, b byte) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	filled := c.follow(c.sheet.Load().rows[from], b)
	s := c.sheet.Load()
	if filled == from && c.isFreeText(s.rows[from].state) {
		filled = stay
	}
	s.cells[s.columns[b]+from].Store(filled)
}

// isFreeText reports whether a state stays as it is on the stuff of sentences, which tends to come in long runs.
func (c *cache) isFreeText(state table.StateID) bool {
	t := c.program.table
	return t.Row(state)[t.Class['e']] == state && t.Row(state)[t.Class[' ']] == state
}

// follow does what Step would on one byte, if that needs no backing up, stack, delimiter or host.
func (c *cache) follow(r row, b byte) cell {
	p, t := c.program, c.program.table
	var ended cell
	for range mostFolded {
		state := r.state
		if state == table.Dead {
			if r.previous.context == unknownContext {
				break
			}
			state = startState(t, r.mode, r.previous, b)
		}
		if p.states[state].gated {
			break
		}
		next := t.Row(state)[t.Class[b]]
		rule := c.winnerBefore(state, next, b)
		if rule == nil && next != table.Dead {
			if id := c.number(row{next, r.mode, c.previous[b], r.stalls}); id != leave {
				return ended | id
			}
		}
		if rule == nil || !rule.plain {
			break
		}
		if r.stalls++; r.state != table.Dead {
			if rule.kind == table.Unmatched {
				break
			}
			ended, r.stalls = endsToken|cell(rule.kind)<<kindShift, 0
		}
		if r.state = table.Dead; rule.moves {
			r.mode = rule.mode
		}
	}
	return leave
}

// winnerBefore returns the rule whose token ends before b, if b alone decides that. b takes state to next.
func (c *cache) winnerBefore(state, next table.StateID, b byte) *ruleFacts {
	p, t := c.program, c.program.table
	if next != table.Dead {
		list := t.Lists[t.Accept[next]]
		if len(list) > 0 && p.states[next].last && !p.states[next].gated && c.isCharacter(b) &&
			t.Rules[list[0]].Guard == table.Always && p.rules[list[0]].peeks {
			return &p.rules[list[0]]
		}
		return nil
	}
	for _, id := range t.Lists[t.Accept[state]] {
		if rule := &t.Rules[id]; rule.Guard == table.NotAhead {
			ahead := t.Row(rule.GuardState)[t.Class[b]]
			if len(t.Lists[t.Accept[rule.GuardState]]) > 0 || len(t.Lists[t.Accept[ahead]]) > 0 {
				continue
			}
			if ahead != table.Dead {
				return nil
			}
		}
		if p.rules[id].peeks {
			return nil // it gives back the byte before this one
		}
		return &p.rules[id]
	}
	return nil
}

// number finds or adds a row. It returns leave if there is no more room.
func (c *cache) number(r row) rowID {
	if id, ok := c.numbers[r]; ok {
		return id
	}
	s, id := c.sheet.Load(), firstRow+len(c.numbers)
	if id == len(s.rows) {
		if 2*len(s.rows) > mostRows || 2*len(s.cells) > mostCells {
			return leave
		}
		s = s.doubled()
		c.sheet.Store(s)
	}
	s.rows[id], c.numbers[r] = r, rowID(id)
	return rowID(id)
}

func (s *sheet) doubled() *sheet {
	height := len(s.rows)
	d := &sheet{cells: make([]atomic.Uint32, 2*len(s.cells)), rows: make([]row, 2*height)}
	copy(d.rows, s.rows)
	for b, start := range s.columns {
		d.columns[b] = 2 * start
	}
	for start := 0; start < len(s.cells); start += height {
		for i := range height {
			if filled := s.cells[start+i].Load(); filled != unfilled {
				d.cells[2*start+i].Store(filled)
			}
		}
	}
	return d
}
