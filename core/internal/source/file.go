// Package source holds grammar files, places in them, and diagnostics about those places.
package source

import (
	"sort"
	"strings"
	"unicode/utf8"
)

// A File is a grammar's text, with every line ending made "\n".
type File struct {
	Name string
	Text string

	// Subjects names what some lines are about, for text that the user did not write as a file.
	// A message about such a line starts with the name.
	Subjects map[int]string

	// Note ends every message about this File. A copy of a file that stands for one use of its text says which.
	Note func() string

	lineStarts []int
}

// NewFile drops a byte-order mark and turns CRLF and CR into LF.
func NewFile(name, text string) *File {
	text = strings.TrimPrefix(text, "\uFEFF")
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	f := &File{Name: name, Text: text, lineStarts: make([]int, 1, 1+strings.Count(text, "\n"))}
	for i := range len(text) {
		if text[i] == '\n' {
			f.lineStarts = append(f.lineStarts, i+1)
		}
	}
	return f
}

// A Pos is a byte offset in a File. The zero Pos is nowhere.
type Pos struct {
	File   *File
	Offset int
}

// At returns the place at a byte offset.
func (f *File) At(offset int) Pos { return Pos{f, min(offset, len(f.Text))} }

// RequireUTF8 reports the first byte between two offsets that is not valid UTF-8, and returns true if there is none.
func (f *File) RequireUTF8(start, end int, report *Report) bool {
	for i, r := range f.Text[start:end] {
		if r == utf8.RuneError && !strings.HasPrefix(f.Text[start+i:], "\uFFFD") {
			report.Error(f.At(start+i), BadEncoding, "the grammar is not valid UTF-8", "save it as UTF-8, or give the command its --encoding")
			return false
		}
	}
	return true
}

// Line counts from 1. It is 0 for the zero Pos.
func (p Pos) Line() int {
	if p.File == nil {
		return 0
	}
	return sort.SearchInts(p.File.lineStarts, p.Offset+1)
}

// Col counts characters from 1.
func (p Pos) Col() int {
	_, col := p.lineText()
	return col
}

// LineText returns the line that holds p.
func (p Pos) LineText() string {
	line, _ := p.lineText()
	return line
}

// lineText returns the line that holds p, and p's column in characters, counted from 1.
func (p Pos) lineText() (string, int) {
	start := p.File.lineStarts[p.Line()-1]
	line, _, _ := strings.Cut(p.File.Text[start:], "\n")
	return line, utf8.RuneCountInString(p.File.Text[start:p.Offset]) + 1
}
