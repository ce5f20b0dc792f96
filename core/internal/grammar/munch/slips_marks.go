package munch

import (
	"slices"
	"strings"
)

// The slips here are marks that mean one thing in another notation, and another in this one.

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `\"`) + `"` }

func (d *draft) foreignComment() *slip {
	if !d.failed {
		return nil
	}
	for _, mark := range []string{"//", "/*", "--", ";", "%"} {
		at := 0
		if !strings.HasPrefix(d.text, mark) || d.tokenType != "" {
			at = strings.Index(d.text, " "+mark+" ") + 1
			if at == 0 || len(mark) == 1 || strings.Contains(d.text[at:], "->") || strings.Count(d.text[:at], `"`)%2 == 1 {
				continue
			}
		}
		if mark == "%" && !strings.HasPrefix(d.text, "% ") {
			return &slip{0, "this is a line of a lex file", "name the file .l, or give --syntax flex"}
		}
		return &slip{at, mark + " does not start a comment", "write # for a comment"}
	}
	return nil
}

func (d *draft) slashes() *slip {
	last := strings.LastIndexByte(d.pattern, '/')
	if !d.failed || last < 2 || d.pattern[0] != '/' || d.pattern[1] == '*' || strings.Trim(d.pattern[last+1:], "gimsuy") != "" {
		return nil
	}
	inside := d.pattern[1:last]
	if strings.Contains(d.pattern[last:], "i") {
		inside = "(?i:" + inside + ")"
	}
	return &slip{d.start, "a pattern has no slashes around it", "write " + inside}
}

var foreignQuotes = [][2]string{{"'", "'"}, {"`", "`"}, {"“", "”"}, {"”", "”"}, {"„", "“"}, {"‘", "’"}, {"’", "’"}, {"«", "»"}}

const operatorCharacters = `!"#$%&()*+,-./:;<=>?@[]^{|}~`

// foreignQuotes finds plain text in quotes other than ". A pattern between two such marks, as in '[^']*', is as it should be.
func (d *draft) foreignQuotes() *slip {
	for i, p := range d.pieces {
		rest := d.text[p.at:]
		for _, pair := range foreignQuotes {
			after, opens := strings.CutPrefix(rest, pair[0])
			text, tail, closes := strings.Cut(after, pair[1])
			standsAlone := (!d.touches(i-1) || strings.Contains("(|:", d.piece(i-1))) && (tail == "" || strings.Contains(" \t)|*+?-", tail[:1]))
			if opens && closes && standsAlone && d.isPlainText(text) {
				return &slip{p.at, pair[0] + " is no quote here, and matches itself", "write " + quoted(text)}
			}
			if opens && d.pattern == pair[0]+text+pair[1] && !mentions(text, "[^", "~") && strings.HasSuffix(text, "+") &&
				mentions(d.tokenType, "num", "int", "name", "ident", "word", "skip") {
				return &slip{p.at, pair[0] + " is no quote here, and matches itself", "drop the quotes: " + text}
			}
		}
	}
	return nil
}

func (d *draft) isPlainText(text string) bool {
	switch {
	case text == "":
		return false
	case strings.Trim(text, ".*+?") == "" && text[0] == '.' && !strings.HasPrefix(text, ".."):
		return text == "." && d.tokenType != "" && !mentions(d.tokenType, "str", "char", "lit", "quote")
	case len(text) == 2 && text[0] == '\\':
		return strings.Contains(`nrt\`, text[1:])
	case strings.Trim(text, operatorCharacters) == "":
		return len(text) <= 3 && !strings.Contains(text, "[^")
	}
	return text == " " || text[0] != ' ' && isWord(strings.NewReplacer(" ", "", "-", "", "@", "", "#", "").Replace(text))
}

func mentions(name string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
}

// misread has the operators that, written bare, are a pattern for something else.
var misread = strings.Fields("^ != !== !~ || |= ||= |> <| ^= /= ~= ~> ... ..= ..< <*> <+> .= :? =?= <||")

func (d *draft) bareOperator() *slip {
	pattern := d.pattern
	if d.failed && strings.HasPrefix(d.text, "-> ->") {
		return &slip{0, "the first -> ends the pattern", `write "->" for the text`}
	}
	if strings.HasPrefix(d.text, `\ ->`) && mentions(d.tokenType, "slash", "lambda", "escape") {
		return &slip{0, `a \ before a blank is that blank`, `write \\ for a backslash`}
	}
	isOperator := pattern != "" && strings.Trim(pattern, operatorCharacters) == "" && !mentions(pattern, `"`, ".*", ".+") &&
		(len(pattern) <= 3 || !strings.ContainsAny(pattern, "[("))
	isDot := (pattern == "." || pattern == "..") && mentions(d.tokenType, "dot", "period", "range", "concat")
	if d.tokenType != "" && (isOperator && (d.failed || slices.Contains(misread, pattern) || pattern == "|") || isDot) {
		return &slip{d.start, pattern + " has characters that mean something in a pattern", "write " + quoted(pattern) + " for the text"}
	}
	for i, p := range d.pieces {
		field, _, _ := strings.Cut(d.text[p.at:], " ")
		isAlternative := d.piece(i-1) == "|" || i == 0 && strings.HasPrefix(d.text[p.at+len(field):], " | ")
		isFailing := d.failed && len(field) <= 2 && strings.Trim(field, "+*?&") == "" || d.failed && slices.Contains([]string{"+=", "*=", "&="}, field)
		if isAlternative && !d.touches(i-1) && (slices.Contains(misread, field) || isFailing) {
			return &slip{p.at, field + " has characters that mean something in a pattern", "write " + quoted(field) + " for the text"}
		}
	}
	for _, mark := range []string{"//", "/*"} {
		if rest, ok := strings.CutPrefix(pattern, mark); ok && d.failed {
			return &slip{d.start, "a bare / starts trailing context", "write " + quoted(mark) + rest}
		}
	}
	return nil
}

// bareHash finds the # that cuts a pattern short.
func (d *draft) bareHash() *slip {
	end := d.start
	if n := len(d.pieces); n > 0 {
		end = d.pieces[n-1].at + len(d.pieces[n-1].text)
	}
	rest := strings.TrimLeft(d.text[end:], " \t")
	if !strings.HasPrefix(rest, "#") {
		return nil
	}
	isGlued := len(rest) > 1 && rest[1] != ' ' && (len(rest) == len(d.text[end:]) || strings.ContainsAny(rest[1:2], `[{\.`))
	if isGlued || d.failed && (strings.Contains(rest, "->") || len(d.pieces) == 0) {
		return &slip{len(d.text) - len(rest), "this # starts a comment", `write "#" for the character`}
	}
	return nil
}

// bareQuotes finds the pattern for a string whose quotes were taken to start and end literal text.
func (d *draft) bareQuotes() *slip {
	if d.failed && d.pattern == `"` || d.failed && d.pattern == `"""` {
		return &slip{d.start, `a bare " starts literal text`, `write \" for the character`}
	}
	if len(d.pattern) < 3 || d.pattern[0] != '"' || !strings.HasSuffix(d.pattern, `"`) {
		return nil
	}
	inside, first := d.pattern[1:len(d.pattern)-1], d.piece(0)
	endsInClass := strings.LastIndex(first, "[^") > strings.LastIndex(first, "]") && strings.Contains(inside, "]") && (d.failed || strings.HasSuffix(first, `[^"`) && d.touches(0))
	isAnyText := slices.Contains([]string{".*", ".+", ".*?", ".+?"}, inside) && mentions(d.tokenType, "str")
	if isAnyText {
		inside = `[^"]*`
	}
	if endsInClass || isAnyText || len(d.pieces) == 1 && strings.Contains(inside, `[^\"`) {
		return &slip{d.start, `a bare " starts literal text`, `write \"` + inside + `\"`}
	}
	return nil
}

func (d *draft) foreignArrow() *slip {
	if at := strings.IndexRune(d.text, '\u00A0'); at >= 0 && slices.ContainsFunc(d.pieces, func(p piece) bool { return p.at == at }) {
		return &slip{at, "this is a no-break space, which matches itself", `write a plain blank, or \u00A0 for the character`}
	}
	if !d.failed || d.tokenType != "" {
		return nil
	}
	for _, arrow := range []string{"=>", "→", "⇒", "–>", "—>", "- >"} {
		if at := strings.LastIndex(d.text, " "+arrow+" "); at >= 0 {
			return &slip{at + 1, arrow + " is no arrow", "write ->"}
		}
	}
	return nil
}

func (d *draft) foreignGroup() *slip {
	for i, p := range d.pieces {
		rest, opens := strings.CutPrefix(d.text[p.at:], "(?")
		if !opens || !d.failed {
			continue
		}
		flags := d.piece(i + 2)
		if end := d.start + len(d.pattern); isWord(flags) && strings.Trim(flags, "isx") == "" && d.piece(i+3) == ")" && d.pieces[i+3].at < end {
			after := strings.TrimSpace(d.text[d.pieces[i+3].at+1 : end])
			return &slip{p.at, "flags apply to a group, and not to all that follows", "write (?" + flags + ":" + after + ")"}
		}
		if named := strings.TrimPrefix(rest, "P"); strings.HasPrefix(named, "<") && len(named) > 1 && isWordByte(named[1]) {
			return &slip{p.at, "a group has no name", "write (…), or (… -> type) to give a part of the match a type of its own"}
		}
	}
	return nil
}
