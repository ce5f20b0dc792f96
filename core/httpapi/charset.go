package httpapi

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// This file decodes text as the WHATWG's Encoding standard says, except that invalid UTF-8 is refused.
// js/adapters/http/charset.ts mirrors it. The larger code pages would make a Worker much bigger.

// A decoder adds the UTF-8 of data to text. Unless data is the last, it leaves a character that is cut short as rest.
type decoder func(text, data []byte, last bool) (_, rest []byte, _ error)

type charset struct {
	decode decoder
	mark   string
	labels string
}

var charsets = []charset{
	{decodeUTF8, "\xEF\xBB\xBF", "utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8"},
	{decodeUTF16(binary.LittleEndian), "\xFF\xFE", "utf-16le utf-16 ucs-2 unicode unicodefeff csunicode iso-10646-ucs-2"},
	{decodeUTF16(binary.BigEndian), "\xFE\xFF", "utf-16be unicodefffe"},
	{decodeWindows1252, "", "windows-1252 cp1252 x-cp1252 iso-8859-1 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 " +
		"iso-ir-100 latin1 l1 csisolatin1 cp819 ibm819 us-ascii ascii ansi_x3.4-1968"},
}

// decoderFor returns nil for a label that it does not know.
func decoderFor(label string) decoder {
	for _, c := range charsets {
		if slices.Contains(strings.Fields(c.labels), label) {
			return c.decode
		}
	}
	return nil
}

var errNotUTF8 = refuse(http.StatusBadRequest, "bad_encoding", "the body is not valid UTF-8: name its charset in Content-Type")

func decodeUTF8(text, data []byte, last bool) (_, rest []byte, err error) {
	valid := 0
	for valid < len(data) {
		r, size := utf8.DecodeRune(data[valid:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		valid += size
	}
	if rest = data[valid:]; len(rest) > 0 && (last || utf8.FullRune(rest)) {
		err = errNotUTF8
	}
	return append(text, data[:valid]...), rest, err
}

func decodeUTF16(order binary.ByteOrder) decoder {
	const firstTrail = 0xDC00
	return func(text, data []byte, last bool) (_, rest []byte, _ error) {
		for len(data) >= 2 {
			r, size := rune(order.Uint16(data)), 2
			if utf16.IsSurrogate(r) && r < firstTrail {
				if len(data) < 4 {
					break
				}
				if r = utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); r != utf8.RuneError {
					size = 4
				}
			}
			text, data = utf8.AppendRune(text, r), data[size:] // a lone surrogate becomes U+FFFD
		}
		if last && len(data) > 0 {
			return utf8.AppendRune(text, utf8.RuneError), nil, nil
		}
		return text, data, nil
	}
}

// from0x80 is where windows-1252 differs from Unicode. The five bytes that Windows leaves out stand for themselves.
var from0x80 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ")

func decodeWindows1252(text, data []byte, _ bool) (_, rest []byte, _ error) {
	for _, b := range data {
		r := rune(b)
		if 0x80 <= b && b < 0xA0 {
			r = from0x80[b-0x80]
		}
		text = utf8.AppendRune(text, r)
	}
	return text, nil, nil
}

// A textReader gives a body as valid UTF-8, and all of the text that comes before an error.
// A byte-order mark overrules its decoder, and is dropped.
type textReader struct {
	body     io.Reader
	decode   decoder
	pastMark bool
	data     []byte // read, and not yet decoded
	text     []byte // decoded, and not yet given
	err      error
}

func (r *textReader) Read(p []byte) (int, error) {
	for len(r.text) == 0 && r.err == nil && len(p) > 0 {
		var n int
		n, r.err = r.body.Read(p)
		r.data = append(r.data, p[:n]...)
		if last := errors.Is(r.err, io.EOF); r.passMark(last) {
			var fault error
			if r.text, r.data, fault = r.decode(nil, r.data, last); fault != nil {
				r.err = fault
			}
		}
	}
	n := copy(p, r.text)
	if r.text = r.text[n:]; n > 0 {
		return n, nil
	}
	return 0, r.err
}

// passMark reports whether it is now known what mark the body starts with.
func (r *textReader) passMark(last bool) bool {
	for _, c := range charsets {
		if r.pastMark || c.mark == "" {
			continue
		}
		if rest, ok := bytes.CutPrefix(r.data, []byte(c.mark)); ok {
			r.data, r.decode, r.pastMark = rest, c.decode, true
		} else if !last && bytes.HasPrefix([]byte(c.mark), r.data) {
			return false
		}
	}
	r.pastMark = true
	return true
}
