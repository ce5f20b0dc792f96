// Package printf has the formats of the print action. docs/grammar.md describes them.
package printf

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The verbs.
const (
	Text      = 's'
	TextToNUL = 'z' // as C's printf sees the text
	Length    = 'l'
	Line      = 'n'
)

// maxWidth keeps a short format from writing without bound.
const maxWidth = 999

// A Spec is what stands between a percent sign and its verb, with C's meaning.
type Spec struct {
	Left, Zeros bool
	Width       int
	Precision   int // or -1
}

// ParseSpec reads flags, a width and a precision, and returns what follows them.
func ParseSpec(s string) (spec Spec, rest string) {
	rest = strings.TrimLeft(s, "-0")
	flags := s[:len(s)-len(rest)]
	spec = Spec{Left: strings.Contains(flags, "-"), Zeros: strings.Contains(flags, "0"), Precision: -1}
	if spec.Width, rest = number(rest); strings.HasPrefix(rest, ".") {
		spec.Precision, rest = number(rest[1:])
	}
	return spec, rest
}

func number(s string) (n int, rest string) {
	for ; s != "" && '0' <= s[0] && s[0] <= '9' && n <= maxWidth/10; s = s[1:] {
		n = n*10 + int(s[0]-'0')
	}
	return n, s
}

// Format writes the Spec out, with a verb.
func (s Spec) Format(verb byte) string {
	format := "%"
	if s.Left {
		format += "-"
	}
	if s.Zeros {
		format += "0"
	}
	if s.Width > 0 {
		format += strconv.Itoa(s.Width)
	}
	if s.Precision >= 0 {
		format += "." + strconv.Itoa(s.Precision)
	}
	return format + string(verb)
}

// AppendText cuts text to the precision and pads it to the width. They count code points if unicode is set.
func (s Spec) AppendText(out, text []byte, unicode bool) []byte {
	if s.Width == 0 && s.Precision < 0 {
		return append(out, text...)
	}
	end, count := 0, 0
	for ; end < len(text) && count != s.Precision; count++ {
		size := 1
		if unicode {
			_, size = utf8.DecodeRune(text[end:])
		}
		end += size
	}
	padding := strings.Repeat(" ", max(0, s.Width-count))
	if s.Left {
		return append(append(out, text[:end]...), padding...)
	}
	return append(append(out, padding...), text[:end]...)
}

// AppendNumber writes a number that is not negative.
func (s Spec) AppendNumber(out []byte, n int) []byte {
	digits, fewest := strconv.Itoa(n), s.Precision
	if n == 0 && fewest == 0 {
		digits = ""
	} else if s.Zeros && !s.Left && fewest < 0 {
		fewest = s.Width
	}
	s.Precision = -1
	return s.AppendText(out, []byte(strings.Repeat("0", max(0, fewest-len(digits)))+digits), false)
}

// Quote gives the format that writes text as it is.
func Quote(text string) string { return strings.ReplaceAll(text, "%", "%%") }

// A Match is what a format refers to.
type Match struct {
	Text    []byte
	Line    int
	Unicode bool
}

// Append writes a format out. It stops, and reports false, at a verb that it does not know.
func Append(out []byte, format string, m Match) ([]byte, bool) {
	for {
		plain, rest, found := strings.Cut(format, "%")
		if out = append(out, plain...); !found {
			return out, true
		}
		spec, rest := ParseSpec(rest)
		if rest == "" {
			return out, false
		}
		switch format = rest[1:]; rest[0] {
		case '%':
			out = append(out, '%')
		case Text:
			out = spec.AppendText(out, m.Text, m.Unicode)
		case TextToNUL:
			text, _, _ := bytes.Cut(m.Text, []byte{0})
			out = spec.AppendText(out, text, m.Unicode)
		case Length:
			length := len(m.Text)
			if m.Unicode {
				length = utf8.RuneCount(m.Text)
			}
			out = spec.AppendNumber(out, length)
		case Line:
			out = spec.AppendNumber(out, m.Line)
		default:
			return out, false
		}
	}
}

// IsConstant reports whether a format writes the same for every match.
func IsConstant(format string) bool {
	return !strings.Contains(strings.ReplaceAll(format, "%%", ""), "%")
}
