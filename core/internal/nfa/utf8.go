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
}{
	{0xC0, charset.Set{{Lo: 0x80, Hi: 0x7FF}}},
	{0xE0, charset.Set{{Lo: 0x800, Hi: 0xD7FF}, {Lo: 0xE000, Hi: 0xFFFF}}},
	{0xF0, charset.Set{{Lo: 0x10000, Hi: utf8.MaxRune}}},
}

const (
	utf8Start StateID = 0
	utf8Done  StateID = 1
)

// encodeUTF8 builds the smallest automaton for the encodings of a set: a trie whose equal branches are shared.
func encodeUTF8(set charset.Set) Fragment {
	t := trie{states: Fragment{utf8Start: {}, utf8Done: {Label: 1}}, known: map[string]StateID{}}
	t.whole[0] = utf8Done
	edges := byteEdges(set.Intersect(charset.Set{{Lo: 0, Hi: 0x7F}}), utf8Done)
	for i, e := range encodings {
		edges = t.fan(edges, set.Intersect(e.points), 0, e.lead, 32>>i, i+1)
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
