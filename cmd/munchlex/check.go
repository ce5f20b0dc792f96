package main

import "github.com/spf13/cobra"

func init() { subcommands = append(subcommands, checkCommand) }

func checkCommand() *cobra.Command {
	var flags grammarFlags
	cmd := &cobra.Command{
		Use:     "check G...",
		Short:   "Print a grammar's errors and warnings",
		Long:    "Print a grammar's errors and warnings. Warnings alone leave the exit status at 0.",
		Example: "  munchlex check my.munch\n  munchlex check scanner.l",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) (failure error) {
			for _, path := range paths {
				if g, err := flags.load(path); err != nil {
					failure = exitStatus(report(err, cmd.ErrOrStderr()))
				} else {
					printWarnings(cmd.ErrOrStderr(), g)
				}
			}
			return failure
		},
	}
	flags.register(cmd)
	return cmd
}
