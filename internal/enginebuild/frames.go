package enginebuild

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// A function's record ends with the offsets of its tables, which internal/abi numbers as PCDATA, and then of its blocks, as FUNCDATA.
const (
	unsafePointsTable = 0 // for preemption by a signal, which WebAssembly does not have
	inlinedCallsTable = 2
	liveArgumentTable = 3

	inlinedCallsBlock = 3
	argumentsBlock    = 5
	liveArgumentBlock = 6

	noBlock = 0xFFFFFFFF

	moduleBlocks = 320 // the offset of gofunc in runtime.moduledata
)

// dropFrameDetails clears what a stack trace knows of inlined calls and of arguments. The maps that the garbage
// collector reads stay. It is only for a program that does not go on after a panic, since recover counts inlined calls.
func dropFrameDetails(memory []byte) {
	header, functions := findFunctions(memory)
	if header == nil {
		return
	}
	blocks := findBlocks(memory, header, functions[len(functions)-1])
	if blocks == nil {
		return
	}
	var tableStarts, blockStarts []int
	neededTables, neededBlocks := map[int]bool{}, map[int]bool{}
	for _, function := range functions {
		neededTables[word(function, funcStackTable)] = true
		tableStarts = append(tableStarts, word(function, funcStackTable))
		for n := range word(function, funcDataCount) {
			field := function[funcDataTables+4*n:][:4]
			tableStarts = append(tableStarts, word(field, 0))
			if slices.Contains([]int{unsafePointsTable, inlinedCallsTable, liveArgumentTable}, n) {
				clear(field)
			}
			neededTables[word(field, 0)] = true
		}
		for n := range int(function[funcBlockCount]) {
			field := blockOffsets(function)[4*n:]
			if binary.LittleEndian.Uint32(field) == noBlock {
				continue
			}
			blockStarts = append(blockStarts, word(field, 0))
			if slices.Contains([]int{inlinedCallsBlock, argumentsBlock, liveArgumentBlock}, n) {
				binary.LittleEndian.PutUint32(field, noBlock)
			} else {
				neededBlocks[word(field, 0)] = true
			}
		}
	}
	clearUnneeded(header[word(header, headerPCTables):], tableStarts, neededTables)
	clearUnneeded(blocks, blockStarts, neededBlocks)
}

func blockOffsets(function []byte) []byte {
	return function[funcDataTables+4*word(function, funcDataCount):]
}

// findBlocks gives the memory from the first block on. Go 1.26 puts that directly after the last function's record.
// If the module's own pointer says otherwise, the layout has changed, and it gives nil.
func findBlocks(memory, header, lastFunction []byte) []byte {
	const mostPadding = 32
	addressOf := func(rest []byte) int { return len(memory) - len(rest) }
	// runtime.moduledata starts with pointers to the header and to the names.
	pointers := binary.LittleEndian.AppendUint64(nil, uint64(addressOf(header)))
	pointers = binary.LittleEndian.AppendUint64(pointers, uint64(addressOf(header)+word(header, headerNames)))
	module := bytes.Index(memory, pointers)
	if module < 0 {
		return nil
	}
	start, end := word(memory, module+moduleBlocks), addressOf(blockOffsets(lastFunction))+4*int(lastFunction[funcBlockCount])
	if start < end || start > end+mostPadding {
		return nil
	}
	return memory[start:]
}
