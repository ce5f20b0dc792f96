package parity

import (
	"context"
	"encoding/binary"
	"testing"

	"github.com/tetratelabs/wazero/api"
)

const root = "../../../"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// An instance calls a module's exports by name. A trap fails the test.
type instance struct {
	t testing.TB
	api.Module
	exports map[string]api.Function // looking one up is slow
}

func (in instance) call(name string, args ...uint32) uint32 {
	in.t.Helper()
	stack := make([]uint64, len(args)+1)
	for i, arg := range args {
		stack[i] = uint64(arg)
	}
	if in.exports[name] == nil {
		in.exports[name] = in.ExportedFunction(name)
	}
	if err := in.exports[name].CallWithStack(context.Background(), stack); err != nil {
		in.t.Fatal(err)
	}
	return uint32(stack[0])
}

func (in instance) read(address, size uint32) []byte {
	data, ok := in.Memory().Read(address, size)
	if !ok {
		in.t.Fatalf("%d bytes at %d are outside memory", size, address)
	}
	return data
}

func (in instance) word(address uint32) uint32 {
	return binary.LittleEndian.Uint32(in.read(address, 4))
}

// put asks an export for room, and fills it.
func (in instance) put(export string, data []byte) uint32 {
	address := in.call(export, uint32(len(data)))
	copy(in.read(address, uint32(len(data))), data)
	return address
}
