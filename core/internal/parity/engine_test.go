package parity

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/imports/wasi_snapshot_preview1"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/enginebuild"
)

type engine struct{ instance }

type response struct {
	Failure     string
	Missing     *struct{ From, Name string }
	Diagnostics []struct{ Formatted string }
}

func (e engine) ask(fields ...string) (result response, data []byte) {
	var request []byte
	for _, piece := range fields {
		request = append(binary.LittleEndian.AppendUint32(request, uint32(len(piece))), piece...)
	}
	e.put("request", request)
	at := e.call("respond")
	if err := json.Unmarshal(e.read(at+4, e.word(at)), &result); err != nil || result.Failure != "" {
		e.t.Fatal(err, result.Failure)
	}
	at += 4 + e.word(at)
	return result, slices.Clone(e.read(at+4, e.word(at)))
}

// compare holds the engine to the native table and diagnostics.
func (e engine) compare(text string) {
	fields := []string{"operation", "compile", "source", text, "limit dfaStates", "8000"}
	result, got := e.ask(fields...)
	for ; result.Missing != nil; result, got = e.ask(fields...) {
		filename, base, _ := langs.Import("", result.Missing.Name)
		key := result.Missing.From + "\x00" + result.Missing.Name
		fields = append(fields, "filename "+key, filename, "source "+key, string(base))
	}
	g, err := core.Compile([]byte(text), core.Options{Import: langs.Import, Limits: core.Limits{DFAStates: 8000}})
	if err != nil {
		var lines []string
		for _, d := range result.Diagnostics {
			lines = append(lines, d.Formatted)
		}
		if strings.Join(lines, "\n") != err.Error() {
			e.t.Fatalf("%s\nthe engine says %q, and not %q", text, lines, err)
		}
		return
	}
	if !bytes.Equal(got, g.Table()) {
		e.t.Fatalf("%s\nthe engine's table differs", text)
	}
}

// TestEngine builds engine.wasm as the npm package does. If the package has been built, it must hold the same bytes.
func TestEngine(t *testing.T) {
	wasm := must(enginebuild.Build("engine.wasm"))
	for name, built := range map[string][]byte{"engine.wasm": wasm, "scanner.wasm": must(os.ReadFile(root + "wasm/scanner/scanner.wasm"))} {
		if shipped, err := os.ReadFile(root + "dist/" + name); err == nil && !bytes.Equal(shipped, built) {
			t.Errorf("dist/%s differs from a second build: run npm run build", name)
		}
	}
	var gzipped bytes.Buffer
	w := gzip.NewWriter(&gzipped)
	must(w.Write(wasm))
	if err := w.Close(); err != nil || gzipped.Len() > 1_300_000 {
		t.Errorf("engine.wasm is %d bytes gzipped (%v)", gzipped.Len(), err)
	}

	ctx := context.Background()
	runtime := wazero.NewRuntime(ctx)
	defer runtime.Close(ctx)
	wasi_snapshot_preview1.MustInstantiate(ctx, runtime)
	// This module only exports a memory of 127 pages.
	const env = "\x00asm\x01\x00\x00\x00" + "\x05\x03\x01\x00\x7F" + "\x07\x0A\x01\x06memory\x02\x00"
	must(runtime.InstantiateWithConfig(ctx, []byte(env), wazero.NewModuleConfig().WithName("env")))
	module := must(runtime.InstantiateWithConfig(ctx, wasm, wazero.NewModuleConfig().WithStartFunctions("_initialize")))
	e := engine{instance{t, module, map[string]api.Function{}}}

	for _, name := range []string{"go", "typescript", "markdown", "munch"} {
		_, text, err := langs.Import("", name)
		if err != nil {
			t.Fatal(err)
		}
		e.compare(string(text))
	}
	for seed := range 200 {
		e.compare(sample.Grammar(sample.Seeded(seed), sample.All))
	}
}
