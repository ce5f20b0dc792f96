package munch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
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

// continuesRule reports whether a line with no arrow looks like the rest of the rule above it.
func (s *sorter) continuesRule(st statement) bool {
	words := strings.Fields(s.file.Text[st.At.Offset:st.End])
	if len(words) == 0 { // it has only blanks that the language does not count as such, as a no-break space is
		return false
	}
	if _, isDirective := directives[words[0]]; isDirective && len(words) > 1 || !s.before.hasArrow && !s.strayActions[s.before.At] {
		return false
	}
	isAction := func(word string) bool {
		name, _, _ := strings.Cut(word, "(")
		_, ok := actions[name]
		return ok
	}
	if st.At.Col() == 1 {
		return s.lacksActions() || isAction(words[0]) && (len(words) == 1 || strings.Contains(words[0], "("))
	}
	return s.lacksActions() || slices.ContainsFunc(words, isAction) || slices.Contains(standardTypes, words[0])
}

func (s *sorter) lacksActions() bool { return strings.HasSuffix(s.file.Text[:s.before.End], "->") }

func (s *sorter) refuseStrayActions(st statement) {
	if s.strayActions[st.At] = true; s.before.hasArrow && s.lacksActions() {
		s.current.items = s.current.items[:len(s.current.items)-1] // one error says it all
	}
	s.Report.Error(st.At, source.BadSyntax, "a rule's type and actions must be on the line of its arrow",
		"move these up to line "+strconv.Itoa(s.file.At(s.before.End).Line())+", or move the -> down with all that follows it")
}
