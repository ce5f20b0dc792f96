package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/atomicfile"
	"github.com/munchlex/munchlex/internal/endings"
)

func init() { subcommands = append(subcommands, convertCommand) }

func convertCommand() *cobra.Command {
	var flags grammarFlags
	var actions string
	cmd := &cobra.Command{
		Use:   "convert G",
		Short: "Print a lex, JavaCC, metacomp or TextMate grammar as .munch",
		Long: "Print a lex, JavaCC, metacomp or TextMate grammar as .munch, with each rule's code as a comment.\n" +
			"What could not be carried over is listed on standard error.",
		Example: "  munchlex convert scanner.l > scanner.munch\n  munchlex convert scanner.l -o scanner.munch --actions actions.ts",
		Args:    cobra.ExactArgs(1),
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&actions, "actions", "", "also write a new .ts or .go file of host actions to fill in")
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
		if actions != "" {
			if err := writeActions(actions, text, options); err != nil {
				return err
			}
		}
		printDiagnostics(cmd.ErrOrStderr(), warnings, false)
		_, err = cmd.OutOrStdout().Write(munch)
		return err
	}
	addOutputFlag(cmd)
	return cmd
}

// writeActions never replaces a file that differs, since that may have been filled in.
func writeActions(path string, grammar []byte, options core.Options) error {
	var goPackage string
	switch endings.Of(path) {
	case ".go":
		goPackage = defaultPackage(filepath.Dir(path))
	case ".ts", ".mts":
	default:
		return fmt.Errorf("cannot write host actions to %s: give --actions a .ts or a .go file", path)
	}
	text, err := core.ConvertActions(grammar, options, goPackage)
	if err != nil {
		return err
	}
	if old, _ := os.ReadFile(path); len(old) > 0 && !bytes.Equal(old, text) {
		return fmt.Errorf("%s exists, and may have been filled in: remove it, or give --actions another name", path)
	}
	return atomicfile.Write(path, text)
}
