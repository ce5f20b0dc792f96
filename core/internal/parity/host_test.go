package parity

import (
	"context"
	"encoding/binary"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"

	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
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

// scannerHost runs scanner.wasm.
type scannerHost struct {
	runtime wazero.Runtime
	module  wazero.CompiledModule
	layout  map[string]int32

	compared int // bytes of input
}

func newScannerHost(t testing.TB) *scannerHost {
	h := &scannerHost{runtime: wazero.NewRuntime(context.Background())}
	t.Cleanup(func() { _ = h.runtime.Close(context.Background()) })
	h.module = must(h.runtime.CompileModule(context.Background(), must(os.ReadFile(root+"wasm/scanner/scanner.wasm"))))
	h.layout = map[string]int32{}
	drawn := regexp.MustCompile(`(?m)^;; +=(\d+) +([A-Z_]+)`)
	for _, name := range must(filepath.Glob(root + "wasm/scanner/*.wat")) {
		for _, line := range drawn.FindAllStringSubmatch(string(must(os.ReadFile(name))), -1) {
			h.layout[line[2]] = int32(must(strconv.Atoi(line[1])))
		}
	}
	return h
}

type wasmMachine struct {
	instance
	layout map[string]int32
}

// load gives the machine half of a serialised table to a new instance, which the caller must close.
func (h *scannerHost) load(t testing.TB, data []byte, kinds int) (m wasmMachine, ok bool) {
	module := must(h.runtime.InstantiateModule(context.Background(), h.module, wazero.NewModuleConfig().WithName("")))
	m = wasmMachine{instance{t, module, map[string]api.Function{}}, h.layout}
	half := data[machineStart(data):]
	program := m.call("load", m.put("allocate", half), uint32(len(half)), uint32(kinds), uint32(data[len(table.Magic)]))
	if program != 0 {
		m.call("use", program)
	}
	return m, program != 0
}

func machineStart(data []byte) int {
	size, n := binary.Uvarint(data[table.HeaderSize:])
	return table.HeaderSize + n + int(size)
}

func (m wasmMachine) close() { _ = m.Close(context.Background()) }

func (m wasmMachine) at(name string) uint32 { return uint32(m.layout[name]) }

func (m wasmMachine) report(name string) uint32 { return m.word(m.at("REPORT_" + name)) }

func (m wasmMachine) begin(input []byte, ending scan.Ending) {
	m.call("release")
	from := m.put("borrow", append(slices.Clip(input), 0))
	m.call("begin", from, from+uint32(len(input)), uint32(ending))
}

// records scans input in chunks that end at the given offsets, saving and restoring the state between them.
func (m wasmMachine) records(input []byte, cuts ...int) []scan.Record {
	var records []scan.Record
	m.call("restore", 0)
	pos := 0
	for i, end := range append(cuts, len(input)) {
		if i < len(cuts) {
			m.begin(input[pos:end], scan.More)
		} else {
			m.begin(input[pos:end], scan.End)
		}
		for status := scan.Going; status == scan.Going || status == scan.Yielded; {
			status = scan.Status(m.call("run", m.at("BATCH"), uint32(pos)))
			count := m.report("COUNT")
			kinds, ends := m.read(m.at("KINDS"), 2*count), m.read(m.at("ENDS"), 4*count)
			for r := range count {
				end, kind := binary.LittleEndian.Uint32(ends[4*r:]), binary.LittleEndian.Uint16(kinds[2*r:])
				records = add(records, scan.Record{End: int(end), Kind: table.KindID(kind)})
			}
		}
		pos += int(m.report("POS"))
		image := slices.Clone(m.read(m.call("save"), m.report("SIZE")))
		m.call("restore", 0)
		m.call("restore", m.put("spare", image))
	}
	return records
}

// add joins a run of unmatched text, as a host does between batches.
func add(records []scan.Record, r scan.Record) []scan.Record {
	if n := len(records) - 1; n >= 0 && r.Kind == table.Unmatched && records[n].Kind == r.Kind {
		records = records[:n]
	}
	return append(records, r)
}

func nativeRecords(p *scan.Program, input []byte) []scan.Record {
	m := scan.NewMachine(p)
	m.SetInput(input, scan.End)
	for m.Run(1<<30) != scan.Done {
	}
	return m.Records
}
