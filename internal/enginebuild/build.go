// Package enginebuild makes the modules of the engine: it runs the Go compiler, and then makes the result compress better.
package enginebuild

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
)

const module = "github.com/munchlex/munchlex"

// inlining makes code larger, so only the packages with hot loops have it.
func inlining(hot ...string) []string {
	flags := []string{"-gcflags=" + module + "/...=-l"}
	for _, name := range hot {
		flags = append(flags, "-gcflags="+module+"/core/internal/"+name+"=")
	}
	return flags
}

// WebAssembly spells out each check of an index or a pointer. Our own packages keep theirs, and the runtime does without.
var engineFlags = append([]string{"-buildmode=c-shared", "-gcflags=runtime=-B -d=disablenil"}, inlining("dfa", "nfa")...)

// A target says how to build a module.
type target struct {
	system, source string
	flags          []string
}

// The command is for GOOS=js, which reaches Node's own files: WASI can neither name a path as the user does, nor keep a file's permissions.
var targets = map[string]target{
	"engine.wasm":    {"wasip1", "wasm/engine", append([]string{"-tags=munchlex_lean"}, engineFlags...)},
	"workbench.wasm": {"wasip1", "wasm/engine", engineFlags},
	"command.wasm":   {"js", "cmd/munchlex", append([]string{"-tags=munchlex_npm"}, inlining("dfa", "nfa", "scan")...)},
}

// Build returns the bytes of engine.wasm, workbench.wasm or command.wasm. They depend on the sources and the Go release alone.
func Build(name string) ([]byte, error) {
	t, ok := targets[name]
	if !ok {
		return nil, fmt.Errorf("no module is called %s", name)
	}
	folder, err := os.MkdirTemp("", "munchlex")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "engine.wasm")
	common := []string{"build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-o", path}
	cmd := exec.Command("go", slices.Concat(common, t.flags, []string{module + "/" + t.source})...)
	cmd.Env = append(os.Environ(), "GOOS="+t.system, "GOARCH=wasm", "GOEXPERIMENT=nogreenteagc")
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building %s: %w\n%s", name, err, output)
	}
	wasm, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if t.source != "wasm/engine" {
		return rewriteData(wasm, dropTraceData), nil
	}
	return importMemory(rewriteData(wasm, func(memory []byte) {
		dropFrameDetails(memory)
		dropTraceData(memory)
	})), nil
}
