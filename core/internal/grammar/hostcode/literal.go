package hostcode

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Int gives the value of an integer constant, which may be negative or in parentheses.
func (c Code) Int() (int, bool) {
	if digits := c.Bare().After("-"); len(digits) != 1 || digits[0].Kind != Number {
		return 0, false
	}
	n, err := strconv.ParseInt(strings.TrimRight(c.Bare().String(), "uUlL"), 0, 32)
	return int(n), err == nil
}

// Byte gives the value of a C character constant, or of a number that fits in one.
func (c Code) Byte() (byte, bool) {
	if c = c.Bare(); len(c) == 1 && c[0].Kind == Char {
		if text, ok := unquote(c[0].Text); ok && len(text) == 1 {
			return text[0], true
		}
	}
	n, ok := c.Int()
	return byte(n), ok && 0 <= n && n <= 0xFF
}

// Text gives the value of adjacent C strings, up to the first NUL.
func (c Code) Text() (string, bool) {
	var whole strings.Builder
	for _, t := range c.Bare() {
		text, ok := unquote(t.Text)
		if t.Kind != String || !ok {
			return "", false
		}
		whole.WriteString(text)
	}
	text, _, _ := strings.Cut(whole.String(), "\x00")
	return text, len(c.Bare()) > 0
}

func unquote(literal string) (string, bool) {
	if len(literal) < 2 || literal[len(literal)-1] != literal[0] {
		return "", false
	}
	var text []byte
	for rest := literal[1 : len(literal)-1]; rest != ""; {
		if rest[0] != '\\' {
			text, rest = append(text, rest[0]), rest[1:]
			continue
		}
		char, length := Escape(rest)
		switch {
		case length == 0:
			return "", false
		case rest[1] == '\n':
		case rest[1]|0x20 == 'u':
			text = utf8.AppendRune(text, char)
		default:
			text = append(text, byte(char))
		}
		rest = rest[length:]
	}
	return string(text), true
}

// Escape reads the C or Java escape that s starts with. Its length is 0 if it is malformed.
func Escape(s string) (char rune, length int) {
	const letters, meanings = "abefnrtv\\'\"?\n", "\a\b\x1B\f\n\r\t\v\\'\"?\n"
	if len(s) < 2 {
		return 0, 0
	}
	if i := strings.IndexByte(letters, s[1]); i >= 0 {
		return rune(meanings[i]), 2
	}
	digits, base, start, fewest, most := "0123456789abcdefABCDEF", 16, 2, 1, 8
	switch s[1] {
	case 'x':
	case 'u':
		fewest, most = 4, 4
	case 'U':
		fewest = 8
	default:
		digits, base, start, most = "01234567", 8, 1, 3
	}
	end := start
	for end < len(s) && end-start < most && strings.IndexByte(digits, s[end]) >= 0 {
		end++
	}
	n, err := strconv.ParseInt(s[start:end], base, 32)
	if err != nil || end-start < fewest || fewest == 1 && n > 0xFF {
		return 0, 0
	}
	return rune(n), end
}
