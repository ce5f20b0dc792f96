package hostcode

import (
	"slices"
	"strings"
)

// operators lists C's binary operators, the loosest first. Those of the second row group to the right.
var operators = []string{",", "= += -= *= /= %= ^= |= &= <<= >>= ?", "||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"}

const assignmentRow = 1

var rowOf = func() map[string]int {
	rows := map[string]int{}
	for row, list := range operators {
		for _, operator := range strings.Fields(list) {
			rows[operator] = row
		}
	}
	return rows
}()

// IsAssignment knows = and its compounds, such as +=.
func IsAssignment(operator string) bool { return rowOf[operator] == assignmentRow && operator != "?" }

// Cut splits an expression at the binary operator that applies last. That is "" if there is none.
func (c Code) Cut() (left Code, operator string, right Code) {
	at, loosest, depth, afterOperand := -1, len(operators), 0, false
	for i := 0; i < len(c); i++ {
		if cast := c[i:].castLength(); cast > 0 && depth == 0 && !afterOperand {
			i += cast - 1
			continue
		}
		t := c[i]
		if row, ok := rowOf[t.Text]; ok && depth == 0 && afterOperand && (row < loosest || row == loosest && row != assignmentRow) {
			at, loosest = i, row
		}
		depth += t.Nesting()
		afterOperand = t.Kind != Mark || t.Nesting() < 0 || afterOperand && (t.Text == "++" || t.Text == "--")
	}
	if at < 0 {
		return c, "", nil
	}
	return c[:at], c[at].Text, c[at+1:]
}

// Branches splits what follows a ? at its colon.
func (c Code) Branches() (yes, no Code) {
	depth := 0
	for i, t := range c {
		switch depth += t.Nesting(); {
		case t.Text == "?":
			depth++
		case t.Text == ":" && depth == 0:
			return c[:i], c[i+1:]
		case t.Text == ":":
			depth--
		}
	}
	return c, nil
}

// Cast splits "(char) x" into the type and the operand. The type is nil if c is no cast.
func (c Code) Cast() (to, operand Code) {
	if length := c.castLength(); length > 0 {
		if _, operator, _ := c[length:].Cut(); operator == "" {
			return c[slices.IndexFunc(c, func(t Token) bool { return t.Kind == Mark })+1 : length-1], c[length:]
		}
	}
	return nil, c
}

// Uncast drops parentheses and casts.
func (c Code) Uncast() Code {
	for range 8 {
		_, c = c.Bare().Cast()
	}
	return c.Bare()
}

var typeWords = strings.Fields("int char unsigned signed long short size_t void const")

// castLength measures the "(int)" or "static_cast<int>" that c starts with.
func (c Code) castLength() int {
	const longest = 12
	isNamed := len(c) > 1 && strings.HasSuffix(c[0].Text, "_cast") && c[1].Text == "<"
	if !isNamed && !c.Starts("(") {
		return 0
	}
	i := slices.IndexFunc(c[:min(len(c)-1, longest)], func(t Token) bool { return isNamed && t.Text == ">" || !isNamed && t.Text == ")" })
	isType := i >= 2 && c[1].Text != "*" && !slices.ContainsFunc(c[1:i], func(t Token) bool { return t.Kind != Name && t.Text != "*" && t.Text != "::" })
	// (a) - b is no cast, unless a is known to be a type.
	if isNamed || isType && (c[i+1].Kind != Mark || c[i+1].Text == "(" || c[1:i].Has(typeWords...)) {
		return i + 1
	}
	return 0
}

// Call splits "a.b(x, y)" into what is called, which ends in a name, and the arguments.
func (c Code) Call() (callee Code, arguments []Code, ok bool) {
	depth := 0
	for i, t := range slices.Backward(c) {
		if depth += t.Nesting(); depth == 0 {
			arguments, ok = c[i:].Arguments()
			return c[:i], arguments, ok && i > 0 && c[i-1].Kind == Name
		}
	}
	return nil, nil, false
}

// IsName reports whether c is a name, perhaps with C++ scopes.
func (c Code) IsName() bool {
	for i, t := range c {
		if i%2 == 0 && t.Kind != Name || i%2 == 1 && t.Text != "::" {
			return false
		}
	}
	return len(c)%2 == 1
}

// WithoutLambdas drops the bodies of C++ lambdas, whose returns do not leave the code around them.
func (c Code) WithoutLambdas() Code {
	var kept Code
	for len(c) > 0 {
		length := 1
		if c.Starts("[") && kept.Before(len(kept), 1).Has("(", ",", "=") {
			if length = c.GroupLength(); c[length:].Starts("(") {
				length += c[length:].GroupLength()
			}
		}
		if kept, c = append(kept, c[:length]...), c[length:]; length > 1 && c.Starts("{") {
			c = c[c.GroupLength():]
		}
	}
	return kept
}
