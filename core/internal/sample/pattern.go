package sample

import "math/rand/v2"

// Pattern makes a pattern with no anchors or context. Of the features, Operators, Notation and Bytes apply.
// With none of them, it means the same to Go's regexp.
func Pattern(r *rand.Rand, features Features) string {
	m := maker{Rand: r, features: features}
	return m.pattern(4)
}

func (m *maker) pattern(depth int) string {
	if depth <= 0 {
		return m.atom()
	}
	sub := func() string { return m.pattern(depth - 1 - m.IntN(2)) }
	if m.uses(Operators, 8) {
		switch m.IntN(3) {
		case 0:
			return "((" + sub() + ")&(" + m.run() + sub() + "))"
		case 1:
			return "(!(" + sub() + "))"
		}
		return "(~(" + sub() + "))"
	}
	switch m.IntN(12) {
	case 0, 1, 2, 3:
		return sub() + sub()
	case 4, 5:
		return "(" + sub() + "|" + sub() + ")"
	case 6, 7:
		return "(" + sub() + ")" + pick(m.Rand, "*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}")
	case 8:
		return m.run()
	case 9:
		return pick(m.Rand, "(?i:", "(?s:", "(|") + sub() + ")"
	}
	return m.atom()
}

// run makes a repeated character, which overlaps with what stands beside it.
func (m *maker) run() string { return "(" + m.atom() + ")" + pick(m.Rand, "*", "+") }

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
