package cases

import (
	"strings"

	"github.com/munchlex/munchlex/core"
)

// Record returns the text of the file with the tokens that a grammar gives, each under the line where it starts.
// It counts the cases that it has changed. One that is right, or has only claims, stays as it was written.
func (f *File) Record(g *core.Grammar) (text string, changed int) {
	dropped, added := map[int]bool{}, map[int][]string{}
	for _, c := range f.Cases {
		got := scan(g, c.Text)
		if _, differences := c.compare(got); c.isListed && differences == "" || !c.isListed && len(c.claims) > 0 {
			continue
		}
		changed++
		for _, line := range c.listLines {
			dropped[line] = true
		}
		row := 0
		for _, each := range got {
			// The error for a mode that is not closed comes last, though it starts earlier.
			row = max(row, c.rowAt(each.start))
			added[c.rows[row].line] = append(added[c.rows[row].line], "  "+each.String())
		}
		if len(got) == 0 {
			added[c.rows[len(c.rows)-1].line] = []string{"  " + noTokens}
		}
	}
	var lines []string
	for i, line := range f.lines {
		if !dropped[i+1] {
			lines = append(append(lines, line), added[i+1]...)
		}
	}
	return strings.Join(lines, f.lineBreak), changed
}
