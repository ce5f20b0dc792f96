package regex

import (
	"encoding/binary"
	"slices"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// A Pool gives one Node for all the patterns that are written alike, so that what is kept by Node is shared among them.
// The zero Pool is empty.
type Pool struct {
	byKey   map[string]*Node
	numbers map[*Node]int // of the Nodes that it gives
}

// Intern returns the Pool's Node for a pattern.
func (p *Pool) Intern(n *Node) *Node {
	if _, ok := p.numbers[n]; ok {
		return n
	}
	if p.byKey == nil {
		p.byKey, p.numbers = map[string]*Node{}, map[*Node]int{}
	}
	subs := make([]*Node, len(n.Subs))
	key := append(make([]byte, 0, 32), byte(n.Op), flag(n.Lazy), flag(n.Negated))
	key = binary.AppendVarint(binary.AppendVarint(key, int64(n.Min)), int64(n.Max))
	for i, sub := range n.Subs {
		subs[i] = p.Intern(sub)
		key = binary.AppendUvarint(key, uint64(p.numbers[subs[i]]))
	}
	key = appendSet(key, n.Set)
	if known := p.byKey[string(key)]; known != nil {
		return known
	}
	if !slices.Equal(subs, n.Subs) {
		n = new(*n)
		n.Subs = subs
	}
	p.byKey[string(key)], p.numbers[n] = n, len(p.numbers)
	return n
}

// SetKey gives a string that is equal for equal sets.
func SetKey(set charset.Set) string { return string(appendSet(nil, set)) }

func appendSet(key []byte, set charset.Set) []byte {
	for _, r := range set {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Lo)), uint64(r.Hi))
	}
	return key
}

func flag(is bool) byte {
	if is {
		return 1
	}
	return 0
}
