// Package wide recognises UTF-16, with a byte-order mark or without.
package wide

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// A Guess says whether some bytes are UTF-16, and in which order.
type Guess struct {
	Order binary.ByteOrder // nil if they are not
	Sure  bool
}

// Sniff looks at the start of a file. With no mark it goes by the NULs, which in UTF-16 are the high bytes
// of ASCII characters, and so stand at every other place.
func Sniff(start []byte) Guess {
	const (
		sample     = 4096
		fewestNULs = 4 // so that a few NULs in a short text stay data
	)
	start = start[:min(len(start), sample)]
	var best Guess
	most := 1
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(start) >= 2 && order.Uint16(start) == 0xFEFF {
			return Guess{order, true}
		}
		if n := countASCII(start, order); n > most && len(start) >= 2*fewestNULs {
			best, most = Guess{order, n >= fewestNULs && 4*n >= len(start)/2}, n
		}
	}
	return best
}

// countASCII returns 0 if text, read in this order, has a control character that text files do not.
func countASCII(text []byte, order binary.ByteOrder) (n int) {
	for ; len(text) >= 2; text = text[2:] {
		switch unit := order.Uint16(text); {
		case unit < '\t' || '\r' < unit && unit < ' ' && unit != '\x1A' && unit != '\x1B':
			return 0
		case unit < utf8.RuneSelf:
			n++
		}
	}
	return n
}

// Decode turns UTF-16 into UTF-8. If it meets half a character, it returns the text before that, and false.
func Decode(data []byte, order binary.ByteOrder) (text []byte, ok bool) {
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if data = data[2:]; len(data) < 2 {
				return text, false
			}
			if r = utf16.DecodeRune(r, rune(order.Uint16(data))); r == utf8.RuneError {
				return text, false
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return text, len(data) == 0
}
