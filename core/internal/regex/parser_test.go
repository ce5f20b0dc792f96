package regex_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

var opNames = map[regex.Op]string{
	regex.OpEmpty: "empty", regex.OpEnd: "end", regex.OpConcat: "cat", regex.OpAlternate: "alt",
	regex.OpIntersect: "and", regex.OpComplement: "not", regex.OpUpTo: "upto",
}

// dump writes a tree with its operators first, as in alt(a cat(b c)).
func dump(n *regex.Node) string {
	name := opNames[n.Op]
	switch n.Op {
	case regex.OpRepeat:
		name = fmt.Sprintf("rep%d,%d", n.Min, n.Max)
	case regex.OpSet:
		for _, r := range n.Set {
			if name += character(r.Lo); r.Hi > r.Lo {
				name += "-" + character(r.Hi)
			}
		}
		if _, single := n.Set.Single(); !single {
			name = "[" + name + "]"
		}
	}
	if len(n.Subs) == 0 {
		return name
	}
	var subs []string
	for _, sub := range n.Subs {
		subs = append(subs, dump(sub))
	}
	return name + "(" + strings.Join(subs, " ") + ")"
}

func character(r rune) string {
	if ' ' < r && r <= '~' {
		return string(r)
	}
	return fmt.Sprintf("<%X>", r)
}

func parse(pattern string) (*regex.Node, []source.Diagnostic) {
	var report source.Report
	n := regex.Parse(source.NewFile("", pattern), limit.Limits{}, &report)
	return n, report.Diagnostics()
}

func TestTrees(t *testing.T) {
	for _, c := range [][2]string{
		{`a b|c`, `alt(cat(a b) c)`},
		{`a|b & c d`, `alt(a and(b cat(c d)))`},
		{`!a* ~b c`, `cat(not(rep0,-1(a)) upto(b) c)`},
		{`"a+"?`, `rep0,1(cat(a +))`},
		{`a{2} b{2,} c{2, 3} d+`, `cat(rep2,2(a) rep2,-1(b) rep2,3(c) rep1,-1(d))`},
		{`""|()|[]`, `alt(empty empty [])`},
		{`[^]`, `[<0>-<10FFFF>]`},
		{`. (?s:.)`, `cat([<0>-<9><B>-<10FFFF>] [<0>-<10FFFF>])`},
		{`\n\e\0\x41\101\u00E9\u{1F600}\*`, `cat(<A> <1B> <0> A A <E9> <1F600> *)`},
		{`[]a] [a\]] [a-] [-a]`, `cat([]a] []a] [-a] [-a])`},
		{`[[:digit:]x] \d`, `cat([0-9x] [0-9])`},
		{`[a-e]{-}[bc]{+}[z]`, `[ad-ez]`},
		{`\p{Ogham}`, `[<1680>-<169C>]`},
		{`(?i:k (?-i:k))`, `cat([Kk<212A>] k)`},
		{`(?i:[^b-\u{10FFFF}]) & [@-C]`, `and([<0>-A[-a] [@-C])`},
		{`\R`, `alt(cat(<D> <A>) [<A><D>])`},
		{`\z <<EOF>>`, `cat(end end)`},
		{`a (?#note) b`, `cat(a b)`},
	} {
		if n, diagnostics := parse(c[0]); len(diagnostics) > 0 {
			t.Errorf("%s: %v", c[0], diagnostics)
		} else if got := dump(n); got != c[1] {
			t.Errorf("%s\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][2]string{
		{`a(b`, `2: this group is not closed`},
		{`a)`, `2: this ) closes no group`},
		{`é[a`, `2: this class is not closed`},
		{`[^] \n]`, `7: this ] closes no class`},
		{`"a`, `1: this string is not closed`},
		{`[z-a]`, `2: the range z-a runs backwards`},
		{`[[:alfa:]]`, `2: no POSIX class is called alfa`},
		{`\p{Greak}`, `1: no Unicode category, script or property is called Greak`},
		{`\p{L`, `1: this property is not closed`},
		{`a|*`, `3: * has nothing to repeat`},
		{`{2}`, `1: this count has nothing to repeat`},
		{`a{2`, `2: this count is not closed`},
		{`a{3,2}`, `2: the count's bounds are in the wrong order`},
		{`a{99999999999999999999}`, `2: the count is too large (the repetition limit is 10000)`},
		{`{name}`, `1: no definition is called name`},
		{`a{`, `2: expected a definition's name and } after {`},
		{`a\`, `2: nothing follows this backslash`},
		{`\q`, `1: \q has no meaning here`},
		{`a ~(b\b)`, `3: an assertion cannot be compiled inside ~`},
		{`\u12`, `1: this escape has too few hexadecimal digits`},
		{`\u{110000}`, `1: \u{110000} is past the last character`},
		{`a &`, `3: & is intersection, and needs a pattern after it`},
		{`a~`, `2: ~ needs a pattern after it`},
		{`a{-}"bc"`, `2: {-} needs a character class on each side`},
		{`(?<=ab)`, `1: a lookbehind of more than one character cannot be compiled`},
		{`(?z:a)`, `1: expected flags and a colon after (?`},
		{`a^`, `2: this ^ can never match: no line starts here`},
		{`a$b`, `2: this $ can never match: no line ends here`},
		{`$+`, `1: this $ matches no character`},
		{`(a/b)`, `3: trailing context (/) may stand once, in a rule and outside groups`},
	} {
		n, d := parse(c[0])
		if n != nil || len(d) != 1 || fmt.Sprintf("%d: %s", d[0].Col, d[0].Message) != c[1] || d[0].Hint == "" {
			t.Errorf("%s\ngot  %v\nwant %s, with a hint", c[0], d, c[1])
		}
	}
}
