package munch

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/regex"
)

// The slips here are in how a line is put together, and in what follows its arrow.

var forSkip = strings.Fields("skip skipped ignore ignored discard discarded drop omit channel(hidden) ignore()")

func (d *draft) foreignSkip() *slip {
	if d.tokenType == "" || d.tokenType == "skip" {
		return nil
	}
	if at := strings.LastIndexByte(d.text, ' ') + 1; d.failed && d.text[at:] != d.tokenType && slices.Contains(forSkip[1:], d.text[at:]) {
		return &slip{at, "a rule either has a type or skips", "write -> skip to give no token"}
	}
	word := strings.ToLower(strings.TrimRight(d.tokenType, ";"))
	isOfBlanks := hasAnyPrefix(d.pattern, `\s`, "[ ", `" "`) && slices.Contains([]string{"none", "null", "nil", "hidden", "nothing"}, word)
	if isOfBlanks || slices.Contains(forSkip, word) && !mentions(d.pattern, word) {
		return &slip{strings.LastIndex(d.text, d.tokenType), "this rule gives a token of the type " + d.tokenType,
			"write -> skip to give no token, or " + quoted(d.tokenType) + " if that is the type"}
	}
	return nil
}

func (d *draft) oddType() *slip {
	at := strings.LastIndex(d.text, d.tokenType)
	if name, ok := strings.CutSuffix(d.tokenType, ";"); ok && isWord(name) {
		return &slip{at + len(name), "this ; is part of the type's name", "write -> " + name}
	}
	if isWord(d.pattern) && len(d.tokenType) > 2 && hasAnyPrefix(d.tokenType, "[", `\d`, `\w`, `\s`) {
		return &slip{0, "the pattern comes first, and then the type", "write " + d.text[at:] + " -> " + d.pattern}
	}
	return nil
}

// lexLine finds a rule or a definition that is written as in lex.
func (d *draft) lexLine() *slip {
	if !d.failed || d.tokenType != "" || d.defines != "" {
		return nil
	}
	if pattern, returned, ok := strings.Cut(d.text, "return "); ok && pattern != "" {
		return &slip{len(pattern), "a rule has no code", "write " + strings.TrimRight(pattern, " \t{") + " -> " + strings.Trim(returned, " ;}()")}
	}
	name := d.text[:regex.NameLength(d.text)]
	if rest := strings.TrimLeft(d.text[len(name):], " \t:="); d.isUsed[name] && name != "" && rest != "" && len(name)+len(rest) < len(d.text) {
		return &slip{0, "a definition has an equals sign", "write " + name + " = " + rest}
	}
	return nil
}
