package main

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/internal/atomicfile"
)

// An output remembers its first failure, so that no command can lose one.
type output struct {
	io.Writer
	err error
}

func (o *output) Write(p []byte) (n int, err error) {
	if o.err == nil {
		n, o.err = o.Writer.Write(p)
	}
	return n, o.err
}

func goesToTerminal(w io.Writer) bool {
	if out, ok := w.(*output); ok {
		w = out.Writer
	}
	file, ok := w.(*os.File)
	return ok && isTerminal(file)
}

// addOutputFlag lets a command write a file in place of standard output. A command that fails leaves the old file as it was.
func addOutputFlag(cmd *cobra.Command) {
	path, run := cmd.Flags().StringP("output", "o", "", "write this file, and not standard output"), cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *path == "" || *path == "-" {
			return run(cmd, args)
		}
		inputs := slices.Clone(args)
		for _, name := range []string{"grammar", "theme", "right-linear"} {
			if flag := cmd.Flags().Lookup(name); flag != nil {
				inputs = append(inputs, flag.Value.String())
			}
		}
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(input, *path) }) {
			return errors.New("the output would overwrite an input: give -o another name")
		}
		var text bytes.Buffer
		cmd.SetOut(&text)
		err := run(cmd, args)
		if err != nil && !errors.Is(err, exitStatus(exitNo)) {
			return err
		}
		if failure := atomicfile.Write(*path, text.Bytes()); failure != nil {
			return failure
		}
		return err
	}
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// headers names each of several files before its output, as head does.
type headers struct{ wanted, started bool }

func (h *headers) write(w io.Writer, name string) {
	if !h.wanted {
		return
	}
	if h.started {
		_, _ = io.WriteString(w, "\n")
	}
	h.started = true
	_, _ = io.WriteString(w, "==> "+printable(name)+" <==\n") // the output remembers a failure
}
