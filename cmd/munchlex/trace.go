package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/explain"
)

// printTrace is "tokens --trace". It reads all of the input first.
func printTrace(out *bufio.Writer, g *core.Grammar, r io.Reader, format string, options []core.ScanOption) error {
	text, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	for match := range explain.Trace(g, text, options...) {
		if format == "json" {
			_, err = fmt.Fprintf(out, "%s\n", match.JSON())
		} else {
			_, err = fmt.Fprintln(out, match)
		}
		if err != nil {
			return err
		}
	}
	return out.Flush()
}
