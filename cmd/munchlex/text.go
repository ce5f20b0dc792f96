package main

import (
	"strings"
	"unicode"
)

// printable replaces the characters, other than line feeds and tabs, that a terminal would act on.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// typeOnOneLine is for the types of a lex rule such as return '\n', which would break the columns.
func typeOnOneLine(tokenType string) string {
	if strings.ContainsAny(tokenType, "\n\t") {
		tokenType = strings.NewReplacer("\n", `\n`, "\t", `\t`).Replace(tokenType)
	}
	return printable(tokenType)
}
