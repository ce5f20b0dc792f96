package main

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/jsontext"
)

func init() { subcommands = append(subcommands, tokensCommand) }

func tokensCommand() *cobra.Command {
	var flags languageFlags
	var errors errorFlags
	var format string
	var trace bool
	cmd := &cobra.Command{
		Use:   "tokens [--lang L | --grammar G] [FILE...]",
		Short: "Print the tokens of files, or of standard input",
		Long:  "Print the tokens of files, or of standard input. Each file's language comes from its name or its shebang.",
		Example: `  munchlex tokens main.go
  echo '1 + 2' | munchlex tokens --grammar calc.munch --format json`,
	}
	flags.register(cmd)
	errors.register(cmd)
	cmd.Flags().StringVarP(&format, "format", "f", "text", "text, or json for one object a line")
	cmd.Flags().BoolVar(&trace, "trace", false, "print each match: its steps, any backing up, its rule and the mode stack")
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		appendToken, ok := tokenFormats[format]
		if !ok {
			return fmt.Errorf("no format is called %s: use text or json", format)
		}
		flags.wantsNames = trace
		out, clean := bufio.NewWriterSize(cmd.OutOrStdout(), 64<<10), true
		// A program that reads the output counts on a token in every line.
		titles := headers{wanted: len(paths) > 1 && format == "text" && goesToTerminal(cmd.OutOrStdout())}
		err := flags.eachText(cmd, paths, false, func(name string, g *core.Grammar, r io.Reader) error {
			titles.write(cmd.OutOrStdout(), name)
			options := append(errors.options(), core.MaxTokenLength(flags.limits[tokenLength]), core.OnError(func(e core.LexicalError) {
				clean = false
				_ = out.Flush() // to keep the two streams in order; the next write reports a failure
				fmt.Fprintln(cmd.ErrOrStderr(), e.Format(name))
			}))
			if trace {
				return printTrace(out, g, r, format, options)
			}
			for token, err := range g.ReadTokens(flushingReader{r, out}, options...) {
				if err == nil {
					_, err = out.Write(append(appendToken(out.AvailableBuffer(), token), '\n'))
				}
				if err != nil {
					return err
				}
			}
			return out.Flush()
		})
		if err == nil && !clean {
			return exitStatus(exitNo)
		}
		return err
	}
	addOutputFlag(cmd)
	return cmd
}

// errorFlags say how to report lexical errors.
type errorFlags struct {
	most         uint
	perCharacter bool
	brief        bool
}

func (f *errorFlags) register(cmd *cobra.Command) {
	cmd.Flags().UintVar(&f.most, "max-errors", 100, "report at most this many errors in each file; 0 for all")
	cmd.Flags().BoolVar(&f.perCharacter, "error-per-character", false, "report each unmatched character, and not each run of them")
	cmd.Flags().BoolVar(&f.brief, "no-caret", false, "leave the source line out of error messages")
}

func (f *errorFlags) options() []core.ScanOption {
	options := []core.ScanOption{core.MaxErrors(int(f.most))}
	if f.perCharacter {
		options = append(options, core.ErrorPerCharacter())
	}
	if !f.brief {
		options = append(options, core.ErrorExcerpts())
	}
	return options
}

var tokenFormats = map[string]func([]byte, core.Token) []byte{
	"text": func(line []byte, t core.Token) []byte {
		line = append(strconv.AppendInt(line, int64(t.Line), 10), ':')
		line = append(strconv.AppendInt(line, int64(t.Col), 10), '\t')
		return strconv.AppendQuote(append(append(line, typeOnOneLine(t.Type)...), '\t'), t.Text)
	},
	"json": func(line []byte, t core.Token) []byte {
		return jsontext.AppendToken(line, t.Type, t.Text, t.Start, t.End, t.Line, t.Col)
	},
}
