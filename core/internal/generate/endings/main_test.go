package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/munchlex/munchlex/internal/testenv"
)

func TestTheFilesAreFresh(t *testing.T) {
	for name, want := range files() {
		if got, err := os.ReadFile(filepath.Join(testenv.Root(t), name)); err != nil || string(got) != want {
			t.Errorf("%s is stale: run npm run generate", name)
		}
	}
}
