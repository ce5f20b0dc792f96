package flex

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/printf"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// An action is the effect of the statements that have been read so far.
type action struct {
	*reader
	grammar.Rule
	print, earlyPrint []byte // formats; earlyPrint saw the text before yyless cut it
	unput             []byte // in the order of the calls
	ended             bool   // what follows is never run
	others            []hostcode.Code
}

// lowerAction returns one rule, without its pattern. It returns two if the action prints the text and then
// gives some back: the first prints and rejects, so that the second gets the same match.
func (r *reader) lowerAction(e entry) []grammar.Rule {
	a := action{reader: r}
	name := grammar.HostAction(e.pattern.At)
	var runs [][2]hostcode.Code // the first and last of each run of statements that are not understood
	inRun := false
	for _, s := range e.action.Statements() {
		if a.ended {
			break
		}
		if a.statement(s) {
			inRun = false
			continue
		}
		if cause, ok := a.decider(s); ok {
			r.Report.Warn(r.at(cause.Offset), source.NeedsHost,
				"this C decides the state or the token, so scanning stops at this rule: "+s.Summary(r.text), a.hostHint(s, name))
			return []grammar.Rule{grammar.NeedsHost(name, "C")}
		}
		if !inRun {
			runs = append(runs, [2]hostcode.Code{s})
		}
		a.others, runs[len(runs)-1][1], inRun = append(a.others, s), s, true
	}
	givesAllBack := a.Less != nil && *a.Less == grammar.Less{} && len(a.Moves) == 0 && !a.Stop && a.unput == nil
	if givesAllBack && (a.Token.Type != "" || len(a.others) > 0) {
		r.Report.Warn(e.pattern.At, source.NeedsHost, "this rule consumes nothing and leaves it to other C to change the state, so scanning stops at it",
			bindHint(name))
		return []grammar.Rule{grammar.NeedsHost(name, "C")}
	}
	a.Token.EvenEmpty = a.Token.Type != "" && a.mayGiveEmptyToken(e)
	if len(a.others) > 0 {
		a.set(property.Action, name)
	}
	for _, run := range runs {
		r.warnNotRun(run[0], run[1], "to do its work, bind the host action "+name)
	}
	return a.rules()
}

// warnNotRun warns once of the statements from first to last.
func (r *reader) warnNotRun(first, last hostcode.Code, hint string) {
	at, message := r.at(first[0].Offset), "this C is not run"
	if end := r.at(last[len(last)-1].Offset).Line(); end > at.Line() {
		message += ", up to line " + strconv.Itoa(end)
	}
	r.Report.Warn(at, source.CodeNotRun, message+": "+first.Summary(r.text), hint)
}

// mayGiveEmptyToken is false for the <<EOF>> rule that only tells a parser of the end, which lists leave out.
func (a *action) mayGiveEmptyToken(e entry) bool {
	if e.isEOF {
		return len(a.Moves) > 0 || e.conditions != nil && !slices.Contains(e.conditions, a.grammar.Modes[0])
	}
	return a.Less != nil && (a.Less.FromEnd || a.Less.Count == 0)
}

func (a *action) rules() []grammar.Rule {
	if len(a.print) > 0 {
		a.set(property.Print, string(a.print))
	}
	if slices.Reverse(a.unput); len(a.unput) > 0 {
		a.set(property.Unput, string(a.unput))
	}
	if len(a.earlyPrint) == 0 {
		return []grammar.Rule{a.Rule}
	}
	early := grammar.Rule{Reject: true, Quiet: true}
	early.Token.Properties = early.Token.Properties.With(property.Print, string(a.earlyPrint))
	return []grammar.Rule{early, a.Rule}
}

func (a *action) set(name string, values ...string) {
	a.Token.Properties = a.Token.Properties.With(name, values...)
}

var loops = hostcode.Words{"for": true, "while": true, "do": true, "switch": true}

// decider finds the word by which a statement that was not understood may steer the scanner.
func (a *action) decider(s hostcode.Code) (hostcode.Token, bool) {
	if t, ok := a.program.steering.Find(s); ok {
		return t, true
	}
	t, breaks := hostcode.Words{"break": true, "YY_BREAK": true}.Find(s)
	_, inLoop := loops.Find(s)
	return t, breaks && !inLoop
}

func bindHint(name string) string { return "bind the host action " + name + " in a pull lexer" }

func (a *action) hostHint(s hostcode.Code, name string) string {
	hint := bindHint(name)
	if target := s[1:].Bare(); (s.Starts("BEGIN") || s.Starts("yy_push_state")) && len(target) == 1 {
		return a.Report.DidYouMean(target[0].Text, maps.Keys(a.conditions), hint)
	}
	return hint
}

// statement adds the effect of one statement, and reports whether it is understood.
func (a *action) statement(s hostcode.Code) bool {
	if s.Starts("(", "void", ")") && len(s) > 3 {
		s = s[3:]
	}
	name, rest := s[0].Text, s[1:]
	switch {
	case name == "return":
		return a.returns(operand(rest))
	case name == "BEGIN" || name == "yybegin":
		return rest.Bare().Is("YY_START") || a.move(grammar.Goto, rest)
	case s.Is("break") || s.Is("YY_BREAK"):
		a.ended = true
		return true
	case s.Is("REJECT") || s.Is("yyreject", "(", ")"):
		a.Reject, a.ended = true, true
		return a.Less == nil && !a.Token.More && a.unput == nil
	case s.Is("ECHO") || s.Is("yyecho", "(", ")"):
		a.print = append(a.print, '%', printf.Text)
		return true
	}
	arguments, ok := rest.Arguments()
	if n := len(arguments) - 1; n >= 0 && arguments[n].Is("yyscanner") {
		arguments = arguments[:n]
	}
	return ok && (a.call(name, arguments) || a.output(name, arguments))
}

func (a *action) call(name string, arguments []hostcode.Code) bool {
	switch none, one := len(arguments) == 0, len(arguments) == 1; {
	case name == "yy_push_state" && one:
		return a.move(grammar.Push, arguments[0])
	case name == "yy_pop_state" && none:
		a.Moves = append(a.Moves, grammar.Move{Op: grammar.Pop})
	case name == "yymore" && none:
		a.Token.More = true
	case name == "yyterminate" && none:
		a.stop()
	case name == "exit" && one && len(arguments[0]) > 0:
		if a.stop(); !arguments[0].Is("0") && !arguments[0].Is("EXIT_SUCCESS") {
			a.set(property.Error, "scanning stops here: the rule calls exit("+arguments[0].Summary(a.text)+")")
		}
	case name == "yyless" && one:
		return a.less(operand(arguments[0]))
	case (name == "unput" || name == "yyunput") && one:
		b, ok := arguments[0].Byte()
		a.unput = append(a.unput, b)
		return ok
	default:
		return false
	}
	return true
}

func (a *action) stop() { a.Stop, a.ended, a.Token.More, a.unput = true, true, false, nil }

func (a *action) move(op grammar.MoveOp, condition hostcode.Code) bool {
	mode := a.conditions[condition.Bare().String()]
	if n, ok := condition.Int(); ok && 0 <= n && n < len(a.grammar.Modes) {
		mode = a.grammar.Modes[n]
	}
	a.Moves = append(a.Moves, grammar.Move{Op: op, Mode: mode})
	return mode != nil
}

func (a *action) less(length hostcode.Code) bool {
	const most = 1 << 20
	var less grammar.Less
	if length.Is("yyleng") {
		return true
	}
	if length.Starts("yyleng", "-") {
		length, less.FromEnd = length[2:], true
	}
	n, ok := length.Int()
	earlier, printsText := a.Less, !printf.IsConstant(string(a.print))
	// After unput, yyless reads text that has been overwritten.
	if less.Count = n; !ok || n < 0 || n > most || a.unput != nil || earlier != nil && printsText {
		return false
	}
	switch {
	case less.FromEnd && n == 0:
		return true
	case printsText:
		a.earlyPrint, a.print = a.print, nil
	case earlier != nil && less.FromEnd && earlier.FromEnd:
		less.Count = min(most, earlier.Count+n)
	case earlier != nil && less.FromEnd:
		less = grammar.Less{Count: max(0, earlier.Count-n)}
	}
	a.Less = &less
	return true
}

func (a *action) returns(value hostcode.Code) bool {
	n, isNumber := value.Int()
	char, isChar := value.Byte()
	switch a.ended = true; {
	case isChar && char == 0 || value.Is("YY_NULL"):
		a.stop()
	case a.Token.More:
		return false // the text would be in two tokens
	case isNumber:
		a.Token.Type = strconv.Itoa(n)
	case isChar:
		a.Token.Type = string(utf8.AppendRune(nil, rune(char)))
	case isFirstCharacter(value):
		a.Token.Type = "char"
		a.set(property.TypeIsText)
	case a.isConstant(value):
		a.Token.Type = value.String()
	default:
		return false
	}
	return true
}

func isFirstCharacter(value hostcode.Code) bool {
	return value.Is("yytext", "[", "0", "]") || value.Is("*", "yytext")
}

// isConstant reports whether value is a name, perhaps with C++ scopes, that no code is seen to change.
func (a *action) isConstant(value hostcode.Code) bool {
	for i, t := range value {
		if i%2 == 0 && t.Kind != hostcode.Name || i%2 == 1 && t.Text != "::" {
			return false
		}
	}
	if len(value) != 1 {
		return len(value)%2 == 1
	}
	name := value[0].Text
	changed := hostcode.Words{name + "=": true}
	for _, s := range a.others {
		if _, ok := changed.Find(s); ok {
			return false
		}
		for i := 1; i < len(s); i++ {
			if s[i].Text == name && (s[i-1].Text == "&" || s[i-1].Kind == hostcode.Name) {
				return false
			}
		}
	}
	return !a.program.variables[name] && !a.program.steering[name]
}

const castWords = " int char unsigned signed long size_t const * "

// operand drops parentheses, and a cast to one of C's own types.
func operand(c hostcode.Code) hostcode.Code {
	if c = c.Bare(); !c.Starts("(") {
		return c
	}
	length := c.GroupLength()
	for _, t := range c[1:max(1, length-1)] {
		if !strings.Contains(castWords, " "+t.Text+" ") {
			return c
		}
	}
	return c[length:].Bare()
}
