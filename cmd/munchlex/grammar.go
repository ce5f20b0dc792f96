package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/endings"
	"github.com/munchlex/munchlex/internal/suggest"
)

// grammarFlags say how to read a grammar file.
type grammarFlags struct {
	inputFlags
	syntax    string
	limits    map[string]int
	keepGoing bool

	limitWarnings io.Writer
	wantsNames    bool // of modes, and the lines of rules
}

func (f *grammarFlags) register(cmd *cobra.Command) {
	f.inputFlags.register(cmd)
	cmd.Flags().StringVar(&f.syntax, "syntax", "", "the grammar's notation: munch, flex, javacc, metacomp or textmate (default: by its ending)")
	cmd.Flags().BoolVar(&f.keepGoing, "keep-going", false, "guess what a rule's C or Java does, where it would else stop the scan")
	f.registerLimits(cmd)
}

func (f *grammarFlags) registerLimits(cmd *cobra.Command) {
	cmd.Flags().StringToIntVar(&f.limits, "limit", nil, "change a limit, as in dfaStates=500000")
}

// tokenLength is the one limit that belongs to a scan and not to a grammar.
const tokenLength = "tokenLength"

func (f *grammarFlags) options(path string) (core.Options, error) {
	options := core.Options{Filename: path, Syntax: f.syntax, KeepGoing: f.keepGoing, Import: f.importGrammar, Language: langs.Get}
	for _, name := range slices.Sorted(maps.Keys(f.limits)) {
		if !options.Limits.Set(name, f.limits[name]) && name != tokenLength {
			return options, fmt.Errorf("no limit is called %s: docs/limits.md lists them", name)
		}
		if f.limits[name] < 1 {
			if err := f.refuseLimit(fmt.Errorf("the %s limit must be 1 or more", name)); err != nil {
				return options, err
			}
		}
	}
	return options, nil
}

// passOverBadLimits has a limit that can have no effect draw only a warning, on the systems where that is promised.
func (f *grammarFlags) passOverBadLimits(warnings io.Writer) {
	if passesOverBadLimits {
		f.limitWarnings = warnings
	}
}

func (f *grammarFlags) refuseLimit(err error) error {
	if f.limitWarnings == nil {
		return err
	}
	fmt.Fprintln(f.limitWarnings, "munchlex: warning:", printable(err.Error()))
	return nil
}

func (f *grammarFlags) importGrammar(from, name string) (string, []byte, error) {
	if filepath.Ext(name) == "" {
		return langs.Import(from, name)
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(from), name)
	}
	text, err := f.readGrammarFile(name)
	return name, text, err
}

// load compiles a grammar file, or loads a table.
func (f *grammarFlags) load(path string) (*core.Grammar, error) {
	options, err := f.options(path)
	if err != nil {
		return nil, err
	}
	text, err := f.readGrammarFile(path)
	if err != nil {
		return nil, err
	}
	if !core.IsTable(text) && endings.Of(path) != endings.Table {
		return core.Compile(text, options)
	}
	if options.Limits.StackDepth != 0 {
		err := fmt.Errorf("%s is a table, and has its stackDepth built in: give that limit to munchlex build", path)
		if err = f.refuseLimit(err); err != nil {
			return nil, err
		}
	}
	g, err := core.Load(text, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return g, nil
}

// warnBeforeScan shows a .munch grammar's warnings. Another notation has many about its code, so only guesses are shown.
// A rule that needs a host action speaks for itself, if the scan reaches it. Approximations get one line in all.
func (f *grammarFlags) warnBeforeScan(w io.Writer, path string, g *core.Grammar) {
	isMunch := cmp.Or(f.syntax, endings.SyntaxOf(path)) == "munch"
	printDiagnostics(w, slices.DeleteFunc(g.Warnings(), func(d core.Diagnostic) bool {
		return d.Code == needsHost || !isMunch && d.Code != guessed
	}), false)
	if slices.ContainsFunc(g.Warnings(), func(d core.Diagnostic) bool { return d.Code == approximated }) {
		fmt.Fprintln(w, printable(path)+": warning: parts of this grammar are approximated; munchlex check lists them")
	}
}

// languageFlags choose a bundled language or a grammar file.
type languageFlags struct {
	grammarFlags
	lang, grammar string
}

func (f *languageFlags) register(cmd *cobra.Command) {
	f.grammarFlags.register(cmd)
	cmd.Flags().StringVarP(&f.lang, "lang", "l", "", "a bundled language (see munchlex langs)")
	cmd.Flags().StringVarP(&f.grammar, "grammar", "g", "", "a grammar file or a table")
	cmd.MarkFlagsMutuallyExclusive("lang", "grammar")
}

var errNoLanguage = errors.New("say which rules to use, with --lang or --grammar")

func (f *languageFlags) choose() (*core.Grammar, error) {
	switch {
	case f.grammar != "":
		return f.load(f.grammar)
	case f.lang == "":
		return nil, errNoLanguage
	}
	g, err := findLanguage(f.lang)
	if err != nil {
		return nil, err
	}
	return f.bundled(g)
}

func findLanguage(name string) (*core.Grammar, error) {
	if g := langs.Get(name); g != nil {
		return g, nil
	}
	known := langs.Names()
	for _, language := range langs.Names() {
		known = append(known, langs.Get(language).Info().Aliases...)
	}
	hint := suggest.DidYouMean(name, known, "there are "+strings.Join(langs.Names(), ", "))
	return nil, fmt.Errorf("no bundled language is called %s: %s", name, hint)
}

// bundled compiles a bundled language again if its table has another stackDepth than the one asked for, or lacks
// the names that are wanted, as those of the npm package do.
func (f *grammarFlags) bundled(g *core.Grammar) (*core.Grammar, error) {
	options, err := f.options("")
	if err != nil || options.Limits.StackDepth == 0 && (!f.wantsNames || !hasBareTables) {
		return g, err
	}
	var text []byte
	if options.Filename, text, err = langs.Import("", g.Info().Name); err != nil {
		return nil, err
	}
	options.Syntax = ""
	return core.Compile(text, options)
}
