package munch

import (
	"iter"
	"strings"

	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A statement is a rule, a definition or a directive: one line, with those that continue it.
type statement struct {
	regex.Span
	hasArrow bool
}

func splitStatements(file *source.File) iter.Seq[statement] {
	return func(yield func(statement) bool) {
		const mostUnclosed = 20 // each has the rest of its lines read again
		text, unclosed := file.Text, 0
		for start := skipSpace(text, 0); start < len(text); {
			var whole lineScan
			whole.read(text, start)
			first := whole
			for whole.continues(text) {
				whole.read(text, skipSpace(text, whole.end))
			}
			if whole.open > 0 && unclosed < mostUnclosed {
				// The parenthesis is never closed. Blaming its own line leaves the next ones to be checked.
				whole, unclosed = first, unclosed+1
			}
			if !yield(statement{regex.Span{At: file.At(start), End: whole.end}, whole.hasArrow}) {
				return
			}
			start = skipSpace(text, whole.end)
		}
	}
}

// skipSpace passes blanks, line breaks and comments.
func skipSpace(text string, pos int) int {
	for pos < len(text) {
		switch text[pos] {
		case '#':
			pos = lineEnd(text, pos)
		case ' ', '\t', '\n', '\f':
			pos++
		default:
			return pos
		}
	}
	return pos
}

func lineEnd(text string, pos int) int {
	if i := strings.IndexByte(text[pos:], '\n'); i >= 0 {
		return pos + i
	}
	return len(text)
}

// A lineScan follows quotes, classes and parentheses just far enough to see where a statement ends.
type lineScan struct {
	end      int // after the last character that counts
	open     int
	last     byte
	hasArrow bool
}

func (s *lineScan) read(text string, pos int) {
	line := text[:lineEnd(text, pos)]
	for pos < len(line) && line[pos] != '#' {
		b, rest := line[pos], line[pos:]
		length := pieceLength(rest)
		switch pos += length; {
		case b == ' ' || b == '\t' || b == '\f':
			continue
		case rest[:length] == "(":
			s.open++
		case b == ')':
			s.open = max(0, s.open-1)
		case strings.HasPrefix(rest, "->"):
			s.hasArrow = true
		}
		s.end, s.last = pos, b
	}
}

// pieceLength measures the escape, string, class or comment group that starts s, or else its first byte.
func pieceLength(s string) int {
	switch {
	case s[0] == '\\':
		return min(2, len(s))
	case s[0] == '"':
		return 1 + closerIn(s[1:], '"')
	case s[0] == '[':
		return 1 + classLength(s[1:])
	case strings.HasPrefix(s, "(?#"):
		return 1 + closerIn(s[1:], ')')
	}
	return 1
}

func (s *lineScan) continues(text string) bool {
	next := skipSpace(text, s.end)
	if next == len(text) {
		return false
	}
	indented := text[next-1] != '\n'
	return s.last == '|' || s.last == '=' && indented && !s.hasArrow ||
		text[next] == '|' || strings.HasPrefix(text[next:], "->") ||
		s.open > 0 && (indented || text[next] == ')' || !mayBeStatement(text[next:lineEnd(text, next)]))
}

func mayBeStatement(line string) bool {
	return strings.Contains(line, "->") || strings.Contains(line, " = ") || strings.HasPrefix(line, "mode ")
}

// closerIn measures s up to and including its first unescaped closer, or else all of it.
func closerIn(s string, closer byte) int {
	for i := 0; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case closer:
			return i + 1
		}
	}
	return len(s)
}

func classLength(s string) int {
	i := len(s) - len(strings.TrimPrefix(s, "^"))
	if strings.HasPrefix(s[i:], "]") && regex.BracketIsMember(s[i:]) {
		i++
	}
	for {
		length := closerIn(s[i:], ']')
		item := s[i : i+length]
		if i += length; i == len(s) || !strings.HasSuffix(item, ":]") || !strings.Contains(item[:length-2], "[:") {
			return i
		}
	}
}
