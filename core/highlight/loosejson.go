package highlight

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
)

// parseLooseJSON reads JSON that may have comments and trailing commas.
func parseLooseJSON(text []byte) (value any, err error) {
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	err = json.Unmarshal(blankExtras(text), &value)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: %w", 1+bytes.Count(text[:max(0, syntax.Offset-1)], []byte{'\n'}), err)
	}
	return value, err
}

// blankExtras turns comments and trailing commas into blanks, so that an error still gives the right place.
func blankExtras(text []byte) []byte {
	out := bytes.Clone(text)
	previous := 0 // the last byte that was neither blank nor in a comment
	for i := 0; i < len(out); i++ {
		if size := commentSize(out[i:]); size > 0 {
			copy(out[i:], bytes.Repeat([]byte(" "), size))
			continue
		}
		switch out[i] {
		case ' ', '\t', '\r', '\n':
			continue
		case '"':
			for i++; i < len(out) && out[i] != '"'; i++ {
				if out[i] == '\\' {
					i++
				}
			}
		case ']', '}':
			if out[previous] == ',' {
				out[previous] = ' '
			}
		}
		previous = i
	}
	return out
}

// commentSize measures the comment that text starts with, if any.
func commentSize(text []byte) int {
	if bytes.HasPrefix(text, []byte("//")) {
		if end := bytes.IndexAny(text, "\r\n"); end >= 0 {
			return end
		}
		return len(text)
	}
	if inside, ok := bytes.CutPrefix(text, []byte("/*")); ok {
		_, after, _ := bytes.Cut(inside, []byte("*/"))
		return len(text) - len(after)
	}
	return 0
}
