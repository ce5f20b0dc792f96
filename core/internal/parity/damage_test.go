package parity

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
)

// checkAltered reports whether an altered table loads. Go and scanner.wasm must agree on that,
// and if it does, the scan must end without a trap and stay inside its input.
func (h *scannerHost) checkAltered(t *testing.T, data []byte, kinds int, input []byte) bool {
	table.Seal(data)
	decoded, err := table.Decode(data)
	m, loads := h.load(t, data)
	defer m.close()
	if loads != (err == nil) {
		t.Fatalf("scanner.wasm loads: %t, but Go says %v, of %x", loads, err, data)
	}
	if !loads {
		return false
	}
	input = scan.Sanitize(decoded, input)
	for _, records := range [][]scan.Record{nativeRecords(scan.NewProgram(decoded, nil, nil), input), m.records(input, decoded)} {
		end := 0
		for _, r := range records {
			if r.End < end || r.End > len(input) || int(r.Kind) >= kinds {
				t.Fatalf("the record %v after %d is out of range, with %x on %q", r, end, data, input)
			}
			end = r.End
		}
	}
	return true
}

func TestAlteredTables(t *testing.T) {
	h, loaded, refused := newScannerHost(t), 0, 0
	for seed := range 150 {
		r := sample.Seeded(seed)
		g, err := core.Compile([]byte(sample.Grammar(r, sample.All)), core.Options{Limits: core.Limits{DFAStates: 300, StackDepth: 50}})
		if err != nil {
			continue
		}
		sound, kinds := g.Table(), len(scan.Table((*scan.Program)(g)).Kinds)
		start := machineStart(sound)
		for try := range 30 {
			data := slices.Clone(sound)
			// The rules come after the classes, and are where the most can go wrong.
			at := start + r.IntN(len(data)-start)
			if try%2 == 0 {
				at = min(start+264+r.IntN(80), len(data)-1)
			}
			if data[at] = byte(r.IntN(22)); try%10 == 9 {
				data = data[:at]
			}
			if h.checkAltered(t, data, kinds, sample.Input(r)) {
				loaded++
			} else {
				refused++
			}
		}
	}
	if loaded < 100 || refused < 100 {
		t.Errorf("%d altered tables loaded and %d were refused: too few of one to mean much", loaded, refused)
	}
}

func FuzzScannerLoader(f *testing.F) {
	g := must(core.Compile([]byte(`
		("#"+ -> remember) "<" -> open push(raw)
		[a-z]+ / [a-z ]* ";"   -> word
		\n " "* /! \n          -> skip indent(in, out)
		mode raw
		">" \k                 -> close pop
		[^]                    -> more()`), core.Options{Limits: core.Limits{StackDepth: 50}}))
	tables := [][]byte{g.Table()}
	for _, name := range must(filepath.Glob(root + "tests/fixtures/format*/*.mlx")) {
		tables = append(tables, must(os.ReadFile(name)))
	}
	for i, sound := range tables {
		f.Add(uint8(i), sound[machineStart(sound):], []byte("ab cd;\n  ##<x>#>##\n"))
	}
	h := newScannerHost(f)
	f.Fuzz(func(t *testing.T, which uint8, machine, input []byte) {
		sound := tables[int(which)%len(tables)]
		kinds := len(must(table.Decode(sound)).Kinds)
		h.checkAltered(t, slices.Concat(sound[:machineStart(sound)], machine), kinds, input)
	})
}
