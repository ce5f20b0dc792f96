package objects

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

// A kind is a sort of JavaScript value.
type kind uint8

const (
	word kind = iota // true, 1, function, and whatever else has no parts
	text
	regexp
	array
	object
)

// A value is one JavaScript value.
type value struct {
	kind       kind
	start, end int
	text       string   // of a word or a string; the flags of a regexp
	members    []member // of an array or an object
}

// A member is a value, and in an object its key.
type member struct {
	key   string
	keyAt int
	value
}

func (v value) get(key string) (value, bool) {
	for _, m := range v.members {
		if v.kind == object && m.key == key {
			return m.value, true
		}
	}
	return value{}, false
}

// list gives the members of an array, and else the value itself.
func (v value) list() []member {
	if v.kind == array {
		return v.members
	}
	return []member{{value: v}}
}

// A valueParser reads object literals whose values are strings, regexps, words, arrays and objects.
type valueParser struct {
	text    string
	pos     int
	errorAt int // or -1
}

// deepest is more than states, rules, alternatives and keywords need.
const deepest = 16

func (p *valueParser) fail() {
	if p.errorAt < 0 {
		p.errorAt = p.pos
	}
	p.pos = len(p.text)
}

func (p *valueParser) skipSpace() {
	p.pos = len(p.text) - len(strings.TrimLeft(p.text[p.pos:], " \t\n"))
}

func (p *valueParser) take(s string) bool {
	if p.skipSpace(); !strings.HasPrefix(p.text[p.pos:], s) {
		return false
	}
	p.pos += len(s)
	return true
}

func (p *valueParser) value(depth int) value {
	p.skipSpace()
	v := value{start: p.pos}
	switch {
	case depth > deepest:
		p.fail()
	case p.take("{"):
		v.kind, v.members = object, p.members("}", depth)
	case p.take("["):
		v.kind, v.members = array, p.members("]", depth)
	case p.take(`"`) || p.take("'"):
		v.kind, v.text = text, p.quoted(p.text[v.start])
	case p.take("/"):
		p.skipRegexp()
		v.kind, v.text = regexp, p.word()
	default:
		if v.text = p.word(); v.text == "" {
			p.fail()
		}
	}
	v.end = p.pos
	return v
}

func (p *valueParser) members(closer string, depth int) []member {
	var members []member
	for p.errorAt < 0 && !p.take(closer) {
		var m member
		if m.keyAt = p.pos; closer == "}" {
			key := p.value(depth + 1)
			if m.key = key.text; key.kind > text || !p.take(":") {
				p.fail()
			}
		}
		m.value = p.value(depth + 1)
		if members = append(members, m); !p.take(",") && !strings.HasPrefix(p.text[p.pos:], closer) {
			p.fail()
		}
	}
	return members
}

func (p *valueParser) word() string {
	rest := p.text[p.pos:]
	if i := strings.IndexAny(rest, " \t\n,:[]{}/\"'"); i >= 0 {
		rest = rest[:i]
	}
	p.pos += len(rest)
	return rest
}

func (p *valueParser) quoted(quote byte) string {
	var chars []rune
	for p.pos < len(p.text) && p.text[p.pos] != quote {
		char, length := utf8.DecodeRuneInString(p.text[p.pos:])
		if char == '\\' {
			char, length = hostcode.Escape(p.text[p.pos:])
		}
		if length == 0 || p.text[p.pos] == '\n' {
			break
		}
		if n := len(chars) - 1; n >= 0 && utf16.DecodeRune(chars[n], char) != utf8.RuneError {
			char, chars = utf16.DecodeRune(chars[n], char), chars[:n]
		}
		chars, p.pos = append(chars, char), p.pos+length
	}
	if !strings.HasPrefix(p.text[p.pos:], string(quote)) {
		p.fail()
		return ""
	}
	p.pos++
	return string(chars)
}

func (p *valueParser) skipRegexp() {
	for inClass := false; p.pos < len(p.text) && p.text[p.pos] != '\n'; p.pos++ {
		switch b := p.text[p.pos]; {
		case b == '\\':
			p.pos++
		case b == '[' || b == ']':
			inClass = b == '['
		case b == '/' && !inClass:
			p.pos++
			return
		}
	}
	p.pos = min(p.pos, len(p.text))
	p.fail()
}
