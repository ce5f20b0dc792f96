// Command build writes engine.wasm to the path that it is given.
package main

import (
	"log"
	"os"

	"github.com/munchlex/munchlex/internal/atomicfile"
	"github.com/munchlex/munchlex/internal/enginebuild"
)

func main() {
	wasm, err := enginebuild.Build()
	if err == nil {
		err = atomicfile.Write(os.Args[1], wasm)
	}
	if err != nil {
		log.Fatal(err)
	}
}
