package flex

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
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
	if _, isChar := value.Byte(); isChar || numeral(value).isNumber() || value.Is("yytext", "[", "0", "]") || value.Is("*", "yytext") {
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

var castWords = []string{"int", "char", "unsigned", "signed", "long", "size_t", "const", "*"}

// operand drops parentheses, and a cast to one of C's own types.
func operand(c hostcode.Code) hostcode.Code {
	to, rest := c.Bare().Cast()
	if !c.Bare().Starts("(") || slices.ContainsFunc(to, func(t hostcode.Token) bool { return !slices.Contains(castWords, t.Text) }) {
		return c.Bare()
	}
	return rest.Bare()
}

// report warns of what a rule's C does that the rule does not.
func (r *reader) report(rule *rule) {
	if rule.doubt == nil {
		found := rule.found[rule.modes[0]]
		last, hint := found.cases[len(found.cases)-1], "to do its work, bind the host action "+rule.name
		if rule.standsIn() {
			hint += ", which then does all that the rule does"
		}
		for i, first := range last.runs {
			r.warnNotRun(first, last.runEnds[i], hint)
		}
		return
	}
	if rule.isReported {
		return
	}
	rule.isReported = true
	s := rule.doubt.cause
	at := r.at(max(s[0].Offset, rule.doubt.causeAt))
	switch {
	case r.KeepGoing:
		r.warnOfGuess(rule, at, r.describeGuess(rule))
	case len(s) == len(rule.code) && slices.ContainsFunc(rule.doubt.cases, (*action).stalls):
		r.warnOfStall(rule)
	default:
		r.Report.Warn(at, source.NeedsHost,
			"this C decides the state or the token, so scanning stops at this rule: "+s.Summary(r.Text), r.hostHint(s, rule.name))
	}
}

// warnNotRun warns once of the statements from first up to an offset.
func (r *reader) warnNotRun(first hostcode.Code, last int, hint string) {
	at, message := r.at(first[0].Offset), "this C is not run"
	if end := r.at(last).Line(); end > at.Line() {
		message += ", up to line " + strconv.Itoa(end)
	}
	r.Report.Warn(at, source.CodeNotRun, message+": "+first.Summary(r.Text), hint)
}

func (r *reader) warnOfStall(rule *rule) {
	r.Report.Warn(rule.span.At, source.NeedsHost,
		"this rule consumes nothing and leaves it to other C to change the state, so scanning stops at it", grammar.BindHint(rule.name))
}

func (r *reader) hostHint(s hostcode.Code, name string) string {
	if target := s[1:].Bare(); (s.Starts("BEGIN") || s.Starts("yy_push_state")) && len(target) == 1 && !r.program.variables[target[0].Text] {
		return r.Report.DidYouMean(target[0].Text, maps.Keys(r.conditions), grammar.BindHint(name))
	}
	return grammar.BindHint(name)
}

func (r *reader) warnOfGuess(rule *rule, at source.Pos, guess string) {
	r.Report.Warn(at, source.Guessed, "this C cannot be run, and the guess is that "+guess, "to correct it, bind the host action "+rule.name)
}

func (r *reader) describeGuess(rule *rule) string {
	found := rule.doubt
	for _, variable := range found.wanted {
		if !slices.ContainsFunc(rule.modes, func(mode *grammar.Mode) bool { return !slices.Contains(r.live[mode], variable) }) {
			return variable + " holds what earlier rules set it to"
		}
	}
	a := found.cases[len(found.cases)-1]
	var deeds []string
	if a.readsOn != nil {
		deeds = append(deeds, "reads on to a closing mark or the end of the line")
	}
	if n := len(a.Moves); n > 0 && a.Moves[n-1].Op == grammar.Pop {
		deeds = append(deeds, "goes back to an earlier start condition")
	} else if n > 0 {
		deeds = append(deeds, "goes to "+a.Moves[n-1].Mode.Name)
	}
	switch {
	case a.Stop:
		deeds = append(deeds, "ends the scan")
	case a.Token.Properties.Has(property.TypeIsText):
		deeds = append(deeds, "returns yytext[0]")
	case a.Token.Type != "":
		deeds = append(deeds, "returns "+a.Token.Type)
	default:
		deeds = append(deeds, "returns nothing")
	}
	return "it " + strings.Join(deeds, " and ")
}
