package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
)

// eachText is eachInput with a grammar for each: the one that the flags name, or else that of the file's name or
// text. Where there is none, it is nil if takesPlainText, and otherwise an error.
func (f *languageFlags) eachText(cmd *cobra.Command, paths []string, takesPlainText bool,
	use func(name string, g *core.Grammar, r io.Reader) error) error {
	chosen, err := f.choose()
	if f.skipsBinary = errors.Is(err, errNoLanguage); f.skipsBinary {
		_, err = f.options("")
	}
	if err != nil {
		return err
	}
	if f.grammar != "" {
		f.warnBeforeScan(cmd.ErrOrStderr(), f.grammar, chosen)
	}
	var failure error
	err = f.eachInput(cmd, paths, func(name string, r io.Reader) (err error) {
		g := chosen
		if g == nil {
			g, r, err = f.detect(name, r)
		}
		if err != nil && (!takesPlainText || !errors.Is(err, errNoLanguage)) {
			failure = exitStatus(report(err, cmd.ErrOrStderr()))
			return nil
		}
		return use(name, g, r)
	})
	if err != nil {
		return err
	}
	return failure
}

// detect also returns the reader to go on with.
func (f *languageFlags) detect(name string, r io.Reader) (*core.Grammar, io.Reader, error) {
	start := sample{source: r}
	g, err := start.language(name)
	if r = io.MultiReader(bytes.NewReader(start.text), r); err != nil {
		return nil, nil, err
	}
	if g == nil {
		return nil, r, fmt.Errorf("cannot tell the language of %s: %w", name, errNoLanguage)
	}
	g, err = f.bundled(g)
	return g, r, err
}
