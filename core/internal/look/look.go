// Package look has what packages highlight and markdown share of HTML and CSS.
package look

import (
	"strconv"
	"strings"
)

// Opening gives the tag that starts a token, or "" if it needs none.
type Opening func(tokenType, scope string) string

// OpeningFor takes a highlight.Options. That package sets it, so as not to export how it styles a token.
var OpeningFor func(options any) Opening

// Attribute returns an attribute with a space before it, or nothing for an empty value.
func Attribute(name, value string) string {
	if value == "" {
		return ""
	}
	out := make([]byte, 0, len(name)+len(value)+len(` =""`))
	out = append(append(append(out, ' '), name...), `="`...)
	for _, char := range value {
		if char < ' ' || char > '~' || char == '"' || char == '&' || char == '<' {
			out = append(strconv.AppendInt(append(out, "&#"...), int64(char), 10), ';')
		} else {
			out = append(out, byte(char))
		}
	}
	return string(append(out, '"'))
}

const nameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

// SafeName spells a name with only the characters that a CSS selector takes as they are.
func SafeName(name string) string {
	var safe strings.Builder
	for _, char := range strings.ReplaceAll(name, ".", "-") {
		if strings.ContainsRune(nameCharacters, char) {
			safe.WriteRune(char)
		} else {
			safe.WriteString("_" + strconv.FormatInt(int64(char), 16))
		}
	}
	return safe.String()
}

// Colors declares a colour and a background. It leaves out one that is empty, or has a character
// that could end a declaration, a rule, an attribute or an element.
func Colors(color, background string) string {
	return declaration("color", color) + declaration("background-color", background)
}

func declaration(property, color string) string {
	if color == "" || strings.Trim(color, nameCharacters+"#(),.%/ ") != "" {
		return ""
	}
	return property + ":" + color + ";"
}
