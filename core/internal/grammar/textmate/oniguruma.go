package textmate

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

const (
	digits    = "0123456789"
	hexDigits = digits + "abcdefABCDEF"
)

// A parser reads a pattern in the syntax of Oniguruma.
type parser struct {
	cursor
	flags
	classes *classes
	limits  limit.Limits
	note    func(*approximation)

	isCloser bool // the pattern is an end or a while

	groups         []*expr // by number
	names          map[string]int
	depth, deepest int
	called         int // the size of the calls that have been written out
}

type flags struct{ caseless, extended, dotAll bool }

func (p *parser) pattern() *expr {
	p.groups, p.names = []*expr{nil}, map[string]int{}
	p.groups[0] = p.alternatives()
	if !p.atEnd() {
		p.fail(p.pos, source.Unopened, "this ) closes nothing", `write \) for the character`)
	}
	return p.groups[0]
}

func (p *parser) enter() {
	p.depth++
	if p.deepest = max(p.deepest, p.depth); p.depth > p.limits.Nesting {
		p.fail(p.pos, source.OverLimit, regex.TooDeep(p.limits).Error(), regex.LimitHint)
	}
}

func (p *parser) alternatives() *expr {
	p.enter()
	var ways, items []*expr
	for p.skipIgnored(); !p.atEnd() && !p.sees(")"); p.skipIgnored() {
		if p.take("|") {
			ways, items = append(ways, sequence(items...)), nil
		} else {
			items = append(items, p.repeated(p.atom()))
		}
	}
	p.depth--
	return choice(append(ways, sequence(items...))...)
}

func (p *parser) skipIgnored() {
	for {
		switch start := p.pos; {
		case p.take("(?#"):
			p.until(")", start)
		case p.extended && p.take("#"):
			comment, _, _ := strings.Cut(p.text[p.pos:], "\n")
			p.pos += len(comment)
		case !p.extended || p.run(blanks) == "":
			return
		}
	}
}

func (p *parser) repeated(e *expr) *expr {
	defer func(depth int) { p.depth = depth }(p.depth)
	for {
		p.skipIgnored()
		isCount := p.sees("{")
		least, most, ok := p.quantifier()
		if !ok {
			return e
		}
		if p.enter(); e.refusesRepetition() {
			p.note(refusedPattern)
		}
		isBackwards := most != regex.Unbounded && least > most // {3,1} is a possessive {1,3}
		if isBackwards {
			least, most = most, least
		}
		// After a count, + is a repetition of its own, and so is ? after an exact one.
		lazy := (!isCount || least != most && !isBackwards) && p.take("?")
		if least != most && e.mayPreferEmpty() {
			p.note(emptyFirst) // an empty round would end the repetition
		}
		e = repeat(e, least, most, lazy)
		if isBackwards || !lazy && !isCount && p.take("+") {
			e = made(expr{op: opAtomic, subs: []*expr{e}})
		}
	}
}

func (e *expr) refusesRepetition() bool {
	return e.isAssertion() || e.op == opChoice && slices.ContainsFunc(e.subs, (*expr).refusesRepetition)
}

func (p *parser) quantifier() (least, most int, ok bool) {
	start := p.pos
	switch {
	case p.take("*"):
		return 0, regex.Unbounded, true
	case p.take("+"):
		return 1, regex.Unbounded, true
	case p.take("?"):
		return 0, 1, true
	case !p.take("{"):
		return 0, 0, false
	}
	low := p.run(digits)
	high := low
	if p.take(",") {
		high = p.run(digits)
	}
	if low+high == "" || !p.take("}") {
		p.pos = start
		return 0, 0, false
	}
	least, _ = strconv.Atoi(low)
	most, _ = strconv.Atoi(high)
	if err := regex.CheckCount(max(least, most), p.limits); err != nil {
		p.fail(start, source.OverLimit, err.Error(), regex.LimitHint)
		return 0, 0, false
	}
	if high == "" {
		return least, regex.Unbounded, true
	}
	return least, most, true
}

func (p *parser) atom() *expr {
	switch start := p.pos; {
	case p.take("("):
		return p.group(start)
	case p.take("["):
		return oneOf(p.class(start, true))
	case p.take("^"):
		return leaf(opLineStart)
	case p.take("$") || p.take(`\Z`):
		return leaf(opLineEnd)
	case p.take(`\O`) || p.dotAll && p.take("."):
		return oneOf(charset.Unicode)
	case p.take(".") || p.take(`\N`):
		return oneOf(inLineSet)
	case p.take("*") || p.take("+") || p.take("?"):
		p.fail(start, source.BadRepetition, "there is nothing before this "+p.text[start:p.pos]+" to repeat", "")
		return never
	}
	if e := p.escapedAtom(); e != nil {
		return e
	}
	if set, ok := p.namedClass(); ok {
		return oneOf(set)
	}
	if start := p.pos; p.sees("{") {
		if _, _, isCount := p.quantifier(); isCount {
			p.note(refusedPattern) // it has nothing to repeat
		}
		p.pos = start
	}
	return p.classes.shared(p.letter())
}

// escapedAtom reads an escape that means something else, or nothing, in a class.
func (p *parser) escapedAtom() *expr {
	switch start := p.pos; {
	case !p.sees(`\`):
	case p.take(`\b`) || p.take(`\B`):
		return made(expr{op: opBoundary, set: p.wordCharacters(), negated: p.text[start+1] == 'B'})
	case p.take(`\A`):
		return leaf(opFileStart)
	case p.take(`\G`):
		return leaf(opAnchor)
	case p.take(`\z`):
		return never // VS Code takes it for the end of a line that has no line feed, and gives each line one
	case p.take(`\R`):
		return oneOf(charset.Of('\n', '\v', '\f'))
	case p.take(`\X`):
		p.note(rareConstruct)
		return oneOf(charset.Unicode)
	case p.take(`\K`) || p.take(`\y`) || p.take(`\Y`):
		p.note(rareConstruct)
		return empty
	case p.take(`\k<`):
		return p.reference(opBackReference, p.until(">", start))
	case p.take(`\k'`):
		return p.reference(opBackReference, p.until("'", start))
	case p.take(`\g<`):
		return p.reference(opCall, p.until(">", start))
	case p.take(`\g'`):
		return p.reference(opCall, p.until("'", start))
	default:
		p.pos++
		if number := p.run(digits); p.isReference(number) {
			return p.reference(opBackReference, number)
		}
		p.pos = start
	}
	return nil
}

// isReference tells the digits of a back-reference from those of an octal escape. In a closer, VS Code takes any for the first.
func (p *parser) isReference(number string) bool {
	n, err := strconv.Atoi(number)
	return err == nil && (p.isCloser || number[0] != '0' && n <= max(9, len(p.groups)-1))
}

func (p *parser) reference(op op, name string) *expr {
	if op == opBackReference && p.caseless {
		p.note(strictReference)
	}
	number, err := strconv.Atoi(name)
	switch {
	case err != nil:
		return made(expr{op: op, name: name})
	case name[0] == '-':
		number += len(p.groups)
	case name[0] == '+':
		number += len(p.groups) - 1
	}
	return made(expr{op: op, group: number})
}

// group reads what follows an opening parenthesis.
func (p *parser) group(start int) *expr {
	defer func(outer flags) { p.flags = outer }(p.flags)
	body := func() *expr {
		e := p.alternatives()
		if !p.take(")") {
			p.fail(start, source.Unclosed, "this ( is not closed", `write \( for the character`)
		}
		return e
	}
	switch {
	case p.take("?=") || p.take("?!"):
		return look(opAhead, body(), p.text[start+2] == '!')
	case p.take("?<=") || p.take("?<!"):
		sub, negated := body(), p.text[start+3] == '!'
		if sub.has(opAhead) || negated && sub.has(opGroup) {
			p.note(refusedPattern)
		}
		return look(opBehind, sub, negated)
	case p.take("?>"):
		return made(expr{op: opAtomic, subs: []*expr{body()}})
	case p.take("?~"):
		p.note(rareConstruct)
		return repeat(sequence(notAhead(body()), oneOf(charset.Unicode)), 0, regex.Unbounded, false)
	case p.take("?("):
		p.note(rareConstruct)
		p.until(")", start)
		return choice(body(), empty)
	case p.take("?<") || p.take("?P<"):
		p.names[p.until(">", start)] = len(p.groups)
	case p.take("?'"):
		p.names[p.until("'", start)] = len(p.groups)
	case p.take("?"):
		if p.options(); p.take(")") {
			return p.alternatives() // the options hold to the end of the enclosing group
		}
		if !p.take(":") {
			p.fail(start, source.BadSyntax, "Oniguruma has no group that starts like this", "")
		}
		return body()
	}
	number := len(p.groups)
	p.groups = append(p.groups, nil)
	inside := body()
	p.groups[number] = inside
	return made(expr{op: opGroup, group: number, subs: []*expr{inside}})
}

func (p *parser) options() {
	on := true
	for _, letter := range p.run("imxWDSP-") {
		switch letter {
		case '-':
			on = false
		case 'i':
			p.caseless = on
		case 'x':
			p.extended = on
		case 'm':
			p.dotAll = on
		default:
			p.note(rareConstruct)
		}
	}
}

// character reads one character, which may be escaped.
func (p *parser) character() rune {
	const letters, meanings = "tnrfvaeb", "\t\n\r\f\v\a\x1b\b"
	start := p.pos
	isEscaped := p.take(`\`)
	switch {
	case p.atEnd():
		p.fail(start, source.BadEscape, "the pattern ends too early", "")
	case !isEscaped:
	case p.take("x{"):
		return p.codePoint(p.until("}", start), 16, start)
	case p.take("o{"):
		return p.codePoint(p.until("}", start), 8, start)
	case p.take("x"):
		return p.codeOfByte("0"+p.shortRun(hexDigits, 2), 16, start)
	case p.take("u"):
		number := p.shortRun(hexDigits, 4)
		if len(number) < 4 {
			p.note(refusedPattern)
		}
		return p.codePoint(number, 16, start)
	case p.text[p.pos] >= '0' && p.text[p.pos] <= '7':
		return p.codeOfByte(p.shortRun(digits[:8], 3), 8, start)
	case p.take("c") || p.take("C-"):
		return p.nextRune() & 0x1F
	}
	char := p.nextRune()
	if i := strings.IndexRune(letters, char); isEscaped && i >= 0 {
		return rune(meanings[i])
	}
	return char
}

func (p *parser) nextRune() rune {
	char, size := utf8.DecodeRuneInString(p.text[p.pos:])
	p.pos += size
	return char
}

func (p *parser) shortRun(set string, most int) string {
	start := p.pos
	p.pos = start + min(most, len(p.run(set)))
	return p.text[start:p.pos]
}

func (p *parser) codeOfByte(number string, base, start int) rune {
	code := p.codePoint(number, base, start)
	if code >= utf8.RuneSelf {
		p.note(byteEscape)
	}
	return code
}

func (p *parser) codePoint(number string, base, start int) rune {
	code, err := strconv.ParseUint(number, base, 32)
	if err != nil {
		p.fail(start, source.BadEscape, "this escape does not give the number of a character", `write it as \x{1F600}`)
	}
	return rune(min(code, utf8.MaxRune))
}
