package enginebuild

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// The layout of Go's function table since Go 1.20, as runtime.pcHeader and runtime._func give it.
const (
	tableMagic = "\xF1\xFF\xFF\xFF\x00\x00\x01\x08"

	headerFunctions = 8
	headerPCTables  = 56
	headerIndex     = 64

	funcStackTable = 16
	funcFileTable  = 20
	funcLineTable  = 24
	funcDataCount  = 28
	funcStartLine  = 36
	funcDataTables = 44
)

// dropLineNumbers clears the file and line of every instruction, which only a stack trace would show.
// The runtime reads offset 0 as "no table". A function table in another format is left as it is.
func dropLineNumbers(memory []byte) {
	at := bytes.Index(memory, []byte(tableMagic))
	if at < 0 {
		return
	}
	header := memory[at:]
	word := func(b []byte, offset int) int { return int(binary.LittleEndian.Uint32(b[offset:])) }
	index := header[word(header, headerIndex):]
	tables := header[word(header, headerPCTables):word(header, headerIndex)]

	// Equal tables are stored once, so one goes only if nothing else uses it.
	needed := map[int]bool{}
	starts := []int{len(tables)}
	for i := range word(header, headerFunctions) {
		function := index[word(index, 8*i+4):]
		keep := []int{word(function, funcStackTable)}
		for n := range word(function, funcDataCount) {
			keep = append(keep, word(function, funcDataTables+4*n))
		}
		for _, start := range keep {
			needed[start] = true
		}
		starts = append(append(starts, keep...), word(function, funcFileTable), word(function, funcLineTable))
		clear(function[funcFileTable:funcDataCount])
		clear(function[funcStartLine : funcStartLine+4])
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	for i, start := range starts[:len(starts)-1] {
		if !needed[start] {
			clear(tables[start:starts[i+1]])
		}
	}
}
