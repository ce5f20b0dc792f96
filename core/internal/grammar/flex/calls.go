package flex

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

const deepestCall = 6

// call gives the value of a call, and adds its effects.
func (a *action) call(whole, callee hostcode.Code, arguments []hostcode.Code) value {
	last, name := callee[len(callee)-1], callee[len(callee)-1].Text
	if complains(name) {
		a.cost += costOfComplaint
	}
	if own := withoutScanner(arguments); len(callee) == 1 && (a.scannerCall(last, own) || a.program.defined[name] == 0 && a.output(name, own)) {
		a.understood = true
		return value{}
	}
	a.passOver(callee[:len(callee)-1])
	values, evaluate := make([]value, len(arguments)), a.evaluate
	if name == "assert" || a.program.defined[name] > 1 { // a macro may drop its arguments
		evaluate = a.perhaps
	}
	for i, argument := range arguments {
		values[i] = evaluate(argument)
	}
	if v, ok := a.libraryCall(name, values); ok {
		return v
	}
	steers := a.program.steering.HasCall(name)
	if f := a.program.functions[name]; f != nil && callee.IsName() && a.calls < deepestCall && a.hasTime() {
		return a.function(f, whole[len(callee):], values, steers)
	}
	a.skipped = true
	a.callUnseen(name, whole[len(callee):])
	if a.stackCall(last, values); steers {
		a.cost += costOfOmission
		return a.callAnyMacro(last, whole[len(callee)-1:])
	} else if a.program.defined[name] > 0 && callee.IsName() {
		return impliedBy(name, values).doubted()
	}
	return impliedBy(name, values)
}

// withoutScanner drops the last argument that a reentrant scanner's calls have.
func withoutScanner(arguments []hostcode.Code) []hostcode.Code {
	if n := len(arguments) - 1; n >= 0 && arguments[n].Is("yyscanner") {
		return arguments[:n]
	}
	return arguments
}

var onlyCompute = strings.Fields(`if for while switch return sizeof assert strdup strndup strlen strcmp strncmp strcasecmp strchr strcpy strncpy strcat sprintf snprintf
		atoi atol atof strtol strtoul strtod malloc calloc realloc free printf fprintf puts fputs putc fputc putchar fflush tolower toupper isalpha isdigit isspace`)

var overwrite = strings.Fields("strcpy strncpy strcat strncat strtok sprintf snprintf memcpy memmove memset")

// callUnseen is for a call that is not followed. It may set any variable that it can reach.
func (a *action) callUnseen(name string, arguments hostcode.Code) {
	arguments, f := arguments[:arguments.GroupLength()], a.program.functions[name]
	first := ""
	if list, _ := arguments.Arguments(); len(list) > 0 {
		first = placeAfter(list[0].Uncast()).String()
	}
	a.textIsChanged = a.textIsChanged || slices.Contains(overwrite, name) && (first == "yytext" || a.locals[first].kind == wholeText) ||
		(f != nil || name == "sscanf" && arguments.Before(len(arguments), 2).Has("yytext")) && arguments.Has("yytext")
	if a.lend(f, arguments); a.program.meddling.HasCall(name) || a.program.defined[name] == 0 && !slices.Contains(onlyCompute, name) {
		a.touch(func(key string) bool {
			return !a.program.widths[key].IsStatic || a.program.mentioned[key] || a.program.reentering.HasCall(name)
		})
	} else if slices.Contains(overwrite, name) {
		a.touch(func(key string) bool { return a.program.mayOverlap(first, key) })
	}
}

// lend is for a function of C++ whose parameters may be references.
func (a *action) lend(f *function, arguments hostcode.Code) {
	for i, t := range arguments {
		if f != nil && f.TakesReferences && (a.isLocal(t.Text) || slices.Contains(a.untouched, t.Text)) {
			a.store(arguments[i:i+1], a.read(arguments[i:i+1]).doubted())
		}
	}
}

// function follows a function of the same file.
func (a *action) function(f *function, written hostcode.Code, arguments []value, steers bool) (result value) {
	a.found.isPlain = false
	locals, touched, skipped, outer := a.locals, a.localsAreTouched, a.skipped, a.skippedInCall
	a.locals, a.localsAreTouched, a.result, a.skippedInCall = nil, false, value{}, false
	for i, v := range arguments[:min(len(arguments), len(f.Parameters))] {
		a.locals = a.locals.with(f.Parameters[i], a.as(v, a.program.widths.Of(hostcode.Token{Text: f.Parameters[i]})))
	}
	isOwnField := func(key string) bool { return a.isLocal(rootOf(key)) } // the caller's may be written the same
	a.touch(isOwnField)
	follow := func() {
		a.calls++
		a.walk(f.statements(&a.program))
		if a.calls--; a.flow != ended {
			a.flow = running
		}
		result, a.understood = a.as(a.result, a.program.widths.Of(hostcode.Token{Text: f.Name})), true
	}
	if steers {
		follow()
	} else if !a.attempt(follow) {
		a.forget(f.expanded)
		result = impliedBy("", arguments).doubted()
	}
	a.touch(isOwnField)
	a.locals, a.localsAreTouched, a.skipped, a.skippedInCall = locals, touched, skipped || a.skippedInCall, outer
	if a.lend(f, written); result.kind == unknown && result.likely == nil {
		result.likely = a.tokenAmong(f.Body, "return")
	}
	return result
}

// callAnyMacro is for a steering name that is not followed. If it is a macro with several definitions, it guesses the last.
func (a *action) callAnyMacro(name hostcode.Token, use hostcode.Code) value {
	a.doubt(name, value{})
	if m, ok := a.program.ambiguous[name.Text]; ok && a.calls < deepestCall && a.flow == running && a.hasTime() {
		once := hostcode.Expander{Macros: map[string]hostcode.Routine{m.Name: m}, Budget: a.program.macros.Budget}
		if body, ok := once.Expand(use); ok && !body.Has(m.Name) {
			body, _ = a.program.macros.Expand(body)
			delete(a.program.ambiguous, m.Name) // two such macros may use each other
			a.walk(a.program.widths.Declare(body).Parse())
			a.program.ambiguous[m.Name] = m
		}
	}
	return value{}
}

// impliedBy reads the token off a call whose code is in another file: make_NAME(…), as Bison has it, or f(…, NAME).
func impliedBy(name string, arguments []value) value {
	if token, ok := strings.CutPrefix(name, "make_"); ok && looksConstant(token) {
		return value{likely: &value{kind: constant, name: token}, implied: true}
	}
	named := slices.DeleteFunc(slices.Clone(arguments), func(v value) bool { return !v.namesToken() })
	if len(named) == 0 {
		named = slices.DeleteFunc(slices.Clone(arguments), func(v value) bool { return v.kind != character && v.kind != firstChar })
	}
	if len(named) == 0 {
		return value{}
	}
	return value{likely: &named[0], implied: len(named) == 1 && named[0].kind != firstChar}
}

var characterTests = map[string]charset.Set{
	"isdigit": {{Lo: '0', Hi: '9'}},
	"isupper": {{Lo: 'A', Hi: 'Z'}},
	"islower": {{Lo: 'a', Hi: 'z'}},
	"isalpha": {{Lo: 'A', Hi: 'Z'}, {Lo: 'a', Hi: 'z'}},
	"isspace": {{Lo: '\t', Hi: '\r'}, {Lo: ' ', Hi: ' '}},
}

// libraryCall knows the functions with which an action looks at its text.
func (a *action) libraryCall(name string, arguments []value) (value, bool) {
	kinds := func(wanted ...valueKind) bool {
		return slices.EqualFunc(arguments, wanted, func(v value, kind valueKind) bool { return v.kind == kind })
	}
	switch {
	case a.textIsChanged || a.program.defined[name] > 0:
	case name == "YYText" && kinds():
		return value{kind: wholeText}, true
	case name == "YYLeng" && kinds(), name == "strlen" && kinds(wholeText):
		return value{kind: length, mayBeUnsigned: name == "strlen"}, true
	case characterTests[name] != nil && (kinds(firstChar) || kinds(lastChar)):
		return a.charIsIn(arguments[0], characterTests[name]).loosely(), true
	case name == "strchr" && (kinds(literal, firstChar) || kinds(literal, lastChar)):
		return a.charIsIn(arguments[1], charset.Of([]rune(arguments[0].name+"\x00")...)).loosely(), true
	case (name == "strcmp" || name == "strcasecmp") && (kinds(wholeText, literal) || kinds(literal, wholeText)):
		return a.not(a.textIs(arguments[0].name+arguments[1].name, name == "strcasecmp")).loosely(), true
	}
	return value{}, false
}
