// Command build writes engine.wasm, workbench.wasm or command.wasm to the path that it is given.
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/munchlex/munchlex/internal/atomicfile"
	"github.com/munchlex/munchlex/internal/enginebuild"
)

func main() {
	wasm, err := enginebuild.Build(filepath.Base(os.Args[1]))
	if err == nil {
		err = atomicfile.Write(os.Args[1], wasm)
	}
	if err != nil {
		log.Fatal(err)
	}
}
