package textmate

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/source"
)

// json reads JSON as VS Code writes it: with comments, and with a comma allowed before a closing bracket.
func (d *decoder) json(depth int) *value {
	d.skipJSONBlanks()
	v := d.newValue(depth)
	switch {
	case d.take("{"):
		v.kind = dictionary
		d.jsonMembers(v, "}", depth)
	case d.take("["):
		v.kind = list
		d.jsonMembers(v, "]", depth)
	case d.sees(`"`):
		v.kind, v.text = text, d.jsonString()
	case d.take("true") || d.take("false") || d.take("null") || d.run("-0123456789") != "":
		d.run("+-.eE0123456789")
		v.text = d.text[v.at.Offset:d.pos]
	default:
		d.fail(d.pos, source.BadSyntax, "expected a JSON value here",
			"a TextMate grammar is JSON or an XML property list; convert YAML and CSON to JSON first")
	}
	return v
}

func (d *decoder) jsonMembers(v *value, closer string, depth int) {
	for d.skipJSONBlanks(); !d.take(closer); d.skipJSONBlanks() {
		if d.atEnd() {
			d.fail(v.at.Offset, source.Unclosed, "expected "+closer+" to close this", "")
			return
		}
		key := ""
		if v.kind == dictionary {
			key = d.jsonString()
			if d.skipJSONBlanks(); !d.take(":") {
				d.fail(d.pos, source.BadSyntax, "expected : after the key", "")
			}
		}
		member := d.json(depth + 1)
		member.key, v.members = key, append(v.members, member)
		if d.skipJSONBlanks(); !d.take(",") && !d.sees(closer) && !d.atEnd() {
			d.fail(d.pos, source.BadSyntax, "expected , or "+closer+" here", "")
		}
	}
}

func (d *decoder) skipJSONBlanks() {
	for {
		d.run(blanks)
		switch start := d.pos; {
		case d.take("/*"):
			d.until("*/", start)
		case d.take("//"):
			comment, _, _ := strings.Cut(d.text[d.pos:], "\n")
			d.pos += len(comment)
		default:
			return
		}
	}
}

func (d *decoder) jsonString() string {
	start := d.pos
	if !d.take(`"`) {
		d.fail(start, source.BadSyntax, "expected a key in double quotes here", "")
	}
	var decoded []byte
	for {
		plain := strings.IndexAny(d.text[d.pos:], "\"\\\n")
		if plain < 0 || d.text[d.pos+plain] == '\n' {
			d.fail(start, source.Unclosed, "this string is not closed", "")
			return ""
		}
		piece := d.text[d.pos : d.pos+plain]
		if d.pos += plain; d.take(`"`) {
			if decoded == nil {
				return piece
			}
			return string(decoded) + piece
		}
		decoded = utf8.AppendRune(append(decoded, piece...), d.jsonEscape())
	}
}

func (d *decoder) jsonEscape() rune {
	const letters, meanings = `"\/bfnrt`, "\"\\/\b\f\n\r\t"
	if unit, ok := d.jsonUnit(); ok {
		if next := d.pos; utf16.IsSurrogate(unit) {
			low, _ := d.jsonUnit()
			if unit = utf16.DecodeRune(unit, low); unit == utf8.RuneError {
				d.pos = next
			}
		}
		return unit
	}
	for i := range len(letters) {
		if d.take(`\` + letters[i:i+1]) {
			return rune(meanings[i])
		}
	}
	d.fail(d.pos, source.BadEscape, "JSON has no such escape", `write a pattern's backslash twice, as in "\\d"`)
	return 0
}

// jsonUnit reads \uXXXX, if that is next.
func (d *decoder) jsonUnit() (rune, bool) {
	end := d.pos + len(`\uXXXX`)
	if !d.sees(`\u`) || end > len(d.text) {
		return 0, false
	}
	unit, err := strconv.ParseUint(d.text[d.pos+len(`\u`):end], 16, 16)
	if err != nil {
		return 0, false
	}
	d.pos = end
	return rune(unit), true
}
