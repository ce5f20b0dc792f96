package textmate

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/source"
)

// plist reads one element of an XML property list.
func (d *decoder) plist(depth int) *value {
	d.skipXMLBlanks()
	v := d.newValue(depth)
	name, isEmpty := d.startTag()
	switch name {
	case "plist":
		v = d.plist(depth + 1)
		d.skipXMLBlanks()
	case "dict", "array":
		if v.kind = list; name == "dict" {
			v.kind = dictionary
		}
		for !isEmpty && d.seesElement() {
			v.members = append(v.members, d.plistMember(v.kind, depth))
		}
	case "string":
		v.kind, v.text = text, d.characters(isEmpty)
	case "integer", "real", "date", "data":
		v.text = strings.TrimSpace(d.characters(isEmpty))
	case "true", "false":
		v.text = name
	default:
		d.fail(v.at.Offset, source.BadSyntax, "expected a value of a property list here", "such as <dict>, <array> or <string>")
	}
	d.endTag(name, isEmpty, v.at.Offset)
	return v
}

func (d *decoder) seesElement() bool {
	d.skipXMLBlanks()
	return !d.atEnd() && !d.sees("</")
}

func (d *decoder) plistMember(of valueKind, depth int) *value {
	key := ""
	if start := d.pos; of == dictionary {
		name, isEmpty := d.startTag()
		if name != "key" {
			d.fail(start, source.BadSyntax, "expected <key> here", "")
		}
		key = d.characters(isEmpty)
		d.endTag(name, isEmpty, start)
	}
	member := d.plist(depth + 1)
	member.key = key
	return member
}

func (d *decoder) startTag() (name string, isEmpty bool) {
	start := d.pos
	if !d.take("<") {
		return "", false
	}
	name = d.run("abcdefghijklmnopqrstuvwxyz")
	return name, strings.HasSuffix(d.until(">", start), "/")
}

func (d *decoder) endTag(name string, isEmpty bool, start int) {
	if isEmpty {
		return
	}
	if d.atEnd() {
		d.fail(start, source.Unclosed, "expected </"+name+"> to close this", "")
	}
	at, named := d.pos, d.take("</"+name)
	if d.run(blanks); !named || !d.take(">") {
		d.fail(at, source.BadSyntax, "expected </"+name+"> here", "in a string, write < as &lt;")
	}
}

// skipXMLBlanks passes over comments and declarations too.
func (d *decoder) skipXMLBlanks() {
	for {
		d.run(blanks)
		switch start := d.pos; {
		case d.take("<!--"):
			d.until("-->", start)
		case d.take("<?") || d.take("<!"):
			d.until(">", start)
		default:
			return
		}
	}
}

// characters reads the text of an element.
func (d *decoder) characters(isEmpty bool) string {
	var decoded []byte
	for !isEmpty && !d.atEnd() {
		switch start := d.pos; {
		case d.take("<![CDATA["):
			decoded = append(decoded, d.until("]]>", start)...)
		case d.take("<!--"):
			d.until("-->", start)
		case d.sees("<"):
			return string(decoded)
		case d.take("&"):
			decoded = utf8.AppendRune(decoded, d.entity())
		default:
			decoded = append(decoded, d.text[d.pos])
			d.pos++
		}
	}
	return string(decoded)
}

// entity reads what follows an ampersand. As in VS Code, one that starts no entity stands for itself.
func (d *decoder) entity() rune {
	for i, name := range []string{"lt;", "gt;", "amp;", "quot;", "apos;"} {
		if d.take(name) {
			return rune(`<>&"'`[i])
		}
	}
	start, base := d.pos, 10
	if d.take("#") {
		if d.take("x") {
			base = 16
		}
		if code, err := strconv.ParseInt(d.run(hexDigits), base, 32); err == nil && d.take(";") {
			return rune(code)
		}
	}
	d.pos = start
	return '&'
}
