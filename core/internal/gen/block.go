package gen

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/table"
)

// A block is the code for one state. It is entered with p at the next byte to read.
type block struct {
	*nextWriter
	*node
	first bool // nothing has been read yet
}

// inText lets Go's compiler drop the bounds check on src[p].
const inText = "uint(p) < uint(len(src))"

// A branch is the bytes that lead to one state.
type branch struct {
	to    table.StateID
	bytes []byte
}

func (b block) write() {
	if b.loops && !b.first {
		b.loop()
	}
	model := b.model()
	if branches := b.branches(model); len(branches) > 0 {
		b.used["src"] = true
		b.line("if ", inText, " {")
		b.choose(branches)
		b.line("}")
	}
	if model != nil {
		b.goTo(model)
		return
	}
	if b.seesEnd(b.node) || b.first && len(b.rules) > 0 {
		b.line("if p == len(s.src) {")
		b.jump("redo", nil)
		b.line("}")
	}
	b.stop()
}

func (b block) goTo(n *node) { b.jump("state"+number(n.id), block{b.nextWriter, n, false}.write) }

func (b block) loop() {
	var stay, leave []byte
	for c, to := range b.row {
		if to == b.id {
			stay = append(stay, byte(c))
		} else {
			leave = append(leave, byte(c))
		}
	}
	if b.used["src"] = true; len(leave) == 1 {
		b.line("if n := strings.IndexByte(src[p:], ", byteLiteral(leave[0]), "); n >= 0 {")
		b.line("p += n")
		b.line("} else {")
		b.line("p = len(src)")
	} else {
		if len(leave) > 1 && len(leave) <= 4 {
			stops := make([]string, 4)
			for i := range stops {
				stops[i] = byteLiteral(leave[min(i, len(leave)-1)])
			}
			b.line("p = munchSkip(src, p, ", strings.Join(stops, ", "), ")")
		}
		b.line("for ", inText, " && ", b.sets.test(stay), " {")
		b.line("p++")
	}
	b.line("}")
}

// model finds a looping state that this one is like in all but a few bytes, as a step along a keyword
// is like the inside of a name. The block can then test those bytes, and leave the others to the model.
func (b block) model() *node {
	const mostDifferences = 12
	if b.first || b.loops {
		return nil
	}
	for _, to := range slices.Compact(slices.Clone(b.row[:])) {
		n := b.nodes[to]
		if n == nil || !n.loops || len(n.rules) == 0 || !slices.Equal(n.rules, b.rules) ||
			b.seesEnd(n) || b.seesEnd(b.node) || !b.Bytes && !b.sameOutsideASCII(n) {
			continue
		}
		differences := 0
		for c := range b.row {
			if b.row[c] != n.row[c] {
				differences++
			}
		}
		if differences <= mostDifferences {
			return n
		}
	}
	return nil
}

func (b block) sameOutsideASCII(n *node) bool {
	for c := utf8.RuneSelf; c < len(b.row); c++ {
		if b.step(b.id, c) != b.step(n.id, c) {
			return false
		}
	}
	return true
}

// branches groups the bytes that the block must tell apart.
func (b block) branches(model *node) []branch {
	var branches []branch
	for c, to := range b.row {
		switch {
		case model != nil && (to == model.row[c] || to == wide):
			continue
		case model == nil && (to == table.Dead || to == b.id && !b.first):
			continue
		}
		i := slices.IndexFunc(branches, func(other branch) bool { return other.to == to })
		if i < 0 {
			i, branches = len(branches), append(branches, branch{to: to})
		}
		branches[i].bytes = append(branches[i].bytes, byte(c))
	}
	return branches
}

// choose writes one switch, which Go makes a jump table if it has many cases. If it has few,
// a large set of bytes is quicker to look up than to search for.
func (b block) choose(branches []branch) {
	const manyCases, largeSet, hugeSet = 8, 6, 64
	var cases, tests []branch
	for _, br := range branches {
		if len(br.bytes) > hugeSet || len(br.bytes) > largeSet && len(branches) < manyCases {
			tests = append(tests, br)
		} else {
			cases = append(cases, br)
		}
	}
	if len(cases) > 0 {
		b.line("switch src[p] {")
		for _, br := range cases {
			literals := make([]string, len(br.bytes))
			for i, c := range br.bytes {
				literals[i] = byteLiteral(c)
			}
			b.line("case ", strings.Join(literals, ", "), ":")
			b.follow(br.to)
		}
		b.line("}")
	}
	for _, br := range tests {
		b.line("if ", b.sets.test(br.bytes), " {")
		b.follow(br.to)
		b.line("}")
	}
}

func (b block) follow(to table.StateID) {
	switch to {
	case table.Dead:
		b.stop()
	case wide:
		b.line("switch state, after := s.wide(", number(b.id), ", p); state {")
		for _, to := range b.wides {
			if to != table.Dead {
				b.line("case ", number(to), ":")
				b.move(to, "p = after")
			}
		}
		b.line("}")
	default:
		b.move(to, "p++")
	}
}

// move saves the match so far only where the next state could have to back up to it.
func (b block) move(to table.StateID, advance string) {
	n := b.nodes[to]
	switch {
	case n == nil || !n.backsUp:
	case b.isSure(b.node) && !b.first:
		b.saved[b.rules[0]], b.used["back"] = true, true
		b.line("mark, rule = p, ", number(b.rules[0]))
	case b.first || !b.backsUp:
		b.used["back"] = true
		b.line("rule = -1")
	}
	if b.line(advance); n == nil {
		b.jump("redo", nil)
	} else {
		b.goTo(n)
	}
}

// stop writes what happens when no edge is taken.
func (b block) stop() {
	switch {
	case b.first && b.isSure(b.node):
		b.apply(b.rules[0])
	case b.first:
		b.jump("redo", nil)
	case b.backsUp:
		b.jump("back", nil)
	default:
		for _, id := range b.rules {
			if b.Rules[id].Guard == table.Always {
				b.accept(id)
				return
			}
			b.line("if s.longest(", number(b.Rules[id].GuardState), ", p).end < 0 {")
			b.accept(id)
			b.line("}")
		}
		b.jump("redo", nil)
	}
}

func byteLiteral(c byte) string {
	if c < utf8.RuneSelf {
		return strconv.QuoteRuneToASCII(rune(c))
	}
	return "0x" + strings.ToUpper(strconv.FormatUint(uint64(c), 16))
}

// byteSets keeps sets of bytes as bits, eight sets to a table.
type byteSets struct {
	index  map[string]int
	tables [][256]uint8
}

// test gives an expression that is true if src[p] is one of bytes, which are in order.
func (s *byteSets) test(bytes []byte) string {
	switch lo, hi := bytes[0], bytes[len(bytes)-1]; {
	case lo == hi:
		return "src[p] == " + byteLiteral(lo)
	case hi == 0xFF && int(hi-lo) == len(bytes)-1:
		return "src[p] >= " + byteLiteral(lo)
	}
	i, ok := s.index[string(bytes)]
	if !ok {
		if s.index == nil {
			s.index = map[string]int{}
		}
		if i = len(s.index); i%8 == 0 {
			s.tables = append(s.tables, [256]uint8{})
		}
		s.index[string(bytes)] = i
		for _, c := range bytes {
			s.tables[i/8][c] |= 1 << (i % 8)
		}
	}
	return "munchSets" + number(i/8) + "[src[p]]&" + number(1<<(i%8)) + " != 0"
}

func (s *byteSets) declaration() string {
	var c code
	for i := range s.tables {
		c.list("var munchSets"+number(i)+" = [256]uint8", numbers(s.tables[i][:]))
	}
	return c.String()
}
