package attribute

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/property"
)

// decode strips a string's quotes, and undoes its backslash escapes or its doubled quotes.
func decode(text string, p property.Property, report func(Fault)) string {
	start, end := 0, len(text)
	for n := count(p.Values, 0, 1); n > 0 && start < end; n-- {
		_, size := utf8.DecodeRuneInString(text[start:])
		start += size
	}
	for n := count(p.Values, 1, count(p.Values, 0, 1)); n > 0 && start < end; n-- {
		_, size := utf8.DecodeLastRuneInString(text[start:end])
		end -= size
	}
	if quote := text[end:]; p.Name == property.Unquote {
		return strings.ReplaceAll(text[start:end], quote+quote, quote)
	}
	var value []byte
	for pos := start; ; {
		plain, rest, found := strings.Cut(text[pos:end], `\`)
		if !found && pos == start {
			return plain
		}
		if value, pos = append(value, plain...), pos+len(plain); !found {
			return string(value)
		}
		meaning, length, ok := escape(rest)
		if !ok {
			meaning = rest[:length]
			report(Fault{`\` + meaning + " is not a valid escape", pos, pos + 1 + length})
		}
		value, pos = append(value, meaning...), pos+1+length
	}
}

// escape reads what follows a backslash.
func escape(text string) (meaning string, length int, ok bool) {
	const letters, controls = "abefnrtv", "\a\b\x1b\f\n\r\t\v"
	if text == "" {
		return "", 0, false
	}
	switch first := text[0]; {
	case strings.HasPrefix(text, "\r\n"):
		return "", 2, true
	case first == '\n' || first == '\r':
		return "", 1, true
	case strings.IndexByte(letters, first) >= 0:
		return controls[strings.IndexByte(letters, first):][:1], 1, true
	case charset.DigitValue(first) >= 36:
		_, size := utf8.DecodeRuneInString(text)
		return text[:size], size, true
	}
	r, length := codePoint(text)
	if rest, found := strings.CutPrefix(text[length:], `\u`); found && utf16.IsSurrogate(r) {
		if low, n := digits(rest, 16, 4); n == 4 && utf16.DecodeRune(r, low) != utf8.RuneError {
			r, length = utf16.DecodeRune(r, low), length+len(`\u`)+n
		}
	}
	return string(r), length, utf8.ValidRune(r)
}

// codePoint reads an escape that is written as a number. It gives -1 for any other.
func codePoint(text string) (r rune, length int) {
	if r, n := digits(text, 8, 3); n > 0 {
		return r, n
	}
	if rest, found := strings.CutPrefix(text, "u{"); found {
		if r, n := digits(rest, 16, 6); n > 0 && strings.HasPrefix(rest[n:], "}") {
			return r, n + len("u{}")
		}
	} else if i := strings.IndexByte("xuU", text[0]); i >= 0 {
		if r, n := digits(text[1:], 16, 2<<i); n == 2<<i {
			return r, n + 1
		}
	}
	return -1, 1
}

func digits(text string, base, most int) (r rune, n int) {
	for ; n < min(most, len(text)) && charset.DigitValue(text[n]) < base; n++ {
		r = r*rune(base) + rune(charset.DigitValue(text[n]))
	}
	return r, n
}
