package source

import "unicode"

// js/faces/errors/quote.ts has the same names.
var invisibleNames = map[rune]string{
	'\u00A0': "a no-break space", '\u202F': "a no-break space", '\u00AD': "a soft hyphen", '\u200B': "a zero-width space",
	'\u2028': "a line separator", '\u2029': "a paragraph separator", '\u3000': "an ideographic space", '\uFEFF': "a byte-order mark",
}

// NameOfInvisible says what a character outside ASCII is, if it shows as a blank or as nothing. For any other it gives "".
func NameOfInvisible(r rune) string {
	switch {
	case invisibleNames[r] != "":
		return invisibleNames[r]
	case r < 0x80:
		return ""
	case unicode.Is(unicode.Zs, r):
		return "a special space"
	case unicode.IsControl(r) || unicode.Is(unicode.Cf, r):
		return "an invisible character"
	}
	return ""
}
