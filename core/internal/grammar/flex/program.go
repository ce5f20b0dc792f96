package flex

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

// A program is what the file's C says about the names that actions use.
type program struct {
	steering    hostcode.Words // using one may decide the state, the token or the input
	reading     hostcode.Words // using one may call input()
	variables   hostcode.Words // returning one gives no fixed token
	mentioned   hostcode.Words // by a routine; no call can change any other static variable
	meddling    hostcode.Words // the routines that may set a variable
	hasOwnStack bool           // of start conditions
	usesMore    bool           // so yytext may hold more than the last match

	widths    hostcode.Widths
	functions map[string]*function
	macros    hostcode.Expander
	ambiguous map[string]hostcode.Routine // the last definition of each steering macro that has several
	values    map[string]hostcode.Code    // of macros, and of the names in an enum
	defined   map[string]int              // how many meanings a name may have, of which the file gives one or more
	setters   hostcode.Words              // the macros that assign, which matters where one is not written out
}

// A function is parsed when it is first called.
type function struct {
	hostcode.Routine
	expanded hostcode.Code // its body, with the macros written out once it is parsed
	parsed   []hostcode.Statement
}

func (f *function) statements(p *program) []hostcode.Statement {
	if f.parsed == nil {
		f.expanded, _ = p.macros.Expand(f.Body)
		f.parsed = p.widths.Declare(f.expanded.WithoutLambdas()).Parse()
	}
	return f.parsed
}

// scannerCalls change the state or the input, wherever they stand.
var scannerCalls = []string{
	"BEGIN", "yybegin(", "yy_push_state(", "yy_pop_state(", "REJECT", "yyreject(", "yymore(", "yyless(",
	"unput(", "yyunput(", "input(", "yyinput(", "yy_set_bol(", "yysetbol(", "yyrestart(", "yy_switch_to_buffer(",
	"yypush_buffer_state(", "yypop_buffer_state(", "yy_scan_string(", "yy_scan_bytes(", "yy_scan_buffer(",
	"yy_flush_buffer(", "YY_FLUSH_BUFFER",
}

// jumps leave an action from a macro, but not from a function.
var jumps = []string{"return", "goto", "yyterminate"}

var scannerVariables = []string{"yytext", "yyleng", "yylineno", "YY_START", "YYSTATE"}

// hooks are the macros by which a file changes the scanner around its actions.
var hooks = []string{"YY_USER_ACTION", "YY_USER_INIT", "YY_INPUT", "YY_BREAK", "ECHO", "yyterminate"}

// survey learns the names that the C defines, and warns of the C outside actions.
func (r *reader) survey() {
	declarations := slices.Concat(r.blocks...)
	r.program.widths, r.program.defined, r.program.values = hostcode.Widths{}, map[string]int{}, map[string]hostcode.Code{}
	r.program.doubtConditional(declarations)
	routines, changed := declarations.Routines(), r.program.changedNames(declarations)
	for _, e := range r.entries {
		routines = append(routines, e.action.Macros("define", "undef", "ifndef")...) // the last two add a meaning
		changed = append(changed, r.program.changedNames(e.action)...)
	}
	macros := slices.DeleteFunc(slices.Clone(routines), func(r hostcode.Routine) bool { return !r.Macro })
	r.program.steering = hostcode.Reach(routines, scannerCalls...)
	maps.Copy(r.program.steering, hostcode.Reach(macros, jumps...))

	var setters []string
	for _, m := range macros {
		if own := r.program.changedNames(m.Body); own != nil {
			changed, setters = append(changed, own...), append(setters, m.Name)
		}
	}
	r.program.setters = hostcode.Reach(macros, setters...)
	r.program.variables = hostcode.Reach(macros, append(changed, scannerVariables...)...)
	for _, m := range macros { // a field is no variable, and may well be named as a token is; a macro for one is
		r.program.variables[m.Name] = r.program.variables[m.Name] || m.Parameters == nil && m.Body.Has(".", "->")
	}
	r.options.lineNumbers = r.options.lineNumbers || r.options.lexCompat || slices.Contains(changed, "yylineno")

	r.program.reading = hostcode.Reach(routines, "input(", "yyinput(")
	more := hostcode.Reach(routines, "yymore(")
	r.program.usesMore = slices.ContainsFunc(r.entries, func(e entry) bool { _, ok := more.Find(e.action); return ok })
	r.program.hasOwnStack = slices.ContainsFunc(r.entries, func(e entry) bool { return returnsFromStack(e.action) }) ||
		slices.ContainsFunc(routines, func(r hostcode.Routine) bool { return returnsFromStack(r.Body) })
	if r.program.define(routines, r.Limits.Expansion); r.Cautious {
		r.program.macros.Budget = 0
	}
	isFalseAToken := slices.ContainsFunc(r.entries, func(e entry) bool { return mentions(e.action.String(), "returnfalse return(false") })
	r.program.defined["FALSE"] = max(r.program.defined["FALSE"], boolean(isFalseAToken).n)
	r.program.findMeddling(routines)
	for _, block := range r.blocks {
		r.warnOfBlock(block)
	}
}

var standardHeaders = strings.Fields("<assert.h> <ctype.h> <stdarg.h> <stdbool.h> <stddef.h> <stdint.h> <stdio.h> <stdlib.h> <string.h> <unistd.h>")

// doubtConditional counts a second meaning for what is defined under #if, if a header may have it instead.
// The names of the standard ones, and flex's own, are known by their looks.
func (p *program) doubtConditional(declarations hostcode.Code) {
	hasHeader := slices.ContainsFunc(declarations, func(t hostcode.Token) bool {
		name, file := t.Directive()
		return name == "include" && !slices.Contains(standardHeaders, file.String())
	})
	isIf := func(t hostcode.Token) bool { name, _ := t.Directive(); return strings.HasPrefix(name, "if") }
	for _, s := range slices.DeleteFunc(declarations.Statements(), func(s hostcode.Code) bool { return !slices.ContainsFunc(s, isIf) }) {
		for _, r := range s[slices.IndexFunc(s, isIf):].Routines() {
			n := numeral(r.Body)
			isStandard := r.Name[0] == '_' || r.Name[0] == 'E' && n.isNumber() || mentions(r.Name, "yy_ _max _min bufsiz seek_ _fileno")
			if (hasHeader || isStandard) && (!n.isNumber() || n != wellKnown[r.Name]) {
				p.defined[r.Name]++
			}
		}
	}
}

// findMeddling finds the routines that assign or call out of the file, and the names that any routine mentions.
func (p *program) findMeddling(routines []hostcode.Routine) {
	var seeds []string
	for _, routine := range routines {
		for i, t := range routine.Body {
			isCall := t.Kind == hostcode.Name && routine.Body[i+1:].Starts("(")
			isWrite := hostcode.IsAssignment(t.Text) || t.Text == "++" || t.Text == "--" || t.Text == "&"
			if p.mentioned[t.Text] = true; isWrite || isCall && p.defined[t.Text] == 0 && !slices.Contains(onlyCompute, t.Text) {
				seeds = append(seeds, routine.Name)
			}
		}
	}
	p.meddling = hostcode.Reach(routines, seeds...)
}

// define keeps the routines that can be followed: those with one definition, and not of a name that flex has.
func (p *program) define(routines []hostcode.Routine, budget int) {
	p.functions, p.ambiguous, p.mentioned = map[string]*function{}, map[string]hostcode.Routine{}, hostcode.Words{}
	p.macros = hostcode.Expander{Macros: map[string]hostcode.Routine{}, Budget: budget}
	for _, routine := range routines {
		p.defined[routine.Name]++
	}
	for _, routine := range routines {
		_, operator, _ := routine.Body.Cut()
		switch name := routine.Name; {
		case slices.Contains(hooks, name) || slices.Contains(scannerVariables, name) ||
			slices.Contains(scannerCalls, name) || slices.Contains(scannerCalls, name+"("):
		case p.defined[name] > 1:
			if routine.Macro && p.steering[name] {
				p.ambiguous[name] = routine
			}
		case !routine.Macro:
			p.functions[name] = &function{Routine: routine, expanded: routine.Body}
		case routine.Parameters != nil || p.steering[name] || p.steering[routine.Body.String()+"("] || p.variables[name] || isStatements(routine.Body):
			p.macros.Macros[name] = routine
		case operator == "" && !p.widths[name].Holds(1): // a constant, whose name matters too, and that no variable has
			p.values[name] = routine.Body
		}
	}
}

func isStatements(body hostcode.Code) bool {
	_, _, isCall := body.Call()
	_, isText := body.Text()
	return isText || isCall && !looksConstant(body[0].Text) || body.Has(";", "=", "++", "--", "ECHO")
}

// changedNames gives the names that code assigns to. A declaration or an enum gives a first value only.
func (p *program) changedNames(code hostcode.Code) (names []string) {
	inEnum, readTo := false, 0 // no value is read twice, however many brackets are left open
	for i, t := range p.widths.Declare(code) {
		before, after, isConst := code[max(0, i-1):i], code[i+1:min(len(code), i+2)], i >= max(2, readTo) && code[i-2:].Starts("const", "int", t.Text, "=")
		switch inEnum = t.Text == "enum" || inEnum && t.Text != "}" && t.Text != ";"; {
		case t.Text == "{" && code[max(0, i-2):i].Has("enum") && i >= readTo:
			readTo = i + code[i:].GroupLength()
			p.defineEnum(code[i:])
		case t.Kind != hostcode.Name || before.Has(".", "->") || inEnum && after.Is("="):
		case t.Declares && t.Local == nil && !after.Is("(") && (isConst || looksConstant(t.Text) || wellKnown[t.Text].isNumber()):
			if p.defined[t.Text]++; isConst {
				p.values[t.Text], readTo = code[i+2:i+code[i:].StatementLength()], i+code[i:].StatementLength()
			}
		case hostcode.IsAssignment(after.String()) && !t.Declares || after.Has("++", "--") || before.Has("++", "--"),
			before.Is("&") && code[max(0, i-2):i].Has("(", ","):
			names = append(names, t.Text)
		}
	}
	return names
}

// defineEnum is for the braces of an enum. A name with no value counts on from the last that has one.
func (p *program) defineEnum(body hostcode.Code) {
	items, _ := body.Arguments()
	base, baseAt := "0", 0
	for i, item := range slices.DeleteFunc(items, func(c hostcode.Code) bool { return len(placeAfter(c)) == 0 }) {
		name := item[len(placeAfter(item))-1].Text
		if p.defined[name]++; len(item) > 1 { // which is no number if a directive is in the way
			p.values[name], base, baseAt = item[1:].After("="), name, i
		} else {
			p.values[name] = (&hostcode.Lexer{Text: base + "+" + strconv.Itoa(i-baseAt)}).All()
		}
	}
}
