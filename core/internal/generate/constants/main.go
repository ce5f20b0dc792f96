// Command constants prints the numbers that scanner.wasm and the JavaScript bridge share with Go, as JSON.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"

	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
)

func main() {
	limits := limit.Limits{}.OrDefaults()
	err := json.NewEncoder(os.Stdout).Encode(map[string]any{
		"VERSION": table.Version, "HEADER_SIZE": table.HeaderSize,
		"FLAG_BYTES": table.FlagBytes, "FLAG_ONLY_LF": table.FlagOnlyLF,

		"MAX_OPS": table.MaxOps, "MAX_KINDS": table.MaxKinds, "MAX_MODES": table.MaxModes,
		"MAX_CELLS": table.MaxCells, "MAX_STACK": table.MaxStack, "MAX_DELIMITER": table.MaxDelimiter,
		"MAX_QUEUE": table.MaxQueue, "MAX_INDENTS": table.MaxIndents, "MAX_STALLS": table.MaxStalls,
		"MAX_CONTEXTS": table.MaxContexts, "MAX_EMBEDDING": scan.MaxEmbedding, "MAX_UNPUTS": scan.MaxUnputs, "OVERFLOW_LINES": table.OverflowLines,
		"MAX_UNDECIDED": scan.MaxUndecided, "MAX_COPIED_STACK": scan.MaxCopiedStack,

		"DEFAULT_GRAMMAR_BYTES": limits.GrammarBytes, "DEFAULT_EXPANSION": limits.Expansion,
		"DEFAULT_NFA_STATES": limits.NFAStates, "DEFAULT_DFA_STATES": limits.DFAStates,

		"GUARD_ALWAYS": table.Always, "GUARD_NOT_AHEAD": table.NotAhead, "GUARD_DELIMITER": table.Delimiter,

		"KIND_UNMATCHED": table.Unmatched, "KIND_OVERFLOW": table.Overflow, "KIND_FIRST": table.FirstKind,
		"KIND_MORE": table.More, "KIND_VIRTUAL": table.Virtual, "KIND_ENTERS": table.Enters,

		"OP_EMIT": table.OpEmit, "OP_MARK": table.OpMark, "OP_HOLD": table.OpHold, "OP_REJECT": table.OpReject,
		"OP_INDENT": table.OpIndent, "OP_REST": table.OpRest, "OP_SPLIT": table.OpSplit, "OP_GOTO": table.OpGoto,
		"OP_PUSH": table.OpPush, "OP_QUEUE": table.OpQueue, "OP_HEAD": table.OpHead, "OP_TAIL": table.OpTail,
		"OP_LESS": table.OpLess, "OP_CAPTURE": table.OpCapture, "OP_TRIM": table.OpTrim, "OP_JOIN": table.OpJoin,
		"OP_REMEMBER": table.OpRemember, "OP_POP": table.OpPop, "OP_STOP": table.OpStop, "OP_YIELD": table.OpYield,
		"OP_COUNT": table.OpCount,

		"ARG_KIND": table.KindArg, "ARG_STATE": table.StateArg, "ARG_MODE": table.ModeArg, "ARG_NUMBER": table.NumberArg,
		"ARG_TYPE_COUNT": table.ArgTypeCount, "ARG_TYPES": argTypes(),

		"ENDING_MORE": scan.More, "ENDING_CUT": scan.Cut, "ENDING_END": scan.End,

		"STATUS_GOING": scan.Going, "STATUS_STARVED": scan.Starved, "STATUS_DONE": scan.Done,
		"STATUS_YIELDED": scan.Yielded, "STATUS_REJECTED": scan.Rejected,
	})
	if err != nil {
		log.Fatal(err)
	}
}

// argTypes gives each instruction's type of argument, as the bytes of a string in WebAssembly text.
func argTypes() string {
	text := `"`
	for code := range table.OpCount {
		text += fmt.Sprintf(`\%02x`, code.ArgType())
	}
	return text + `"`
}
