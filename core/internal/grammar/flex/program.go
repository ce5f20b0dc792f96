package flex

import (
	"maps"
	"slices"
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
	reentering  hostcode.Words // using one may run other actions
	hasOwnStack bool           // of start conditions
	usesMore    bool           // so yytext may hold more than the last match

	widths    hostcode.Widths
	functions map[string]*function
	macros    hostcode.Expander
	ambiguous map[string]hostcode.Routine // the last definition of each steering macro that has several
	numbers   map[string]value            // of macros, and of the names in an enum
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
	p := &r.program
	p.widths, p.defined, p.numbers = hostcode.Widths{}, map[string]int{}, map[string]value{}
	p.doubtConditional(declarations)
	routines := declarations.Routines()
	for _, e := range r.entries {
		routines = append(routines, e.action.Macros("define", "undef", "ifndef")...) // the last two add a meaning
	}
	for _, routine := range routines {
		p.defined[routine.Name]++
	}
	changed := p.changedNames(declarations)
	for _, e := range r.entries {
		changed = append(changed, p.changedNames(e.action)...)
	}
	macros := slices.DeleteFunc(slices.Clone(routines), func(r hostcode.Routine) bool { return !r.Macro })
	p.steering = hostcode.Reach(routines, scannerCalls...)
	maps.Copy(p.steering, hostcode.Reach(macros, jumps...))

	var setters []string
	for _, m := range macros {
		if own := p.changedNames(m.Body); own != nil {
			changed, setters = append(changed, own...), append(setters, m.Name)
		}
	}
	p.setters = hostcode.Reach(macros, setters...)
	p.variables = hostcode.Reach(macros, append(changed, scannerVariables...)...)
	for _, m := range macros { // a field is no variable, and may well be named as a token is; a macro for one is
		p.variables[m.Name] = p.variables[m.Name] || m.Parameters == nil && m.Body.Has(".", "->")
	}
	r.options.lineNumbers = r.options.lineNumbers || r.options.lexCompat || slices.Contains(changed, "yylineno")

	p.reading, p.reentering = hostcode.Reach(routines, "input(", "yyinput("), hostcode.Reach(routines, "yylex(", "yyparse(")
	more := hostcode.Reach(routines, "yymore(")
	inAnAction := func(test func(hostcode.Code) bool) bool {
		return slices.ContainsFunc(r.entries, func(e entry) bool { return test(e.action) })
	}
	p.usesMore = inAnAction(func(c hostcode.Code) bool { _, ok := more.Find(c); return ok })
	p.hasOwnStack = inAnAction(returnsFromStack) || slices.ContainsFunc(routines, func(r hostcode.Routine) bool { return returnsFromStack(r.Body) })
	if r.define(routines); r.Cautious {
		p.macros.Budget = 0
	}
	if inAnAction(func(c hostcode.Code) bool { return mentions(c.String(), "returnfalse return(false") }) {
		p.defined["FALSE"] = max(p.defined["FALSE"], 1) // it is a token
	}
	p.findMeddling(routines)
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
func (r *reader) define(routines []hostcode.Routine) {
	p := &r.program
	p.functions, p.ambiguous, p.mentioned = map[string]*function{}, map[string]hostcode.Routine{}, hostcode.Words{}
	p.macros = hostcode.Expander{Macros: map[string]hostcode.Routine{}, Budget: r.Limits.Expansion}
	for _, routine := range routines {
		switch name, mode := routine.Name, r.conditions[routine.Body.Bare().String()]; {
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
		case p.widths[name].Holds(1): // a variable has its name
		case mode != nil:
			p.numbers[name] = integer(r.numbers[mode])
		default: // a constant, whose name matters too
			p.numbers[name] = numeral(routine.Body)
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
	opensEnum, enumEnd := false, 0
	for i, t := range p.widths.Declare(code) {
		opensEnum = t.Text == "enum" || opensEnum && !code.Before(i, 1).Has("{", "(", ")", ";", "=")
		switch before, after := code.Before(i, 1), code[i+1:].First(1); {
		case i < enumEnd:
		case t.Text == "{" && opensEnum:
			enumEnd = i + code[i:].GroupLength()
			p.defineEnum(code[i:])
		case t.Kind != hostcode.Name || before.Has(".", "->"):
		case t.Declares && t.Local == nil && !after.Is("(") && (looksConstant(t.Text) || wellKnown[t.Text].isNumber()):
			p.defined[t.Text]++
		case hostcode.IsAssignment(after.String()) && !t.Declares || after.Has("++", "--") || before.Has("++", "--"),
			before.Is("&") && code.Before(i, 2).Has("(", ","):
			names = append(names, t.Text)
		}
	}
	return names
}

// defineEnum is for the braces of an enum. It loses count at a directive, a macro, or a value that is no integer.
func (p *program) defineEnum(body hostcode.Code) {
	items, _ := body.Arguments()
	next := zero
	for _, item := range items {
		if start := placeAfter(item); len(start) > 0 {
			name := start[len(start)-1].Text
			if p.defined[name]++; len(item) > 1 || p.defined[name] > 1 {
				next = numeral(item[1:].After("="))
			}
			p.numbers[name] = next
			next.n++
		}
	}
}
