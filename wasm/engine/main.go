//go:build wasip1

// Command engine is engine.wasm: the compiler, for a JavaScript host.
//
// Without the build tag munchlex_lean it is workbench.wasm, which also explains automata and writes Go source.
//
// The host gives it a memory, as env.memory. It calls request for a buffer, fills it, and calls respond. A request is the names and values
// of its fields in turn; a response is a JSON value and then some bytes. Each of these pieces is
// preceded by its length, in 32 bits, little-endian. The field "operation" says what to do.
package main

import (
	"encoding/binary"
	"unsafe"
)

// These keep the buffers alive while the host uses them.
var requestBuffer, responseBuffer []byte

//go:wasmexport request
func request(size uint32) unsafe.Pointer {
	requestBuffer, responseBuffer = make([]byte, size), nil
	return unsafe.Pointer(unsafe.SliceData(requestBuffer))
}

//go:wasmexport respond
func respond() unsafe.Pointer {
	rest := requestBuffer
	next := func() string {
		size := 4 + binary.LittleEndian.Uint32(rest)
		piece := string(rest[4:size])
		rest = rest[size:]
		return piece
	}
	f := fields{}
	for len(rest) > 0 {
		name := next()
		f[name] = next()
	}
	requestBuffer = nil
	result, data := dispatch(f)
	for _, piece := range [][]byte{result.close(), data} {
		responseBuffer = append(binary.LittleEndian.AppendUint32(responseBuffer, uint32(len(piece))), piece...)
	}
	return unsafe.Pointer(unsafe.SliceData(responseBuffer))
}

// Only the host calls these, which a linter cannot see.
var _, _ = request, respond

func main() {}
