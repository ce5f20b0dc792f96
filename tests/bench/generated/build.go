package main

import (
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/munchlex/munchlex/core"
)

var (
	//go:embed testdata/driver.go.txt
	goDriver string
	//go:embed testdata/driver.c
	cDriver string
)

// A contestant is a program that scans batches of the corpus on request.
type contestant struct {
	name    string
	steps   [][]string // commands that build it
	command []string
}

var contestants = []contestant{
	{"go/scanner", [][]string{{"go", "build", "-o", "scan-go", "."}}, []string{"./scan-go", "corpus", "go/scanner"}},
	{"generated Go", nil, []string{"./scan-go", "corpus", "generated"}},
	{
		"flex -CF", [][]string{{"flex", "-CF", "-o", "c/flex.c", "c/rules.l"}, {"cc", "-O2", "-o", "scan-flex", "c/flex.c"}},
		[]string{"./scan-flex", "corpus"},
	},
	{
		"re2c", [][]string{{"re2c", "-b", "-o", "c/re2c.c", "c/rules.re"}, {"cc", "-O2", "-o", "scan-re2c", "c/re2c.c"}},
		[]string{"./scan-re2c", "corpus"},
	},
}

func writeSources(dir string) error {
	g, err := core.Compile([]byte(munchRules()), core.Options{})
	if err != nil {
		return err
	}
	scanner, err := g.GoSource("main")
	if err != nil {
		return err
	}
	if err := os.Mkdir(filepath.Join(dir, "c"), 0o777); err != nil {
		return err
	}
	for name, text := range map[string]string{
		"go.mod": "module bench\n\ngo 1.21\n", "scanner.go": string(scanner), "driver.go": goDriver,
		"c/rules.l": flexRules(), "c/rules.re": re2cRules(),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	return nil
}

func (c contestant) build(dir string) error {
	for _, step := range c.steps {
		cmd := exec.Command(step[0], step[1:]...)
		cmd.Dir = dir
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("building %s: %w\n%s", c.name, err, out)
		}
	}
	return nil
}
