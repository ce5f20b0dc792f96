package table

import (
	"encoding/binary"

	"github.com/munchlex/munchlex/core/internal/property"
)

// Magic starts every table.
const Magic = "MLXT"

// HeaderSize covers the magic, the version and the checksum.
const HeaderSize = len(Magic) + 1 + 4

// Flags of a serialised table.
const (
	FlagBytes = 1 << iota
	FlagOnlyLF
	allFlags = 1<<iota - 1
)

// Encode serialises the table.
func (t *Table) Encode() []byte {
	description := t.encodeDescription()
	w := writer(append([]byte(Magic), Version, 0, 0, 0, 0))
	w.put(len(description))
	w = append(w, description...)
	t.encodeMachine(&w)
	Seal(w)
	return w
}

// Seal writes the checksum of a serialised table.
func Seal(data []byte) {
	binary.LittleEndian.PutUint32(data[HeaderSize-4:], checksum(data[HeaderSize:]))
}

// checksum is 32-bit FNV-1a.
func checksum(data []byte) uint32 {
	sum := uint32(2166136261)
	for _, b := range data {
		sum = (sum ^ uint32(b)) * 16777619
	}
	return sum
}

type writer []byte

func (w *writer) put(numbers ...int) {
	for _, n := range numbers {
		*w = binary.AppendUvarint(*w, uint64(n))
	}
}

func zigzag(n int) int {
	if n < 0 {
		return -2*n - 1
	}
	return 2 * n
}

// encodeDescription writes what only the host reads. A string is written in full where it is first used.
func (t *Table) encodeDescription() []byte {
	var w writer
	known := map[string]int{"": 1}
	text := func(s string) {
		if w.put(known[s]); known[s] == 0 {
			known[s] = len(known) + 1
			w.put(len(s))
			w = append(w, s...)
		}
	}
	properties := func(list property.List) {
		w.put(len(list))
		for _, p := range list {
			text(p.Name)
			w.put(len(p.Values))
			for _, value := range p.Values {
				text(value)
			}
		}
	}
	properties(t.Properties)
	w.put(len(t.Modes))
	for _, m := range t.Modes {
		text(m.Name)
	}
	w.put(len(t.Kinds))
	line := 0
	for _, k := range t.Kinds {
		text(k.Type)
		text(k.Scope)
		w.put(zigzag(k.Line-line), int(k.Flags), zigzag(k.Depth))
		properties(k.Properties)
		line = k.Line
	}
	return w
}

func (t *Table) encodeMachine(w *writer) {
	flags := 0
	if t.Bytes {
		flags |= FlagBytes
	}
	if t.OnlyLF {
		flags |= FlagOnlyLF
	}
	w.put(flags, t.StackDepth, len(t.Kinds), len(t.Modes), t.States(), t.Columns, len(t.Rules), len(t.Lists))
	*w = append(*w, t.Class[:]...)
	t.encodeContexts(w)
	for _, m := range t.Modes {
		for _, starts := range append([]Starts{m.Starts}, m.Behind...) {
			w.put(int(starts.Start), int(starts.LineStart))
		}
	}
	for _, r := range t.Rules {
		w.put(int(r.Guard), int(r.GuardState), len(r.Program))
		for _, op := range r.Program {
			argType := op.Code.ArgType()
			if w.put(int(op.Code)*int(ArgTypeCount) + int(argType)); argType > KindArg {
				w.put(int(op.Arg))
			}
		}
	}
	last := 0
	for _, list := range t.Lists[1:] {
		w.put(len(list))
		for _, rule := range list {
			w.put(zigzag(int(rule) - last))
			last = int(rule)
		}
	}
	t.encodeRows(w)
}

func (t *Table) encodeContexts(w *writer) {
	w.put(t.ContextCount()-1, len(t.Contexts))
	first := rune(0)
	for _, r := range t.Contexts {
		w.put(int(r.First-first), int(r.Context))
		first = r.First
	}
}
