package scan

import (
	"errors"
	"io"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

// DefaultTokenLength is the tokenLength limit, in bytes, unless the caller gives another.
const DefaultTokenLength = 64 << 20

// Read scans a stream until it ends or yield returns false. If tokenLength is 0, the default applies.
func Read(p *Program, r io.Reader, tokenLength int, yield func(*Span) bool) error {
	return NewScanner(p, yield).Drain(r, tokenLength)
}

// ReadAsLex is Read for a host that runs print actions. Unmatched text comes as it is found, and not one span
// for each run, and every match that prints has a span, even one that is rejected or held for the next token.
func ReadAsLex(p *Program, r io.Reader, tokenLength int, yield func(*Span) bool) error {
	return newScanner(p, &output{yield: yield, asLex: true}, 0).Drain(r, tokenLength)
}

// Drain is Read for a Scanner that the caller has made.
func (s *Scanner) Drain(r io.Reader, tokenLength int) error {
	if tokenLength <= 0 {
		tokenLength = DefaultTokenLength
	}
	chunk := make([]byte, 64<<10)
	for idle := 0; ; idle++ {
		n, err := r.Read(chunk)
		if errors.Is(err, io.EOF) {
			s.Write(chunk[:n], End)
			return nil
		}
		if n > 0 {
			if idle = 0; !s.Write(chunk[:n], More) {
				return nil
			}
		}
		switch {
		case err != nil:
			return err
		case idle > 100:
			return io.ErrNoProgress
		case s.Buffered() > tokenLength:
			at := s.spans.out.locator.Before(nil)
			return &limit.Error{Name: "tokenLength", Value: tokenLength, What: "the token at line " +
				strconv.Itoa(at.Line) + ", column " + strconv.Itoa(at.Col) + " is too long"}
		}
	}
}

// Stops returns a test for the kind of the last span before a rule, or an endless unput, stops the scan.
func Stops(p *Program) func(*table.Kind) bool {
	kinds := map[*table.Kind]bool{}
	for _, rule := range p.table.Rules {
		var last *table.Kind
		for _, op := range rule.Program {
			switch op.Code {
			case table.OpEmit, table.OpMark:
				last = &p.table.Kinds[op.Arg]
			case table.OpStop:
				kinds[last] = true
			}
		}
	}
	return func(kind *table.Kind) bool {
		return kinds[kind] || kind.Properties.First(property.Error) == idlingMessage
	}
}
