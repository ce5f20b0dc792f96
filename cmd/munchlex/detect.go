package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
)

// eachText is eachInput with a grammar for each: the one that the flags name, or else that of the file's name or
// shebang, or else the fallback, which may be nil.
func (f *languageFlags) eachText(cmd *cobra.Command, paths []string, fallback func() (*core.Grammar, error),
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
		if errors.Is(err, errNoLanguage) && fallback != nil {
			g, err = fallback()
		}
		if err != nil {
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
	buffered := bufio.NewReader(r)
	line, err := buffered.ReadSlice('\n')
	if err != nil && !errors.Is(err, io.EOF) && !errors.Is(err, bufio.ErrBufferFull) {
		return nil, nil, err
	}
	if r = strings.NewReader(string(line)); !errors.Is(err, io.EOF) {
		r = io.MultiReader(r, buffered)
	}
	g := langs.Detect(name, line)
	if g == nil {
		return nil, r, fmt.Errorf("cannot tell the language of %s: %w", name, errNoLanguage)
	}
	g, err = f.bundled(g)
	return g, r, err
}

// plainText is the grammar for a file of no known language.
func plainText() (*core.Grammar, error) {
	return core.Compile([]byte(`[^\n]{1,64} | \n -> skip`), core.Options{})
}
