package hostcode

import (
	"slices"
	"strings"
)

// A Form is a kind of Statement.
type Form uint8

// The forms.
const (
	Simple      Form = iota // also whatever is nested too deeply to be read
	If                      // Test, Body and Else
	Loop                    // Test, which is all that stands in its parentheses, and Body
	Once                    // do { Body } while (0)
	Switch                  // Test and Body, which holds the Case labels
	Case                    // Test, which is empty for default
	Conditional             // #if Test, Body, and as Else what follows #else or #elif
)

// A Statement is one step of a C function. Plain blocks are opened up, and labels are dropped.
type Statement struct {
	Form       Form
	Code       Code // all of it, less a last semicolon
	Test       Code
	Body, Else []Statement
}

// deepestStatement allows for a long chain of else-ifs.
const deepestStatement = 300

// Parse reads a list of statements. It makes something of any text.
func (c Code) Parse() []Statement { return c.parse(0) }

func (c Code) parse(depth int) (list []Statement) {
	for len(c) > 0 {
		next, rest := []Statement(nil), c[1:]
		if !c[:1].Has("{", "}") {
			next, rest = c.statement(depth)
		}
		list, c = append(list, next...), rest
	}
	return list
}

// statement reads the statement or the block that c starts with.
func (c Code) statement(depth int) (list []Statement, rest Code) {
	if len(c) == 0 {
		return nil, nil
	}
	var s Statement
	directive, _ := c[0].Directive()
	switch word, tested := c[0].Text, c[1:].Starts("("); {
	case word == ";":
		return nil, c[1:]
	case depth > deepestStatement:
		return []Statement{{Code: c}}, nil
	case word == "{":
		length := c.GroupLength()
		return c[:length].parse(depth + 1), c[length:]
	case word == "case" || c.Starts("default", ":"):
		if i := slices.IndexFunc(c, func(t Token) bool { return t.Text == ":" }); i >= 0 {
			s, rest = Statement{Form: Case, Test: c[1:i]}, c[i+1:]
		}
	case c[0].Kind == Name && c[1:].Starts(":"):
		return c[2:].statement(depth + 1)
	case c.Starts("try", "{"):
		return c[1:].statement(depth + 1)
	case word == "do":
		s, rest = c.doLoop(depth + 1)
	case tested && (word == "if" || word == "while" || word == "for" || word == "switch"):
		s, rest = c.tested(depth + 1)
	case strings.HasPrefix(directive, "if") || directive == "elif":
		s, rest = c.conditional(depth + 1)
	default:
		length := c.StatementLength()
		return []Statement{{Code: c[:length]}}, c[length:].After(";")
	}
	if s.Code = c[:len(c)-len(rest)]; s.Code[len(s.Code)-1].Text == ";" {
		s.Code = s.Code[:len(s.Code)-1]
	}
	return []Statement{s}, rest
}

func (c Code) doLoop(depth int) (s Statement, rest Code) {
	s.Form = Loop
	if s.Body, rest = c[1:].statement(depth); rest.Starts("while", "(") {
		length := 1 + rest[1:].GroupLength()
		s.Test, rest = rest[1:length].Bare(), rest[length:]
	}
	if s.Test.Is("0") || s.Test.Is("false") {
		s.Form = Once
	}
	return s, rest.After(";")
}

// tested reads a keyword, a group in parentheses and a body.
func (c Code) tested(depth int) (s Statement, rest Code) {
	length := 1 + c[1:].GroupLength()
	s.Test = c[1:length].Bare()
	s.Body, rest = c[length:].statement(depth)
	switch c[0].Text {
	case "if":
		if s.Form = If; rest.Starts("else") {
			s.Else, rest = rest[1:].statement(depth)
		}
	case "switch":
		s.Form = Switch
	default:
		s.Form = Loop
	}
	return s, rest
}

// conditional reads from #if, or #elif, to its #endif. The Test starts with the name of the directive.
func (c Code) conditional(depth int) (s Statement, rest Code) {
	end, otherwise, open := len(c), 0, 1
	for i := 1; i < len(c) && open > 0; i++ {
		switch name, _ := c[i].Directive(); {
		case strings.HasPrefix(name, "if"):
			open++
		case name == "endif":
			if open--; open == 0 {
				end, rest = i, c[i+1:]
			}
		case open == 1 && otherwise == 0 && (name == "else" || name == "elif"):
			otherwise = i
		}
	}
	s.Form, s.Test = Conditional, (&Lexer{Text: c[0].Text, Pos: 1}).All()
	if otherwise > 0 {
		other := c[otherwise:end]
		if name, _ := other[0].Directive(); name == "else" {
			other = other[1:]
		}
		s.Else, end = other.parse(depth), otherwise
	}
	// An "if (a)" or an "else" with no body governs the statement after the #endif, so the two are one that is not followed.
	if s.Body = c[1:end].parse(depth); len(s.Body) > 0 && s.Body[len(s.Body)-1].Form != Simple && c[end-1:end].Has(")", "else") {
		s.Form, rest = Simple, rest[rest.StatementLength():].After(";")
	}
	return s, rest
}
