package hostcode

import "slices"

// A Routine is a function or a macro that the grammar file defines.
type Routine struct {
	Name            string
	Parameters      []string // nil for a macro that is used without parentheses
	Body            Code
	Macro           bool
	TakesReferences bool
}

var notFunctions = []string{"if", "for", "while", "switch", "catch", "synchronized"}

// Macros finds the macros that some directives name. That of an #undef has no body.
func (c Code) Macros(directives ...string) (macros []Routine) {
	for _, t := range c {
		if name, rest := t.Directive(); slices.Contains(directives, name) && len(rest) > 0 {
			m := Routine{Name: rest[0].Text, Body: rest[1:], Macro: true}
			if length := m.Body.GroupLength(); m.Body.Starts("(") && rest[1].Offset == rest[0].End {
				m.Parameters, m.Body = parameters(m.Body[:length]), m.Body[length:]
			}
			macros = append(macros, m)
		}
	}
	return macros
}

// Routines finds the functions and macros in declarations.
func (c Code) Routines() []Routine {
	routines := c.Macros("define")
	for len(c) > 1 {
		name := c[0]
		if c = c[1:]; name.Kind != Name || !c.Starts("(") || slices.Contains(notFunctions, name.Text) {
			continue
		}
		header := c[:c.GroupLength()]
		c = c[len(header):]
		// Pass the "int a; char *b;" of an old-style definition, "const" or "throws A, B", but not the name of the next function.
		if i := slices.IndexFunc(c, func(t Token) bool { return t.Text == "{" || t.Text == "(" }); i > 0 && c[i-1:].Starts(";", "{") {
			c = c[i:]
		}
		for len(c) > 1 && (c[0].Kind == Name && c[1].Text != "(" || c[0].Text == "," || c[0].Text == ".") {
			c = c[1:]
		}
		if c.Starts("{") {
			length := c.GroupLength()
			routines, c = append(routines, Routine{name.Text, parameters(header), c[:length], false, header.Has("&")}), c[length:]
		}
	}
	return routines
}

// parameters gives the names in "(int a, char *b = 0, ...)".
func parameters(header Code) []string {
	declarations, _ := header.Arguments()
	names := make([]string, len(declarations))
	for i, c := range declarations {
		for ; len(c) > 0 && !c[:1].Has("=", "["); c = c[1:] {
			if c[0].Kind == Name || c[0].Text == "..." {
				names[i] = c[0].Text
			}
		}
	}
	return names
}

// Words is a set of names. "name(" stands for a name only where it is called, and "name=" where it is set.
type Words map[string]bool

// words gives the words that the first token of c counts as.
func (c Code) words() (plain, used string) {
	if c[0].Kind == Name && (c[1:].Starts("(") || c[1:].Starts("=")) {
		return c[0].Text, c[0].Text + c[1].Text
	}
	return c[0].Text, c[0].Text
}

// HasCall reports whether a call of a function or a macro is one of the words.
func (w Words) HasCall(name string) bool { return w[name] || w[name+"("] }

// Find returns the first token of c that is one of the words.
func (w Words) Find(c Code) (Token, bool) {
	for i, t := range c {
		if plain, used := c[i:].words(); w[plain] || w[used] {
			return t, true
		}
	}
	return Token{}, false
}

// Reach gives the seeds, and the routines that use one of them, directly or through other routines.
func Reach(routines []Routine, seeds ...string) Words {
	users := map[string][]string{}
	for _, r := range routines {
		name := r.Name
		if !r.Macro {
			name += "("
		}
		for i := range r.Body {
			plain, used := r.Body[i:].words()
			users[plain], users[used] = append(users[plain], name), append(users[used], name)
		}
	}
	reached := Words{}
	for queue := slices.Clone(seeds); len(queue) > 0; queue = queue[1:] {
		if !reached[queue[0]] {
			reached[queue[0]] = true
			queue = append(queue, users[queue[0]]...)
		}
	}
	return reached
}
