// engine.wasm leaves this out: its embedded files would bring in packages time and syscall.
//go:build !munchlex_lean

package core

import (
	"github.com/munchlex/munchlex/core/internal/gen"
	"github.com/munchlex/munchlex/core/internal/scan"
)

// GoSource returns a file of the Go package pkg that gives the grammar's tokens, and needs only the
// standard library. If the grammar uses something that such a scanner cannot do, the error names it.
func (g *Grammar) GoSource(pkg string) ([]byte, error) {
	if g == nil {
		return nil, errNil
	}
	return gen.Source(scan.Table(g.program()), pkg)
}
