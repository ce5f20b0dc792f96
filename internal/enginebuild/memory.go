package enginebuild

import "encoding/binary"

const (
	importSection = 2
	memorySection = 5
	memoryImport  = 2
)

// importMemory makes a module take its memory from the host, as env.memory, so that the host can give it a maximum.
func importMemory(wasm []byte) []byte {
	var size []byte
	wasm = rewriteSection(wasm, memorySection, func(section cursor) []byte {
		section.number()
		size = section
		return []byte{0}
	})
	return rewriteSection(wasm, importSection, func(section cursor) []byte {
		count := section.number()
		imports := append(binary.AppendUvarint(nil, uint64(count+1)), section...)
		for _, name := range []string{"env", "memory"} {
			imports = append(append(imports, byte(len(name))), name...)
		}
		return append(append(imports, memoryImport), size...)
	})
}
