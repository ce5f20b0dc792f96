package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/wide"
)

// A charset is the encoding of one file.
type charset struct {
	name     string            // "" if nothing says what it is, and UTF-8 is assumed
	encoding encoding.Encoding // nil if the bytes stay as they are
}

// rawBytes is the value of --encoding for which not even a byte-order mark counts.
const rawBytes = "bytes"

var (
	utf16LE = charset{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE = charset{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
)

// marks has the longer of two that start alike first.
var marks = []struct {
	bytes string
	charset
}{
	{"\xEF\xBB\xBF", charset{}},
	{"\xFF\xFE\x00\x00", charset{"utf-32le", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}},
	{"\x00\x00\xFE\xFF", charset{"utf-32be", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}},
	{"\xFF\xFE", utf16LE},
	{"\xFE\xFF", utf16BE},
}

// namedCharset knows the web's names, and then IANA's, which have the code pages of DOS.
func namedCharset(name string) (charset, error) {
	if name == "" || name == rawBytes {
		return charset{name: name}, nil
	}
	found, err := htmlindex.Get(name)
	if err != nil {
		found, _ = ianaindex.IANA.Encoding(name)
	}
	switch found {
	case nil, encoding.Replacement:
		return charset{}, fmt.Errorf("no encoding is called %s: try windows-1252, shift_jis or utf-16le", name)
	case unicode.UTF8:
		found = nil
	}
	return charset{name, found}, nil
}

func utf16In(order binary.ByteOrder) charset {
	if order == binary.BigEndian {
		return utf16BE
	}
	return utf16LE
}

// detect gives the charset of a file that starts so, and the length of its byte-order mark.
func detect(start []byte, given charset) (charset, int) {
	for _, mark := range marks {
		if given.name != rawBytes && bytes.HasPrefix(start, []byte(mark.bytes)) {
			if mark.encoding == nil && given.encoding == nil {
				return given, len(mark.bytes)
			}
			return mark.charset, len(mark.bytes)
		}
	}
	// No text in a code page looks like UTF-16, so that may stand among such files.
	if guess := wide.Sniff(start); guess.Sure && (given.name == "" || given.encoding != nil) {
		return utf16In(guess.Order), 0
	}
	return given, 0
}

// A proofreader passes UTF-8 on unchanged, and reports the first place that its charset could not explain.
type proofreader struct {
	io.Reader
	charset charset
	report  func(core.Diagnostic) // nil once it has been called

	lines, col int    // before pending
	pending    []byte // the start of a character, or of a CRLF
}

func (r *proofreader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if r.report == nil {
		return n, err
	}
	text := append(r.pending, p[:n]...)
	good := r.sound(text)
	rest := text[good:]
	if len(rest) > 0 && (err == io.EOF || utf8.FullRune(rest)) {
		r.pass(text[:good])
		r.report(r.fault(rest[0]))
		r.report = nil
		return n, err
	}
	if len(rest) == 0 && bytes.HasSuffix(text, []byte("\r")) {
		good--
	}
	r.pass(text[:good])
	r.pending = append(text[:0], text[good:]...)
	return n, err
}

// sound measures the start of text that is whole characters. A decoder writes U+FFFD for what it cannot read.
func (r *proofreader) sound(text []byte) int {
	if i := bytes.Index(text, []byte("\uFFFD")); i >= 0 && r.charset.encoding != nil {
		return i
	}
	if utf8.Valid(text) {
		return len(text)
	}
	for i := 0; ; {
		char, size := utf8.DecodeRune(text[i:])
		if char == utf8.RuneError && size <= 1 {
			return i
		}
		i += size
	}
}

func (r *proofreader) pass(text []byte) {
	r.lines += bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
	if i := bytes.LastIndexAny(text, "\r\n"); i >= 0 {
		r.col, text = 0, text[i+1:]
	}
	r.col += len(text)
}

// badEncoding is the code of a diagnostic about the bytes of a file.
const badEncoding = "bad_encoding"

const legacyHint = "name its encoding, as in --encoding windows-1252; with --encoding utf-8 such bytes pass as data"

func (r *proofreader) fault(first byte) core.Diagnostic {
	d := core.Diagnostic{
		Code: badEncoding, Line: r.lines + 1, Col: r.col + 1,
		Message: fmt.Sprintf("the byte 0x%02X is not valid UTF-8, so the file may be in a legacy code page", first),
		Hint:    legacyHint,
	}
	if r.charset.encoding != nil {
		d.Message = "this is not a character in " + r.charset.name + ", and reads as U+FFFD"
		d.Hint = "the file is damaged, or needs another --encoding"
	}
	return d
}
