package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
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
	var read bytes.Buffer
	g, err := languageOf(name, &io.LimitedReader{R: io.TeeReader(r, &read), N: mostToDetect}, &read)
	if r = io.MultiReader(&read, r); err != nil {
		return nil, nil, err
	}
	if g == nil {
		return nil, r, fmt.Errorf("cannot tell the language of %s: %w", name, errNoLanguage)
	}
	g, err = f.bundled(g)
	return g, r, err
}

// mostToDetect bounds the bytes that are held while their language is unknown.
const mostToDetect = 1 << 20

// mayBeUnfinished matches the start of a text whose language the next read could still tell:
// less than a line, or less than three lines of what may be a diff's header.
var mayBeUnfinished = regexp.MustCompile(`^\s*(?:[^\r\n]*|(?:---|\*\*\*|diff|commit|Index:|\d+[,acd])(?:.*\n){1,2}.*)$`)

// languageOf keeps a pipe waiting no longer than it must. What it takes from r goes to read.
func languageOf(name string, r *io.LimitedReader, read *bytes.Buffer) (*core.Grammar, error) {
	for chunk := make([]byte, 4096); ; {
		_, err := r.Read(chunk)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		text := bytes.TrimSpace(read.Bytes())
		if err == nil && (len(text) == 0 || len(text) < len(chunk) && mayBeUnfinished.Match(read.Bytes()) && !isTold(name, read.Bytes())) {
			continue
		}
		if g := langs.Detect(name, read.Bytes()); g != nil || len(text) == 0 || text[0] != '{' && text[0] != '[' {
			return g, nil
		}
		return jsonOf(r, read)
	}
}

// isTold goes by whole lines, since #!/bin/sh may go on as #!/bin/shiny.
func isTold(name string, start []byte) bool {
	return langs.Detect(name, start[:bytes.LastIndexByte(start, '\n')+1]) != nil
}

// jsonOf reads one value. JSON may be too long to hold, or a stream of values, so it cannot wait for the whole.
func jsonOf(r *io.LimitedReader, read *bytes.Buffer) (*core.Grammar, error) {
	var first json.RawMessage
	decoder := json.NewDecoder(io.MultiReader(strings.NewReader(read.String()), r))
	err := decoder.Decode(&first)
	_, isInvalid := errors.AsType[*json.SyntaxError](err)
	switch isCut := errors.Is(err, io.ErrUnexpectedEOF); {
	case isCut && r.N == 0:
		return langs.Get("json"), nil
	case isCut || isInvalid:
		return nil, nil
	case err != nil:
		return nil, err
	}
	if rest := bytes.TrimSpace(read.Bytes()[decoder.InputOffset():]); len(rest) > 0 && rest[0] != first[0] {
		return nil, nil
	}
	return langs.Detect("", first), nil
}
