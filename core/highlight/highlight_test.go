package highlight_test

import (
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/langs"
)

// tests/highlight compares the HTML with JavaScript's. These tests are of what only Go has.

func TestBytesThatAreNotUTF8(t *testing.T) {
	got := highlight.HTML(langs.Get("go"), []byte("\"\xff\xe2\x82<\" //\xe2"), highlight.Options{NoWrapper: true})
	if want := `<span class="s">"���&lt;"</span> <span class="c">//�</span>`; string(got) != want {
		t.Errorf("got %s", got)
	}
}

func TestANSI(t *testing.T) {
	theme := &highlight.Theme{Background: "#000", Types: map[string]highlight.Style{
		"keyword": {Color: "#ff000080", Background: "#123", Bold: true}, "number": {Color: "\x1b]0;x"},
	}}
	for _, c := range []struct {
		text    string
		options highlight.ANSIOptions
		want    string
	}{
		{"if x", highlight.ANSIOptions{}, "\x1b[35mif\x1b[0m x"},
		{"`a\r\nb`\n", highlight.ANSIOptions{}, "\x1b[32m`a\x1b[0m\r\n\x1b[32mb`\x1b[0m\n"},
		{"if 1", highlight.ANSIOptions{Theme: theme}, "\x1b[38;2;128;0;0;48;2;17;34;51;1mif\x1b[0m 1"},
		{"if\t\x1b[2J\a\b\x00\x7f\u009b\x9b\u202eé\rx", highlight.ANSIOptions{NoColor: true}, "if\t␛[2J␇␈␀␡���é␍\nx"},
		{"a\n\n", highlight.ANSIOptions{NoColor: true, LineNumbers: true, MarkedLines: []int{2}}, "     1  a\n>    2  \n"},
	} {
		var out strings.Builder
		err := highlight.WriteANSI(&out, langs.Get("go"), iotest.OneByteReader(strings.NewReader(c.text)), c.options)
		if err != nil || out.String() != c.want {
			t.Errorf("%q\ngot  %q %v\nwant %q", c.text, out.String(), err, c.want)
		}
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) {
	return copy(p, strings.Repeat("x := `é<` // a\n", 1000)), nil
}

// A gauge fails once it has taken enough, and notes the live heap then.
type gauge struct {
	left int
	heap uint64
}

func (g *gauge) Write(p []byte) (int, error) {
	if g.left -= len(p); g.left > 0 {
		return len(p), nil
	}
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	g.heap = stats.HeapAlloc
	return 0, io.ErrClosedPipe
}

func TestAStreamKeepsLittleAndStopsWhenWritingFails(t *testing.T) {
	out := &gauge{left: 32 << 20}
	err := highlight.WriteHTML(out, langs.Get("go"), endless{}, highlight.Options{Lines: true})
	if !errors.Is(err, io.ErrClosedPipe) || out.heap > 3<<20 {
		t.Errorf("%v, with a heap of %d bytes", err, out.heap)
	}
}

func TestAFailedReadClosesTheElements(t *testing.T) {
	var out strings.Builder
	r := io.MultiReader(strings.NewReader("if x"), iotest.ErrReader(io.ErrUnexpectedEOF))
	err := highlight.WriteHTML(&out, langs.Get("go"), r, highlight.Options{})
	if !errors.Is(err, io.ErrUnexpectedEOF) || !strings.HasSuffix(out.String(), "if</span> </code></pre>") {
		t.Errorf("%v: %s", err, out.String())
	}
}
