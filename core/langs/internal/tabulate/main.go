// Command tabulate compiles the bundled grammars, or those that it is given by name, into tables.
// It runs in the folder of the grammars, and fails on any warning.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/atomicfile"
)

func main() {
	names := os.Args[1:]
	if len(names) == 0 {
		names, _ = filepath.Glob("*.munch")
	}
	var faults []error
	for _, name := range names {
		faults = append(faults, tabulate(strings.TrimSuffix(name, ".munch")))
	}
	if err := errors.Join(faults...); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func tabulate(name string) error {
	filename, text, err := read("", name)
	if err != nil {
		return err
	}
	g, err := core.Compile(text, core.Options{Filename: filename, Import: read})
	if err != nil {
		return err
	}
	if warnings := g.Warnings(); len(warnings) > 0 {
		return &core.CompileError{Diagnostics: warnings}
	}
	return atomicfile.Write(filepath.Join("tables", name+".mlx"), g.Table())
}

func read(_, name string) (string, []byte, error) {
	text, err := os.ReadFile(name + ".munch")
	return name + ".munch", text, err
}
