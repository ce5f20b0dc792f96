// Package highlight writes text with its tokens coloured, as HTML or for a terminal.
//
// The HTML is byte for byte what highlight() of the npm package gives for the same text and options.
// A nil grammar, which package langs gives for a language that it does not know, means plain text.
package highlight

import (
	"io"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
)

// Options shape the output. The zero value gives short classes inside <pre class="munchlex"><code>.
type Options struct {
	Lines       bool  // wrap each line, with its line break, in <span class="line">
	LineNumbers bool  // number the lines; in HTML the numbers are not part of the text
	FirstLine   int   // the number of the first line; 0 means 1
	MarkedLines []int // the numbers of the lines that get the class "marked"

	Theme     *Theme      // write its colours as inline styles, in place of classes
	Classes   *ClassNames // other class names, such as [PrismClasses]
	NoWrapper bool        // leave out the pre and code elements

	// MaxTokenLength bounds the bytes that are kept while a token has not ended. 0 means 64 MiB.
	MaxTokenLength int
}

// HTML highlights a text. An HTML parser reads back exactly that text, except that NUL, and each byte
// that is not UTF-8, becomes U+FFFD.
func HTML(g *core.Grammar, text []byte, options Options) []byte {
	p := painter{format: newHTML(g, options), out: make([]byte, 0, 3*len(text)+64)}
	if g == nil {
		_, _ = p.Write(text) // with no writer, nothing can fail
	} else {
		scan.NewScanner((*scan.Program)(g), p.span).Write(text, scan.End)
	}
	p.finish()
	return p.out
}

// WriteHTML is [HTML] for a stream, in memory bounded by the longest token. It writes what is certain
// before each read. If reading fails, it closes the open elements and returns the error.
func WriteHTML(w io.Writer, g *core.Grammar, r io.Reader, options Options) error {
	return stream(w, g, r, newHTML(g, options), options.MaxTokenLength)
}

func stream(w io.Writer, g *core.Grammar, r io.Reader, f format, tokenLength int) (err error) {
	p := painter{format: f, w: w}
	if r = (flushingReader{r, &p}); g == nil {
		_, err = io.Copy(&p, r)
	} else {
		err = scan.Read((*scan.Program)(g), r, tokenLength, p.span)
	}
	p.finish()
	if p.flush(); err != nil {
		return err
	}
	return p.err
}

// A flushingReader empties the painter before it waits for input, so that a pipeline shows lines as they come.
type flushingReader struct {
	io.Reader
	painter *painter
}

func (r flushingReader) Read(buffer []byte) (int, error) {
	if r.painter.flush(); r.painter.err != nil {
		return 0, r.painter.err
	}
	return r.Reader.Read(buffer)
}
