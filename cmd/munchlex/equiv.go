package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core/explain"
	"github.com/munchlex/munchlex/internal/jsontext"
)

func init() { subcommands = append(subcommands, equivCommand) }

func equivCommand() *cobra.Command {
	var flags patternFlags
	cmd := &cobra.Command{
		Use:   "equiv R S",
		Short: "Say whether two patterns match the same texts",
		Long: "Say whether two patterns match the same texts. If they do not, print a shortest text\n" +
			"that only one of them matches, as a JSON string, and exit with status 1.",
		Example: "  munchlex equiv 'a(b|c)' 'ab|ac'\n  munchlex equiv -- '-?[0-9]+' '-*[0-9]+'",
		Args:    cobra.ExactArgs(2),
	}
	flags.register(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		left, err := flags.pattern(args[0])
		if err != nil {
			return err
		}
		right, err := flags.pattern(args[1])
		if err != nil {
			return err
		}
		difference, err := explain.Compare(left, right)
		if err != nil {
			return err
		}
		if difference == nil {
			_, err = fmt.Fprintln(cmd.OutOrStdout(), "equivalent")
			return err
		}
		which := "second"
		if difference.InLeft {
			which = "first"
		}
		fmt.Fprintf(cmd.ErrOrStderr(), "not equivalent: only the %s pattern matches this\n", which)
		fmt.Fprintf(cmd.OutOrStdout(), "%s\n", jsontext.AppendString(nil, difference.Text))
		return exitStatus(exitNo)
	}
	return cmd
}
