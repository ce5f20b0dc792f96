package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/explain"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/jsontext"
)

func init() { subcommands = append(subcommands, explainCommand) }

func explainCommand() *cobra.Command {
	var flags subjectFlags
	var as, format string
	var count int
	cmd := &cobra.Command{
		Use:   "explain (REGEX | --grammar G | --lang L | --right-linear FILE) --as nfa|dfa|items|min|mdd",
		Short: "Show how an automaton is built",
		Example: `  munchlex explain '(a|b)*abb' --as dfa
  munchlex explain 't(a|alo|re)n' --as items --format dot | dot -Tsvg > items.svg
  munchlex explain --grammar my.munch --mode string --as mdd
  munchlex explain '(0|1(01*0)*1)*' --strings 10`,
		Args: cobra.MaximumNArgs(1),
	}
	flags.register(cmd)
	cmd.Flags().StringVar(&as, "as", "", "nfa, dfa, items, min or mdd (default: min, or mdd for a grammar)")
	cmd.Flags().StringVarP(&format, "format", "f", "table", "table, dot or json")
	cmd.Flags().IntVar(&count, "strings", 0, "print the first `N` strings that match, as JSON strings")
	cmd.MarkFlagsMutuallyExclusive("strings", "as")
	cmd.MarkFlagsMutuallyExclusive("strings", "format")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		write, ok := automatonFormats[format]
		if !ok {
			return fmt.Errorf("no format is called %s: use table, dot or json", format)
		}
		subject, construction, err := flags.subject(cmd, args)
		if err != nil {
			return err
		}
		if cmd.Flags().Changed("strings") {
			return printStrings(cmd.OutOrStdout(), subject, count)
		}
		if as != "" {
			construction = explain.Construction(as)
		}
		a, err := subject.Build(construction)
		if err == nil {
			_, err = io.WriteString(cmd.OutOrStdout(), write(a))
		}
		return err
	}
	addOutputFlag(cmd)
	return cmd
}

var automatonFormats = map[string]func(*explain.Automaton) string{
	"table": (*explain.Automaton).Table,
	"dot":   (*explain.Automaton).DOT,
	"json":  func(a *explain.Automaton) string { return string(a.JSON()) + "\n" },
}

func printStrings(w io.Writer, subject *explain.Subject, count int) error {
	if count < 0 {
		return errors.New("--strings needs a count that is not negative")
	}
	texts, err := subject.Strings(count)
	if err != nil {
		return err
	}
	var lines []byte
	for _, text := range texts {
		lines = append(jsontext.AppendString(lines, text), '\n')
	}
	_, err = w.Write(lines)
	return err
}

// subjectFlags say what to explain, if not a pattern.
type subjectFlags struct {
	grammarFlags
	grammar, lang, mode, rightLinear string
}

func (f *subjectFlags) register(cmd *cobra.Command) {
	f.grammarFlags.register(cmd)
	cmd.Flags().StringVarP(&f.grammar, "grammar", "g", "", "explain a mode of this grammar file")
	cmd.Flags().StringVarP(&f.lang, "lang", "l", "", "explain a mode of this bundled language")
	cmd.Flags().StringVar(&f.mode, "mode", "", "the mode (default: the start mode)")
	cmd.Flags().StringVar(&f.rightLinear, "right-linear", "", "explain the right-linear grammar in this `FILE`, or - for standard input")
}

// subject also returns the construction that suits it best.
func (f *subjectFlags) subject(cmd *cobra.Command, args []string) (*explain.Subject, explain.Construction, error) {
	given := len(args)
	for _, flag := range []string{f.grammar, f.lang, f.rightLinear} {
		given += min(len(flag), 1)
	}
	options, err := f.options(f.grammar)
	var subject *explain.Subject
	switch {
	case err != nil:
	case given != 1:
		err = errors.New("give one thing to explain: a pattern, --grammar, --lang or --right-linear")
	case f.grammar != "" || f.lang != "":
		subject, err = f.readMode(options)
		return subject, explain.MDD, err
	case f.mode != "":
		err = errors.New("--mode needs --grammar or --lang")
	case f.rightLinear != "":
		err = f.eachInput(cmd, []string{f.rightLinear}, func(name string, r io.Reader) error {
			text, err := io.ReadAll(r)
			if options.Filename = name; err == nil {
				subject, err = explain.RightLinear(text, options)
			}
			return err
		})
	default:
		subject, err = explain.Pattern(args[0], options.Limits)
	}
	return subject, explain.Min, err
}

func (f *subjectFlags) readMode(options core.Options) (*explain.Subject, error) {
	var text []byte
	var err error
	var g *core.Grammar
	if f.lang == "" {
		text, err = f.readGrammarFile(f.grammar)
	} else if g, err = findLanguage(f.lang); err == nil {
		options.Filename, text, err = langs.Import("", g.Info().Name)
	}
	if err != nil {
		return nil, err
	}
	if core.IsTable(text) {
		return nil, fmt.Errorf("%s is a table, which keeps no patterns: give the grammar that it was built from", f.grammar)
	}
	return explain.Mode(text, f.mode, options)
}

// patternFlags are for the commands that take only patterns.
type patternFlags struct{ grammarFlags }

func (f *patternFlags) register(cmd *cobra.Command) { f.registerLimits(cmd) }

func (f *patternFlags) pattern(text string) (*explain.Subject, error) {
	options, err := f.options("")
	if err != nil {
		return nil, err
	}
	return explain.Pattern(text, options.Limits)
}
