package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
)

func init() { subcommands = append(subcommands, checkCommand) }

func checkCommand() *cobra.Command {
	var flags grammarFlags
	var all bool
	cmd := &cobra.Command{
		Use:   "check G...",
		Short: "Print a grammar's errors and warnings",
		Long: `Print a grammar's errors, then the rules that stop a scan, then other warnings, and a summary.
Warnings alone leave the exit status at 0.`,
		Example: "  munchlex check my.munch\n  munchlex check scanner.l",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) (failure error) {
			flags.passOverBadLimits(cmd.ErrOrStderr())
			for _, path := range paths {
				var list []core.Diagnostic
				g, err := flags.load(path)
				if faults, ok := errors.AsType[*core.CompileError](err); ok {
					list, failure = faults.Diagnostics, exitStatus(exitTrouble)
				} else if err != nil {
					failure = exitStatus(report(err, cmd.ErrOrStderr()))
				} else {
					list = g.Warnings()
				}
				printDiagnostics(cmd.ErrOrStderr(), list, all)
				printSummary(cmd.ErrOrStderr(), path, list)
			}
			return failure
		},
	}
	flags.register(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "show each harmless warning, where many would be folded into one")
	return cmd
}
