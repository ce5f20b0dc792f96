package core_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
)

// sharedPattern makes a pattern that means the same to Go's regexp. It needs a character,
// since Go and JavaScript differ over the empty rounds of a repetition.
func sharedPattern(r *rand.Rand, depth int) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	if depth == 0 {
		return pick("a", "a", "b", "[ab]", "[^a]", ".", `\w`, `\s`)
	}
	one, other := sharedPattern(r, depth-1), sharedPattern(r, r.IntN(depth))
	return pick(
		one+other, "("+one+"|"+other+")", "("+one+")"+pick("+", "+?", "{1,3}", "{1,3}?"),
		"("+one+")"+pick("*", "*?", "?", "??")+other, one+"("+other+")"+pick("*", "*?", "?", "??"),
		one+pick(`\b`, `\B`, "($)"), pick(`\b`, `\B`, "(^)")+one,
	)
}

func TestFirstMatchAgreesWithRegexp(t *testing.T) {
	const length = 10
	for seed := range sample.Cases(150) {
		r := sample.Seeded(seed)
		first, second := sharedPattern(r, 3), sharedPattern(r, 3)
		grammar := "option first-match\n" + first + " -> first\n" + second + " -> second\n[^] -> other"
		g := mustCompile(t, grammar)
		var at [length]*regexp.Regexp
		for pos := range at {
			at[pos] = regexp.MustCompile(`(?m)\A(?s:.){` + strconv.Itoa(pos) + `}(?:(?P<first>` + first + `)|(?P<second>` + second + `)|(?P<other>(?s:.)))`)
		}
		for range 20 {
			text := make([]byte, length)
			for i := range text {
				text[i] = "aaabb -\n"[r.IntN(8)]
			}
			for token := range g.Tokens(text) {
				judge := at[token.Start]
				if got := judge.FindSubmatch(text)[judge.SubexpIndex(token.Type)]; string(got) != token.Text {
					t.Fatalf("%s\non %q gives %v, and regexp %q", grammar, text, token, judge.FindSubmatch(text))
				}
			}
		}
	}
}

func TestAssertionsAndProperties(t *testing.T) {
	for _, c := range [][3]string{
		{`[\b] "\b" -> backspaces`, "\b\b", "backspaces:\b\b"},
		{"a*? b -> t\noption first-match\n. -> c", "aab", "t:aab"},
		{`^ a | b $ -> line`, "a\nb\nab", "line:a error:\n line:b error:\nab"},
		{`a | (^ b) | c $ \n d -> t`, "bbc\nd", "t:b error:b t:c\nd"},
		{`\b \w+ \b -> name keywords(keyword: if)`, "if iffy", "keyword:if error:  name:iffy"},
		{"a (?=bbb) -> short\nab -> long", "abbb", "long:ab error:bb"},
		{"\\< -> open push(in)\n. -> c\nmode in\n(?<=\\d) -> pop\n\\w -> in", "<a-1-", "open:< in:a error:- in:1 c:-"},
		{`\p{XID_Start} \p{XIDC}* -> name`, "é·1", "name:é·1"},
		{"\\p{sc=Grek} -> greek\n\\p{scx=Grek} -> shared\n\\p{Emoji} -> emoji", "α\u0342😀", "greek:α shared:\u0342 emoji:😀"},
	} {
		var got []string
		for token := range mustCompile(t, c[0]).Tokens([]byte(c[1])) {
			got = append(got, token.Type+":"+token.Text)
		}
		if strings.Join(got, " ") != c[2] {
			t.Errorf("%s\ngot  %q\nwant %q", c[0], got, c[2])
		}
	}
}

func TestWhatCannotBeExactIsRefusedByName(t *testing.T) {
	var manyContexts []string
	for char := range 64 {
		manyContexts = append(manyContexts, `(?<=\u{`+strconv.Itoa(100+char)+`}) a -> t`)
	}
	for _, c := range [][2]string{
		{"option first-match\na -> skip reject", "reject cannot be compiled under first match"},
		{"option first-match\n(a+ & \\w+) \\b -> t", "directly after & or !"},
		{"option first-match\n(.+? -> head) (b+ -> rest)", "cannot be cut exactly"},
		{`(.+ \b -> head) (.+ -> rest)`, "cannot be cut exactly"},
		{`a (?!b) \k -> t`, `before \k`},
		{`a \k \b -> t`, `directly after \k`},
		{`a \b & a -> t`, "inside &"},
		{strings.Join(manyContexts, "\n"), "more than 64 classes"},
	} {
		_, err := core.Compile([]byte(c[0]), core.Options{})
		failure, ok := errors.AsType[*core.CompileError](err)
		if !ok || !slices.ContainsFunc(failure.Diagnostics, func(d core.Diagnostic) bool {
			return d.Code == "unsupported" && strings.Contains(d.Message, c[1])
		}) {
			t.Errorf("%.60s\ngot  %v\nwant %s", c[0], err, c[1])
		}
	}
}
