package munch

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/regex"
)

// The slips here are in the words, strings and classes of a pattern.

func isRepetition(piece string) bool {
	return piece == "*" || piece == "+" || piece == "?" || len(piece) > 2 && piece[0] == '{' && '0' <= piece[1] && piece[1] <= '9'
}

// isDefined knows the definitions of this file, of those that it extends, and of libraries.
func (v *reviewer) isDefined(name string) bool {
	return v.isOwn[name] || v.definitions.in(0)[name] != nil || v.definitions.in(inLibrary)[name] != nil
}

// ownReference finds the first {name} in text that is a definition of this file.
func (v *reviewer) ownReference(text string) string {
	for _, after := range strings.Split(text, "{")[1:] {
		if name := after[:regex.NameLength(after)]; v.isOwn[name] && strings.HasPrefix(after[len(name):], "}") {
			return "{" + name + "}"
		}
	}
	return ""
}

// areWords reports whether text is two or more words, each of some letters, with a separator between them.
func areWords(text, separator string) bool {
	words := strings.Split(text, separator)
	return len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool { return len(word) < 2 || !isWord(word) })
}

func (d *draft) patternInQuotes() *slip {
	for _, p := range d.pieces {
		if len(p.text) < 4 || p.text[0] != '"' || !strings.HasSuffix(p.text, `"`) {
			continue
		}
		inside := p.text[1 : len(p.text)-1]
		escapes := strings.ReplaceAll(inside, `\\`, "")
		hasClassEscape := d.failed && mentions(escapes, `\d`, `\w`, `\s`, `\p{`)
		hasClass := strings.Contains(inside, "[") && strings.Contains(inside, "]") && mentions(inside, "a-z", "0-9", "a-f", "1-9", "]+", "]*") && len(inside) > 3
		reference := d.ownReference(inside)
		hasReference := reference != "" && (strings.Contains(inside, reference+"+") || strings.Contains(inside, reference+"*") || inside == reference)
		if hasClassEscape || hasClass || hasReference || areWords(inside, "|") {
			return &slip{p.at, "text in quotes is literal, and no pattern", "drop the quotes: " + inside}
		}
	}
	return nil
}

var posixClasses = strings.Fields("alnum alpha blank cntrl digit graph lower print punct space upper xdigit")

func (d *draft) misspeltClass() *slip {
	for _, p := range d.pieces {
		if p.text[0] != '[' {
			continue
		}
		inside := strings.TrimPrefix(strings.TrimSuffix(p.text[1:], "]"), "^")
		for _, name := range posixClasses {
			right := "[:" + name + ":]"
			isWrong := mentions(inside, "[:"+name, "["+name) && !mentions(p.text, right) || inside == ":"+name+":"
			if isWrong || d.failed && strings.HasPrefix(p.text, "["+right) && !strings.HasSuffix(p.text, "]") {
				return &slip{p.at, "a named class has two colons, and stands inside a class", "write [" + right + "]"}
			}
		}
		switch reference := d.ownReference(strings.NewReplacer(`\p{`, "", `\P{`, "").Replace(inside)); {
		case reference != "" && len(reference) > len("{x}"):
			return &slip{p.at, "in a class, " + reference + " is only its characters", "write (" + reference + " | […])"}
		case strings.Contains(inside, "A-z"):
			return &slip{p.at, "the range A-z also has [ \\ ] ^ _ and `", "write A-Za-z"}
		case areWords(inside, "|"):
			return &slip{p.at, "a class matches one character", "write (" + inside + ") for one of the words"}
		case areRanges(inside, "|") || areRanges(inside, ","):
			return &slip{p.at, "a class has no separators, so this one is a member", "write " + strings.NewReplacer("|", "", ",", "").Replace(p.text)}
		}
	}
	return nil
}

func areRanges(text, separator string) bool {
	ranges := strings.Split(text, separator)
	return len(ranges) > 1 && !slices.ContainsFunc(ranges, func(r string) bool {
		r = strings.TrimSpace(r)
		return r != "_" && (len(r) != 3 || r[1] != '-')
	})
}

func (d *draft) backreference() *slip {
	const hint = `remember a delimiter with (… -> remember) and push, and match it with \k in the mode that follows`
	for i, p := range d.pieces {
		next := d.piece(i + 1)
		isNumbered := len(p.text) == 2 && p.text[0] == '\\' && '1' <= p.text[1] && p.text[1] <= '9' &&
			(!d.touches(i) || next[0] < '0' || next[0] > '9')
		if !slices.ContainsFunc(d.pieces[:i], func(p piece) bool { return p.text == ")" }) {
			continue
		}
		if isNumbered {
			return &slip{p.at, p.text + " is a character's number, and not the text of a group", hint}
		}
	}
	return nil
}

// bareDefinition finds digit for {digit}. A list of keywords may well have a word that is also a definition's name.
func (d *draft) bareDefinition() *slip {
	words, names, first := 0, 0, -1
	for i, p := range d.pieces {
		if !isWord(p.text) || d.piece(i-1) == "?" && d.piece(i+1) == ":" || strings.HasPrefix(d.piece(i-1), `\`) && d.touches(i-1) {
			continue
		}
		name := d.text[p.at:][:regex.NameLength(d.text[p.at:])]
		if d.piece(i-1) == "-" && d.touches(i-1) && d.touches(i-2) && isWord(d.piece(i-2)) {
			continue // it is the rest of a name with a dash
		}
		if len(name) > 1 || d.isOwn[name] {
			words++
		}
		if !d.isDefined(name) || name == d.defines {
			continue
		}
		isRepeated := hasAnyPrefix(d.text[p.at+len(name):], "+", "*")
		if isRepeated && (len(name) > 1 || d.isOwn[name] && !d.isUsed[name]) || d.isOwn[name] && name == d.tokenType && len(name) > 1 {
			return d.missingBraces(i)
		}
		if d.isOwn[name] && (!d.isUsed[name] || len(name) > 1 && len(d.pieces) > 1) {
			if names++; first < 0 {
				first = i
			}
		}
	}
	if names > 0 && names == words && !mentions(d.tokenType, "keyword") {
		return d.missingBraces(first)
	}
	return nil
}

func (d *draft) missingBraces(i int) *slip {
	at := d.pieces[i].at
	name := d.text[at:][:regex.NameLength(d.text[at:])]
	return &slip{at, "this is the text " + name + ", and not the definition", "write {" + name + "}, or " + quoted(name) + " for the text"}
}

func (d *draft) lostBlank() *slip {
	isLong := func(i int) bool {
		return len(d.piece(i)) > 1 && isWord(d.piece(i)) && strings.Trim(d.piece(i), "0123456789") != ""
	}
	for i, p := range d.pieces {
		isPhrase := len(d.pieces) == 2 && i == 0 && (isLong(0) && isLetter(d.piece(1)) || isLetter(p.text) && isLong(1))
		if !isPhrase && (!isLong(i) || !isLong(i+1)) || d.failed || d.touches(i-1) && strings.HasPrefix(d.piece(i-1), `\`) {
			continue
		}
		words := []string{p.text}
		for j := i + 1; isWord(d.piece(j)); j++ {
			words = append(words, d.piece(j))
		}
		return &slip{p.at, "a blank in a pattern means nothing, so this matches " + strings.Join(words, ""),
			"write " + quoted(strings.Join(words, " ")) + ", or " + strings.Join(words, " | ") + " for any one of them"}
	}
	return nil
}

func isLetter(piece string) bool { return len(piece) == 1 && regex.NameLength(piece) == 1 }

func isDigits(piece string) bool {
	return piece != "" && strings.Trim(piece, "0123456789") == "" ||
		piece == `\d` || piece == "[0-9]" || piece == "[0-9_]" || piece == "[[:digit:]]" ||
		strings.HasPrefix(piece, "{") && (mentions(piece, "digit") || slices.Contains([]string{"{d}", "{D}", "{int}", "{integer}", "{num}"}, piece))
}

// bareDot finds the dot that stands where a point would: by digits, before a word, or between two of a kind.
func (d *draft) bareDot() *slip {
	for i, p := range d.pieces {
		if p.text != "." {
			continue
		}
		before, after := i-1, i+1
		for d.piece(before) == "(" || isRepetition(d.piece(before)) {
			before--
		}
		if d.piece(after) == "?" {
			after++
		}
		previous, next := d.piece(before), d.piece(after)
		if isRepetition(next) || strings.HasSuffix(previous, `\\`) || strings.HasSuffix(previous, `\\"`) {
			continue
		}
		isBetweenLikes := previous == next && next != "" && strings.ContainsAny(next[:1], `[{`) || previous == `\w` && next == `\w`
		if isDigits(previous) || isDigits(next) || isBetweenLikes || len(next) > 1 && isWord(next) && d.touches(i) {
			return &slip{p.at, "a bare . matches any character", `write "." for a point`}
		}
	}
	return nil
}
