package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core/explain"
)

func init() { subcommands = append(subcommands, matchCommand) }

func matchCommand() *cobra.Command {
	var flags patternFlags
	var by []string
	var budget int
	cmd := &cobra.Command{
		Use:   "match R TEXT",
		Short: "Say whether a pattern matches the whole of a text, and at what cost",
		Long: "Say whether a pattern matches the whole of a text, and count the steps and states that it took.\n" +
			"The exit status is 0 for yes, 1 for no, and 2 if no matcher reached an answer.",
		Example: "  munchlex match '(a|b)*abb' babb\n  munchlex match --by dfa,nfa,backtrack '(a*)*b' aaaaaaaaaaaaaaaa",
		Args:    cobra.ExactArgs(2),
	}
	flags.register(cmd)
	cmd.Flags().StringSliceVar(&by, "by", []string{string(explain.ByDFA)}, "the matchers to run: dfa, nfa or backtrack")
	cmd.Flags().IntVar(&budget, "budget", 0, "the steps after which nfa and backtrack give up (default: ten million)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if budget < 0 || len(by) == 0 {
			return errors.New("--by needs a matcher, and --budget a count that is not negative")
		}
		subject, err := flags.pattern(args[0])
		if err != nil {
			return err
		}
		status := exitTrouble
		for _, name := range by {
			o, err := subject.Match(args[1], explain.Matcher(name), budget)
			if err != nil {
				return err
			}
			answer := "no match"
			switch {
			case o.GaveUp:
				answer = "gave up"
			case o.Matched:
				answer, status = "match", exitOK
			default:
				status = exitNo
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s by %s: steps %d, states %d\n", answer, name, o.Steps, o.States)
		}
		if status == exitTrouble {
			return errors.New("the step budget ran out: raise --budget, or match by dfa")
		}
		return exitStatus(status)
	}
	return cmd
}
