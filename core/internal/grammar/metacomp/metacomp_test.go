package metacomp_test

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/grammar/readertest"
)

const syntax = readertest.Syntax("metacomp")

const calculator = `# A comment.
None     None   [ \t\n]+
None     None   //[^\n]*

number   value  [0-9]+(\.[0-9]+)?
string   None   "[^"]*"
block    None   {.}
phrase   None   go to
mark     None   ^|$|\+|/
 %
<E> -> <T> "not a rule"
`

func TestTokens(t *testing.T) {
	const input, want = "1.5+\"a\" // c\n{\n}go to^$/", "number:1.5 mark:+ string:\"a\" block:{\n} phrase:go to mark:^ mark:$ mark:/"
	for _, text := range []string{calculator, "\uFEFF" + strings.ReplaceAll(calculator, "\n", " \t\r\n"), calculator + "\xE9"} {
		if got := syntax.Compile(t, text).Tokens(input); got != want {
			t.Errorf("%q\ngot  %q\nwant %q", text, got, want)
		}
	}
	if got := syntax.Compile(t, `blank None a\  `).Tokens("a "); got != "blank:a " {
		t.Errorf("an escaped blank at the end of a line: got %q", got)
	}
}

func TestHandlersAreActions(t *testing.T) {
	munch, _, err := core.Convert([]byte(calculator), core.Options{Filename: "calc.mc"})
	if err != nil || !strings.Contains(string(munch), "-> number action(value)\n") {
		t.Errorf("%v\n%s", err, munch)
	}
}

func TestDiagnostics(t *testing.T) {
	for _, c := range [][2]string{
		{"", "1:1: error: the grammar has no rules"},
		{"a None\nb None (b\nc None \xE9\n", "1:1: error: expected a category, a handler and a pattern\n" +
			"2:8: error: this group is not closed\n3:8: error: the grammar is not valid UTF-8"},
		{"a None " + strings.Repeat("(", 100_000), "1:508: error: the pattern is nested too deeply (the nesting limit is 500)"},
	} {
		if got := syntax.Diagnostics(c[0]); got != c[1] {
			t.Errorf("%.40q\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func FuzzRead(f *testing.F) { syntax.Fuzz(f, calculator, "a b [^]a-c]*(x|)\\x41") }
