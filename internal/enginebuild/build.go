// Package enginebuild makes engine.wasm: it runs the Go compiler, and then makes the result compress better.
package enginebuild

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

const module = "github.com/munchlex/munchlex"

// Build returns the bytes of engine.wasm. They depend on the sources and the Go release alone.
func Build() ([]byte, error) {
	folder, err := os.MkdirTemp("", "munchlex")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "engine.wasm")
	// Inlining makes code larger, so only the packages with hot loops have it.
	cmd := exec.Command("go", "build", "-buildmode=c-shared", "-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=",
		"-gcflags="+module+"/...=-l", "-gcflags="+module+"/core/internal/dfa=", "-gcflags="+module+"/core/internal/nfa=",
		"-o", path, module+"/wasm/engine")
	cmd.Env = append(os.Environ(), "GOOS=wasip1", "GOARCH=wasm")
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building the engine: %w\n%s", err, output)
	}
	wasm, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return rewriteData(wasm, dropLineNumbers), nil
}
