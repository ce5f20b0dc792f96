package explain

import (
	"encoding/binary"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// endOfInput is the character that \z matches.
const endOfInput = unicode.MaxRune + 1

// maxLabel is the most characters that are shown of a class.
const maxLabel = 40

// A class is a set of characters on an edge. Equal sets share one.
type class struct {
	set   charset.Set
	label string
}

func setKey(set charset.Set) string {
	var key []byte
	for _, r := range set {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Lo)), uint64(r.Hi))
	}
	return string(key)
}

func (w *workbench) class(set charset.Set, written string) *class {
	key := setKey(set)
	if w.classes[key] == nil {
		c := &class{set, shorten(source.Printable(written), maxLabel)}
		if written == "" {
			c.label = w.label(set)
		} else if len(set) > 1 {
			w.written = append(w.written, c)
		}
		w.classes[key] = c
	}
	return w.classes[key]
}

// leaf gives the class of a character, a class or \z.
func (w *workbench) leaf(n *regex.Node) *class {
	if w.classOf[n] == nil {
		set := n.Set.Intersect(w.characters)
		if n.Op == regex.OpEnd {
			set = charset.Of(endOfInput)
		}
		w.classOf[n] = w.class(set, n.Text)
	}
	return w.classOf[n]
}

// label names a set as it was written, or else as briefly as it can.
func (w *workbench) label(set charset.Set) string {
	key := setKey(set)
	if c := w.classes[key]; c != nil {
		return c.label
	}
	if label, ok := w.labels[key]; ok {
		return label
	}
	label := w.spell(set)
	if len(label) > maxLabel/2 {
		const tries = 64
		for _, c := range w.written[:min(len(w.written), tries)] {
			if len(set.Minus(c.set)) > 0 {
				continue
			}
			if rest := c.label + "{-}" + w.spell(c.set.Minus(set)); len(rest) < len(label) {
				label = rest
			}
		}
	}
	w.labels[key] = shorten(label, maxLabel)
	return w.labels[key]
}

// spell writes a set in .munch notation. It gives up on a long one, well past maxLabel.
func (w *workbench) spell(set charset.Set) string {
	if c, ok := set.Single(); ok {
		return escape(c, `\"()[]{}|&!~*+?.^$/·ε`)
	}
	if set.Contains(endOfInput) {
		return w.spell(set.Intersect(w.characters)) + `|\z`
	}
	text := "["
	if len(set) > 0 && set[0].Lo == 0 && set.Contains(w.characters[len(w.characters)-1].Hi) {
		text, set = "[^", w.characters.Minus(set)
	}
	const special = `\[]^-`
	for _, r := range set[:min(len(set), maxLabel)] {
		if text += escape(r.Lo, special); r.Hi > r.Lo+1 {
			text += "-"
		}
		if r.Hi > r.Lo {
			text += escape(r.Hi, special)
		}
	}
	return text + "]"
}

func escape(c rune, special string) string {
	hex := strings.ToUpper(strconv.FormatInt(int64(c), 16))
	switch i := strings.IndexRune("\n\r\t\f\v", c); {
	case c == endOfInput:
		return `\z`
	case i >= 0:
		return `\` + "nrtfv"[i:i+1]
	case c == ' ' && special[1] == '"':
		return `" "`
	case !strconv.IsPrint(c) || unicode.IsMark(c):
		return `\u{` + hex + "}"
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	}
	return string(c)
}

func shorten(s string, most int) string {
	end := 0
	for ; most > 0 && end < len(s); most-- {
		_, size := utf8.DecodeRuneInString(s[end:])
		end += size
	}
	if end < len(s) {
		return s[:end] + "…"
	}
	return s
}

// An alphabet parts the characters of some classes into columns that none of the classes tells apart.
type alphabet struct {
	columns   []charset.Set // in the order of their first characters
	columnsOf map[*class][]int32

	firsts []rune // of each run of characters
	column []int  // of each run, or -1 if it is in no class
}

func (w *workbench) alphabet(classes []*class) *alphabet {
	a := &alphabet{columnsOf: map[*class][]int32{}, firsts: []rune{0, endOfInput + 1}}
	var distinct []*class
	for _, c := range classes {
		if _, seen := a.columnsOf[c]; !seen {
			a.columnsOf[c], distinct = nil, append(distinct, c)
			for _, r := range c.set {
				a.firsts = append(a.firsts, r.Lo, r.Hi+1)
			}
		}
	}
	slices.Sort(a.firsts)
	a.firsts = slices.Compact(a.firsts)

	// Each class splits every group of runs that it meets.
	const splitCost = 8
	group, groups := make([]int, len(a.firsts)), 1
	for _, c := range distinct {
		split := map[int]int{}
		a.eachRun(c.set, func(run int) {
			if w.work += splitCost; split[group[run]] == 0 {
				split[group[run]], groups = groups, groups+1
			}
			group[run] = split[group[run]]
		})
		if !w.affords(0) {
			return &alphabet{firsts: []rune{0}, column: []int{-1}}
		}
	}
	number := map[int]int{0: -1}
	for run, g := range group {
		if _, ok := number[g]; !ok {
			number[g], a.columns = len(a.columns), append(a.columns, nil)
		}
		column := number[g]
		if a.column = append(a.column, column); column >= 0 {
			a.columns[column] = append(a.columns[column], charset.Range{Lo: a.firsts[run], Hi: a.firsts[run+1] - 1})
		}
	}
	if len(a.columns) > math.MaxUint16 {
		w.refuse("dfaStates", w.limits.DFAStates, "the pattern tells too many characters apart")
	}
	for _, c := range distinct {
		var columns []int32
		a.eachRun(c.set, func(run int) { columns = append(columns, int32(a.column[run])) })
		slices.Sort(columns)
		a.columnsOf[c] = slices.Compact(columns)
	}
	return a
}

func (a *alphabet) eachRun(set charset.Set, visit func(run int)) {
	for _, r := range set {
		for run := a.run(r.Lo); a.firsts[run] <= r.Hi; run++ {
			visit(run)
		}
	}
}

func (a *alphabet) run(c rune) int {
	next, _ := slices.BinarySearch(a.firsts, c+1)
	return next - 1
}

// union joins columns.
func (a *alphabet) union(columns []int) charset.Set {
	var ranges []charset.Range
	for _, column := range columns {
		ranges = append(ranges, a.columns[column]...)
	}
	return charset.New(ranges...)
}

// sample picks a character of a set that is easy to read.
func sample(set charset.Set) rune {
	for _, liked := range (charset.Set{{Lo: 'a', Hi: 'z'}, {Lo: '0', Hi: '9'}, {Lo: '!', Hi: '~'}, {Lo: ' ', Hi: ' '}}) {
		if both := (charset.Set{liked}).Intersect(set); len(both) > 0 {
			return both[0].Lo
		}
	}
	return set[0].Lo
}
