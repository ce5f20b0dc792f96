package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"
	"golang.org/x/text/encoding"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/langs"
)

func init() { subcommands = append(subcommands, highlightCommand) }

type highlightFlags struct {
	languageFlags
	format, theme, classes string
	lineNumbers            bool
	marked                 []int
}

func highlightCommand() *cobra.Command {
	var flags highlightFlags
	cmd := &cobra.Command{
		Use:   "highlight [--lang L | --grammar G] [FILE...]",
		Short: "Colour files, or standard input, for a terminal or as HTML",
		Long: `Colour files, or standard input, for a terminal or as HTML.

Each file's language comes from its name or its shebang. Output that is not a terminal gets colours
only with --format or --theme. NO_COLOR turns a terminal's colours off.`,
		Example: `  munchlex highlight main.go
  munchlex highlight --format ansi main.go | less -R
  munchlex highlight --format html --theme dark main.go > main.html`,
		RunE: flags.run,
	}
	flags.register(cmd)
	cmd.Flags().StringVarP(&flags.format, "format", "f", "ansi", "ansi or html")
	cmd.Flags().StringVarP(&flags.theme, "theme", "t", "", strings.Join(highlight.ThemeNames(), ", ")+
		", or a VS Code theme's file (default: the terminal's palette, or classes in HTML)")
	cmd.Flags().StringVar(&flags.classes, "classes", "", "in HTML, use the class names of prism or hljs")
	cmd.Flags().BoolVarP(&flags.lineNumbers, "line-numbers", "n", false, "number the lines")
	cmd.Flags().IntSliceVar(&flags.marked, "mark", nil, "mark these lines, as in 3,7")
	return cmd
}

func (f *highlightFlags) run(cmd *cobra.Command, paths []string) error {
	write, err := f.writer(cmd)
	if err != nil {
		return err
	}
	chosen, err := f.choose()
	if errors.Is(err, errNoLanguage) {
		_, err = f.options("")
	}
	if err != nil {
		return err
	}
	var failure error
	err = f.eachInput(cmd, paths, func(name string, r io.Reader) (err error) {
		g := chosen
		if g == nil {
			if g, r, err = detectLanguage(name, r); err == nil {
				g, err = f.bundled(g)
			}
		}
		if err != nil {
			failure = exitStatus(report(err, cmd.ErrOrStderr()))
			return nil
		}
		var check utf8Check
		if err = write(g, io.TeeReader(r, &check)); err == nil && (check.failed || len(check.tail) > 0) {
			fmt.Fprintf(cmd.ErrOrStderr(), "munchlex: %s has bytes that are not UTF-8, shown as \uFFFD: try --encoding\n", printable(name))
		}
		return err
	})
	if err != nil {
		return err
	}
	return failure
}

// A utf8Check notes whether what is written to it is UTF-8.
type utf8Check struct {
	tail   []byte // the start of a character
	failed bool
}

func (c *utf8Check) Write(p []byte) (int, error) {
	if !c.failed {
		text := append(c.tail, p...)
		_, whole, err := encoding.UTF8Validator.Transform(text, text, false)
		c.tail, c.failed = append(text[:0], text[whole:]...), errors.Is(err, encoding.ErrInvalidUTF8)
	}
	return len(p), nil
}

// detectLanguage also returns the reader to go on with.
func detectLanguage(name string, r io.Reader) (*core.Grammar, io.Reader, error) {
	buffered := bufio.NewReader(r)
	line, err := buffered.ReadSlice('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return nil, nil, err
	}
	g := langs.Detect(name, line)
	if g == nil {
		return nil, nil, fmt.Errorf("cannot tell the language of %s: %w", name, errNoLanguage)
	}
	if r = strings.NewReader(string(line)); !errors.Is(err, io.EOF) {
		r = io.MultiReader(r, buffered)
	}
	return g, r, nil
}

var classNames = map[string]func() *highlight.ClassNames{
	"": highlight.DefaultClasses, "prism": highlight.PrismClasses, "hljs": highlight.HljsClasses,
}

func (f *highlightFlags) writer(cmd *cobra.Command) (func(*core.Grammar, io.Reader) error, error) {
	out := cmd.OutOrStdout()
	theme, err := f.loadTheme()
	switch {
	case err != nil:
		return nil, err
	case f.format != "ansi" && f.format != "html":
		return nil, fmt.Errorf("no format is called %s: use ansi or html", f.format)
	case classNames[f.classes] == nil:
		return nil, fmt.Errorf("no class names are called %s: use prism or hljs", f.classes)
	case f.classes != "" && (f.format != "html" || theme != nil):
		return nil, errors.New("--classes needs --format html, and no --theme")
	case f.format == "html":
		options := highlight.Options{
			Theme: theme, Classes: classNames[f.classes](),
			LineNumbers: f.lineNumbers, MarkedLines: f.marked, MaxTokenLength: f.limits[tokenLength],
		}
		return func(g *core.Grammar, r io.Reader) error {
			err := highlight.WriteHTML(out, g, r, options)
			if err == nil {
				_, err = fmt.Fprintln(out)
			}
			return err
		}, nil
	}
	wanted := cmd.Flags().Changed("format") || theme != nil || showsColor(out)
	options := highlight.ANSIOptions{
		Theme: theme, NoColor: !wanted || os.Getenv("NO_COLOR") != "",
		LineNumbers: f.lineNumbers, MarkedLines: f.marked, MaxTokenLength: f.limits[tokenLength],
	}
	return func(g *core.Grammar, r io.Reader) error { return highlight.WriteANSI(out, g, r, options) }, nil
}

func showsColor(w io.Writer) bool {
	if out, ok := w.(*output); ok {
		w = out.Writer
	}
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func (f *highlightFlags) loadTheme() (*highlight.Theme, error) {
	if theme := highlight.GetTheme(f.theme); theme != nil || f.theme == "" {
		return theme, nil
	}
	text, err := f.readGrammarFile(f.theme)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("no theme or file is called %s: the themes are %s", f.theme, strings.Join(highlight.ThemeNames(), ", "))
	}
	if err != nil {
		return nil, err
	}
	theme, err := highlight.FromVSCode(text, func(path string) ([]byte, error) {
		return f.readGrammarFile(filepath.Join(filepath.Dir(f.theme), path))
	})
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.theme, err)
	}
	return theme, nil
}
