package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/atomicfile"
	"github.com/munchlex/munchlex/internal/cases"
	"github.com/munchlex/munchlex/internal/coverage"
	"github.com/munchlex/munchlex/internal/endings"
)

func init() { subcommands = append(subcommands, testCommand) }

const exampleCase = `  case A sum
  > 1 + x`

func testCommand() *cobra.Command {
	var t tester
	cmd := &cobra.Command{
		Use:   "test [G...]",
		Short: "Run a grammar's cases, and list the rules that none reaches",
		Long: `Run the cases beside each grammar: calc.cases for calc.munch. With no argument, run all those in this folder.
A case is a title and some lines of text:

` + exampleCase + `

--update records the tokens under each line, as in: number "1"
In their place, a case may make claims, as in: "x" is name, or: "x" is not keyword`,
		Example: "  munchlex test --update calc.munch\n  munchlex test calc.munch",
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				paths = []string{"."}
			}
			t.out, t.warnings = cmd.OutOrStdout(), cmd.ErrOrStderr()
			for _, path := range paths {
				t.note(t.testPath(path))
			}
			if t.status != exitOK {
				return exitStatus(t.status)
			}
			return nil
		},
	}
	t.register(cmd)
	cmd.Flags().BoolVarP(&t.update, "update", "u", false, "record the tokens that the grammar gives now")
	return cmd
}

type tester struct {
	grammarFlags
	update        bool
	out, warnings io.Writer
	status        int // the worst so far
}

func (t *tester) note(err error) { t.status = max(t.status, report(err, t.warnings)) }

// testPath takes a grammar, a file of cases, or a folder of both.
func (t *tester) testPath(path string) error {
	if entries, err := os.ReadDir(path); err == nil {
		entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return endings.Of(e.Name()) != cases.Ending })
		if len(entries) == 0 {
			return fmt.Errorf("the folder %s has no %s file (see munchlex test --help)", path, cases.Ending)
		}
		for _, entry := range entries {
			t.note(t.testPath(filepath.Join(path, entry.Name())))
		}
		return nil
	}
	if endings.Of(path) != cases.Ending {
		return t.test(path, endings.Without(path)+cases.Ending)
	}
	if _, err := os.Stat(path); err != nil {
		return err
	}
	for _, syntax := range endings.Syntaxes {
		for _, ending := range syntax.Endings {
			if _, err := os.Stat(endings.Without(path) + ending); err == nil {
				return t.test(endings.Without(path)+ending, path)
			}
		}
	}
	return fmt.Errorf("%s has no grammar beside it, such as %s.munch", path, endings.Without(path))
}

func (t *tester) test(grammarPath, casesPath string) error {
	g, err := t.load(grammarPath)
	if err != nil {
		return err
	}
	t.warnBeforeScan(t.warnings, grammarPath, g)
	// A case would record where the scan stops, and then pass.
	printDiagnostics(t.warnings, slices.DeleteFunc(g.Warnings(), func(d core.Diagnostic) bool { return d.Code != needsHost }), false)
	file, err := t.readCases(casesPath)
	if err == nil && t.update {
		file, err = t.record(g, file)
	}
	if err != nil {
		return err
	}
	failed := 0
	var texts []string
	for _, c := range file.Cases {
		failures := file.Run(g, c)
		for _, failure := range failures {
			fmt.Fprintln(t.out, printable(failure))
		}
		failed, texts = failed+min(1, len(failures)), append(texts, c.Text)
	}
	summary := fmt.Sprintf("%s: %d passed, %d failed", casesPath, len(file.Cases)-failed, failed)
	if unreached, all := coverage.Unreached(g, grammarPath, texts); all > 0 {
		printUnreached(t.out, grammarPath, unreached)
		summary += fmt.Sprintf("; %d of %d rules reached", all-len(unreached), all)
	}
	if fmt.Fprintln(t.out, printable(summary)); failed > 0 {
		return exitStatus(exitNo)
	}
	return nil
}

func (t *tester) readCases(path string) (*cases.File, error) {
	text, err := t.readGrammarFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	file, err := cases.Parse(path, string(text))
	if err == nil && len(file.Cases) == 0 {
		err = fmt.Errorf("there are no cases yet. Write some in %s, and record their tokens with --update:\n\n%s", path, exampleCase)
	}
	return file, err
}

func (t *tester) record(g *core.Grammar, file *cases.File) (*cases.File, error) {
	text, changed := file.Record(g)
	if changed == 0 {
		return file, nil
	}
	if err := atomicfile.Write(file.Name, []byte(text)); err != nil {
		return nil, err
	}
	fmt.Fprintf(t.out, "%s: %d recorded\n", printable(file.Name), changed)
	return cases.Parse(file.Name, text)
}

func printUnreached(w io.Writer, path string, rules []coverage.Rule) {
	const longest = 60
	for _, rule := range rules {
		text := []rune(strings.Join(strings.Fields(rule.Text), " "))
		if len(text) > longest {
			text = append(text[:longest], '…')
		}
		fmt.Fprintln(w, printable(path+":"+strconv.Itoa(rule.Line)+": no case reaches "+string(text)))
	}
}
