package flex

import (
	"cmp"
	"maps"
	"slices"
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

var zero, one = integer(0), integer(1)

var wellKnown = map[string]value{"NULL": zero, "nullptr": zero, "YY_NULL": zero, "false": zero, "FALSE": zero, "true": one, "TRUE": one, "EXIT_SUCCESS": zero}

// name gives the value of a name. One that no code is seen to change is a constant.
func (a *action) name(c hostcode.Code) value {
	name := c.String()
	if _, isSet := a.globals[name]; isSet || name == "" || a.isLocal(name) {
		return a.read(c)
	}
	switch name {
	case "yytext":
		return value{kind: wholeText}
	case "yyleng":
		return value{kind: length}
	case "YY_START", "YYSTATE":
		if a.presentMode() == nil {
			return value{}
		}
		name = a.presentMode().Name
	}
	if mode := a.conditions[name]; mode != nil {
		return value{kind: number, n: a.numbers[mode], name: name}
	}
	if a.program.variables[name] {
		return a.read(c)
	}
	if cause, steers := a.program.steering.Find(c); steers {
		return a.callAnyMacro(cause, c)
	}
	v, meanings := wellKnown[name], a.program.defined[name]
	if meanings > 0 {
		v = a.program.numbers[name]
	}
	if v.name = name; v.isNumber() && meanings <= 1 {
		return v
	}
	return value{kind: constant, name: name, isWritten: c.Source(a.Text) == name}
}

func (a *action) isLocal(key string) bool { _, ok := a.locals[key]; return ok }

// read gives the value of a variable, or of a field. What may have changed unseen stays the best guess.
func (a *action) read(place hostcode.Code) value {
	key := place.Bare().String()
	v, ok := a.locals[key]
	isSure := !a.localsAreTouched
	if !ok {
		v, ok = a.globals[key]
		isSure = a.followed[key] || slices.Contains(a.untouched, key)
	}
	if isCut := a.Less != nil && (v.kind == length || v.kind == lastChar); v.kind != unknown && (!isSure || isCut) {
		return value{variable: key, likely: &v}
	} else if ok {
		return v
	}
	a.found.usesMemory = a.found.usesMemory || a.followed[key]
	if v, ok := a.memory[key]; ok {
		return v
	}
	return value{variable: key, isSum: true}
}

// assign sets a place to v or, if there is an operator, to its old value and v.
func (a *action) assign(place hostcode.Code, operator string, v value) value {
	if n := len(place); n > 0 && place[n-1].Declares {
		return a.store(place[n-1:], v)
	} else if a.passOver(place); operator != "" {
		v = a.binary(a.read(place), operator, v)
	}
	if key := place.String(); v.kind != unknown && v.name != "" && v.kind != literal && holdsType(key) {
		if _, isPlain := wellKnown[v.name]; !isPlain && a.conditions[v.name] == nil {
			a.assignedType, a.typedVariable = v.name, place[:max(0, len(place)-2)].String()
		}
	}
	if place.Has("[") && place.Has("++") {
		a.save(place[0], v)
	}
	return a.store(place, v)
}

// holdsType knows places such as token.type and lexer->tok.
func holdsType(key string) bool {
	field := strings.ToLower(lastField(key)[1:])
	return mentions(field, "type kind tok class") || field == "id" || field == "tag" || field == "code" || field == "sym"
}

// store returns what the place then holds.
func (a *action) store(place hostcode.Code, v value) value {
	key, root := place.Bare().String(), placeAfter(place.Bare())
	if len(root) == 0 {
		return value{}
	}
	w := a.program.widths.Of(place.Bare()[len(place.Bare())-1])
	if isField(key) {
		w = a.program.field(key)
	}
	if !a.followed[key] { // following is a guess anyway
		v = a.as(v, w)
	}
	name := root[len(root)-1].Text
	pointer, isSet := a.globals[name]
	mayBeText := name == "yytext" || place.Starts("*") && place.Has("yytext") || a.isLocal(name) || isSet && pointer.guessed().kind != constant
	a.textIsChanged = a.textIsChanged || place.Has("*", "[") && mayBeText && key != "yytext[yyleng]" || key == "yytext" || key == "yyleng"
	mayBeStruct := v.guessed().kind != number && !w.Holds(-1) && !w.Holds(128)
	a.touch(func(other string) bool {
		return a.program.mayOverlap(key, other) || mayBeStruct && place.IsName() && strings.Contains(other, "->")
	})
	held := v
	if held.implied = false; a.isLocal(key) {
		a.locals = a.locals.with(key, held)
		return v
	}
	// A function's static may have the name of its caller's, and so may a struct in an inner block. C's library sets errno.
	own := root[0].Local
	isShared := own != nil && (a.calls > 0 && place.IsName() || !own.Holds(0)) || key == "errno"
	if a.globals, a.skipped = a.globals.with(key, held), true; !isShared && !strings.ContainsAny(key, "*[(") && len(a.untouched) < mostVariables {
		a.untouched = append(a.untouched, key)
	}
	return v
}

// touch doubts the globals and fields that may have changed.
func (a *action) touch(mayChange func(key string) bool) {
	a.untouched = slices.DeleteFunc(slices.Clone(a.untouched), mayChange)
}

func isField(key string) bool { return strings.ContainsAny(key, ".>") }

func rootOf(key string) string { return key[:strings.IndexAny(key+".", ".-")] }

func lastField(key string) string { return "." + key[strings.LastIndexAny(key, ".>")+1:] }

func (p *program) field(key string) hostcode.Width {
	return cmp.Or(p.widths[lastField(key)], hostcode.Foreign)
}

// mayOverlap takes a write to a field, or through a pointer, to change any field. It spares the numbers beside it in
// one of the file's own structs, and the fields of other variables, where no pointer but yylval leads to either.
func (p *program) mayOverlap(written, other string) bool {
	switch {
	case strings.HasPrefix(other+".", written+".") || strings.HasPrefix(other, written+"->"):
		return true
	case !isField(other) || !strings.ContainsAny(written, ".>*[("):
		return false
	case strings.ContainsAny(written, "*[("):
		return true
	case rootOf(written) != rootOf(other):
		return strings.Contains(written+other, "->") && rootOf(written) != "yylval"
	}
	isOwn := func(key string) bool { return p.field(key) != hostcode.Foreign && !p.field(key).IsInUnion }
	holder := func(key string) string { return key[:strings.LastIndexAny(key, ".>")] }
	return !isOwn(written) || !isOwn(other) || holder(written) != holder(other) || rootOf(other) == "yylval"
}

// forget is for code that is not followed: whatever it may set is no longer known.
func (a *action) forget(c hostcode.Code) {
	for i, t := range c {
		var place hostcode.Code
		switch isStep := t.Text == "++" || t.Text == "--"; {
		case a.program.setters[t.Text]:
			a.untouched, a.localsAreTouched = nil, true
		case t.Text == "(" && len(placeBefore(c[:i])) > 0:
			a.callUnseen(c[i-1].Text, c[i:].First(longestPlace))
		case hostcode.IsAssignment(t.Text) || isStep && !c[i+1:].First(1).IsName() && len(placeBefore(c[:i])) > 0:
			place = placeBefore(c[:i])
		case isStep || t.Text == "&" && c.Before(i, 1).Has("(", ","):
			place = placeAfter(c[i+1:])
		}
		if len(place) == 0 {
			continue
		}
		// What it held stays the best guess. Failing that, what it may be set to is.
		v := a.read(place).doubted()
		if v.likely == nil || !v.likely.namesToken() {
			v.likely = cmp.Or(a.tokenAmong(c[i:].First(8), "="), v.likely)
		}
		if a.store(place, v); place.Starts("*") && !hostcode.IsAssignment(t.Text) { // *p++ changes p
			a.store(placeAfter(place[1:]), value{})
		}
	}
}

const longestPlace = 64 // in tokens; also for the arguments of a call

// placeBefore gives the "*a->b[i].c" that code ends with, and placeAfter the "a->b" that it starts with.
func placeBefore(c hostcode.Code) hostcode.Code {
	start := len(c)
	for depth := 0; start > max(0, len(c)-longestPlace); start-- {
		t, isWhole := c[start-1:start], start < len(c) && c[start].Kind == hostcode.Name
		if depth == 0 && t.Has("if", "while", "for", "switch") {
			return c[start+c[start:].GroupLength():]
		}
		isPart := t[0].Kind == hostcode.Name && !t.Has("else", "do", "return") || t.Has(")", "]", "++", "--")
		if depth == 0 && !t.Has(".", "->") && (isWhole || !isPart) && (!t.Is("*") || start == len(c) || c[start].Declares) {
			break
		}
		depth -= t[0].Nesting()
	}
	return c[start:]
}

func placeAfter(c hostcode.Code) hostcode.Code {
	end := slices.IndexFunc(c, func(t hostcode.Token) bool { return t.Kind == hostcode.Name }) + 1
	for end > 0 && end+1 < len(c) && c[end:end+1].Has(".", "->") {
		end += 2
	}
	return c[:end]
}
