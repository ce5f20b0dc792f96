package flex

import (
	"maps"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

// variables holds values by how their place is written, as in "yyextra->depth". It is copied when it is
// changed, so that an attempt can be undone.
type variables map[string]value

// mostVariables keeps the copying cheap. Past it, a variable is only known to be one.
const mostVariables = 64

func (vs variables) with(key string, v value) variables {
	if _, has := vs[key]; !has && len(vs) >= mostVariables || len(vs) > 2*mostVariables {
		vs[key] = value{}
		return vs
	}
	copied := make(variables, len(vs)+1)
	maps.Copy(copied, vs)
	copied[key] = v
	return copied
}

var wellKnown = map[string]int{"NULL": 0, "nullptr": 0, "YY_NULL": 0, "false": 0, "FALSE": 0, "true": 1, "TRUE": 1, "EXIT_SUCCESS": 0}

// name gives the value of a name. One that no code is seen to change is a constant.
func (a *action) name(c hostcode.Code) value {
	name := c.String()
	if v, ok := a.locals[name]; ok {
		return v
	}
	switch name {
	case "":
		return value{}
	case "yytext":
		return value{kind: wholeText}
	case "yyleng":
		return value{kind: length}
	case "YY_START", "YYSTATE":
		a.found.usesMode = true
		name = a.mode.Name
	}
	if mode := a.conditions[name]; mode != nil {
		return value{kind: number, n: a.numbers[mode], name: name}
	}
	if _, isSet := a.globals[name]; isSet || a.program.variables[name] {
		return a.read(c)
	}
	if cause, steers := a.program.steering.Find(c); steers {
		return a.callAnyMacro(cause, c)
	}
	if n, ok := wellKnown[name]; ok {
		return value{kind: number, n: n, name: name}
	}
	if n, ok := a.program.numbers[name]; ok {
		return value{kind: number, n: n, name: name}
	}
	return value{kind: constant, name: name}
}

// read gives the value of a variable, or of a field.
func (a *action) read(place hostcode.Code) value {
	key := place.Bare().String()
	for _, scope := range []variables{a.locals, a.globals} {
		if v, ok := scope[key]; ok {
			return v
		}
	}
	a.found.usesMemory = a.found.usesMemory || a.followed[key]
	if v, ok := a.memory[key]; ok {
		return v
	}
	return value{variable: key, isSum: true}
}

// assign sets a place to v or, if there is an operator, to its old value and v.
func (a *action) assign(place hostcode.Code, operator string, v value) value {
	if name := place.Declared(); name != "" {
		a.declareVariable(place, name, v)
		return v
	}
	if a.passOver(place); operator != "" {
		v = a.binary(a.read(place), operator, v)
	}
	a.store(place, v)
	if key := place.String(); v.kind != unknown && v.name != "" && v.kind != literal && holdsType(key) {
		if _, isPlain := wellKnown[v.name]; !isPlain && a.conditions[v.name] == nil {
			a.assignedType, a.typedVariable = v.name, place[:max(0, len(place)-2)].String()
		}
	}
	if place.Has("[") && place.Has("++") {
		a.save(place[0], v)
	}
	return v
}

// holdsType knows places such as token.type and lexer->tok.
func holdsType(key string) bool {
	field := strings.ToLower(key[strings.LastIndexAny(key, ".>")+1:])
	return mentions(field, "type kind tok class") || field == "id" || field == "tag" || field == "code" || field == "sym"
}

func (a *action) declareVariable(declaration hostcode.Code, name string, v value) {
	if declaration.Has("static") {
		a.skipped = true
		a.program.variables[name] = true
		return
	}
	v.implied = false
	a.locals = a.locals.with(name, v)
}

func (a *action) store(place hostcode.Code, v value) {
	key := place.Bare().String()
	v.implied = false
	if _, isLocal := a.locals[key]; isLocal {
		a.locals = a.locals.with(key, v)
		return
	}
	if bare := strings.TrimPrefix(key, "*"); strings.HasPrefix(bare, "yytext") || bare == "yyleng" {
		a.textIsChanged = true
	}
	a.globals, a.skipped = a.globals.with(key, v), true
}

// forget is for code that is not followed: whatever it may set is no longer known.
func (a *action) forget(c hostcode.Code) {
	for i, t := range c {
		var place hostcode.Code
		switch isStep := t.Text == "++" || t.Text == "--"; {
		case hostcode.IsAssignment(t.Text):
			place = placeBefore(c[:i])
		case isStep && len(placeBefore(c[:i])) > 0:
			place = placeBefore(c[:i])
		case isStep || t.Text == "&" && c[max(0, i-1):i].Has("(", ","):
			place = placeAfter(c[i+1:])
		}
		if len(place) == 0 {
			continue
		}
		// What it held stays the best guess. Failing that, what it may be set to is.
		v := a.read(place).doubted()
		if v.likely == nil || !v.likely.namesToken() {
			if set := a.tokenAmong(c[i:min(len(c), i+8)], "="); set != nil {
				v.likely = set
			}
		}
		a.store(place, v)
	}
}

func isAccess(t hostcode.Token) bool { return t.Text == "." || t.Text == "->" }

// placeBefore gives the "a->b.c" that code ends with, and placeAfter the one that it starts with.
func placeBefore(c hostcode.Code) hostcode.Code {
	end := len(c)
	if end > 0 && c[end-1].Text == ")" && end > 1 && !c[max(0, end-8):].Has("if", "while", "for") {
		end--
	}
	start := end - 1
	if start < 0 || c[start].Kind != hostcode.Name || c[start].Text == "else" {
		return nil
	}
	for start >= 2 && isAccess(c[start-1]) {
		start -= 2
	}
	return c[start:end]
}

func placeAfter(c hostcode.Code) hostcode.Code {
	if len(c) == 0 || c[0].Kind != hostcode.Name {
		return nil
	}
	end := 1
	for end+1 < len(c) && isAccess(c[end]) {
		end += 2
	}
	return c[:end]
}
