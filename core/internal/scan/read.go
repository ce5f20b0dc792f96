package scan

import (
	"errors"
	"io"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/limit"
)

// DefaultTokenLength is the tokenLength limit, in bytes, unless the caller gives another.
const DefaultTokenLength = 64 << 20

// Read scans a stream until it ends or yield returns false. If tokenLength is 0, the default applies.
func Read(p *Program, r io.Reader, tokenLength int, yield func(*Span) bool) error {
	return NewScanner(p, yield).Drain(r, tokenLength)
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
