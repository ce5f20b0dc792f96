package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/munchlex/munchlex/core"
)

// inputFlags say how to turn files into UTF-8. Every file that the command reads comes through here.
type inputFlags struct {
	encoding string
}

func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.encoding, "encoding", "", "the encoding of files with no byte-order mark, such as windows-1252 (default: UTF-8)")
}

// decode follows a byte-order mark and drops it. Without one it applies --encoding, if that was given.
func (f *inputFlags) decode(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	// One byte settles it for most input, so a pipe is not kept waiting for three.
	if first, _ := buffered.Peek(1); len(first) == 1 && first[0] >= 0xEF {
		switch mark, _ := buffered.Peek(3); {
		case bytes.HasPrefix(mark, []byte("\xEF\xBB\xBF")):
			_, err := buffered.Discard(3)
			return buffered, err
		case bytes.HasPrefix(mark, []byte("\xFF\xFE")), bytes.HasPrefix(mark, []byte("\xFE\xFF")):
			return transform.NewReader(buffered, unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()), nil
		}
	}
	if f.encoding == "" {
		return buffered, nil
	}
	encoding, err := htmlindex.Get(f.encoding)
	if err != nil {
		return nil, fmt.Errorf("no encoding is called %s: try windows-1252, shift_jis or utf-16le", f.encoding)
	}
	return transform.NewReader(buffered, encoding.NewDecoder()), nil
}

// readGrammarFile reads a grammar as UTF-8, or a table as it is.
func (f *inputFlags) readGrammarFile(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil || core.IsTable(data) {
		return data, err
	}
	r, err := f.decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

const stdinName = "<stdin>"

// eachInput calls use for each file, or for standard input if there is none. After a file that cannot
// be opened it goes on to the others, and fails at the end.
func (f *inputFlags) eachInput(cmd *cobra.Command, paths []string, use func(name string, r io.Reader) error) error {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	var failure error
	for _, path := range paths {
		name, raw := stdinName, io.NopCloser(cmd.InOrStdin())
		if path != "-" {
			file, err := os.Open(path)
			if err != nil {
				failure = exitStatus(report(err, cmd.ErrOrStderr()))
				continue
			}
			name, raw = path, file
		}
		r, err := f.decode(raw)
		if err == nil {
			err = use(name, r)
		}
		if _ = raw.Close(); err != nil {
			return err
		}
	}
	return failure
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
