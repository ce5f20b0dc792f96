package objects_test

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/grammar/readertest"
)

const syntax = readertest.Syntax("objects")

var cases = [][3]string{
	{`{ws: {match: /\s+/, skip: true, lineBreaks: true}, n: /[0-9]+/, op: ["+", "++"],
	   name: {match: /[a-z]+/, keywords: {keyword: ["if"], "the end": "end"}}}`, "if iffy\u00A0++1 end", "keyword:if name:iffy op:++ n:1 the end:end"},
	{`{name: {match: /[a-z]+/i, keywords: ["if"]}, s: " "}`, "if IF", "if:if s:  name:IF"},
	{`{n: [/\d+/, {match: "#", type: "hash"}, {match: "?", error: "why?"}]}`, "1#?", "n:1 hash:# !why? n:?"},
	{`[{type: "a", match: "a"}, {type: "a", match: "\ud83d\ude00"}]`, "a😀", "a:a a:😀"},
	{`{main: {open: {match: "(", push: "in"}, a: "a"}, in: {close: {match: ")", pop: 1}, b: {match: "b", next: "main"}, include: "main"},
	   $all: {s: " "}}`, "a(a (b) )", "a:a open:( a:a s:  open:( b:b error:) s:  error:)"},
	{`{one: {a: "a"}, two: {b: "a"}}, "two"`, "a", "b:a"},
	{`{tag: /<[a-z]>/, text: {fallback: true}}`, "a<<b>c <", "text:a< tag:<b> text:c <"},
	{`{a: /^a/, bad: {error: true}}`, "aba\na", "a:a !text that no rule matches bad:ba\n a:a"},
	{`{a: "a", error: {error: true}}`, "bba", "error:bb a:a"},
	{`{a: "a", rest: {fallback: true, skip: true}}`, "bab", "a:a"},
	{`{call: /[a-z]+(?=\(|$)/, name: /[a-z]+/, p: /[( ]/}`, "f(g h", "call:f p:( name:g p:  call:h"},
	{`{do: /do\b|^#/, c: /./}`, "#do#don", "do:# do:do c:# c:d c:o c:n"},
	{`{comment: /\/\*[^]*?\*\/|\/\/.*?$/, string: /"(.*?)"/}`, "/*a*//*\n*/\"b\"\"\"//c", "comment:/*a*/ comment:/*\n*/ string:\"b\" string:\"\" comment://c"},
	{`{greek: /\p{Script=Greek}+/u, pair: /[\ud800-\udbff][\udc00-\udfff]/}`, "αβ😀", "greek:αβ pair:😀"},
	{`{name: {match: /\w+/, keywords: {keyword: "if"}, caseless: true}, s: " "}`, "iF iffy", "keyword:iF s:  name:iffy"},
	{`{nl: {match: /\n */, skip: true, indent: true}, a: "a"}`, "a\n a\na", "a:a indent: a:a dedent: a:a"},
	{`{nl: {match: /\n */, indent: {in: "I", out: "O"}}}`, "\n ?", "nl:\n  I: error:? O:"},
	{`{main: {indent: ["\t", "  "]}}`, "\t", "indent:\t"},
	{`{text: /(?:(?!\{\{).)+/, open: "{{"}`, "a{b{{{c", "text:a{b open:{{ text:{c"},
	{`{unit: /(?<=\d)[a-z]+/, word: /\b[a-z]+\b/, c: /./}`, "1px px", "c:1 unit:px c:  word:px"},
	{`{if: "if", name: /a|ab|[a-z]+/, op: [/=/, "=", "=="]}, {firstMatch: true}`, "ifab===", "if:if name:a name:b op:== op:="},
	{`{tag: /<.+?>(?!>)/, text: {fallback: true}}, {firstMatch: true}`, "a<b>>c>d<", "text:a tag:<b>> text:c>d<"},
	{`{one: {text: {match: /.*?(?=<)/, next: "two"}}, two: {tag: {match: /<./, next: "one"}}}, {firstMatch: true}`, "a<b<c", "text:a tag:<b text: tag:<c"},
	{`{text: /.*?(?=<)/, open: "<"}, {firstMatch: true}`, "a<", "text:a open:<"},
	{`{face: /[\ud83d\ude00-\ude4f]+/, basic: /[^\ud800-\udbff]+/}`, "😀é🚀", "face:😀 basic:é error:🚀"},
	{`{one: {a: "a"}, two: {b: /^a+?/}}, "two", {firstMatch: true}`, "aa\ra", "b:a error:a\r b:a"},
	{`{pair: /\ud83d[\udc00-\udfff]/, unit: /[^\ud83d]/}, {units: true}`, "\U0010D83D\U0010DE00\U0010DE00", "pair:\U0010D83D\U0010DE00 unit:\U0010DE00"},
	{`{one: {to: {match: /(?=a)/, next: "two"}}, two: {a: "a"}}, {firstMatch: true}`, "a", "to: a:a"},
}

func TestTokens(t *testing.T) {
	for _, c := range cases {
		if got := syntax.Compile(t, c[0]).Tokens(c[1]); got != c[2] {
			t.Errorf("%s\ngot  %q\nwant %q", c[0], got, c[2])
		}
	}
}

func TestDiagnosticsNameTheRule(t *testing.T) {
	for _, c := range [][2]string{
		{`/(a)\1/`, "a backreference cannot be compiled"},
		{`/(?<=ab)c/`, "a lookbehind of more than one character cannot be compiled"},
		{`/a(?=b)c/`, "this rule matches nothing"},
		{`/a.*?\bc/`, "this lazy repetition cannot be compiled exactly"},
		{`{match: "a", caseless: true}`, "caseless applies to a rule's keywords, and this rule has none"},
		{`{match: "a", indent: {in: "IN"}}`, "indent must be true, or name the two types"},
		{`/a.*?/`, "this lazy repetition cannot be compiled exactly"},
		{`/a.*?b+c/`, "this lazy repetition cannot be compiled exactly"},
		{`/(a.*?b|c)d/`, "this lazy repetition cannot be compiled exactly"},
		{`/[a]/v`, "the flag v is not supported"},
		{`/a*/`, "this matches the empty string"},
		{`""`, "this matches the empty string"},
		{`7`, "expected a string or a regexp to match"},
		{`{mach: "a", match: "a"}`, "no option is called mach"},
		{`{skip: true}`, "this rule has no match"},
		{`{match: "a", type: function}`, "type must be a string: a function cannot be compiled"},
		{`{match: "a", value: function}`, "a value function cannot be compiled"},
		{`{match: "a", push: "nowhere"}`, "no state is called nowhere"},
		{`{match: "a", push: "main", pop: 1}`, "a rule may have only one of push, pop and next"},
		{`"z"`, "this rule can never win: it is hidden by the rule for first at line 1"},
		{`/(a|b)*a(a|b){40}/`, "the pattern needs too large a DFA (the dfaStates limit is 100000)"},
		{`/((a{1000}){1000}){1000}/`, "the pattern is too large once its definitions and counts are written out (the expansion limit is 500000)"},
		{"/" + strings.Repeat("(", 100_000) + "/", "the pattern is nested too deeply (the nesting limit is 500)"},
	} {
		got := syntax.Diagnostics("{first: 'z',\nsecond: " + c[0] + "}")
		if !strings.HasPrefix(got, "2:") || !strings.HasSuffix(got, ": rule second: "+c[1]) || strings.Contains(got, "\n") {
			t.Errorf("%.40s\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestWarnsWhereMooWouldChooseAnotherRule(t *testing.T) {
	for _, c := range [][2]string{
		{`{end: "*/", body: /.+/}`, `on "*/a" this rule wins, as the longest match, but moo would choose end, which comes first`},
		{`{eq: "=", same: "=="}`, `on "==" this rule wins, as the longest match, but moo would choose eq, which comes first`},
		{`{int: /\d+(?!\.\d)/, real: /\d+\.\d+/}`, `on "00.0" this rule wins, as the longest match, but moo would choose int, which comes first`},
		{`{int: /\d+(?![.\d])/, real: /\d+\.\d+/}`, ""},
		{`{if: /if\b/, name: /\w+/}`, ""},
		{`{same: "==", eq: "=", op: ["+", "++"], name: {match: /[a-z]+/, keywords: ["if"]}, rest: {fallback: true}}`, ""},
		{`{end: "*/", body: /.+/}, {firstMatch: true}`, ""},
	} {
		if got := syntax.Diagnostics(c[0]); !strings.HasSuffix(got, c[1]) || (got == "") != (c[1] == "") || strings.Contains(got, "\n") {
			t.Errorf("%s\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestALoopIsOnlyAWarning(t *testing.T) {
	got := syntax.Diagnostics(`{main: {a: {match: /(?=a)/, next: "main"}}}, {firstMatch: true}`)
	if want := `1:12: warning: rule a: this rule loops without consuming anything, on the input "a"`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func FuzzRead(f *testing.F) {
	var seeds []string
	for _, c := range cases {
		seeds = append(seeds, c[0])
	}
	syntax.Fuzz(f, seeds...)
}
