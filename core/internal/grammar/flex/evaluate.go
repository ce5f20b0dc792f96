package flex

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

const deepestExpression = 64

// evaluate gives what is known of an expression, and adds its effects.
func (a *action) evaluate(c hostcode.Code) value {
	if c = c.Bare(); len(c) == 0 || a.nesting >= deepestExpression {
		return a.passOver(c)
	}
	a.nesting, a.work = a.nesting+1, a.work+len(c)
	defer func() { a.nesting-- }()
	switch left, operator, right := c.Cut(); {
	case operator == "":
		return a.operand(c)
	case operator == ",":
		a.evaluate(left)
		return a.evaluate(right)
	case operator == "?":
		return a.choice(left, right)
	case operator == "&&" || operator == "||":
		return a.logic(left, operator == "||", right)
	case hostcode.IsAssignment(operator):
		return a.assign(left, strings.TrimSuffix(operator, "="), a.evaluate(right))
	default:
		return a.binary(a.evaluate(left), operator, a.evaluate(right))
	}
}

// passOver stands for code that is not followed.
func (a *action) passOver(c hostcode.Code) value {
	if cause, ok := a.program.steering.Find(c); ok {
		a.doubt(cause, value{})
	}
	a.forget(c)
	return value{}
}

func (a *action) operand(c hostcode.Code) value {
	last := len(c) - 1
	if to, operand := c.Cast(); to != nil {
		return a.as(a.evaluate(operand), a.program.widths.Of(to...))
	} else if v := numeral(c); v.isNumber() {
		return v
	} else if b, ok := c.Byte(); ok {
		return value{kind: character, n: int(b), isWritten: c.Source(a.Text) == c.String()}
	} else if text, ok := c.Text(); ok {
		return value{kind: literal, name: text}
	}
	switch mark := c[0].Text; {
	case mark == "sizeof" || a.program.setters[mark] && !a.program.steering[mark]:
		return a.passOver(c)
	case c.IsName():
		return a.name(c)
	case mark == "!":
		return a.not(a.evaluate(c[1:]))
	case mark == "-":
		return a.binary(integer(0), "-", a.evaluate(c[1:]))
	case mark == "++" || mark == "--":
		return a.assign(c[1:], mark[:1], integer(1))
	case (c[last].Text == "++" || c[last].Text == "--") && mark != "*":
		before := a.read(c[:last])
		a.assign(c[:last], c[last].Text[:1], integer(1))
		return before
	case mark == "*" && (c[1:].IsName() || c[1:].Is("YYText", "(", ")")):
		return a.index(a.evaluate(c[1:]), integer(0))
	case c.Starts("YYText", "(", ")", "[") && c[3:].GroupLength() == last-2:
		return a.index(value{kind: wholeText}, a.evaluate(c[4:max(4, last)]))
	case mark == "&":
		return a.store(c[1:], value{})
	case c[0].Kind == hostcode.Name && c[1:].Starts("[") && c[1:].GroupLength() == last:
		return a.index(a.name(c[:1]), a.evaluate(c[2:max(2, last)]))
	}
	if callee, arguments, ok := c.Call(); ok {
		return a.call(c, callee, arguments)
	}
	a.passOver(c)
	return a.read(c)
}

func (a *action) index(array, i value) value {
	if isText := array.kind == wholeText && !a.textIsChanged; isText && i.isNumber() && i.n == 0 {
		return value{kind: firstChar}
	} else if isText && i.kind == length && i.n == -1 {
		return value{kind: lastChar}
	}
	return value{}
}

// truth makes 0 or 1 of a value, if it can.
func (a *action) truth(v value) value {
	if v.isNumber() {
		return boolean(v.n != 0)
	} else if v.kind == unknown {
		return value{variable: v.variable, leans: v.leans}
	}
	return a.binary(v, "!=", integer(0))
}

// not leans on flags being unset more often than not.
func (a *action) not(v value) value {
	isFlag := v.kind == constant || v.isSum
	if v = a.truth(v); v.isNumber() {
		return boolean(v.n == 0)
	}
	return value{variable: v.variable, leans: isFlag}
}

// logic evaluates && or, where a true operand settles it, ||.
func (a *action) logic(left hostcode.Code, settledBy bool, right hostcode.Code) value {
	x := a.truth(a.evaluate(left))
	if x.isNumber() && (x.n != 0) == settledBy {
		return x
	} else if x.isNumber() {
		return a.truth(a.evaluate(right))
	}
	y := a.truth(a.perhaps(right))
	if y.isNumber() && (y.n != 0) == settledBy {
		return y
	}
	result := mixed(x, y)
	if result.leans = x.leans; x.leans != settledBy && !y.isNumber() {
		result.leans = y.leans
	}
	return result
}

// perhaps evaluates code that may not be reached, and so leaves nothing certain.
func (a *action) perhaps(c hostcode.Code) value {
	before := a.effect
	v := a.evaluate(c)
	a.effect, a.skipped = before, a.skipped || len(a.print) > len(before.print) || a.Stop
	a.passOver(c)
	return v
}

func (a *action) choice(test, branches hostcode.Code) value {
	yes, no := branches.Branches()
	condition := a.truth(a.evaluate(test))
	if cause, steers := a.program.steering.Find(branches); steers || condition.isNumber() {
		if !a.decide(cause, condition) {
			yes, no = no, yes
		}
		taken := a.evaluate(yes)
		taken.mayBeUnsigned = taken.mayBeUnsigned || !numeral(no).isSigned() // both branches decide the type
		return taken
	}
	other, usual := a.perhaps(yes).guessed(), a.perhaps(no).guessed()
	if usual.kind == unknown || complains(usual.name) || condition.leans && other.kind != unknown && !complains(other.name) {
		usual = other
	}
	return value{variable: condition.variable, likely: usual.doubted().likely}
}

func (a *action) binary(x value, operator string, y value) value {
	switch {
	case operator == "==":
		return a.equal(x, y)
	case operator == "!=":
		return a.not(a.equal(x, y))
	case (x.kind == length || x.isSum) && (y.isExact() || y.isSigned()) && max(y.n, -y.n) < 1<<20 && (operator == "+" || operator == "-"):
		if operator == "-" {
			y.n = -y.n
		}
		return value{kind: x.kind, n: x.n + y.n, variable: x.variable, isSum: x.isSum, mayBeUnsigned: x.mayBeUnsigned || y.mayBeUnsigned}
	}
	if x, y = a.measured(x), a.measured(y); !a.areExact(x, y) {
		return mixed(x, y)
	}
	if holds, ok := map[string]bool{"<": x.n < y.n, ">": x.n > y.n, "<=": x.n <= y.n, ">=": x.n >= y.n}[operator]; ok {
		return boolean(holds)
	}
	if n, ok := map[string]int{"+": x.n + y.n, "-": x.n - y.n, "|": x.n | y.n, "&": x.n & y.n}[operator]; ok && n == int(int32(n)) {
		return value{kind: number, n: n, mayBeUnsigned: x.mayBeUnsigned || y.mayBeUnsigned}
	}
	return value{}
}

// areExact lets a counter that is followed go below 0, since that is a guess anyway.
func (a *action) areExact(x, y value) bool {
	return x.isExact() && y.isExact() || x.isSigned() && y.isSigned() || a.found.usesMemory && x.isNumber() && y.isNumber()
}

func (a *action) equal(x, y value) value {
	if x, y = a.measured(x), a.measured(y); x.kind > y.kind {
		x, y = y, x
	}
	switch {
	case a.areExact(x, y), x.isNumber() && y.isNumber() && x.n != y.n && (x.isExact() || y.isExact() || x.kind == character): // no type makes -1 small
		return boolean(x.n == y.n)
	case x.isNumber() && (y.kind == firstChar || y.kind == lastChar):
		return a.charIsIn(y, charset.Of(rune(x.n)))
	case x.isNumber() && x.n == 0 && y.kind == nonzero:
		return boolean(false)
	case x.namesToken() && x.name == y.name:
		return boolean(true)
	case (x.kind == character || x.kind == constant && x.namesToken()) && y.namesToken() && y.kind == constant &&
		a.program.defined[x.name]+a.program.defined[y.name] == 0 && (!x.isWritten || !y.isWritten):
		return boolean(false) // a parser gives each token a number of its own; but who writes A == B means a variable
	}
	return mixed(x, y)
}
