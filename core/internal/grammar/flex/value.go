package flex

import (
	"cmp"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

// A value is what is known of a C expression before any input is read.
type value struct {
	name string // of the constant, as it was written; a number may have one too
	n    int
	kind valueKind

	// These are for an unknown value.
	isSum    bool   // it is its variable plus n
	leans    bool   // it is more often true than false
	implied  bool   // likely is named by a call, as in f(x, NAME), so returning it is no guess
	likely   *value // what to guess
	variable string // the one that it comes from, which an earlier action may have set
}

type valueKind uint8

const (
	unknown   valueKind = iota
	number              // n
	character           // n, written in quotes
	constant            // a name whose number is in some header
	literal             // a string, held in name
	wholeText           // yytext
	firstChar           // yytext[0]
	lastChar            // yytext[yyleng - 1]
	length              // yyleng + n
	nonzero             // what strcmp gives for texts that differ
)

func integer(n int) value { return value{kind: number, n: n} }

func boolean(b bool) value {
	if b {
		return integer(1)
	}
	return integer(0)
}

func (v value) isNumber() bool { return v.kind == number || v.kind == character }

// doubted gives an unknown value for which v is the guess.
func (v value) doubted() value {
	if v.kind == unknown {
		return value{variable: v.variable, likely: v.likely}
	}
	return value{likely: &v}
}

// guessed gives the likeliest value.
func (v value) guessed() value {
	if v.likely != nil {
		return *v.likely
	}
	return v
}

// mixed is the result of an operator that has an unknown operand.
func mixed(x, y value) value { return value{variable: cmp.Or(x.variable, y.variable)} }

// namesToken reports whether v is written as the constants of a parser are.
func (v value) namesToken() bool {
	return (v.kind == constant || v.kind == number) && looksConstant(v.name)
}

var notTokens = strings.Fields("NULL TRUE FALSE EOF ERANGE YYText YYLeng YYSTATE")

// looksConstant goes by custom, since a name from a header may as well be a variable: IDENT, tIDENT, K_if, token::If.
func looksConstant(name string) bool {
	if i := strings.LastIndex(name, "::"); i >= 0 {
		name = name[i+len("::"):]
	}
	isUpper := func(c rune) bool { return 'A' <= c && c <= 'Z' }
	if !strings.ContainsFunc(name, isUpper) || slices.Contains(notTokens, name) || strings.HasPrefix(name, "YY_") {
		return strings.HasPrefix(name, "tok_")
	}
	prefix, rest, _ := strings.Cut(name, "_")
	return isUpper(rune(name[0])) || strings.ContainsFunc(rest, isUpper) || len(prefix) > 2 && isUpper(rune(prefix[1])) && isUpper(rune(prefix[2]))
}

// mentions reports whether a name holds one of some words, in any case.
func mentions(name, words string) bool {
	name = strings.ToLower(name)
	for word := range strings.FieldsSeq(words) {
		if strings.Contains(name, word) {
			return true
		}
	}
	return false
}

// complains knows the names of the functions and tokens that report a fault.
func complains(name string) bool {
	return mentions(name, "error err_ _err fatal abort panic complain invalid illegal unexpected unterminated overflow fail bad warn") || name == "ERR"
}

func namesIdentifier(name string) bool {
	return mentions(name, "ident name word symbol") || strings.HasSuffix(name, "ID")
}

// tokenAmong picks, of the constants that follow one of some marks in code, the one that most matches would give:
// the plainest name for an identifier, or else the last.
func (a *action) tokenAmong(code hostcode.Code, marks ...string) *value {
	best := ""
	for i := range code {
		if !code[i : i+1].Has(marks...) {
			continue
		}
		name := leadingName(code[i+1:])
		if v := a.name(name); !v.namesToken() || complains(v.name) || a.conditions[v.name] != nil {
			continue
		}
		if text := name.String(); !namesIdentifier(best) || namesIdentifier(text) && len(text) < len(best) {
			best = text
		}
	}
	if best == "" {
		return nil
	}
	return &value{kind: constant, name: best}
}

// leadingName gives the name that code starts with, perhaps in parentheses, unless it is called.
func leadingName(code hostcode.Code) hostcode.Code {
	if code.Starts("(") {
		code = code[1:]
	}
	n := min(1, len(code))
	for n+1 < len(code) && code[n].Text == "::" {
		n += 2
	}
	if !code[:n].IsName() || code[n:].Starts("(") {
		return nil
	}
	return code[:n]
}
