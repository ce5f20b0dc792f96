package lexer_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

// The JavaScript lexer is held to the same cases.
func TestAttributeAndErrorCases(t *testing.T) {
	data, err := os.ReadFile("testdata/cases.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c struct{ Name, Grammar, Input, Want, Hint string }
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		t.Run(c.Name, func(t *testing.T) {
			l, hint := lexer.New(compile(t, c.Grammar), []byte(c.Input), lexer.Options{}), ""
			if expect(t, rest(l), c.Want); len(l.Errors()) > 0 {
				hint = l.Errors()[0].Hint
			}
			expect(t, hint, c.Hint)
		})
	}
}

func TestCodesAndSymbols(t *testing.T) {
	g := compile(t, `
[a-z]+ -> name keywords(if do) code(258) code(if: 0x103) intern
"<="   -> less code("<")
[+0]   -> char type-is-text
"!"    -> 300
"?"    -> other`)
	l := lexer.New(g, []byte("b+if<=a0do!b?"), lexer.Options{})
	var codes []int
	for token := range l.All() {
		codes = append(codes, token.Code)
	}
	expect(t, fmt.Sprint(codes, l.Symbols()), "[258 43 259 60 258 48 258 300 258 0] [b a]")
}

func TestAttributeArgumentsAreChecked(t *testing.T) {
	for actions, want := range map[string]string{
		"n integer(1)":               "1:8: error: a range needs both of its ends",
		"n integer(2, 1)":            "1:16: error: this range is empty",
		"n integer(0, 1.5)":          "1:19: error: 1.5 is not a whole number that fits in 64 bits",
		"n real(0, x)":               "1:16: error: x is not a number",
		"n base(16)":                 "1:8: error: base applies to integer, and there is none",
		"n integer base(37)":         "1:21: error: base needs a whole number from 2 to 36",
		"n max-length(-1)":           "1:19: error: max-length needs a whole number from 0 to 2147483647",
		"n code(1) code(2)":          "1:16: error: this token has a code already",
		"n code(m: 1)":               "1:8: error: this rule gives no token of the type m",
		"n which":                    "1:8: error: which needs words, or a rule with keywords",
		"n integer intern":           "1:16: error: a token has only one value, and this one has been given",
		"more() unescape":            "1:13: error: a rule with more gives no token for unescape to apply to",
		"n unescape(1, 1, 1)":        "1:8: error: unescape has the wrong arguments",
		"n integer(x: 1, 2) unquote": "1:8: error: integer has the wrong arguments",
	} {
		if _, err := core.Compile([]byte("x -> "+actions), core.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", actions, err, want)
		}
	}
}
