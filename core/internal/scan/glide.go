package scan

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/table"
)

// glide is the fast path. It takes the matches that the cache can decide, until there are limit records or it meets
// another. It leaves the Machine where the last of its tokens ends.
func (m *Machine) glide(limit int) {
	if m.retry || m.Done || m.Pos < m.memo.reach || len(m.queue) > 0 || m.stalls > table.MaxStalls-mostFolded {
		return
	}
	c, before := m.program.cache(), len(m.Records)
	pos, row, room := m.Pos, c.start(m.Mode, m.previous), min(limit-before, len(m.input)-m.Pos)
	if room <= 0 || row == leave {
		return
	}
	records, count := slices.Grow(m.Records, room)[:before+room], before
	for {
		s := c.sheet.Load()
		if pos, row, count = s.run(m.input, records, pos, row, count); pos == len(m.input) || count == len(records) {
			break
		}
		if next := s.cell(row, m.input[pos]); next == unfilled {
			c.fill(row, m.input[pos])
		} else if next == stay {
			pos += s.skip(m.input[pos:], row)
		} else if next == leave {
			break
		}
	}
	m.steps += pos - m.Pos
	if m.Records = records[:count]; count > before {
		reached := c.sheet.Load().rows[row]
		m.Pos, m.Mode, m.held, m.stalls = records[count-1].End, reached.mode, 0, reached.stalls
		m.After(m.input[:m.Pos])
	}
}

// run follows cells from input[pos] while they lead to rows, and adds to the first count records while there is room.
//
// Where tokens end cannot be predicted, so no branch depends on it:
// every byte stores a record, and its cell says whether that is kept.
func (s *sheet) run(input []byte, records []Record, pos int, row rowID, count int) (int, rowID, int) {
	cells := s.cells
	for ; uint(pos) < uint(len(input)) && uint(count) < uint(len(records)); pos++ {
		next := cells[s.columns[input[pos]]+row].Load()
		if next < firstRow {
			break
		}
		records[count] = Record{pos, table.KindID(next>>kindShift) % table.MaxKinds}
		row, count = next&rowMask, count+int(next>>endsShift)
	}
	return pos, row, count
}

// skip counts the bytes that stay in a row. It is quicker than run, since no load waits for the one before it.
func (s *sheet) skip(text []byte, row rowID) int {
	cells := s.cells[row:]
	for i, b := range text {
		if cells[s.columns[b]].Load() != stay {
			return i
		}
	}
	return len(text)
}

func (s *sheet) cell(row rowID, b byte) cell { return s.cells[s.columns[b]+row].Load() }
