// Package sample makes random patterns, grammars and inputs for property tests.
// The same seed gives the same text.
package sample

import (
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
)

// Features say what a grammar or a pattern may use. Each grammar uses only some of those allowed.
type Features uint32

// The features.
const (
	Operators   Features = 1 << iota // & ! ~
	Notation                         // quotes, \N, \R, {-} and definitions
	Anchors                          // ^ and $, and option lf
	Context                          // r / s
	NotAhead                         // r /! s
	EndOfInput                       // \z
	Modes                            // push, pop and goto
	FallThrough                      // "" and / s; needs Modes
	Includes                         // needs Modes
	Keywords                         // caseless too
	Parts                            // several tokens from one match
	Delimiters                       // remember and \k
	Margin                           // needs Delimiters
	Queue                            // needs Modes
	Indent                           // indent(IN, OUT)
	More                             // more()
	Less                             // less(n) and less(-n)
	Reject                           // skip reject
	Stop                             // stop()
	Errors                           // error("…")
	Unclosed                         // unclosed("…")
	Bytes                            // option bytes
	FirstMatch                       // option first-match, and lazy repetitions
	Lookahead                        // (?=r), (?!r) and $ anywhere
	Lookbehind                       // (?<=c), (?<!c), \b, \B and ^ anywhere
	endOfFeatures

	Lookaround = Lookahead | Lookbehind
	All        = endOfFeatures - 1

	// These need a whole Scanner, and other grammars: see [Family].
	Embeds = endOfFeatures      // embed, hole and language
	Unput  = endOfFeatures << 1 // unput("…")
)

// Seeded returns the source of randomness for one numbered case.
func Seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

type maker struct {
	*rand.Rand
	features    Features
	definitions []string
	modes       []string
}

// uses reports, one time in odds, that a feature is allowed.
func (m *maker) uses(feature Features, odds int) bool {
	return m.features&feature != 0 && m.IntN(odds) == 0
}

func pick(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

// Input makes a text over the characters that patterns use, and a few that they do not: NUL, and bytes
// that are not UTF-8. One in three has long repetitive runs, which make a scanner back up.
func Input(r *rand.Rand) []byte {
	var text strings.Builder
	runs := r.IntN(3) == 0
	for range r.IntN(24) {
		piece := character(r)
		if runs && r.IntN(6) == 0 {
			for r.IntN(3) == 0 {
				piece += character(r)
			}
			piece = strings.Repeat(piece, 20+r.IntN(60))
		}
		text.WriteString(piece)
	}
	return []byte(text.String())
}

func character(r *rand.Rand) string {
	switch r.IntN(10) {
	case 0:
		return pick(r, "é", "É", "世", "😀", "\uFFFD", "A", "B", "\x00", "\xFF", "\xC3", "\xE4\xB8", "\x80", "\xED\xA0\x80")
	case 1, 2:
		return pick(r, " ", " ", "\t", "\n", "\n", "\r", "\r\n", "\n ", "\n  ")
	}
	return pick(r, "a", "a", "a", "b", "b", "c")
}

// Cases returns how many cases a property test should try: usual, times MUNCHLEX_EFFORT if that is set.
func Cases(usual int) int {
	effort, _ := strconv.Atoi(os.Getenv("MUNCHLEX_EFFORT"))
	return usual * max(1, effort)
}
