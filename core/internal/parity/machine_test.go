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

// scannerHost runs scanner.wasm, one instance at a time.
type scannerHost struct {
	runtime wazero.Runtime
	module  wazero.CompiledModule
	layout  map[string]uint32
	answer  func(question, first, second, third uint32) uint32

	compared int // bytes of input
}

func newScannerHost(t testing.TB) *scannerHost {
	h := &scannerHost{runtime: wazero.NewRuntime(context.Background()), layout: map[string]uint32{}}
	t.Cleanup(func() { _ = h.runtime.Close(context.Background()) })
	ask := func(question, first, second, third uint32) uint32 { return h.answer(question, first, second, third) }
	must(h.runtime.NewHostModuleBuilder("host").NewFunctionBuilder().WithFunc(ask).Export("ask").Instantiate(context.Background()))
	h.module = must(h.runtime.CompileModule(context.Background(), must(os.ReadFile(root+"wasm/scanner/scanner.wasm"))))
	drawn := regexp.MustCompile(`(?m)^;; +[=+](\d+) +([A-Z_]+)`)
	for _, name := range must(filepath.Glob(root + "wasm/scanner/*.wat")) {
		for _, line := range drawn.FindAllStringSubmatch(string(must(os.ReadFile(name))), -1) {
			h.layout[line[2]] = uint32(must(strconv.Atoi(line[1])))
		}
	}
	return h
}

type wasmMachine struct {
	instance
	host *scannerHost
	root uint32 // the guest record of the outermost language
}

// load gives a serialised table to a new instance, which the caller must close.
func (h *scannerHost) load(t testing.TB, data []byte) (m wasmMachine, ok bool) {
	module := must(h.runtime.InstantiateModule(context.Background(), h.module, wazero.NewModuleConfig().WithName("")))
	m = wasmMachine{instance: instance{t, module, map[string]api.Function{}}, host: h}
	m.root = m.guest(data, 0)
	return m, m.root != 0
}

// guest loads a table and returns a record for it, or 0 if the table is refused.
func (m wasmMachine) guest(data []byte, firstKind uint32) uint32 {
	program := m.call("describe", m.put("allocate", data), uint32(len(data)))
	if program == 0 || m.call("load", program) == 0 {
		return 0
	}
	return m.putWords(program, firstKind, 1<<16, 0, 0)
}

func (m wasmMachine) putWords(words ...uint32) uint32 {
	return m.put("allocate", must(binary.Append(nil, binary.LittleEndian, words)))
}

func machineStart(data []byte) int {
	size, n := binary.Uvarint(data[table.HeaderSize:])
	return table.HeaderSize + n + int(size)
}

func (m wasmMachine) close() { _ = m.Close(context.Background()) }

// at returns a number that the drawings in wasm/scanner name.
func (m wasmMachine) at(name string) uint32 {
	number, ok := m.host.layout[name]
	if !ok {
		m.t.Fatal("no drawing names", name)
	}
	return number
}

func (m wasmMachine) report(name string) uint32 { return m.word(m.at("REPORT_" + name)) }

// bytesAt returns the contents of a string or a buffer.
func (m wasmMachine) bytesAt(address uint32) []byte {
	return m.read(m.word(address+m.at("BYTES_AT")), m.word(address+m.at("BYTES_USED")))
}

// saveAndRestore passes the state through an image, with another scan in between.
func (m wasmMachine) saveAndRestore() {
	m.call("save")
	image := slices.Clone(m.bytesAt(m.at("SAVED")))
	m.call("start", m.root, 0)
	at := m.put("spare", image)
	m.call("restore", m.root, at, at+uint32(len(image)))
}

// results returns the first count of the kinds and ends that the scanner has left for the host.
func (m wasmMachine) results(count uint32) (records []scan.Record) {
	kinds, ends := m.read(m.at("SPAN_KINDS"), 2*count), m.read(m.at("SPAN_ENDS"), 4*count)
	for r := range count {
		end, kind := binary.LittleEndian.Uint32(ends[4*r:]), binary.LittleEndian.Uint16(kinds[2*r:])
		records = append(records, scan.Record{End: int(end), Kind: table.KindID(kind)})
	}
	return records
}

// records runs the machine alone, in chunks that end at the given offsets, saving and restoring the state between them.
func (m wasmMachine) records(input []byte, t *table.Table, cuts ...int) []scan.Record {
	rejects := map[table.KindID]bool{}
	for _, rule := range t.Rules {
		for _, op := range rule.Program {
			if op.Code == table.OpReject {
				rejects[table.KindID(op.Arg)] = true
			}
		}
	}
	var records []scan.Record
	m.call("start", m.root, 0)
	pos := 0
	for i, end := range append(cuts, len(input)) {
		ending := scan.More
		if i == len(cuts) {
			ending = scan.End
		}
		from := m.put("room", append(slices.Clip(input[pos:end]), 0))
		m.call("begin", from, from+uint32(end-pos), uint32(ending))
		for status := scan.Going; status == scan.Going || status == scan.Yielded; {
			status = scan.Status(m.call("run", uint32(pos)))
			for _, r := range m.results(m.report("COUNT")) {
				if !rejects[r.Kind] {
					records = add(records, r)
				}
			}
		}
		pos += int(m.report("POS"))
		m.saveAndRestore()
	}
	return records
}

// add joins a run of unmatched text, which the native machine does not cut in two.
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
