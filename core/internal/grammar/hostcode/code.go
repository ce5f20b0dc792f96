package hostcode

import (
	"slices"
	"strings"
)

// Code is a run of tokens.
type Code []Token

// Is reports whether the code is exactly these tokens.
func (c Code) Is(texts ...string) bool { return len(c) == len(texts) && c.Starts(texts...) }

// Starts reports whether the code begins with these tokens.
func (c Code) Starts(texts ...string) bool {
	return len(c) >= len(texts) &&
		slices.EqualFunc(c[:len(texts)], texts, func(t Token, text string) bool { return t.Text == text })
}

// After drops a token from the start of the code, if it is there.
func (c Code) After(text string) Code {
	if c.Starts(text) {
		return c[1:]
	}
	return c
}

// First gives up to n tokens from the start.
func (c Code) First(n int) Code { return c[:min(n, len(c))] }

// Before gives up to n tokens that end at i.
func (c Code) Before(i, n int) Code { return c[max(0, i-n):i] }

// String joins the tokens with nothing between them.
func (c Code) String() string {
	var b strings.Builder
	for _, t := range c {
		b.WriteString(t.Text)
	}
	return b.String()
}

// Nesting is 1 for an opening bracket, -1 for a closing one, and else 0.
func (t Token) Nesting() int {
	switch t.Text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// GroupLength measures from the bracket that c starts with to its partner, or else to the end.
func (c Code) GroupLength() int {
	depth := 0
	for i, t := range c {
		if depth += t.Nesting(); depth <= 0 {
			return i + 1
		}
	}
	return len(c)
}

// Bare drops the parentheses around an expression, up to a depth that people write.
func (c Code) Bare() Code {
	for range 8 {
		if len(c) < 2 || c[0].Text != "(" || c[len(c)-1].Text != ")" || c.GroupLength() != len(c) {
			break
		}
		c = c[1 : len(c)-1]
	}
	return c
}

// Arguments splits "(a, b)" or "{a, b}" at its commas. It reports false if c is not one group in parentheses.
func (c Code) Arguments() (arguments []Code, ok bool) {
	start, depth := 1, 0
	for i, t := range c[:c.GroupLength()] {
		if depth += t.Nesting(); depth == 1 && t.Text == "," || depth == 0 && i > 1 {
			arguments, start = append(arguments, c[start:i]), i+1
		}
	}
	return arguments, c.Starts("(") && c.GroupLength() == len(c) && c[len(c)-1].Text == ")"
}

// Statements lists the statements that run one after another, without their semicolons. Plain blocks are
// opened up. A statement with a body, and all that lies between #if and #endif, stays in one piece.
func (c Code) Statements() []Code {
	var statements []Code
	for len(c) > 0 {
		length := 1
		if text := c[0].Text; text != "{" && text != "}" && text != ";" {
			length = c.StatementLength()
			statements = append(statements, c[:length])
		}
		c = c[length:]
	}
	return statements
}

// StatementLength measures the first statement, up to its semicolon.
func (c Code) StatementLength() int {
	depth, conditions := 0, 0
	for i, t := range c {
		switch name, _ := t.Directive(); {
		case strings.HasPrefix(name, "if"):
			conditions++
		case name == "endif":
			conditions--
		}
		switch depth += t.Nesting(); {
		case conditions > 0 || depth > 0:
		case depth < 0 || t.Text == ";":
			return max(i, 1)
		case t.Text == "}" || c[0].Kind == Directive:
			return i + 1
		}
	}
	return len(c)
}

// Directive gives the name of a preprocessor line, and the code after the name.
func (t Token) Directive() (name string, rest Code) {
	if t.Kind != Directive {
		return "", nil
	}
	lexer := Lexer{Text: t.Text, Pos: 1}
	return lexer.Next().Text, lexer.All()
}

// Source gives the code as it was written in text.
func (c Code) Source(text string) string {
	if len(c) == 0 {
		return ""
	}
	return text[c[0].Offset:max(c[0].End, c[len(c)-1].End)]
}

// Has reports whether any token of c is one of these.
func (c Code) Has(texts ...string) bool {
	return slices.ContainsFunc(c, func(t Token) bool { return slices.Contains(texts, t.Text) })
}

// Summary shows how the code starts, as it was written in text.
func (c Code) Summary(text string) string {
	const most = 40
	line, _, cut := strings.Cut(c.Source(text), "\n")
	if len(line) > most {
		line, cut = line[:most], true
	}
	if line = strings.TrimSpace(strings.ToValidUTF8(line, "")); cut {
		line += "…"
	}
	return line
}
