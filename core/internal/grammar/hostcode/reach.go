package hostcode

import (
	"iter"
	"slices"
)

// A Routine is a function or a macro that the grammar file defines.
type Routine struct {
	Name       string
	Parameters []string // nil for a macro that is used without parentheses
	Body       Code
	Macro      bool
}

var notFunctions = []string{"if", "for", "while", "switch", "catch", "synchronized"}

// Routines finds the functions and macros in declarations.
func (c Code) Routines() []Routine {
	var routines []Routine
	for _, t := range c {
		if name, rest := t.Directive(); name == "define" && len(rest) > 0 {
			routines = append(routines, macro(rest[0], rest[1:]))
		}
	}
	for len(c) > 1 {
		name := c[0]
		if c = c[1:]; name.Kind != Name || !c.Starts("(") || slices.Contains(notFunctions, name.Text) {
			continue
		}
		header := c[:c.GroupLength()]
		c = c[len(header):]
		// Pass "const" or "throws A, B", but not the name of the next function.
		for len(c) > 1 && (c[0].Kind == Name && c[1].Text != "(" || c[0].Text == "," || c[0].Text == ".") {
			c = c[1:]
		}
		if c.Starts("{") {
			length := c.GroupLength()
			routines, c = append(routines, Routine{name.Text, parameters(header), c[:length], false}), c[length:]
		}
	}
	return routines
}

func macro(name Token, rest Code) Routine {
	if !rest.Starts("(") || rest[0].Offset != name.End {
		return Routine{name.Text, nil, rest, true}
	}
	length := rest.GroupLength()
	return Routine{name.Text, parameters(rest[:length]), rest[length:], true}
}

// parameters gives the names in "(int a, char *b = 0, ...)".
func parameters(header Code) []string {
	names := []string{}
	declarations, _ := header.Arguments()
	for _, declaration := range declarations {
		name := ""
		for _, t := range declaration {
			if t.Text == "=" || t.Text == "[" {
				break
			}
			if t.Kind == Name || t.Text == "..." {
				name = t.Text
			}
		}
		names = append(names, name)
	}
	return names
}

// Words is a set of names. "name(" stands for a name only where it is called, and "name=" where it is set.
type Words map[string]bool

func (c Code) words() iter.Seq2[string, Token] {
	return func(yield func(string, Token) bool) {
		for i, t := range c {
			if t.Kind != Name {
				continue
			}
			next := c[i+1:]
			if !yield(t.Text, t) || (next.Starts("(") || next.Starts("=")) && !yield(t.Text+next[0].Text, t) {
				return
			}
		}
	}
}

// Find returns the first token of c that is one of the words.
func (w Words) Find(c Code) (Token, bool) {
	for word, t := range c.words() {
		if w[word] {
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
		for word := range r.Body.words() {
			users[word] = append(users[word], name)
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
