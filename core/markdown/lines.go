package markdown

// This file cuts scanned text into lines of tokens, as lines.ts and diff.ts in js/adapters/blocks do.

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A stretch is part of a line, in bytes from its start.
type stretch struct{ start, end int }

// A piece is the part of a token that is in one line.
type piece struct {
	stretch
	kind *table.Kind
}

func (p piece) is(tokenType string) bool {
	rest, ok := strings.CutPrefix(p.kind.Type, tokenType)
	return ok && (rest == "" || rest[0] == '.')
}

type line struct {
	text   []byte  // with its line break
	pieces []piece // those that are shown
	marks  marks
	words  []word
}

func (l *line) code() []byte { return bytes.TrimSuffix(l.text, []byte("\n")) }

// A cutter keeps its memory from one text to the next.
type cutter struct {
	lines  []line
	pieces []piece
}

// cut scans a text, which is plain if g is nil. The lines last until the next call.
func (c *cutter) cut(g *core.Grammar, text []byte) []line {
	c.lines, c.pieces = c.lines[:0], c.pieces[:0]
	for own := range bytes.Lines(text) {
		c.lines = append(c.lines, line{text: own})
	}
	var row, rowStart, firstPiece, at int
	add := func(end int, kind *table.Kind) {
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end++ // a character belongs to the token that it starts in
		}
		for at < end {
			l := &c.lines[row]
			rowEnd := rowStart + len(l.text)
			c.pieces = append(c.pieces, piece{stretch{at - rowStart, min(end, rowEnd) - rowStart}, kind})
			if at = min(end, rowEnd); at == rowEnd {
				l.pieces = c.pieces[firstPiece:]
				row, rowStart, firstPiece = row+1, rowEnd, len(c.pieces)
			}
		}
	}
	if g != nil {
		scan.NewScanner((*scan.Program)(g), func(s *scan.Span) bool {
			if !s.Rejected {
				add(s.End, s.Kind)
			}
			return true
		}).Write(text, scan.End)
	}
	add(len(text), &scan.Unscanned)
	return c.lines
}

// patchHeader matches the lines of a patch that are in no language.
var patchHeader = regexp.MustCompile(`^(?:@@ .* @@|(?:\+\+\+|---) [^` + spaces + `-]|diff --git |index \w+\.\.\w+|\\ No newline)`)

var changes = [256]marks{'+': inserted, '-': deleted}

// cutDiff scans a text whose lines start with + or -. The old text and the new are scanned apart,
// since both may open the same string or comment.
func cutDiff(g *core.Grammar, text []byte) []line {
	lines := new(cutter).cut(nil, text)
	isPatch := slices.ContainsFunc(lines, func(l line) bool { return bytes.HasPrefix(l.text, []byte("@@ ")) })
	var code []*line
	margin := endless // the signs go, and with them the columns that are blank in every line
	for i := range lines {
		if l := &lines[i]; !isPatch || !patchHeader.Match(l.text) {
			code, l.marks = append(code, l), changes[l.text[0]]
			if lead := l.lead(); !isBlank(l.text[lead:]) {
				margin = min(margin, lead)
			}
		}
	}
	for _, l := range code {
		l.text = l.text[min(l.lead(), cmp.Or(margin, l.signWidth())):]
	}
	for _, other := range []marks{inserted, deleted} {
		side := slices.DeleteFunc(slices.Clone(code), func(l *line) bool { return l.marks == other })
		var joined []byte
		for _, l := range side {
			joined = append(joined, l.text...)
		}
		for i, scanned := range new(cutter).cut(g, joined) {
			side[i].pieces = scanned.pieces
		}
	}
	return lines
}

func (l *line) signWidth() int { return min(1, int(l.marks)) }

// lead measures a line's sign and the spaces after it.
func (l *line) lead() int { return len(l.text) - len(bytes.TrimLeft(l.text[l.signWidth():], " ")) }

func isBlank(text []byte) bool { return len(bytes.TrimLeftFunc(text, isSpace)) == 0 }
