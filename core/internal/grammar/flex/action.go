package flex

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/printf"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// An action is one run through a rule's C, with what is known before any input is read.
type action struct {
	*reader
	effect
	situation
	rule  *rule
	match match
	found *findings

	path, ways []int // at each guess: the way to take, and how many there were

	current                  hostcode.Code // the statement of the rule that is being run
	calls, nesting           int           // depths of functions and of expressions
	isAttempt, attemptFailed bool
	result                   value // of the function that has just returned

	// These say of the present statement whether some of it is not run, and whether some of it is.
	skipped, skippedInCall, understood bool
}

// An effect is what the statements so far have done. Its slices and maps are never changed in place.
type effect struct {
	grammar.Rule
	print, earlyPrint []byte      // formats; earlyPrint saw the text before yyless cut it
	unput             []byte      // in the order in which it is read again
	readsOn           *regex.Node // what a loop around input() is guessed to read
	flow              flow
	cost              int // how unlikely this path is

	locals, globals  variables
	untouched        []string // the globals that nothing else can have changed since they were set
	localsAreTouched bool     // by a macro that is not written out
	assignedType     string   // as in token.type = NAME
	typedVariable    string   // what has that field
	pops             int      // from a stack of the file's own
	textIsChanged    bool

	runs    []hostcode.Code // the first statement of each run that is not followed
	runEnds []int
	inRun   bool
}

// rules returns one rule, without its pattern. It returns two if the action prints the text and then
// gives some back: the first prints and rejects, so that the second gets the same match.
func (a *action) rules() []grammar.Rule {
	if len(a.print) > 0 {
		a.set(property.Print, string(a.print))
	}
	if len(a.unput) > 0 {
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

// simple adds the effect of a statement that has no body.
func (a *action) simple(s hostcode.Code) {
	outlives := s.Has("static", "extern")
	for _, t := range s {
		if t.Declares && outlives && !a.isLocal(t.Text) {
			a.program.variables[t.Text], a.untouched = true, nil
		} else if t.Declares {
			a.locals = a.locals.with(t.Text, value{})
		}
	}
	switch word, rest := s[0], s[1:]; {
	case word.Text == "return" && a.calls > 0:
		if a.result = a.evaluate(rest); a.flow == running {
			a.flow = returned
		}
	case word.Text == "return":
		a.returns(word, rest)
	case word.Text == "BEGIN" || word.Text == "yybegin":
		if first, operator, then := rest.Cut(); operator == "," && len(then) > 0 { // the macro takes only the first
			a.move(word, grammar.Goto, first)
			a.expression(then)
		} else if !rest.Bare().Is("YY_START") {
			a.move(word, grammar.Goto, rest)
		}
	case s.Is("break") || s.Is("YY_BREAK"):
		a.flow = leaving
	case s.Is("continue"):
		a.flow, a.found.isPlain = continuing, false
	case word.Text == "goto":
		a.doubt(word, value{})
		a.flow, a.cost = ended, a.cost+costOfComplaint/2
	case s.Is("REJECT") || s.Is("yyreject", "(", ")"):
		a.reject(word)
	case s.Is("ECHO") || s.Is("yyecho", "(", ")"):
		a.print = append(slices.Clip(a.print), '%', printf.Text)
	case word.Text == "throw":
		a.skipped, a.cost = true, a.cost+costOfComplaint
	case s.Has("static") || s[len(s)-1].Declares && !s.Has("="): // a static is given its value once, and not here
		a.skipped = a.calls == 0 || s.Has("static")
	default:
		a.expression(s)
	}
}

func (a *action) expression(s hostcode.Code) {
	a.understood = false
	v := a.evaluate(s)
	if a.skipped = a.skipped || !a.understood; len(s) == 1 { // a macro that is not written out
		a.callUnseen(s[0].Text, nil)
	}
	// A macro from a header may well return, if it is named so and the action does nothing else to.
	if name := s[0].Text; a.KeepGoing && v.likely != nil && looksConstant(name) && mentions(name, "ret tok keyword") &&
		a.calls == 0 && !a.isAttempt && !a.rule.returns {
		a.doubt(s[0], v)
		a.give(*v.likely)
	}
}

// scannerCall adds the effect of one of flex's own functions, and reports whether it is one that can be followed.
func (a *action) scannerCall(call hostcode.Token, arguments []hostcode.Code) bool {
	switch name, none, one := call.Text, len(arguments) == 0, len(arguments) == 1; {
	case name == "BEGIN" && one:
		a.move(call, grammar.Goto, arguments[0])
	case name == "yy_push_state" && one:
		a.move(call, grammar.Push, arguments[0])
	case name == "yy_pop_state" && none:
		a.addMove(grammar.Pop, nil)
	case name == "yymore" && none:
		a.Token.More = true
	case name == "yyterminate" && none && a.calls > 0: // it is a macro for return
		a.result, a.flow = zero, returned
	case name == "yyterminate" && none:
		a.stop()
	case name == "exit" && one && len(arguments[0]) > 0:
		if a.stop(); !arguments[0].Is("0") && !arguments[0].Is("EXIT_SUCCESS") {
			a.set(property.Error, "scanning stops here: the rule calls exit("+arguments[0].String()+")")
			a.cost += costOfComplaint
		}
	case name == "yyless" && one:
		if v := a.evaluate(arguments[0]); !a.less(v) {
			a.doubt(call, v)
			a.less(v.guessed())
			a.cost += costOfOmission
		}
	case (name == "unput" || name == "yyunput") && one:
		a.putBack(call, a.evaluate(arguments[0]))
	default:
		return false
	}
	return true
}

func (a *action) stop() { a.Stop, a.flow, a.Token.More, a.unput = true, ended, false, nil }

func (a *action) reject(word hostcode.Token) {
	if a.Less != nil || a.Token.More || a.unput != nil {
		a.doubt(word, value{})
		a.Less, a.Token.More, a.unput = nil, false, nil
	}
	a.Reject, a.flow = true, ended
}

// presentMode is nil after yy_pop_state.
func (a *action) presentMode() *grammar.Mode {
	if len(a.Moves) > 0 {
		return a.Moves[len(a.Moves)-1].Mode
	}
	a.found.usesMode = true
	return a.mode
}

// move guesses that a state which it cannot tell is a saved one, and so most likely INITIAL.
func (a *action) move(word hostcode.Token, op grammar.MoveOp, condition hostcode.Code) {
	isMode := func(v value) bool { return v.kind == number && 0 <= v.n && v.n < len(a.numbers) }
	v := a.evaluate(condition)
	a.found.isPlain = a.found.isPlain && a.isCondition(condition)
	if !isMode(v) {
		if a.doubt(word, v); op == grammar.Goto && takesFromStack(condition.Bare()) {
			a.restore()
			return
		}
		if v = v.guessed(); !isMode(v) {
			v = integer(0)
		}
	}
	a.addMove(op, a.grammar.Modes[v.n])
}

func (a *action) addMove(op grammar.MoveOp, to *grammar.Mode) {
	a.Moves = append(slices.Clip(a.Moves), grammar.Move{Op: op, Mode: to})
}

func (a *action) less(kept value) bool {
	const most = 1 << 20
	less := grammar.Less{Count: kept.n}
	if kept.kind == length {
		less = grammar.Less{Count: -kept.n, FromEnd: true}
	} else if !kept.isNumber() {
		return false
	}
	n, earlier, printsText := less.Count, a.Less, !printf.IsConstant(string(a.print))
	switch {
	case less.FromEnd && n == 0:
		return true
	case n < 0 || n > most || a.unput != nil || earlier != nil && printsText:
		return false // after unput, yyless reads text that has been overwritten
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

// putBack takes the unput of the match's own last character for yyless, which differs only in what yytext then holds.
func (a *action) putBack(call hostcode.Token, char value) {
	if char.isByte() {
		a.unput = append([]byte{byte(char.n)}, a.unput...)
		return
	}
	a.doubt(call, char)
	if isLast := char.kind == lastChar || char.kind == firstChar && isOneChar(a.rule.text); !isLast || a.Less != nil || !a.less(value{kind: length, n: -1}) {
		a.cost += costOfOmission
	}
}

func (a *action) returns(word hostcode.Token, expression hostcode.Code) {
	v := a.evaluate(expression)
	if bare := expression.Uncast(); len(bare) > 1 && !bare.IsName() && v.kind != firstChar || bare.IsName() && v.name != bare.String() {
		a.found.isPlain = false
	}
	if a.flow == ended {
		return
	}
	switch assigned := (value{kind: constant, name: a.assignedType}); {
	case v.kind != unknown && v.kind != constant || a.assignedType == "" && !v.implied:
	case v.implied:
		v = *v.likely
	case strings.TrimLeft(expression.Uncast().String(), "*&") == a.typedVariable:
		v = assigned
	case v.kind == unknown && v.likely == nil:
		v.likely = &assigned
	}
	if a.Token.More && !v.endsScan() {
		a.doubt(word, value{}) // the text would be in two tokens
		a.Token.More = false
	}
	if !a.give(v) {
		a.doubt(word, v)
		if a.cost += costOfLikelyName; !a.give(a.plainest(v.guessed())) {
			a.give(a.nameFor(expression))
		}
	}
}

// endsScan is false for a name that is defined as 0, since the numbers of tokens are not all known.
func (v value) endsScan() bool {
	return v.isNumber() && v.n == 0 && (v.name == "" || v.name == "YY_NULL")
}

// give ends the action with a token, and reports false if v is none.
func (a *action) give(v value) bool {
	switch {
	case v.endsScan():
		a.stop()
	case v.kind == number && v.n == 1 && a.assignedType != "" && !v.namesToken():
		a.Token.Type = a.assignedType
	case v.kind == constant || v.kind == number && v.name != "":
		a.Token.Type = v.name
	case v.kind == number:
		a.Token.Type = strconv.Itoa(v.n)
	case v.kind == character:
		a.Token.Type = string(utf8.AppendRune(nil, rune(v.n)))
	case v.kind == firstChar && (a.Less == nil || *a.Less != grammar.Less{}):
		a.Token.Type = "char"
		a.set(property.TypeIsText)
	default:
		return false
	}
	if v.name == "" && v.n < 0 {
		a.cost += costOfComplaint
	}
	a.flow, a.Token.More = ended, false
	return true
}
