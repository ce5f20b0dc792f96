package markdown

// This file cuts the text after a fence into items, as js/adapters/blocks/info-items.ts does.

import (
	"html"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// spaces is JavaScript's \s, for a class in a pattern.
const spaces = `\t-\r\p{Z}\x{FEFF}`

func isSpace(c rune) bool { return unicode.IsSpace(c) && c != 0x85 || c == 0xFEFF }

// spaceOr returns a test for a space or one of some characters.
func spaceOr(characters string) func(rune) bool {
	return func(c rune) bool { return isSpace(c) || strings.ContainsRune(characters, c) }
}

var (
	escapedCloser  = regexp.MustCompile(`\\["'/]`)
	markdownEscape = regexp.MustCompile(`\\[[:punct:]]|&[A-Za-z#][A-Za-z0-9]{1,31};`)
	escapedChar    = regexp.MustCompile(`(?s)\\.`)
	rangesInBraces = regexp.MustCompile(`^\{(?:[\d,` + spaces + `-]|"[^"{}]*"[` + spaces + `]*:)*\}`)

	// A comma ends a bare value only before another key, as in Hugo's {linenos=table,hl_lines=[2]}.
	endOfBareValue = regexp.MustCompile(`[{}` + spaces + `]|,\w+=|$`)
)

// unescape reads Markdown's escapes and entities.
func unescape(info string) string {
	return markdownEscape.ReplaceAllStringFunc(info, func(escape string) string {
		return html.UnescapeString(strings.TrimPrefix(escape, `\`))
	})
}

// unescapeItems leaves a quote or a slash escaped, so that it ends no value.
func unescapeItems(info string) string {
	if !strings.ContainsAny(info, `\&`) {
		return info
	}
	return unescape(escapedCloser.ReplaceAllString(info, `\\$0`))
}

// An item is key=value, a key alone, or a value alone.
type item struct {
	key, value string
	hasValue   bool
	opener     byte // what stood around the value: a quote, /, {, [, or 0 for nothing
}

type itemReader struct {
	rest     string
	unclosed [256]bool // by opener: looking again for a closer that was not found would take quadratic time
}

func itemsOf(text string) (items []item) {
	r := itemReader{rest: text}
	for {
		if r.rest = strings.TrimLeftFunc(r.rest, spaceOr(",:}")); r.rest == "" {
			return items
		}
		if r.rest[0] != '{' {
			items = append(items, r.item())
		} else if ranges := rangesInBraces.FindString(r.rest); ranges != "" {
			items = append(items, item{value: r.take(len(ranges))[1 : len(ranges)-1], hasValue: true, opener: '{'})
		} else {
			r.take(1) // other braces only group attributes, as in { .js title="a" }
		}
	}
}

func (r *itemReader) take(n int) (taken string) {
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *itemReader) item() item {
	if alone, ok := r.enclosed(""); ok {
		return alone
	}
	key := r.take(lengthBefore(r.rest, ",{}="))
	hasValue := strings.HasPrefix(r.rest, "=")
	if hasValue {
		r.take(1)
	}
	if hasValue || key == "showLineNumbers" && strings.HasPrefix(r.rest, "{") {
		if enclosed, ok := r.enclosed(key); ok {
			return enclosed
		}
	}
	if !hasValue {
		return item{key: key}
	}
	value := r.take(endOfBareValue.FindStringIndex(r.rest)[0])
	return item{key: key, value: strings.TrimSuffix(value, ","), hasValue: true}
}

// lengthBefore measures the text up to a space or one of some characters.
func lengthBefore(text, characters string) int {
	if i := strings.IndexFunc(text, spaceOr(characters)); i >= 0 {
		return i
	}
	return len(text)
}

func (r *itemReader) enclosed(key string) (item, bool) {
	if r.rest == "" || r.unclosed[r.rest[0]] {
		return item{}, false
	}
	opener, end := r.rest[0], -1
	switch opener {
	case '"', '\'':
		end = closingQuote(r.rest, ",:{}[")
	case '/':
		end = closingQuote(r.rest, "{")
	case '[':
		end = closingBracket(r.rest, ']')
	case '{':
		end = closingBracket(r.rest, '}')
	}
	if r.unclosed[opener] = end < 0; end < 0 {
		return item{}, false
	}
	value := escapedChar.ReplaceAllStringFunc(r.take(end + 1)[1:end], func(escape string) string {
		if escape[1] == opener {
			return escape[1:]
		}
		return escape
	})
	return item{key, value, true, opener}, true
}

// closingQuote takes a quote only where an item may end: before a space or one of the followers.
func closingQuote(text, followers string) int {
	for at := 1; at < len(text); at++ {
		if text[at] == '\\' {
			at++
		} else if next, size := utf8.DecodeRuneInString(text[at+1:]); text[at] == text[0] && (size == 0 || spaceOr(followers)(next)) {
			return at
		}
	}
	return -1
}

func closingBracket(text string, closer byte) int {
	for at, depth := 0, 0; at < len(text); at++ {
		switch text[at] {
		case text[0]:
			depth++
		case closer:
			if depth--; depth == 0 {
				return at
			}
		}
	}
	return -1
}
