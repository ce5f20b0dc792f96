package httpapi

import (
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file reads a request's URL as the WHATWG's URL standard says, which is what a Worker is given.

// routeOf returns the one segment of the path, once dot segments are resolved, or "" if it has more.
func routeOf(r *http.Request) string {
	segments := strings.Split(strings.TrimPrefix(r.URL.EscapedPath(), "/"), "/")
	var path []string
	for i, segment := range segments {
		if segment = percentDecode(segment); segment == ".." {
			path = path[:max(0, len(path)-1)]
		}
		if segment != "." && segment != ".." {
			path = append(path, segment)
		} else if i == len(segments)-1 {
			path = append(path, "")
		}
	}
	if len(path) != 1 {
		return ""
	}
	return path[0]
}

// queryOf differs from url.ParseQuery in dropping nothing: a semicolon, or a % with no two digits, is itself.
func queryOf(r *http.Request) url.Values {
	values := url.Values{}
	for pair := range strings.SplitSeq(strings.ReplaceAll(r.URL.RawQuery, "+", " "), "&") {
		name, value, _ := strings.Cut(pair, "=")
		values.Add(percentDecode(name), percentDecode(value))
	}
	return values
}

func percentDecode(text string) string {
	var data []byte
	for i := 0; i < len(text); i++ {
		b := text[i]
		if b == '%' && i+2 < len(text) {
			if n, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				b, i = byte(n), i+2
			}
		}
		data = append(data, b)
	}
	return wellFormed(data)
}

// wellFormed puts one U+FFFD for each character that is cut short, and for each other byte that is not UTF-8.
func wellFormed(data []byte) string {
	var text strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		for size < len(data) && !utf8.FullRune(data[:size+1]) {
			size++
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}
