package gen

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/munchlex/munchlex/core/internal/table"
)

// tokenTypes gives each of a grammar's types a Go constant. The first is "", for the end of input.
type tokenTypes struct {
	names    []string
	constant map[string]string
}

func nameTypes(t *table.Table) tokenTypes {
	types := tokenTypes{names: []string{""}, constant: map[string]string{"": "TokenEOF"}}
	taken := map[string]bool{"TokenEOF": true, "TokenType": true}
	for _, kind := range t.Kinds {
		if types.constant[kind.Type] != "" {
			continue
		}
		base := "Token" + identifier(kind.Type)
		name := base
		for n := 2; taken[name]; n++ {
			name = base + number(n)
		}
		types.names, types.constant[kind.Type], taken[name] = append(types.names, kind.Type), name, true
	}
	return types
}

var punctuation = map[rune]string{
	' ': "Space", '!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar", '%': "Percent", '&': "Amp", '\'': "Apostrophe",
	'(': "LParen", ')': "RParen", '*': "Star", '+': "Plus", ',': "Comma", '-': "Minus", '.': "Dot", '/': "Slash",
	':': "Colon", ';': "Semicolon", '<': "Less", '=': "Equal", '>': "Greater", '?': "Question", '@': "At",
	'[': "LBracket", '\\': "Backslash", ']': "RBracket", '^': "Caret", '_': "Underscore", '`': "Backquote",
	'{': "LBrace", '|': "Bar", '}': "RBrace", '~': "Tilde", '\n': "Newline", '\t': "Tab",
}

// identifier spells any text in ASCII letters and digits: "string.escape" is StringEscape, and "+=" PlusEqual.
func identifier(text string) string {
	var name strings.Builder
	startsWord := true
	for i, r := range text {
		isPlain := r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
		switch {
		case isPlain && startsWord:
			name.WriteRune(unicode.ToUpper(r))
		case isPlain:
			name.WriteRune(r)
		case !startsWord && i+1 < len(text) && strings.ContainsRune("._- ", r):
		case punctuation[r] != "":
			name.WriteString(punctuation[r])
		default:
			name.WriteString("U" + strings.ToUpper(strconv.FormatInt(int64(r), 16)))
		}
		startsWord = !isPlain
	}
	return name.String()
}

func (types tokenTypes) declarations() string {
	var c code
	c.line("// The types of tokens. TokenEOF ends the input, and TokenError is for text that no rule matches.")
	c.line("const (")
	c.line("TokenEOF TokenType = iota")
	quoted := []string{`""`}
	for _, name := range types.names[1:] {
		c.line(types.constant[name])
		quoted = append(quoted, strconv.QuoteToASCII(name))
	}
	c.line(")")
	c.line()
	c.list("var munchTypeNames = [...]string", quoted)
	return strings.TrimSuffix(c.String(), "\n")
}

const reserved = "_ break case chan const continue default defer else fallthrough for func go goto if import " +
	"interface map package range return select struct switch type var"

func isPackageName(name string) bool {
	for i, r := range name {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r)) {
			return false
		}
	}
	return name != "" && !slices.Contains(strings.Fields(reserved), name)
}
