// Package jsontext writes JSON without reflection. encoding/json would add a third to the size of
// engine.wasm, and is slow for a stream of tokens.
package jsontext

import (
	"strconv"
	"unicode/utf8"
)

// AppendString appends s as a JSON string. A byte that is not valid UTF-8 becomes U+FFFD,
// and every control character is escaped, so the result is safe to show in a terminal.
func AppendString(out []byte, s string) []byte {
	out = append(out, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case ' ' <= r && r <= '~':
			out = append(out, byte(r))
		case r == '\n':
			out = append(out, `\n`...)
		case r == '\t':
			out = append(out, `\t`...)
		case r == '\r':
			out = append(out, `\r`...)
		case r < 0xA0 || r == '\u2028' || r == '\u2029':
			out = append(append(out, `\u`...), strconv.FormatInt(int64(r)|0x10000, 16)[1:]...)
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}

// AppendToken appends an object with a token's six fields.
func AppendToken(out []byte, tokenType, text string, start, end, line, col int) []byte {
	out = AppendString(append(out, `{"type":`...), tokenType)
	out = AppendString(append(out, `,"text":`...), text)
	out = strconv.AppendInt(append(out, `,"start":`...), int64(start), 10)
	out = strconv.AppendInt(append(out, `,"end":`...), int64(end), 10)
	out = strconv.AppendInt(append(out, `,"line":`...), int64(line), 10)
	out = strconv.AppendInt(append(out, `,"col":`...), int64(col), 10)
	return append(out, '}')
}
