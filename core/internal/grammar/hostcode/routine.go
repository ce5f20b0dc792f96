package hostcode

import (
	"slices"
	"strconv"
	"strings"
)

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

// An Expander writes out macros, as C's preprocessor does.
type Expander struct {
	Macros map[string]Routine
	Budget int // tokens that it may still write; once they are spent, macros stay as they are

	open []string // the macros being written out, which do not expand inside themselves
}

const deepestMacro = 32

// Expand returns code with its macros written out, and whether it had any.
func (e *Expander) Expand(code Code) (out Code, changed bool) {
	for len(code) > 0 {
		use, body := e.use(code)
		if use == 0 {
			out, code = append(out, code[0]), code[1:]
			continue
		}
		e.open = append(e.open, code[0].Text)
		body, _ = e.Expand(body)
		e.open = e.open[:len(e.open)-1]
		for _, t := range body {
			t.Offset, t.End = code[0].Offset, code[use-1].End
			out = append(out, t)
		}
		code, changed = code[use:], true
	}
	return out, changed
}

// use measures the use of a macro that code starts with, and gives the macro's body with the arguments put in.
func (e *Expander) use(code Code) (length int, body Code) {
	m, ok := e.Macros[code[0].Text]
	if !ok || e.Budget <= 0 || len(e.open) >= deepestMacro || slices.Contains(e.open, m.Name) {
		return 0, nil
	}
	length = 1
	var arguments []Code
	if m.Parameters != nil {
		length += code[1:].GroupLength()
		if arguments, ok = code[1:length].Arguments(); !ok {
			return 0, nil
		}
	}
	e.Budget -= length
	body = e.substitute(m, arguments)
	if e.Budget <= 0 {
		return 0, nil
	}
	return length, body
}

func (e *Expander) substitute(m Routine, arguments []Code) (out Code) {
	for i, t := range m.Body {
		piece, before := argumentFor(m, t, arguments), m.Body[max(0, i-1):i]
		switch {
		case t.Text == "#" || t.Text == "##":
			continue
		case before.Is("#") && len(piece) > 1:
			piece = Code{{Kind: Name, Text: "#"}} // the blanks between the tokens are lost
		case before.Is("#"):
			piece = Code{{Kind: String, Text: strconv.Quote(piece.String())}}
		case before.Is("##") && len(out) > 0 && len(piece) > 0 && out[len(out)-1].Kind != Mark:
			out[len(out)-1].Text += piece[0].Text
			e.Budget, piece = e.Budget-len(out[len(out)-1].Text), piece[1:]
		case !m.Body[i+1:].Starts("##") && piece.Has(m.Name) && t.Text != m.Name:
			e.open = append(e.open, "") // for F(F(x)), whose inner use would be taken for recursion later
			piece, _ = e.Expand(piece)
			e.open = e.open[:len(e.open)-1]
		}
		if e.Budget -= 1 + len(piece); e.Budget <= 0 {
			return nil
		}
		out = append(out, piece...)
	}
	return out
}

// argumentFor gives what stands for a token of a macro's body.
func argumentFor(m Routine, t Token, arguments []Code) (out Code) {
	i := slices.Index(m.Parameters, strings.Replace(t.Text, "__VA_ARGS__", "...", 1))
	if i < 0 {
		return Code{t}
	}
	for j := i; j < len(arguments) && (j == i || m.Parameters[i] == "..."); j++ {
		out = append(append(out, Token{Kind: Mark, Text: ","}), arguments[j]...)
	}
	return out[min(1, len(out)):]
}
