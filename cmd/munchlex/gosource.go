package main

import (
	"fmt"
	"go/build"
	"go/token"
	"os"
	"path/filepath"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/atomicfile"
)

func writeGo(g *core.Grammar, grammarPath, path, pkg string) error {
	if pkg == "" {
		pkg = defaultPackage(filepath.Dir(path))
	}
	text, err := g.GoSource(pkg)
	if err != nil {
		return fmt.Errorf("%s: %w", grammarPath, err)
	}
	return atomicfile.Write(path, text)
}

// defaultPackage names the package of a file in dir. GOPACKAGE is about the folder that go generate runs in.
func defaultPackage(dir string) string {
	if name := os.Getenv("GOPACKAGE"); name != "" && sameFile(dir, ".") {
		return name
	}
	// Even a folder with a broken file, or with none for this system, may give its name.
	if found, _ := build.ImportDir(dir, 0); found.Name != "" {
		return found.Name
	}
	if whole, err := filepath.Abs(dir); err == nil && token.IsIdentifier(filepath.Base(whole)) {
		return filepath.Base(whole)
	}
	return "main"
}
