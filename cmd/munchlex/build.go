package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/atomicfile"
	"github.com/munchlex/munchlex/internal/endings"
)

func init() { subcommands = append(subcommands, buildCommand) }

func buildCommand() *cobra.Command {
	var flags grammarFlags
	var output, pkg string
	cmd := &cobra.Command{
		Use:   "build G -o OUT",
		Short: "Compile a grammar to a JavaScript module, Go source or a table",
		Long: `Compile a grammar. The ending of OUT picks what is written:

  .js, .mjs    an ES module, with its types beside it
  .go          a scanner that needs only Go's standard library
  any other    a table, usually called .mlx`,
		Example: "  munchlex build my.munch -o my.js\n  munchlex build my.munch -o lexer.go\n  munchlex build my.munch -o my.mlx",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			if sameFile(paths[0], output) {
				return errors.New("the output would overwrite the grammar: give -o another name")
			}
			if pkg != "" && endings.Of(output) != ".go" {
				return errors.New("--package applies only when the output is a .go file")
			}
			flags.passOverBadLimits(cmd.ErrOrStderr())
			g, err := flags.load(paths[0])
			if err != nil {
				return err
			}
			printDiagnostics(cmd.ErrOrStderr(), g.Warnings(), false)
			switch ending := endings.Of(output); ending {
			case ".js", ".mjs":
				return writeModule(g, output, ending)
			case ".go":
				return writeGo(g, paths[0], output, pkg)
			case ".ts", ".mts", ".cjs", ".c", ".munch", ".l":
				return fmt.Errorf("cannot write a %s file (see munchlex build --help)", ending)
			}
			return atomicfile.Write(output, g.Table())
		},
	}
	flags.register(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "", "the file to write")
	cmd.Flags().StringVar(&pkg, "package", "", "the package of a .go file (default: that of go generate, or of its folder)")
	_ = cmd.MarkFlagRequired("output")
	return cmd
}

func writeModule(g *core.Grammar, path, ending string) error {
	module, declarations := g.Module(func(name string) string {
		if language := langs.Get(name); language != nil {
			return "munchlex/langs/" + language.Info().Name
		}
		return ""
	})
	if err := atomicfile.Write(path, module); err != nil {
		return err
	}
	return atomicfile.Write(path[:len(path)-len(ending)]+".d"+strings.Replace(ending, "js", "ts", 1), declarations)
}
