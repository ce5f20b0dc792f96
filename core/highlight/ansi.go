package highlight

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
)

// ANSIOptions shape the output for a terminal.
type ANSIOptions struct {
	// Theme gives 24-bit colours; those not written as #hex are left out. With no theme the terminal's own
	// palette is used, which suits any background.
	Theme *Theme

	NoColor     bool  // write no escape sequences at all
	LineNumbers bool  // start each line with its number
	MarkedLines []int // the numbers of the lines that start with ">"

	// MaxTokenLength bounds the bytes that are kept while a token has not ended. 0 means 64 MiB.
	MaxTokenLength int
}

// WriteANSI is [WriteHTML] for a terminal. Control characters other than tabs and line breaks are
// shown as symbols, so the text cannot act on the terminal. No style stays open at the end of a line.
func WriteANSI(w io.Writer, g *core.Grammar, r io.Reader, options ANSIOptions) error {
	f := format{opening: options.sequence, closing: reset, special: ansiSpecial, escape: escapeControl, breakOutside: true}
	if options.LineNumbers || len(options.MarkedLines) > 0 {
		f.startLine = options.gutter()
	}
	return stream(w, g, r, f, options.MaxTokenLength)
}

const reset = "\x1b[0m"

var ansiSpecial = specialBytes(func(b byte) bool { return b < ' ' && b != '\t' || b == 0x7F })

// palette has the parameters of "select graphic rendition" for each type.
var palette = map[string]string{
	"attribute": "33", "comment": "90", "constant": "33", "error": "31;4", "meta": "35", "number": "33", "tag": "31",
	"keyword": "35", "keyword.constant": "33", "keyword.self": "31", "keyword.type": "36",
	"markup.bold": "1", "markup.changed": "33", "markup.code": "32", "markup.deleted": "31", "markup.heading": "34;1",
	"markup.inserted": "32", "markup.italic": "3", "markup.link": "36;4", "markup.list": "33", "markup.quote": "90", "markup.strike": "9",
	"name.builtin": "36", "name.decorator": "33", "name.function": "34", "name.label": "33", "name.namespace": "36",
	"name.type": "36", "name.variable": "31", "punctuation.interpolation": "35",
	"regexp": "36", "regexp.escape": "33", "string": "32", "string.escape": "33", "string.key": "34", "string.symbol": "33",
}

func (o ANSIOptions) sequence(tokenType, scope string) string {
	parameters := byType(palette, tokenType)
	if o.Theme != nil {
		s := o.Theme.styleOf(tokenType, scope)
		parameters = strings.TrimPrefix(o.Theme.trueColor(38, s.Color)+o.Theme.trueColor(48, s.Background)+
			when(s.Bold, ";1")+when(s.Italic, ";3")+when(s.Underline, ";4")+when(s.Strike, ";9"), ";")
	}
	return when(parameters != "" && !o.NoColor, "\x1b["+parameters+"m")
}

// trueColor blends a translucent colour with the theme's background, since a terminal cannot.
func (t *Theme) trueColor(code int, color string) string {
	c, ok := parseColor(color)
	under, _ := parseColor(t.Background)
	blend := func(top, bottom int) int { return (top*c.alpha + bottom*(255-c.alpha)) / 255 }
	return when(ok, fmt.Sprintf(";%d;2;%d;%d;%d", code, blend(c.red, under.red), blend(c.green, under.green), blend(c.blue, under.blue)))
}

func (o ANSIOptions) gutter() func(out []byte, index int) []byte {
	marks := setOf(o.MarkedLines)
	dim, undim := when(!o.NoColor, "\x1b[2m"), when(!o.NoColor, reset)
	return func(out []byte, index int) []byte {
		out = append(out, cmp.Or(when(marks[index+1], ">"), " ")...)
		if o.LineNumbers {
			out = fmt.Appendf(out, "%s%5d%s ", dim, index+1, undim) // 8 columns in all, which keeps tabs in line
		}
		return append(out, ' ')
	}
}

func escapeControl(out []byte, char rune, beforeLF bool) []byte {
	const pictures = '␀'
	switch {
	case char == '\n' || char == '\r' && beforeLF:
	case char == '\r':
		return append(out, "␍\n"...) // by itself it would write over its line
	case char < ' ':
		char += pictures
	case char == 0x7F:
		char = '␡'
	case unicode.IsControl(char) || unicode.Is(unicode.Bidi_Control, char):
		char = utf8.RuneError
	}
	return utf8.AppendRune(out, char)
}
