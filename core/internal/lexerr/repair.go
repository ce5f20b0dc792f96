package lexerr

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
)

// longestRepaired bounds, in bytes, the bad text that a repair is sought for, and each neighbour that it may draw in.
const longestRepaired = 16

// alphabet has the characters that a repair may add, in the order that they are tried.
const alphabet = "=\"'`0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ)]}>/*!#$%&(+,-.:;<?@[\\^_{|~"

// A probe runs the table on made-up text, in the mode where a match failed.
type probe struct {
	table   *table.Table
	machine *scan.Machine
	mode    table.ModeID
}

func newProbe(miss *scan.Miss) probe {
	return probe{scan.Table(miss.Program), scan.NewMachine(miss.Program), miss.Mode}
}

func (p probe) step(text string, ending scan.Ending) scan.Status {
	m := p.machine
	m.State, m.Records = scan.State{Mode: p.mode}, m.Records[:0]
	m.SetInput(scan.Sanitize(p.table, []byte(text)), ending)
	return m.Step()
}

// whole reports whether one rule, which is not an error, takes all of text. It returns the first type that it gives.
func (p probe) whole(text string) (tokenType string, ok bool) {
	p.step(text, scan.End)
	for _, r := range slices.Backward(p.machine.Records) {
		kind := &p.table.Kinds[r.Kind]
		if r.Kind == table.Unmatched || kind.Properties.Has(property.Error) || kind.Properties.Has(property.Unclosed) {
			return "", false
		}
		if kind.Type != "" && kind.Flags&table.Virtual == 0 {
			tokenType = kind.Type
		}
	}
	return tokenType, p.machine.Pos == len(text)
}

func (p probe) isToken(text string) bool {
	tokenType, ok := p.whole(text)
	return ok && tokenType != ""
}

// isRepair refuses a comment, which would take any text. Whatever its type, that is a token which takes further words.
func (p probe) isRepair(text string) bool {
	tokenType, ok := p.whole(text)
	if !ok || tokenType == "" || strings.Contains(strings.ToLower(tokenType), "comment") {
		return false
	}
	_, goesOn := p.whole(text + " n, n")
	return !goesOn
}

// explainUnclosed words the error for a rule that ran into the end of the line or input.
// It returns "" for one that was not in the midst of free text, such as the first half of an operator.
func explainUnclosed(miss *scan.Miss) (message, hint string) {
	const filler = "nnnnnnnn" // which may also follow a backslash
	p, open := newProbe(miss), string(miss.Sample)+filler
	if p.step(open, scan.More) != scan.Starved {
		return "", ""
	}
	if p.step(open, scan.End); len(p.machine.Records) == 0 || p.machine.Records[0].Kind != table.Unmatched {
		return "", ""
	}
	what, where := "text", "line"
	if miss.EndOfInput {
		where = "input"
	}
	for _, closer := range closers(miss.Sample) {
		if tokenType, ok := p.whole(open + closer); ok {
			if what, _, _ = strings.Cut(tokenType, "."); what == "" {
				what = "comment"
			}
			hint = "close it with " + strconv.Quote(closer)
			break
		}
	}
	return "this " + what + " is not closed before the end of the " + where, hint
}

// closers guesses how a text may end: with the mirror image of its start, or with any one character.
func closers(text []byte) []string {
	var list []string
	mirror := ""
	for _, b := range text[:min(len(text), 4)] {
		if i := strings.IndexByte("([{<", b); i >= 0 {
			b = ")]}>"[i]
		}
		mirror = string(rune(b)) + mirror
		list = append(list, mirror)
	}
	return append(append(list, "-->"), strings.Split(alphabet, "")...)
}

// A stretch is bad text, which lies at from..to, with or without its neighbours.
type stretch struct {
	chars    []string
	from, to int
}

// splice returns the text with another in place of n characters at i.
func (s stretch) splice(i, n int, other string) string {
	return strings.Join(s.chars[:i], "") + other + strings.Join(s.chars[i+n:], "")
}

// suggestRepair looks for one edit that makes the bad text a token. It prefers the edits that lose
// no character, and then the longest token.
func suggestRepair(miss *scan.Miss, before, bad []byte) string {
	if len(bad) > longestRepaired {
		return ""
	}
	p, after := newProbe(miss), miss.Next
	if len(after) > longestRepaired || !p.isToken(string(after)) {
		after = nil
	}
	var stretches []stretch
	for _, sides := range [][2][]byte{{before, after}, {before, nil}, {nil, after}, {}} {
		left, middle := strings.Split(string(sides[0]), ""), strings.Split(string(bad), "")
		s := stretch{slices.Concat(left, middle, strings.Split(string(sides[1]), "")), len(left), len(left) + len(middle)}
		if !slices.ContainsFunc(stretches, func(t stretch) bool { return t.from == s.from && len(t.chars) == len(s.chars) }) {
			stretches = append(stretches, s)
		}
	}
	for _, edit := range []func(stretch) (how, result string){p.swap, p.insert, p.remove, p.replace} {
		for _, s := range stretches {
			if how, result := edit(s); how != "" {
				return how + " gives " + strconv.Quote(result)
			}
		}
	}
	return ""
}

func (p probe) swap(s stretch) (how, result string) {
	for i := max(0, s.from-1); i < min(s.to, len(s.chars)-1); i++ {
		a, b := s.chars[i], s.chars[i+1]
		if result := s.splice(i, 2, b+a); a != b && p.isRepair(result) {
			return "swapping " + strconv.Quote(a) + " and " + strconv.Quote(b), result
		}
	}
	return "", ""
}

func (p probe) insert(s stretch) (how, result string) {
	// A mark that opens in the bad text may close after its neighbour.
	for i := len(s.chars); i >= s.from; i-- {
		if added, result := p.fill(s, i, 0); added != "" {
			return "inserting " + strconv.Quote(added), result
		}
	}
	return "", ""
}

func (p probe) remove(s stretch) (how, result string) {
	for i := s.from; i < s.to; i++ {
		if result := s.splice(i, 1, ""); p.isRepair(result) {
			return "deleting " + strconv.Quote(s.chars[i]), result
		}
	}
	return "", ""
}

func (p probe) replace(s stretch) (how, result string) {
	// A lone character could become any token of one character, which tells nothing.
	for i := s.from; i < s.to && len(s.chars) > 1; i++ {
		if added, result := p.fill(s, i, 1); added != "" {
			return "replacing " + strconv.Quote(s.chars[i]) + " with " + strconv.Quote(added), result
		}
	}
	return "", ""
}

// fill looks for a character to stand in place of n at i.
func (p probe) fill(s stretch, i, n int) (added, result string) {
	head, tail := strings.Join(s.chars[:i], ""), strings.Join(s.chars[i+n:], "")
	if p.step(head, scan.More) != scan.Starved {
		return "", "" // no token starts that way
	}
	for c := range len(alphabet) {
		if result := head + alphabet[c:c+1] + tail; p.isRepair(result) {
			return alphabet[c : c+1], result
		}
	}
	return "", ""
}
