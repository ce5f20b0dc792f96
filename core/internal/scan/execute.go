package scan

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/table"
)

// execute runs the program of a match. m.Pos is the place that table.Op calls token.
func (m *Machine) execute(found match) Status {
	start, status := m.Pos, Going
	part, cut, end := max(start, found.part), found.end, found.end
	var rest table.StateID
	var captured string
	for _, op := range m.t.Rules[found.rule].Program {
		switch arg := int(op.Arg); op.Code {
		case table.OpEmit, table.OpMark, table.OpHold:
			m.emit(op, min(cut, len(m.input)))
			part, cut = cut, end
		case table.OpReject:
			m.Rejection = Record{min(cut, len(m.input)), table.KindID(arg)}
			m.Pos, m.retry = start, true
			return Rejected
		case table.OpIndent:
			m.indent(m.input[start:m.Pos], table.KindID(arg))
		case table.OpRest:
			rest = table.StateID(arg)
		case table.OpSplit:
			cut = max(part, m.run(table.StateID(arg), part, search{limit: end, level: head, rest: rest}).end)
		case table.OpGoto:
			m.Mode = table.ModeID(arg)
		case table.OpPush:
			m.check(m.Push(table.ModeID(arg), m.t.StackDepth))
		case table.OpQueue:
			if m.check(len(m.queue) < table.MaxQueue); len(m.queue) < table.MaxQueue {
				m.queue = append(m.queue, queued{table.ModeID(arg), m.shorten(captured)})
			}
		case table.OpHead:
			cut = m.forward(part, arg, end)
		case table.OpTail:
			cut = m.backward(end, arg, part)
		case table.OpLess:
			cut = m.forward(part, max(0, arg-m.held), end)
		case table.OpCapture:
			captured = m.capture(m.input[min(part, len(m.input)):min(cut, len(m.input))], arg == 1)
		case table.OpTrim:
			end = cut
		case table.OpJoin:
			part, cut = cut, end
		case table.OpRemember:
			m.check(m.remember(m.shorten(captured), m.t.StackDepth))
		case table.OpPop:
			m.Pop()
		case table.OpStop:
			m.Done = true
		case table.OpYield:
			status = Yielded
		}
	}
	return status
}

func (m *Machine) emit(op table.Op, end int) {
	if end == m.Pos && op.Code != table.OpMark {
		return
	}
	if op.Code != table.OpHold {
		m.held = 0
	}
	for pos := m.Pos; pos < end && op.Code == table.OpHold; pos++ {
		if !m.insideCharacter(pos) {
			m.held++
		}
	}
	m.Records, m.Pos = append(m.Records, Record{end, table.KindID(op.Arg)}), end
}

func (m *Machine) insideCharacter(pos int) bool {
	return !m.t.Bytes && pos < len(m.input) && !utf8.RuneStart(m.input[pos])
}

func (m *Machine) forward(pos, characters, limit int) int {
	for ; characters > 0 && pos < limit; characters-- {
		for pos++; pos < limit && m.insideCharacter(pos); pos++ {
		}
	}
	return pos
}

func (m *Machine) backward(pos, characters, limit int) int {
	for ; characters > 0 && pos > limit; characters-- {
		for pos--; pos > limit && m.insideCharacter(pos); pos-- {
		}
	}
	return pos
}

// capture keeps one byte more than a delimiter may have, so that shorten can tell.
func (m *Machine) capture(text []byte, margin bool) string {
	if margin {
		return strings.Repeat(" ", min(m.width(text, 1), table.MaxDelimiter+1))
	}
	return string(text[:min(len(text), table.MaxDelimiter+1)])
}

func (m *Machine) shorten(delimiter string) string {
	m.check(len(delimiter) <= table.MaxDelimiter)
	return delimiter[:min(len(delimiter), table.MaxDelimiter)]
}

// width counts the columns of the last line of text.
func (m *Machine) width(text []byte, tabStop int) int {
	width := 0
	for _, b := range text[bytes.LastIndexAny(text, "\r\n")+1:] {
		if b == '\t' {
			width += tabStop - width%tabStop
		} else if m.t.Bytes || utf8.RuneStart(b) {
			width++
		}
	}
	return width
}

func (m *Machine) indent(text []byte, in table.KindID) {
	const tabStop = 8
	width := m.width(text, tabStop)
	if m.Pos == len(m.input) {
		width = 0
	}
	level := func() int {
		if len(m.indents) == 0 {
			return 0
		}
		return m.indents[len(m.indents)-1]
	}
	if m.dedent = in + 1; width > level() {
		if m.check(len(m.indents) < table.MaxIndents); len(m.indents) < table.MaxIndents {
			m.indents, m.Records = append(m.indents, width), append(m.Records, Record{m.Pos, in})
		}
		return
	}
	for width < level() {
		m.indents, m.Records = m.indents[:len(m.indents)-1], append(m.Records, Record{m.Pos, m.dedent})
	}
	if width != level() {
		m.Records = append(m.Records, Record{m.Pos, in + 2})
	}
}
