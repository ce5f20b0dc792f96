package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
)

func init() { subcommands = append(subcommands, runCommand) }

func runCommand() *cobra.Command {
	var flags grammarFlags
	cmd := &cobra.Command{
		Use:   "run G [FILE...]",
		Short: "Run a lex program: ECHO, printf, and unmatched text copied",
		Long: "Run a lex program on files, or on standard input. It writes what the rules ECHO or print, and copies\n" +
			"the text that no rule matches. Other C is not run: munchlex check lists it.",
		Example: "  munchlex run uncomment.l main.c",
		Args:    cobra.MinimumNArgs(1),
	}
	flags.register(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		g, err := flags.load(args[0])
		if err != nil {
			return err
		}
		flags.warnBeforeScan(cmd.ErrOrStderr(), args[0], g)
		clean := true
		flags.copiesBytes = g.Info().Bytes
		err = flags.eachInput(cmd, args[1:], func(name string, r io.Reader) error {
			onError := func(e core.LexicalError) {
				clean = false
				fmt.Fprintln(cmd.ErrOrStderr(), e.Format(name))
			}
			err := g.Run(cmd.OutOrStdout(), r, core.OnError(onError), core.MaxTokenLength(flags.limits[tokenLength]))
			if e, ok := errors.AsType[core.LexicalError](err); ok {
				onError(e)
				return nil
			}
			return err
		})
		if err == nil && !clean {
			return exitStatus(exitNo)
		}
		return err
	}
	addOutputFlag(cmd)
	return cmd
}
