package sample

import "math/rand/v2"

// Pattern makes a pattern with no anchors or context. Of the features, Operators, Notation and Bytes apply.
// With none of them, it means the same to Go's regexp.
func Pattern(r *rand.Rand, features Features) string {
	m := maker{Rand: r, features: features &^ (FirstMatch | Lookaround)}
	return m.pattern(4)
}

func (m *maker) pattern(depth int) string {
	if depth <= 0 {
		return m.atom()
	}
	sub := func() string { return m.pattern(depth - 1 - m.IntN(2)) }
	if m.uses(Operators, 8) {
		return m.plainly(func() string {
			switch m.IntN(3) {
			case 0:
				return "((" + sub() + ")&(" + m.run() + sub() + "))"
			case 1:
				return "(!(" + sub() + "))"
			}
			return "(~(" + sub() + "))"
		})
	}
	if m.uses(Lookaround, 5) {
		if m.IntN(2) == 0 {
			return sub() + m.assertion(depth-1)
		}
		return m.assertion(depth-1) + sub()
	}
	switch m.IntN(12) {
	case 0, 1, 2, 3:
		return sub() + sub()
	case 4, 5:
		return "(" + sub() + "|" + sub() + ")"
	case 6, 7:
		return "(" + sub() + ")" + pick(m.Rand, "*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}") + m.laziness()
	case 8:
		return m.run()
	case 9:
		return pick(m.Rand, "(?i:", "(?s:", "(|") + sub() + ")"
	}
	return m.atom()
}

// run makes a repeated character, which overlaps with what stands beside it.
func (m *maker) run() string { return "(" + m.atom() + ")" + pick(m.Rand, "*", "+") + m.laziness() }

func (m *maker) laziness() string {
	if m.uses(FirstMatch, 3) {
		return "?"
	}
	return ""
}

// plainly makes something for a place where assertions are refused.
func (m *maker) plainly(text func() string) string {
	defer func(features Features) { m.features = features }(m.features)
	m.features &^= Lookaround
	return text()
}

func (m *maker) assertion(depth int) string {
	switch {
	case m.features&Lookahead == 0 || m.uses(Lookbehind, 2):
		return m.lookbehind()
	case m.IntN(8) == 0:
		return "($)"
	}
	return pick(m.Rand, "(?=", "(?!", "(?!") + m.pattern(depth) + pick(m.Rand, "", m.atom()) + ")"
}

func (m *maker) lookbehind() string {
	if m.IntN(2) == 0 {
		return pick(m.Rand, `\b`, `\b`, `\B`, "(^)")
	}
	return pick(m.Rand, "(?<=", "(?<!") + pick(m.Rand, "a", "[ab]", `\s`, `[^\x00-\x7F]`, `[\xE9c]`, `^|b`) + ")"
}

func (m *maker) atom() string {
	switch {
	case len(m.definitions) > 0 && m.IntN(8) == 0:
		return "{" + pick(m.Rand, m.definitions...) + "}"
	case m.uses(Notation, 8):
		return pick(m.Rand, `"ab"`, `"a "`, `"é"`, `\N`, `\R`, `[^] `, `([a-c]{-}[b])`, `([a]{+}\s)`)
	case m.IntN(4) == 0:
		return pick(m.Rand, `[ab]`, `[ab]`, `[a-c]`, `[^a]`, `[^b\n]`, `[a\x20]`, `.`, `\s`, `\w`, `[[:upper:]]`)
	case m.IntN(4) > 0:
		return pick(m.Rand, "a", "a", "a", "b", "b", "c")
	case m.IntN(2) == 0:
		return pick(m.Rand, `\x20`, `\n`, `\n`, `\r`, `\t`, `\x00`, "A")
	case m.features&Bytes != 0:
		return pick(m.Rand, "é", `\xFF`, `[\x80-\xBF]`, `[\xC0-\xFF]`)
	}
	return pick(m.Rand, "é", "世", "😀", `\x{FFFD}`, `[é-世]`, `[^\x00-\x7F]`, `\p{Han}`)
}
