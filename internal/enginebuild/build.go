// Package enginebuild makes the modules of the engine: it runs the Go compiler, and then makes the result compress better.
package enginebuild

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

const module = "github.com/munchlex/munchlex"

// tags gives the build tag of each module.
var tags = map[string]string{"engine.wasm": "munchlex_lean", "workbench.wasm": ""}

// Build returns the bytes of engine.wasm or workbench.wasm. They depend on the sources and the Go release alone.
func Build(name string) ([]byte, error) {
	tag, ok := tags[name]
	if !ok {
		return nil, fmt.Errorf("no module is called %s", name)
	}
	folder, err := os.MkdirTemp("", "munchlex")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "engine.wasm")
	// Inlining makes code larger, so only the packages with hot loops have it.
	cmd := exec.Command("go", "build", "-buildmode=c-shared", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=",
		"-gcflags="+module+"/...=-l", "-gcflags="+module+"/core/internal/dfa=", "-gcflags="+module+"/core/internal/nfa=",
		"-tags="+tag, "-o", path, module+"/wasm/engine")
	cmd.Env = append(os.Environ(), "GOOS=wasip1", "GOARCH=wasm", "GOEXPERIMENT=nogreenteagc")
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building the engine: %w\n%s", err, output)
	}
	wasm, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return rewriteData(wasm, dropTraceData), nil
}
