package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/wide"
)

// inputFlags say how to turn files into UTF-8. Every file that the command reads comes through here.
type inputFlags struct {
	encoding string

	// copiesBytes is set where the rules are about bytes, and those reach the output unharmed.
	copiesBytes bool

	// skipsBinary is set where nothing says that a file is text.
	skipsBinary bool
}

func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.encoding, "encoding", "",
		"the encoding of files with no byte-order mark, such as windows-1252 (default: UTF-8)")
}

// decode returns a file's text as UTF-8 with no byte-order mark, and reports the first place where that fails.
// It hands on bytes that are not UTF-8 as they are.
func decode(r io.Reader, given charset, report func(core.Diagnostic)) io.Reader {
	buffered := bufio.NewReader(r)
	start := peek(buffered)
	set, mark := detect(start, given)
	guess := wide.Sniff(start)
	_, _ = buffered.Discard(mark) // it has been read
	switch {
	case set.encoding != nil:
		return &proofreader{Reader: set.encoding.NewDecoder().Reader(buffered), charset: set, report: report}
	case set.name != "":
		return buffered
	case guess.Order != nil:
		report(core.Diagnostic{
			Code: badEncoding, Line: 1, Col: 1,
			Message: "the NULs in this file suggest UTF-16 with no byte-order mark, but it is read as UTF-8",
			Hint:    "give --encoding " + utf16In(guess.Order).name + ", or --encoding utf-8 if the NULs are data",
		})
		return buffered
	}
	return &proofreader{Reader: buffered, report: report}
}

// peek returns what one read gives. It keeps a pipe waiting for more only if that may be a mark or UTF-16.
func peek(r *bufio.Reader) []byte {
	const enough = 8
	_, _ = r.Peek(1) // an error comes again at the next read
	start, _ := r.Peek(r.Buffered())
	if len(start) > 0 && (start[0] >= 0xEF && !utf8.Valid(start) || slices.Contains(start, 0)) {
		_, _ = r.Peek(enough)
		start, _ = r.Peek(r.Buffered())
	}
	return start
}

// readGrammarFile reads a grammar or a theme as UTF-8, or a table as it is.
func (f *inputFlags) readGrammarFile(path string) ([]byte, error) {
	given, err := namedCharset(f.encoding)
	if err != nil {
		return nil, err
	}
	file, err := openFile(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(file)
	if _ = file.Close(); err != nil || core.IsTable(data) {
		return data, err
	}
	// --encoding may be meant for the input alone, so it applies only to a file that cannot be read without.
	looksWide := wide.Sniff(data).Order != nil
	if given.encoding == nil || !looksWide && (utf8.Valid(data) || isWide(given)) {
		given = charset{}
	}
	var fault error
	text, err := io.ReadAll(decode(bytes.NewReader(data), given, func(d core.Diagnostic) {
		// A lex grammar may hold any byte, and the other readers refuse what is not UTF-8 themselves.
		if set, _ := detect(data, given); set.encoding != nil || looksWide {
			d.File = path
			fault = &core.CompileError{Diagnostics: []core.Diagnostic{d}}
		}
	}))
	return text, errors.Join(err, fault)
}

// isWide reports whether a charset spells even ASCII in several bytes.
func isWide(set charset) bool {
	spelt, _ := set.encoding.NewEncoder().String("a")
	return len(spelt) > 1
}

func openFile(path string) (*os.File, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, &fs.PathError{Op: "read", Path: path, Err: errors.New("is a directory")}
	}
	file, err := os.Open(path)
	return file, inUsualWords(err)
}

const stdinName = "<stdin>"

// eachInput calls use for each file, or for standard input if there is none. After a file that cannot
// be opened it goes on to the others, and fails at the end.
func (f *inputFlags) eachInput(cmd *cobra.Command, paths []string, use func(name string, r io.Reader) error) error {
	given, err := namedCharset(f.encoding)
	if err != nil {
		return err
	}
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	var failure error
	for _, path := range paths {
		name, raw := stdinName, io.NopCloser(cmd.InOrStdin())
		if path != "-" {
			file, err := openFile(path)
			if err != nil {
				failure = exitStatus(report(err, cmd.ErrOrStderr()))
				continue
			}
			name, raw = path, file
		}
		buffered := bufio.NewReader(&untilEnd{Reader: raw})
		if f.skipsBinary && given.name == "" && isBinary(peek(buffered)) {
			fmt.Fprintf(cmd.ErrOrStderr(), "munchlex: %s is a binary file, and is left out: to read it anyway, give --lang or --encoding\n", printable(name))
			_ = raw.Close()
			continue
		}
		err := use(name, decode(buffered, given, func(d core.Diagnostic) {
			if d.File, d.Warning = name, true; !f.copiesBytes || d.Hint != legacyHint {
				fmt.Fprintln(cmd.ErrOrStderr(), d)
			}
		}))
		if _ = raw.Close(); err != nil {
			return err
		}
	}
	return failure
}

// isBinary goes by NULs, as grep and git do, where no wide encoding explains them.
func isBinary(start []byte) bool {
	set, _ := detect(start, charset{})
	return set.encoding == nil && slices.Contains(start, 0) &&
		(wide.Sniff(start).Order == nil || bytes.Contains(start, []byte{0, 0, 0}))
}

// An untilEnd repeats its first error, so that a terminal is not asked for the end of input twice.
type untilEnd struct {
	io.Reader
	err error
}

func (r *untilEnd) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.Reader.Read(p)
	}
	return n, r.err
}

// A flushingReader flushes the output before it waits for input, so that a pipeline shows results as they come.
type flushingReader struct {
	io.Reader
	out *bufio.Writer
}

func (r flushingReader) Read(p []byte) (int, error) {
	if err := r.out.Flush(); err != nil {
		return 0, err
	}
	return r.Reader.Read(p)
}
