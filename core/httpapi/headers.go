package httpapi

import (
	"net/http"
	"slices"
	"strconv"
	"strings"
)

// This file reads headers as RFC 9110 and the WHATWG's Fetch and MIME Sniffing standards say.
// js/adapters/http/headers.ts mirrors it. Package mime is stricter than they are, and drops every parameter if one is malformed.

const blanks = " \t"

// listOf splits all the lines of a header at the commas that are outside quotes.
func listOf(r *http.Request, name string) (items []string) {
	text := strings.Join(r.Header.Values(name), ", ")
	for start, at := 0, 0; start < len(text); {
		switch {
		case at == len(text) || text[at] == ',':
			if item := strings.Trim(text[start:at], blanks); item != "" {
				items = append(items, item)
			}
			start, at = at+1, at+1
		case text[at] == '"':
			_, rest := unquote(text[at:])
			at = len(text) - len(rest)
		default:
			at++
		}
	}
	return items
}

// unquote takes the quoted string that text starts with. It need not be closed.
func unquote(text string) (value, rest string) {
	var out []byte
	for i := 1; i < len(text); i++ {
		if text[i] == '"' {
			return string(out), text[i+1:]
		}
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		out = append(out, text[i])
	}
	return string(out), ""
}

// A mediaType has its names in lower case.
type mediaType struct {
	essence    string // type/subtype
	parameters map[string]string
}

// mediaTypes reads a header's list, and passes over what is no media type.
func mediaTypes(r *http.Request, name string) (types []mediaType) {
	for _, item := range listOf(r, name) {
		essence, parameters, _ := strings.Cut(item, ";")
		essence = strings.TrimRight(essence, blanks)
		if major, minor, _ := strings.Cut(essence, "/"); isToken(major) && isToken(minor) {
			types = append(types, mediaType{lowerASCII(essence), readParameters(parameters)})
		}
	}
	return types
}

func isToken(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(c rune) bool {
		return c <= ' ' || c > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, c)
	})
}

// readParameters keeps the first value of each name.
func readParameters(text string) map[string]string {
	parameters := map[string]string{}
	for text != "" {
		var piece string
		whole := strings.TrimLeft(text, blanks)
		piece, text, _ = strings.Cut(whole, ";")
		name, value, _ := strings.Cut(piece, "=")
		if strings.HasPrefix(value, `"`) {
			value, text = unquote(whole[len(name)+1:])
			_, text, _ = strings.Cut(text, ";")
		} else if value = strings.TrimRight(value, blanks); value == "" {
			continue
		}
		if _, seen := parameters[lowerASCII(name)]; !seen {
			parameters[lowerASCII(name)] = value
		}
	}
	return parameters
}

// lowerASCII also puts one ? for each run of bytes outside ASCII, which hosts decode in different ways.
func lowerASCII(text string) string {
	var out []byte
	for i, b := range []byte(text) {
		switch {
		case 'A' <= b && b <= 'Z':
			out = append(out, b-'A'+'a')
		case b <= '~':
			out = append(out, b)
		case i == 0 || text[i-1] <= '~':
			out = append(out, '?')
		}
	}
	return string(out)
}

// charsetLabel returns the charset that Content-Type gives, or "". Of several types the last counts,
// and if it has no charset it takes that of the first in its run of the same type.
func charsetLabel(r *http.Request) string {
	var essence, first, label string
	for _, t := range mediaTypes(r, "Content-Type") {
		if t.essence == "*/*" {
			continue
		}
		own, ok := t.parameters["charset"]
		if t.essence != essence {
			essence, first = t.essence, own
		}
		if label = first; ok {
			label = own
		}
	}
	return lowerASCII(strings.Trim(label, blanks))
}

// contentCoding returns the first coding that the body is in, or "" if it is plain.
func contentCoding(r *http.Request) string {
	for _, coding := range listOf(r, "Content-Encoding") {
		if coding = lowerASCII(coding); coding != "identity" {
			return coding
		}
	}
	return ""
}

var lineTypes = []string{"application/x-ndjson", "application/jsonl", "application/jsonlines"}

// acceptsLines reports whether Accept prefers JSON Lines to JSON. Naming them wins a tie.
func acceptsLines(r *http.Request) bool {
	ranges := mediaTypes(r, "Accept")
	lines, named := weightOf(ranges, lineTypes)
	object, _ := weightOf(ranges, []string{"application/json"})
	return lines > object || lines == object && lines > 0 && named
}

// weightOf returns the weight that the most specific of the ranges give to any of the names, and whether they name it.
func weightOf(ranges []mediaType, names []string) (weight float64, named bool) {
	for i, essences := range [][]string{names, {"application/*"}, {"*/*"}} {
		var weights []float64
		for _, t := range ranges {
			if q, ok := t.weight(); ok && slices.Contains(essences, t.essence) {
				weights = append(weights, q)
			}
		}
		if len(weights) > 0 {
			return slices.Max(weights), i == 0
		}
	}
	return 0, false
}

func (t mediaType) weight() (_ float64, ok bool) {
	text, given := t.parameters["q"]
	if !given {
		return 1, true
	}
	q, err := strconv.ParseFloat(text, 64)
	return q, err == nil && q <= 1 && strings.Trim(text, "0123456789.") == ""
}
