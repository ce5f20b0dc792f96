package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
)

func init() { subcommands = append(subcommands, convertCommand) }

func convertCommand() *cobra.Command {
	var flags grammarFlags
	cmd := &cobra.Command{
		Use:     "convert G",
		Short:   "Print a lex, JavaCC or metacomp grammar as .munch",
		Long:    "Print a lex, JavaCC or metacomp grammar as .munch. What could not be carried over is listed on standard error.",
		Example: "  munchlex convert scanner.l > scanner.munch",
		Args:    cobra.ExactArgs(1),
	}
	flags.register(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		options, err := flags.options(paths[0])
		if err != nil {
			return err
		}
		text, err := flags.readGrammarFile(paths[0])
		if err != nil {
			return err
		}
		munch, warnings, err := core.Convert(text, options)
		if err != nil {
			return err
		}
		for _, warning := range warnings {
			fmt.Fprintln(cmd.ErrOrStderr(), warning)
		}
		_, err = cmd.OutOrStdout().Write(munch)
		return err
	}
	return cmd
}
