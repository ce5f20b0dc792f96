package flex

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

// steersByC reports whether more than flex's own statements decides what an action does to the scan. Its host action
// then does all the work, and what is followed or guessed only stands in for it. This goes by how the C is written,
// and not by how much of it is understood, so that understanding more never changes what a host action must do.
func (r *reader) steersByC(code hostcode.Code) bool {
	var earlier hostcode.Code
	for _, s := range code.Statements() {
		if s.Starts("(", "void", ")") && len(s) > 3 {
			s = s[3:]
		}
		_, steers := r.program.steering.Find(s)
		steers = steers || s.Has("break", "YY_BREAK") && !s.Has("for", "while", "do", "switch")
		switch {
		case s.Starts("return"):
			return !r.isFixedToken(operand(s[1:]), earlier)
		case s.Is("break") || s.Is("YY_BREAK") || s.Is("REJECT") || s.Is("yyreject", "(", ")") || s.Starts("exit", "("):
			return false
		case steers && !r.isOwnCall(s):
			return true
		case s.Starts("yyterminate"):
			return false
		case !steers:
			earlier = append(earlier, s...)
		}
	}
	return false
}

// isOwnCall reports whether a statement is one of flex's calls, with a constant argument or none.
func (r *reader) isOwnCall(s hostcode.Code) bool {
	if s.Starts("BEGIN") || s.Starts("yybegin") {
		return s[1:].Bare().Is("YY_START") || r.isCondition(s[1:])
	}
	arguments, ok := s[1:].Arguments()
	if arguments = withoutScanner(arguments); len(arguments) != 1 {
		return ok && len(arguments) == 0 && s[:1].Has("yy_pop_state", "yymore", "yyterminate")
	}
	switch s[0].Text {
	case "yy_push_state":
		return r.isCondition(arguments[0])
	case "unput", "yyunput":
		_, isChar := arguments[0].Byte()
		return isChar
	case "yyless":
		kept := operand(arguments[0])
		if kept.Starts("yyleng", "-") {
			kept = kept[2:]
		}
		return numeral(kept).isNumber() || kept.Is("yyleng")
	}
	return false
}

func (r *reader) isCondition(c hostcode.Code) bool {
	return numeral(c).isNumber() || r.conditions[c.Bare().String()] != nil
}

// isFixedToken reports whether a value is a literal, the first character, or a name that no code is seen to change.
func (r *reader) isFixedToken(value, earlier hostcode.Code) bool {
	if _, isChar := value.Byte(); isChar || numeral(value).isNumber() || isFirstChar(value) {
		return true
	}
	if !value.IsName() || len(value) > 1 {
		return value.IsName()
	}
	name := value[0].Text
	for i, t := range earlier {
		isDeclaredOrLent := i > 0 && (earlier[i-1].Text == "&" || earlier[i-1].Kind == hostcode.Name)
		if t.Text == name && (isDeclaredOrLent || earlier[i+1:].Starts("=")) {
			return false
		}
	}
	return !r.program.variables[name] && !r.program.steering[name]
}

func isFirstChar(c hostcode.Code) bool { return c.Is("yytext", "[", "0", "]") || c.Is("*", "yytext") }

var castWords = []string{"int", "char", "unsigned", "signed", "long", "size_t", "const", "*"}

// operand drops parentheses, and a cast to one of C's own types.
func operand(c hostcode.Code) hostcode.Code {
	to, rest := c.Bare().Cast()
	if !c.Bare().Starts("(") || slices.ContainsFunc(to, func(t hostcode.Token) bool { return !slices.Contains(castWords, t.Text) }) {
		return c.Bare()
	}
	return rest.Bare()
}
