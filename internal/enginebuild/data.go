package enginebuild

import (
	"bytes"
	"encoding/binary"
)

const (
	wasmHeaderSize = 8
	dataSection    = 11
	i32Const       = 0x41
	endOfCode      = 0x0B
)

// rewriteData lets edit change a module's initial memory, and writes that back in a few long segments.
// Go's linker writes tens of thousands of short ones, whose addresses do not compress.
func rewriteData(wasm []byte, edit func(memory []byte)) []byte {
	return rewriteSection(wasm, dataSection, func(section cursor) []byte {
		memory := readSegments(section)
		edit(memory)
		return writeSegments(memory)
	})
}

func rewriteSection(wasm []byte, wanted byte, rewrite func(section cursor) []byte) []byte {
	out := bytes.Clone(wasm[:wasmHeaderSize])
	for rest := cursor(wasm[wasmHeaderSize:]); len(rest) > 0; {
		id := rest.take(1)[0]
		section := rest.take(rest.number())
		if id == wanted {
			section = rewrite(section)
		}
		out = append(binary.AppendUvarint(append(out, id), uint64(len(section))), section...)
	}
	return out
}

// A cursor reads what Go's linker has just written, and so checks nothing.
type cursor []byte

func (c *cursor) take(n int) []byte {
	taken := (*c)[:n]
	*c = (*c)[n:]
	return taken
}

func (c *cursor) number() int {
	n, size := binary.Uvarint(*c)
	c.take(size)
	return int(n)
}

func readSegments(section cursor) (memory []byte) {
	for range section.number() {
		section.take(2)
		address := section.number()
		section.take(1)
		data := section.take(section.number())
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	return memory
}

func writeSegments(memory []byte) []byte {
	gap := make([]byte, 256)
	var segments []byte
	count := 0
	for rest := bytes.TrimLeft(memory, "\x00"); len(rest) > 0; count++ {
		data, after, _ := bytes.Cut(rest, gap)
		segments = append(appendSigned(append(segments, 0, i32Const), len(memory)-len(rest)), endOfCode)
		segments = append(binary.AppendUvarint(segments, uint64(len(data))), data...)
		rest = bytes.TrimLeft(after, "\x00")
	}
	return append(binary.AppendUvarint(nil, uint64(count)), segments...)
}

// appendSigned writes a number that is not negative in signed LEB128.
func appendSigned(out []byte, n int) []byte {
	for ; n >= 0x40; n >>= 7 {
		out = append(out, byte(n)|0x80)
	}
	return append(out, byte(n))
}
