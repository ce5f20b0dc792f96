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
	headerNames     = 32
	headerUnits     = 40
	headerPCTables  = 56
	headerIndex     = 64

	funcName       = 4
	funcStackTable = 16
	funcFileTable  = 20
	funcLineTable  = 24
	funcDataCount  = 28
	funcUnit       = 32
	funcID         = 40
	funcBlockCount = 43
	funcDataTables = 44
)

func word(b []byte, offset int) int { return int(binary.LittleEndian.Uint32(b[offset:])) }

// findFunctions gives the memory from the function table on, and from the record of each function on. It gives nil for another format.
func findFunctions(memory []byte) (header []byte, functions [][]byte) {
	at := bytes.Index(memory, []byte(tableMagic))
	if at < 0 {
		return nil, nil
	}
	header = memory[at:]
	index := header[word(header, headerIndex):]
	for i := range word(header, headerFunctions) {
		functions = append(functions, index[word(index, 8*i+4):])
	}
	return header, functions
}

// dropTraceData clears what only a stack trace would show: the names of functions, and the file and line
// of every instruction. The runtime reads offset 0 as "none". A function table in another format is left as it is.
func dropTraceData(memory []byte) {
	header, functions := findFunctions(memory)
	if header == nil {
		return
	}
	dropNames(functions, header[word(header, headerNames):word(header, headerUnits)])
	clear(header[word(header, headerUnits):word(header, headerPCTables)])
	dropLines(functions, header[word(header, headerPCTables):word(header, headerIndex)])
}

// dropNames leaves one name for all of the runtime's functions, since it tells its own goroutines by that prefix.
func dropNames(functions [][]byte, names []byte) {
	const runtimePrefix = "runtime."
	for _, function := range functions {
		offset := uint32(0)
		if bytes.HasPrefix(names[word(function, funcName):], []byte(runtimePrefix)) {
			offset = 1
		}
		binary.LittleEndian.PutUint32(function[funcName:], offset)
	}
	clear(names)
	copy(names[1:], runtimePrefix+"f")
}

func dropLines(functions [][]byte, tables []byte) {
	// Equal tables are stored once, so one goes only if nothing else uses it.
	needed := map[int]bool{}
	starts := []int{len(tables)}
	for _, function := range functions {
		keep := []int{word(function, funcStackTable)}
		for n := range word(function, funcDataCount) {
			keep = append(keep, word(function, funcDataTables+4*n))
		}
		for _, start := range keep {
			needed[start] = true
		}
		starts = append(append(starts, keep...), word(function, funcFileTable), word(function, funcLineTable))
		clear(function[funcFileTable:funcDataCount])
		clear(function[funcUnit:funcID])
	}
	clearUnneeded(tables, starts, needed)
}

// clearUnneeded takes each table to reach to the next start.
func clearUnneeded(tables []byte, starts []int, needed map[int]bool) {
	slices.Sort(starts)
	starts = slices.Compact(starts)
	for i, start := range starts[:len(starts)-1] {
		if !needed[start] {
			clear(tables[start:starts[i+1]])
		}
	}
}
