// Package testenv finds what tests need from outside the repository.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Command returns the path of a program. If it is missing the test is skipped by name, or in CI fails.
func Command(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatalf("%s needs %s, which is not installed", t.Name(), name)
	}
	if err != nil {
		t.Skipf("SKIPPED %s: it needs %s, which is not installed", t.Name(), name)
	}
	return path
}

// Root returns the folder that holds go.mod.
func Root(t testing.TB) string { return filepath.Dir(goEnv(t, "GOMOD")) }

// GoSource returns the folder of Go's own source tree.
func GoSource(t testing.TB) string { return filepath.Join(goEnv(t, "GOROOT"), "src") }

func goEnv(t testing.TB, name string) string {
	t.Helper()
	out, err := exec.Command("go", "env", name).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(out))
}
