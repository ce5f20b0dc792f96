// Command munchlex compiles token rules and scans text with them.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"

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

func main() { os.Exit(execute(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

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
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	addCompletion(root)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see %s --help)", err, cmd.CommandPath())
	})
	return report(root.Execute(), stderr)
}

func report(err error, stderr io.Writer) int {
	if err == nil {
		return exitOK
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}
	if _, ok := errors.AsType[*core.CompileError](err); ok {
		fmt.Fprintln(stderr, err)
	} else {
		fmt.Fprintln(stderr, "munchlex:", printable(err.Error()))
	}
	return exitTrouble
}
