package scan

// A Position is a place in the input. Line and Col start at 1; Offset and Col count bytes.
type Position struct{ Offset, Line, Col int }

// A Locator counts lines. LF, CRLF and CR each end one. The zero Locator is at the start of the input.
type Locator struct {
	offset, lines, lineStart int
	afterCR                  bool // the line has ended, unless LF comes next
}

// Before returns the position of text, which is what comes next.
func (l *Locator) Before(text []byte) Position {
	if l.afterCR && (len(text) == 0 || text[0] != '\n') {
		return Position{l.offset, l.lines + 2, 1}
	}
	return l.here()
}

// here is Before, where the last byte was no CR.
func (l *Locator) here() Position { return Position{l.offset, l.lines + 1, l.offset - l.lineStart + 1} }

// Pass moves past text.
func (l *Locator) Pass(text []byte) {
	for i, b := range text {
		if b > '\r' && !l.afterCR {
			continue
		}
		if b == '\n' {
			l.lines, l.lineStart = l.lines+1, l.offset+i+1
		} else if l.afterCR {
			l.lines, l.lineStart = l.lines+1, l.offset+i
		}
		l.afterCR = b == '\r'
	}
	l.offset += len(text)
}
