package scan_test

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
)

// Each of these takes a backtracking matcher quadratic or exponential time.
func TestWorkGrowsLinearlyWithTextMate(t *testing.T) {
	for _, c := range []struct{ rule, repeated, last string }{
		{`{"match": "(a+)+b"}`, "a", ""},
		{`{"match": "\\w+(?=\\s*\\()"}`, "a", " "},
		{`{"begin": "(?=[^;]*\\()", "end": ";"}`, "a ", ""},
		{`{"match": "(a)(?=.*;)"}`, "a", ";"},
		{`{"match": "(.+?)(a*)(=|;)", "captures": {"1": {"name": "string"}, "2": {"name": "keyword"}}}`, "ab", ";"},
		{`{"match": "(.*);", "captures": {"1": {"patterns": [{"match": "a", "name": "keyword"}]}}}`, "a;", ""},
		{`{"begin": "<([a-z]+)", "end": "^\\s*\\1$"}`, "<a ", ""},
		{`{"begin": ">", "while": "^\\s*>", "patterns": [{"include": "$self"}]}`, "> >\n", ""},
	} {
		munch, _, err := core.Convert([]byte(`{"patterns": [`+c.rule+`]}`), core.Options{Syntax: "textmate"})
		if err != nil {
			t.Fatal(err)
		}
		const n = 2000
		short, _ := work(t, string(munch), strings.Repeat(c.repeated, n)+c.last, 1<<30)
		long, _ := work(t, string(munch), strings.Repeat(c.repeated, 10*n)+c.last, 1<<30)
		if short < n || long > 11*short {
			t.Errorf("%s: %d steps, and on ten times the text %d", c.rule, short, long)
		}
	}
}
