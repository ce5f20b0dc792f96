package main

import (
	"errors"
	"fmt"
	"html"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/internal/endings"
)

func init() { subcommands = append(subcommands, highlightCommand) }

type highlightFlags struct {
	languageFlags
	format, theme, classes, color string
	lineNumbers, standalone       bool
	marked                        lineList
}

func highlightCommand() *cobra.Command {
	var flags highlightFlags
	cmd := &cobra.Command{
		Use:   "highlight [--lang L | --grammar G] [FILE...]",
		Short: "Colour files, or standard input, for a terminal or as HTML",
		Long: `Colour files, or standard input, for a terminal or as HTML.

Each file's language comes from its name, or from a sure sign such as a shebang or a diff's header, and else it
is plain text. Output that is not a terminal gets colours only with --color, --format or --theme. NO_COLOR turns
them off, unless --color is given.`,
		Example: `  munchlex highlight main.go
  git diff | munchlex highlight --color | less -R
  munchlex highlight --standalone main.go -o main.html`,
		RunE: flags.run,
	}
	flags.register(cmd)
	cmd.Flags().StringVarP(&flags.format, "format", "f", "ansi", "ansi or html; with -o FILE.html, it is html")
	cmd.Flags().BoolVar(&flags.standalone, "standalone", false, "write a whole HTML page, with its colours")
	cmd.Flags().StringVarP(&flags.theme, "theme", "t", "", strings.Join(highlight.ThemeNames(), ", ")+
		", or a VS Code theme's file (default: the terminal's palette, or classes in HTML)")
	cmd.Flags().StringVar(&flags.classes, "classes", "", "in HTML, use the class names of prism or hljs")
	cmd.Flags().BoolVarP(&flags.lineNumbers, "line-numbers", "n", false, "number the lines")
	cmd.Flags().Var(&flags.marked, "mark", "mark these lines, as in 1-3,7")
	cmd.Flags().StringVar(&flags.color, "color", "auto", "when to colour ansi output: auto, always or never")
	cmd.Flags().Lookup("color").NoOptDefVal = "always"
	addOutputFlag(cmd)
	return cmd
}

func (f *highlightFlags) run(cmd *cobra.Command, paths []string) error {
	ending := endings.Of(cmd.Flag("output").Value.String())
	if !cmd.Flags().Changed("format") && (f.standalone || ending == ".html" || ending == ".htm") {
		f.format = "html"
	}
	theme, err := f.loadTheme()
	if err != nil {
		return err
	}
	write, err := f.writer(cmd, theme)
	if err != nil {
		return err
	}
	titles := headers{wanted: len(paths) > 1}
	// A page starts with its first block, so that a bad call prints none of it.
	isInPage := false
	err = f.eachText(cmd, paths, true, func(name string, g *core.Grammar, r io.Reader) (err error) {
		if f.standalone && !isInPage {
			startPage(cmd.OutOrStdout(), name, highlight.Options{Theme: theme, Classes: classNames[f.classes]()})
			isInPage = true
		}
		if f.format != "html" {
			titles.write(cmd.OutOrStdout(), name)
		} else if titles.wanted {
			fmt.Fprintf(cmd.OutOrStdout(), "<div class=\"title\">%s</div>\n", html.EscapeString(printable(name)))
		}
		var check utf8Check
		if err = write(g, io.TeeReader(r, &check)); err == nil && (check.failed || len(check.tail) > 0) {
			fmt.Fprintf(cmd.ErrOrStderr(), "munchlex: %s has bytes that are not UTF-8, shown as \uFFFD: try --encoding\n", printable(name))
		}
		return err
	})
	if isInPage {
		endPage(cmd.OutOrStdout())
	}
	return err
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

var colorChoices = []string{"auto", "always", "never"}

// joinColor allows "--color never" beside "--color=never" and a bare "--color".
func joinColor(args []string) []string {
	if i := slices.Index(args, "--color"); i >= 0 && i+1 < len(args) && args[0] == "highlight" && slices.Contains(colorChoices, args[i+1]) {
		return slices.Concat(args[:i], []string{"--color=" + args[i+1]}, args[i+2:])
	}
	return args
}

var classNames = map[string]func() *highlight.ClassNames{
	"": highlight.DefaultClasses, "prism": highlight.PrismClasses, "hljs": highlight.HljsClasses,
}

func (f *highlightFlags) writer(cmd *cobra.Command, theme *highlight.Theme) (func(*core.Grammar, io.Reader) error, error) {
	out := cmd.OutOrStdout()
	switch {
	case f.format != "ansi" && f.format != "html":
		return nil, fmt.Errorf("no format is called %s: use ansi or html", f.format)
	case f.standalone && f.format != "html":
		return nil, errors.New("--standalone writes HTML, and cannot go with --format ansi")
	case !slices.Contains(colorChoices, f.color):
		return nil, fmt.Errorf("--color cannot be %s: use auto, always or never", f.color)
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
	wanted := cmd.Flags().Changed("format") || theme != nil || goesToTerminal(out) && os.Getenv("TERM") != "dumb"
	wanted = f.color == "always" || f.color == "auto" && wanted && os.Getenv("NO_COLOR") == ""
	options := highlight.ANSIOptions{
		Theme: theme, NoColor: !wanted,
		LineNumbers: f.lineNumbers, MarkedLines: f.marked, MaxTokenLength: f.limits[tokenLength],
	}
	return func(g *core.Grammar, r io.Reader) error { return highlight.WriteANSI(out, g, r, options) }, nil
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
