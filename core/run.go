package core

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"strings"

	"github.com/munchlex/munchlex/core/internal/lexerr"
	"github.com/munchlex/munchlex/core/internal/printf"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// Run does what the grammar's lex program would: it writes what the rules print or ECHO, and copies the
// text that no rule matches. Tokens are dropped. Output is written before each wait for input.
//
// If a lexical error ends the scan early, as at a rule that needs a host action, Run returns that
// [LexicalError]. The others go to [OnError]. None has an excerpt.
func (g *Grammar) Run(w io.Writer, r io.Reader, options ...ScanOption) error {
	if g == nil {
		return errNil
	}
	t, s := scan.Table(g.program()), settings(options)
	p := lexProgram{
		errors: lexerr.Finder{Settings: s.errors}, out: bufio.NewWriterSize(w, 64<<10), in: r, line: 1,
		unicode: !t.Bytes, noDefault: t.Properties.Has(property.NoDefault), stops: scan.Stops(g.program()),
	}
	err := scan.ReadAsLex(g.program(), &p, s.tokenLength, p.act)
	return cmp.Or(p.out.Flush(), err, p.err)
}

type lexProgram struct {
	errors             lexerr.Finder
	out                *bufio.Writer
	in                 io.Reader
	unicode, noDefault bool
	stops              func(*table.Kind) bool

	line int // yylineno, which counts only line feeds
	err  error
}

func (p *lexProgram) Read(chunk []byte) (int, error) {
	if err := p.out.Flush(); err != nil {
		return 0, err
	}
	return p.in.Read(chunk)
}

func (p *lexProgram) act(span *scan.Span) bool {
	properties := span.Kind.Properties
	line := p.line + bytes.Count(span.Text, []byte{'\n'})
	// Held text that nothing followed has been printed already.
	isLeftOver := span.Kind.Flags&table.More != 0 && !span.Rejected
	if format := properties.First(property.Print); format != "" && !isLeftOver {
		text, _ := printf.Append(p.out.AvailableBuffer(), format, printf.Match{Text: span.Text, Line: line, Unicode: p.unicode})
		_, p.err = p.out.Write(text)
	}
	if !span.Rejected {
		p.line = line - strings.Count(properties.First(property.Unput), "\n")
	}
	switch {
	case span.Unmatched && !p.noDefault:
		_, p.err = p.out.Write(span.Text)
	case span.Unmatched:
		p.stop(span, "scanning stops here: no rule matches, and the grammar has the option nodefault")
	case len(properties) == 0:
	case properties.Has(property.Error) && p.stops(span.Kind):
		p.stop(span, properties.First(property.Error))
	case p.errors.Report != nil:
		p.errors.Check(span, false)
	}
	return p.err == nil
}

func (p *lexProgram) stop(span *scan.Span, message string) {
	p.err = LexicalError{
		Code: source.Reported.String(), Message: message, Start: span.Offset, End: span.End, Line: span.Line, Col: span.Col,
	}
}
