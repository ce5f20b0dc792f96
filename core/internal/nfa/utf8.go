package nfa

import (
	"sort"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// Invalid is the byte that scanners put in place of each byte that is not valid UTF-8.
// Every class that holds U+FFFD matches it.
const Invalid = 0xFF

func byteEdges(set charset.Set, to StateID) []Edge {
	edges := make([]Edge, len(set))
	for i, r := range set {
		edges[i] = Edge{Symbol(r.Lo), Symbol(r.Hi), to}
	}
	return edges
}

// encodings gives, for sequences of two to four bytes, the first lead byte and the code points.
var encodings = []struct {
	lead   Symbol
	points charset.Set
	gaps   []gap
}{
	{0xC0, charset.Set{{Lo: 0x80, Hi: 0x7FF}}, nil},
	{0xE0, charset.Set{{Lo: 0x800, Hi: 0xD7FF}, {Lo: 0xE000, Hi: 0xFFFF}}, []gap{
		{charset.Range{Lo: 0x800, Hi: 0xFFF}, charset.Range{Lo: 0, Hi: 0x7FF}},
		{charset.Range{Lo: 0xD000, Hi: 0xD7FF}, charset.Range{Lo: 0xD800, Hi: 0xDFFF}},
	}},
	{0xF0, charset.Set{{Lo: 0x10000, Hi: utf8.MaxRune}}, []gap{
		{charset.Range{Lo: 0x10000, Hi: 0x3FFFF}, charset.Range{Lo: 0, Hi: 0xFFFF}},
		{charset.Range{Lo: 0x100000, Hi: utf8.MaxRune}, charset.Range{Lo: utf8.MaxRune + 1, Hi: 0x13FFFF}},
	}},
}

// A gap is the code points of one lead byte, of which only some may be written with it.
type gap struct{ valid, invalid charset.Range }

const (
	utf8Start StateID = 0
	utf8Done  StateID = 1
)

// encodeUTF8 builds the smallest automaton for the encodings of a set: a trie whose equal branches are shared.
//
// If loose, it may also take sequences that are not valid, which a scanner never sees. A class such as [^"] then
// needs three states where it would need seven.
func encodeUTF8(set charset.Set, loose bool) Fragment {
	t := trie{states: Fragment{utf8Start: {}, utf8Done: {Label: 1}}, known: map[string]StateID{}}
	t.whole[0] = utf8Done
	edges := byteEdges(set.Intersect(charset.Set{{Lo: 0, Hi: 0x7F}}), utf8Done)
	for i, e := range encodings {
		points := set.Intersect(e.points)
		for _, gap := range e.gaps {
			if loose && len(charset.Set{gap.valid}.Minus(set)) == 0 {
				points = points.Union(charset.Set{gap.invalid})
			}
		}
		edges = t.fan(edges, points, 0, e.lead, 32>>i, i+1)
	}
	if set.Contains(utf8.RuneError) {
		edges = append(edges, Edge{Invalid, Invalid, utf8Done})
	}
	t.states[utf8Start].Edges = edges
	return t.states
}

type trie struct {
	states Fragment
	known  map[string]StateID
	whole  [4]StateID // the state that takes any so many continuation bytes, once made
}

// fan adds the edges for count bytes from first. Each stands for a block of code points, starting
// at base, that differ in the rest bytes to follow.
func (t *trie) fan(edges []Edge, set charset.Set, base rune, first Symbol, count, rest int) []Edge {
	size := rune(1) << (6 * rest)
	for b := first; b < first+Symbol(count) && len(set) > 0; b, base = b+1, base+size {
		set = set[sort.Search(len(set), func(i int) bool { return set[i].Hi >= base }):]
		if len(set) == 0 || set[0].Lo >= base+size {
			continue
		}
		to := t.block(set, base, rest, set[0].Lo <= base && set[0].Hi >= base+size-1)
		if n := len(edges); n > 0 && edges[n-1].To == to && edges[n-1].Hi == b-1 {
			edges[n-1].Hi = b
		} else {
			edges = append(edges, Edge{b, b, to})
		}
	}
	return edges
}

func (t *trie) block(set charset.Set, base rune, rest int, whole bool) StateID {
	if whole && t.whole[rest] != 0 {
		return t.whole[rest]
	}
	edges := t.fan(nil, set, base, 0x80, 64, rest-1)
	var key []byte
	for _, e := range edges {
		key = append(key, byte(e.Lo), byte(e.Hi), byte(e.To), byte(e.To>>8))
	}
	id, ok := t.known[string(key)]
	if !ok {
		id = StateID(len(t.states))
		t.states, t.known[string(key)] = append(t.states, State{Edges: edges}), id
	}
	if whole {
		t.whole[rest] = id
	}
	return id
}
