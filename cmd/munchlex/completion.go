package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/endings"
)

// flagValues lists what a shell offers for a flag. A key with a subcommand in it applies to that one alone.
var flagValues = map[string]func() []string{
	"lang":             langs.Names,
	"syntax":           endings.Names,
	"color":            values(colorChoices...),
	"encoding":         values("utf-8", "utf-16le", "utf-16be", "windows-1252", "shift_jis"),
	"theme":            highlight.ThemeNames,
	"classes":          values("prism", "hljs"),
	"as":               values("nfa", "dfa", "items", "min", "mdd"),
	"by":               values("dfa", "nfa", "backtrack"),
	"tokens format":    values("text", "json"),
	"highlight format": values("ansi", "html"),
	"explain format":   values("table", "dot", "json"),
}

func values(list ...string) func() []string { return func() []string { return list } }

// addCompletion gives root the completion subcommand, and teaches it the values of flags.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		if cmd.Name() == "completion" {
			cmd.Example = "  source <(munchlex completion bash)\n  munchlex completion fish | source"
		}
		for key, list := range flagValues {
			flag := strings.TrimPrefix(key, cmd.Name()+" ")
			directive := cobra.ShellCompDirectiveNoFileComp
			if flag == "theme" {
				directive = cobra.ShellCompDirectiveDefault // it may also be a file
			}
			// This fails, and does no harm, where the subcommand has no such flag.
			_ = cmd.RegisterFlagCompletionFunc(flag, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
				return list(), directive
			})
		}
	}
}
