package flex

import (
	"maps"
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A program is what the file's C says about the names that actions use.
type program struct {
	steering    hostcode.Words // using one may decide the state, the token or the input
	reading     hostcode.Words // using one may call input()
	variables   hostcode.Words // returning one gives no fixed token
	hasOwnStack bool           // of start conditions
	usesMore    bool           // so yytext may hold more than the last match

	functions map[string]*function
	macros    hostcode.Expander
	ambiguous map[string]hostcode.Routine // the last definition of each steering macro that has several
	numbers   map[string]int              // the macros that stand for one
}

// A function is parsed when it is first called.
type function struct {
	hostcode.Routine
	parsed []hostcode.Statement
}

func (f *function) statements(r *reader) []hostcode.Statement {
	if f.parsed == nil {
		body, _ := r.program.macros.Expand(f.Body)
		f.parsed = body.WithoutLambdas().Parse()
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
	routines := declarations.Routines()
	macros := slices.DeleteFunc(slices.Clone(routines), func(r hostcode.Routine) bool { return !r.Macro })
	r.program.steering = hostcode.Reach(routines, scannerCalls...)
	maps.Copy(r.program.steering, hostcode.Reach(macros, jumps...))

	changed := changedNames(nil, declarations)
	for _, e := range r.entries {
		changed = changedNames(changed, e.action)
	}
	for _, m := range macros {
		changed = changedNames(changed, m.Body)
	}
	r.program.variables = hostcode.Reach(macros, append(changed, scannerVariables...)...)
	for _, m := range macros {
		// A field is no variable, and may well be named as a token is. A macro for one is.
		if m.Parameters == nil && m.Body.Has(".", "->") {
			r.program.variables[m.Name] = true
		}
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

	for _, block := range r.blocks {
		r.warnOfBlock(block)
	}
}

// define keeps the routines that can be followed: those with one definition, and not of a name that flex has.
func (p *program) define(routines []hostcode.Routine, budget int) {
	p.functions, p.ambiguous, p.numbers = map[string]*function{}, map[string]hostcode.Routine{}, map[string]int{}
	p.macros = hostcode.Expander{Macros: map[string]hostcode.Routine{}, Budget: budget}
	definitions := map[string]int{}
	for _, routine := range routines {
		definitions[routine.Name]++
	}
	for _, routine := range routines {
		name := routine.Name
		n, isNumber := routine.Body.Int()
		switch {
		case slices.Contains(hooks, name) || slices.Contains(scannerVariables, name) ||
			slices.Contains(scannerCalls, name) || slices.Contains(scannerCalls, name+"("):
		case definitions[name] > 1:
			if routine.Macro && p.steering[name] {
				p.ambiguous[name] = routine
			}
		case !routine.Macro:
			p.functions[name] = &function{Routine: routine}
		case isNumber && routine.Parameters == nil:
			p.numbers[name] = n
		case routine.Parameters != nil || p.steering[name] || p.variables[name] || isStatements(routine.Body):
			p.macros.Macros[name] = routine // any other stands for a constant, whose name is what matters
		}
	}
}

func isStatements(body hostcode.Code) bool {
	_, _, isCall := body.Call()
	_, isText := body.Text()
	return isText || isCall && !looksConstant(body[0].Text) || body.Has(";", "=", "++", "--", "ECHO")
}

// changedNames appends the names that code assigns to. A declaration or an enum gives a first value only.
func changedNames(names []string, code hostcode.Code) []string {
	text := func(i int) string {
		if i < 0 || i >= len(code) {
			return ""
		}
		return code[i].Text
	}
	inEnum := false
	for i, t := range code {
		if inEnum = t.Text == "enum" || inEnum && t.Text != "}" && t.Text != ";"; inEnum || t.Kind != hostcode.Name {
			continue
		}
		before, after := text(i-1), text(i+1)
		if before == "." || before == "->" {
			continue
		}
		isDeclared := before == "," || i > 0 && code[i-1].Kind == hostcode.Name && before != "else"
		if after == "=" && !isDeclared || slices.Contains(updates, after) || before == "++" || before == "--" {
			names = append(names, t.Text)
		}
	}
	return names
}

var updates = []string{"++", "--", "+=", "-=", "|="}

const outsideHint = "do its work in the program that takes the tokens"

func (r *reader) warnOfBlock(block hostcode.Code) {
	var code hostcode.Code
	for _, t := range block {
		if name, rest := t.Directive(); name == "define" && len(rest) > 0 && slices.Contains(hooks, rest[0].Text) {
			r.Report.Warn(r.at(t.Offset), source.CodeNotRun, "this definition of "+rest[0].Text+" is not used", outsideHint)
		} else if t.Kind != hostcode.Directive {
			code = append(code, t)
		}
	}
	if statements := slices.DeleteFunc(code.Statements(), isBoilerplate); len(statements) > 0 {
		last := statements[len(statements)-1]
		r.warnNotRun(statements[0], last[len(last)-1].Offset, outsideHint)
	}
}

// isBoilerplate knows a main and a yywrap that do what flex's library, and munchlex run, do anyway.
func isBoilerplate(statement hostcode.Code) bool {
	routines := statement.Routines()
	if len(routines) != 1 {
		return false
	}
	var body string
	for _, s := range routines[0].Body.Statements() {
		body += s.String() + ";"
		if len(body) > 100 {
			return false
		}
	}
	switch routines[0].Name {
	case "yywrap":
		return body == "return1;" || body == "return(1);"
	case "main":
		return slices.ContainsFunc([]string{"yylex();", "while(yylex());", "while(yylex()!=0);"}, func(call string) bool {
			return body == call || body == call+"return0;"
		})
	}
	return false
}
