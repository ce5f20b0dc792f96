package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core/langs"
)

func init() { subcommands = append(subcommands, langsCommand) }

func langsCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "langs",
		Short:   "List the bundled languages, with their aliases and file names",
		Example: "  munchlex langs",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			out := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
			for _, name := range langs.Names() {
				info := langs.Get(name).Info()
				fmt.Fprintf(out, "%s\t%s\t%s\n", name, strings.Join(info.Aliases, " "), strings.Join(info.Files, " "))
			}
			return out.Flush()
		},
	}
}
