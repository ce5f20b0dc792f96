// Command munchlex compiles token rules and scans text with them.
package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
)

const version = "0.1.0"

// Exit statuses.
const (
	exitOK      = 0
	exitNo      = 1 // lexical errors in the input, or the answer is no
	exitTrouble = 2 // a bad call, grammar or file
)

// An exitStatus ends the command without a message, because one has been printed.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

// subcommands is filled in by the file of each.
var subcommands []func() *cobra.Command

func main() {
	os.Exit(execute(arguments(), os.Stdin, os.Stdout, os.Stderr))
}

func execute(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:     "munchlex",
		Short:   "Compile token rules, and scan text with them",
		Version: version,
		Example: `  munchlex tokens --lang go main.go
  munchlex check my.munch
  munchlex build my.munch -o my.js`,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	for _, subcommand := range subcommands {
		root.AddCommand(subcommand())
	}
	root.SetArgs(joinColor(args))
	root.SetIn(stdin)
	out := &output{Writer: stdout}
	root.SetOut(out)
	root.SetErr(stderr)
	addCompletion(root)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
	})
	refuseStrayArguments(root)
	err := root.Execute()
	switch {
	case out.err == nil:
	case !errors.Is(out.err, syscall.EPIPE):
		err = out.err
	case errors.Is(err, out.err):
		err = nil // the reader has had all that it wants
	}
	return report(err, stderr)
}

// refuseStrayArguments covers the commands that cobra adds, which would print their help and succeed.
func refuseStrayArguments(root *cobra.Command) {
	root.InitDefaultVersionFlag()
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error {
				topic, rest, err := root.Find(args)
				return cmp.Or(err, cobra.NoArgs(topic, rest))
			}
		case "completion":
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
	}
}

func report(err error, stderr io.Writer) int {
	if err == nil {
		return exitOK
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if faults, ok := errors.AsType[*core.CompileError](err); ok {
		printDiagnostics(stderr, faults.Diagnostics, false)
	} else {
		fmt.Fprintln(stderr, "munchlex:", printable(inUsualWords(err).Error()))
	}
	return exitTrouble
}
