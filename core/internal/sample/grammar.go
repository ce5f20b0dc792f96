package sample

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// Grammar makes the text of a .munch file. Most compile; the rest have a loop, pass a limit, or cannot be exact.
func Grammar(r *rand.Rand, features Features) string {
	m := maker{Rand: r, features: features, modes: []string{"main"}}
	var lines []string
	if m.uses(Bytes, 6) {
		lines = append(lines, "option bytes")
	} else {
		m.features &^= Bytes
	}
	if m.uses(FirstMatch, 3) {
		lines = append(lines, "option first-match")
		m.features &^= Reject
	} else {
		m.features &^= FirstMatch
	}
	if !m.uses(Lookaround, 2) {
		m.features &^= Lookaround
	}
	if m.uses(Anchors, 8) {
		lines = append(lines, "option lf")
	}
	for m.uses(Notation, 3) {
		name := "d" + strconv.Itoa(len(m.definitions))
		lines = append(lines, name+" = "+m.plainly(func() string { return m.pattern(2) }))
		m.definitions = append(m.definitions, name)
	}
	for n := m.IntN(4); n > 0 && features&Modes != 0; n-- {
		m.modes = append(m.modes, "m"+strconv.Itoa(len(m.modes)))
	}
	for i, mode := range m.modes {
		lines = append(lines, "mode "+mode)
		if m.uses(Embeds, 1) && (i == 0 || m.IntN(2) == 0) {
			lines = append(lines, m.embedding(len(lines))...)
			continue
		}
		for range 2 + m.IntN(4) {
			if i > 0 && m.uses(Includes, 10) {
				lines = append(lines, "include "+m.modes[m.IntN(i)])
			}
			lines = append(lines, m.rule("t"+strconv.Itoa(len(lines)), i))
		}
		if i > 0 && m.uses(FallThrough, 3) {
			lines = append(lines, `"" -> skip `+m.leave(i))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// leave makes a move towards the start mode, so that rules which consume nothing seldom loop.
func (m *maker) leave(mode int) string {
	return pick(m.Rand, "pop", "goto("+m.modes[m.IntN(mode)]+")")
}

func (m *maker) rule(kind string, mode int) string {
	switch {
	case mode > 0 && m.uses(FallThrough, 14):
		return pick(m.Rand, "/ ", `"" /! `) + m.solid(1) + " -> skip " + m.leave(mode)
	case m.uses(EndOfInput, 16):
		return pick(m.Rand, "", m.solid(1)) + ` \z -> ` + kind + m.actions()
	case m.uses(Delimiters, 8):
		return m.plainly(func() string {
			before, after := pick(m.Rand, "", m.atom(), m.solid(1)), pick(m.Rand, m.atom(), m.solid(1))
			return m.placed(before + ` \k ` + after)
		}) + " -> " + kind + m.actions()
	case m.uses(Parts, 6):
		return m.placed(m.parts(kind)) + " -> " + pick(m.Rand, kind, "skip") + m.actions()
	case m.uses(Indent, 14):
		return pick(m.Rand, `(\R [ \t]*)+`, `\n " "*`, `^ " "+`) + " -> " + pick(m.Rand, kind, "skip") + " indent(IN, OUT)"
	case m.uses(Keywords, 8):
		return m.placed(m.word()) + " -> " + kind + m.keywords(kind) + m.actions()
	case m.uses(Reject, 14):
		return m.placed(m.solid(2)) + " -> skip" + m.moves() + " reject"
	case m.uses(Less, 14):
		return m.placed(m.atom()+m.solid(2)) + " -> " + kind + pick(m.Rand, " less(1)", " less(2)", " less(-1)") + m.actions()
	case m.uses(More, 12):
		return m.placed(m.solid(2)) + " -> more()" + m.moves()
	case m.uses(Delimiters, 8):
		return m.placed(m.solid(1)) + " -> " + kind + m.capture() + m.actions()
	}
	return m.placed(m.solid(3)) + " -> " + pick(m.Rand, kind, kind, kind, kind, "skip") + m.actions()
}

// solid makes a pattern that seldom matches the empty string.
func (m *maker) solid(depth int) string {
	switch m.IntN(8) {
	case 0:
		return m.pattern(depth)
	case 1:
		return m.atom()
	case 2, 3:
		return "(" + m.atom() + ")+"
	case 4, 5:
		return m.pattern(depth-1) + m.atom()
	}
	return m.atom() + m.pattern(depth-1)
}

// placed adds anchors and context to a pattern.
func (m *maker) placed(pattern string) string {
	if m.uses(Lookbehind, 5) {
		pattern = m.lookbehind() + pattern
	}
	if m.uses(Lookaround, 5) {
		pattern += m.assertion(2)
	}
	if m.uses(Anchors, 8) {
		pattern = "^ " + pattern
	}
	if m.uses(Context, 6) {
		pattern += " / " + m.ahead()
	}
	switch {
	case m.uses(Anchors, 12):
		pattern += " $"
	case m.uses(NotAhead, 7):
		pattern += " /! " + m.ahead()
	}
	return pattern
}

func (m *maker) ahead() string {
	switch {
	case m.uses(EndOfInput, 8):
		return "(" + m.atom() + `|\z)`
	case m.IntN(3) == 0:
		return m.run() + m.atom()
	}
	return m.solid(2)
}

func (m *maker) parts(kind string) string {
	var parts []string
	mayCapture := true
	for i := range 2 + m.IntN(2) {
		part, kind := pick(m.Rand, m.solid(2), m.solid(1), m.run()), kind+".p"+strconv.Itoa(i)
		switch {
		case mayCapture && m.uses(Delimiters, 4):
			part, mayCapture = "("+part+" ->"+pick(m.Rand, "", " "+kind)+m.capture()+")", false
		case m.uses(Keywords, 6):
			if i > 0 {
				// A keyword would win over a part before it that could take more.
				parts = []string{pick(m.Rand, "a", `\s`, "(c -> skip)")}
			}
			part = "(" + m.word() + " -> " + kind + m.keywords(kind) + ")"
		case i == 1 || m.IntN(2) == 0:
			part = "(" + part + " -> " + pick(m.Rand, kind, kind, kind, "skip") + ")"
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, " ")
}

func (m *maker) capture() string {
	if m.uses(Margin, 4) {
		return " margin"
	}
	return " remember"
}

func (m *maker) word() string { return pick(m.Rand, `[a-c]+`, `[a-cA-C]+`, `\w{1,2}`, `[abé]+`) }

func (m *maker) keywords(kind string) string {
	text := " keywords(" + pick(m.Rand, "", kind+".key: ") + pick(m.Rand, "a ab", "aa b", "ba", "c aab") + ")"
	if m.IntN(3) == 0 {
		text += " keywords(" + kind + ".other: b bb)"
	}
	return text + pick(m.Rand, "", "", " caseless")
}

func (m *maker) actions() string {
	text := m.moves()
	if m.uses(Errors, 20) {
		text += ` error("wrong")`
	} else if m.uses(Unclosed, 20) {
		text += ` unclosed("open")`
	}
	if m.uses(Unput, 6) {
		text += " unput(" + pick(m.Rand, `"a"`, `"b"`, `"ba"`, `"é\n"`) + ")"
	}
	if m.uses(Stop, 60) {
		text += " stop"
	}
	return text
}

func (m *maker) moves() string {
	text := ""
	for n := 0; n < 2 && len(m.modes) > 1 && m.IntN(3) == 0; n++ {
		mode := "(" + pick(m.Rand, m.modes...) + ")"
		if m.uses(Queue, 6) {
			text += " queue" + mode
		} else {
			text += pick(m.Rand, " pop", " push"+mode, " push"+mode, " goto"+mode)
		}
	}
	return text
}
