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

	mayBeUnsigned bool // and then a negative n may stand for a large number
	isWritten     bool // where it is used, and not handed there by a variable or a macro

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
	nonzero             // what strcmp or isalpha gives for true
)

func integer(n int) value { return value{kind: number, n: n} }

// numeral is unknown unless c is an integer constant.
func numeral(c hostcode.Code) value {
	if n, ok := c.Int(); ok {
		return value{kind: number, n: n, mayBeUnsigned: strings.ContainsAny(c.String(), "uU")}
	}
	return value{}
}

func boolean(b bool) value {
	if b {
		return one
	}
	return zero
}

func (v value) isNumber() bool { return v.kind == number || v.kind == character }

func (v value) isByte() bool { return v.isNumber() && 0 <= v.n && v.n <= 0xFF }

// isExact is for a number that is the same with a sign or without. A char past 127 may be negative.
func (v value) isExact() bool {
	return v.kind == number && v.n >= 0 || v.kind == character && v.n <= 127
}

func (v value) isSigned() bool { return !v.mayBeUnsigned && (v.kind == number || v.isExact()) }

// as converts a value to a type, and doubts it unless that is sure to leave it as it is.
func (a *action) as(v value, w hostcode.Width) value {
	fits := v.kind == unknown || w.Holds(127)
	switch shortest, _ := a.rule.text.Width(); {
	case w.Max == 1 && !w.MayBeUnsigned && (v.kind == nonzero || v.isNumber() && v.n > 1): // a bool
		return value{kind: nonzero}
	case v.kind == constant, v.kind == number:
		fits = v.kind == number && w.Holds(v.n) || v.name != "" && v.n>>15 == 0 && !w.LosesTokens
	case v.kind == length && v.mayBeUnsigned && w.MayBeLong && shortest+v.n < 0: // it may have wrapped around
		fits = false
	case v.kind == length, v.kind == nonzero:
		fits = w.Max == hostcode.Int.Max || v.kind == length && a.Less == nil && !a.program.usesMore && w.Holds(shortest+v.n) && w.Holds(a.rule.text.Longest()+v.n)
	}
	if v.isWritten, v.mayBeUnsigned = false, w.MayBeUnsigned || w.MayBeLong && v.mayBeUnsigned && v.n < 0; !fits {
		return v.doubted()
	}
	return v
}

// loosely is for a function of C's library, whose true need not be 1.
func (v value) loosely() value {
	if v.isNumber() && v.n != 0 {
		return value{kind: nonzero}
	}
	return v
}

// doubted gives an unknown value for which v is the guess.
func (v value) doubted() value {
	if v.kind == unknown {
		return value{variable: v.variable, likely: v.likely}
	}
	return value{likely: &v}
}

// guessed gives the likeliest value.
func (v value) guessed() value { return *cmp.Or(v.likely, &v) }

// mixed is the result of an operator that has an unknown operand.
func mixed(x, y value) value { return value{variable: cmp.Or(x.variable, y.variable)} }

// namesToken reports whether v is written as the constants of a parser are.
func (v value) namesToken() bool { return v.kind != literal && looksConstant(v.name) }

var notTokens = strings.Fields("NULL TRUE FALSE EOF ERANGE YYText YYLeng YYSTATE")

// looksConstant goes by custom, since a name from a header may as well be a variable: IDENT, tIDENT, K_if, token::If.
func looksConstant(name string) bool {
	name = name[strings.LastIndexByte(name, ':')+1:]
	isUpper := func(c rune) bool { return 'A' <= c && c <= 'Z' }
	if !strings.ContainsFunc(name, isUpper) || slices.Contains(notTokens, name) || strings.HasPrefix(name, "YY_") {
		return strings.HasPrefix(name, "tok_")
	}
	prefix, rest, _ := strings.Cut(name, "_")
	return isUpper(rune(name[0])) || strings.ContainsFunc(rest, isUpper) || len(prefix) > 2 && isUpper(rune(prefix[1])) && isUpper(rune(prefix[2]))
}

// mentions reports whether a name holds one of some words, in any case.
func mentions(name, words string) bool {
	return slices.ContainsFunc(strings.Fields(words), func(word string) bool { return strings.Contains(strings.ToLower(name), word) })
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
		v, text := a.name(name), name.String()
		if v.namesToken() && !complains(v.name) && a.conditions[v.name] == nil && (!namesIdentifier(best) || namesIdentifier(text) && len(text) < len(best)) {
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
	code = code.After("(")
	n := min(1, len(code))
	for n+1 < len(code) && code[n].Text == "::" {
		n += 2
	}
	if !code[:n].IsName() || code[n:].Starts("(") {
		return nil
	}
	return code[:n]
}
