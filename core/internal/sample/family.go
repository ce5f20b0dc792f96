package sample

import (
	"math/rand/v2"
	"strconv"
)

// FamilyNames are those of the languages that a [Family] embeds. Inputs spell them, and "c", which names none.
var FamilyNames = []string{"a", "b"}

// Family makes an outermost grammar, and then one for each of [FamilyNames]. Any of them may embed the last two,
// open holes in them, and unput text.
func Family(r *rand.Rand, features Features) []string {
	family := []string{Grammar(r, features|Embeds|unputs(r))}
	for _, name := range FamilyNames {
		own := features | unputs(r)
		if r.IntN(2) == 0 {
			own |= Embeds
		}
		family = append(family, "language "+name+"\n"+Grammar(r, own))
	}
	return family
}

func unputs(r *rand.Rand) Features {
	if r.IntN(5) == 0 {
		return Unput
	}
	return 0
}

// embedding makes the lines of a mode that embeds a language. Its rules are short, so that they leave it some text.
func (m *maker) embedding(firstLine int) []string {
	lines := []string{"embed " + pick(m.Rand, "a", "a", "b", "b", "")}
	for i := range 1 + m.IntN(3) {
		pattern := pick(m.Rand, "c", "c", "cc", "bc", "ca", `\t`, `" "`, `\n`, `^ " "`, `^ c`, "é", `c / a`)
		action := "t" + strconv.Itoa(firstLine+i)
		switch m.IntN(8) {
		case 0, 1, 2, 3:
			action += " hole(" + pick(m.Rand, `""`, `"a"`, `"b"`, `"a b"`, `"\n"`) + ")"
		case 4:
			action = "more()"
		case 5:
			pattern, action = "c ([abc] -> "+action+".name language)", "skip"
		}
		lines = append(lines, pattern+" -> "+action+m.actions())
	}
	return lines
}
