package textmate_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/grammar/readertest"
	"github.com/munchlex/munchlex/core/internal/grammar/textmate"
	"github.com/munchlex/munchlex/core/langs"
)

// tests/conformance/textmate.test.js holds the scopes to Shiki's. These cases are about types, faults and conversion.
const syntax readertest.Syntax = "textmate"

// grammarOf takes patterns with backslashes written once, and ' for ".
func grammarOf(patterns string) string {
	return `{"scopeName": "source.x", "patterns": [` + strings.NewReplacer(`\`, `\\`, `'`, `"`).Replace(patterns) + `]}`
}

var cases = []struct{ patterns, input, tokens string }{
	{`{'match': '\b(if|else)\b', 'name': 'keyword.control'}`, "iffy if", "text:iffy  keyword:if"},
	{`{'match': 'a', 'name': 'keyword'}, {'match': 'ab', 'name': 'string'}`, "ab", "keyword:a text:b"},
	{`{'match': '(?i)a[[:digit:]&&[^1]]\h{2}\x{e9}', 'name': 'constant.numeric'}`, "A2fFÉ", "number:A2fFÉ"},
	{`{'match': '(?x) a + (?# b) b # c', 'name': 'variable'}`, "aab", "name:aab"},
	{`{'match': 'a\s*b', 'name': 'keyword'}`, "a\nb", "text:a text:\n text:b"},
	{`{'match': '#.*\n', 'name': 'comment.line'}`, "#a\r\n#b", "comment:#a\r\n comment:#b"},
	{`{'match': '(f) (o+)', 'captures': {'1': {'name': 'storage.type'}, '2': {'name': 'entity.name.function'}}}`,
		"f oo", "keyword.type:f text:  name.function:oo"},
	{`{'match': '(.+?)(b+)(?:(c)|(d))', 'captures': {'1': {'name': 'string'}, '2': {'name': 'keyword'}, '4': {'name': 'variable'}}}`,
		"abbd", "string:a keyword:bb name:d"},
	{`{'match': '<([a-z0-9]+)>', 'captures': {'1': {'patterns': [{'match': '[0-9]+', 'name': 'constant.numeric'}]}}}`,
		"<a1>2", "text:< text:a number:1 text:> text:2"},
	{`{'begin': '[(]', 'end': '[)]', 'name': 'string', 'captures': {'0': {'name': 'punctuation.definition.string'}},
	   'patterns': [{'match': '~.', 'name': 'constant.character.escape'}]}`, "(a~))", "string:( string:a string.escape:~) string:)"},
	{`{'begin': '/', 'end': '$', 'name': 'comment', 'patterns': [{'match': 'TODO', 'name': 'keyword'}]}`,
		"/TODO\na", "comment:/ comment:TODO text:\n text:a"},
	{`{'begin': '(#+)<', 'end': '>\1', 'name': 'string'}`, "##<>#>##a", "string:##< string:># string:>## text:a"},
	{`{'begin': '<<([A-Z]+)', 'end': '^\1\b', 'name': 'string'}`, "<<AB\nA\nAB;", "string:<< string:AB string:\n string:A string:\n string:AB text:;"},
	{`{'begin': '@', 'end': ';', 'patterns': [{'match': '\Ga', 'name': 'keyword'}]}`, "@aa;", "text:@ keyword:a text:a text:;"},
	{`{'begin': '^>', 'while': '^>', 'name': 'markup.quote'}`, ">a\n>b\nc", "markup.quote:> markup.quote:a markup.quote:\n markup.quote:> markup.quote:b markup.quote:\n text:c"},
	{`{'match': 'a\40b', 'name': 'keyword'}`, "a b", "keyword:a b"},
	{`{'match': '[[:punct:]]', 'name': 'keyword'}`, "!+", "keyword:! text:+"},
	{`{'match': '(?i)\p{Lu}', 'name': 'keyword'}`, "Aa", "keyword:A text:a"},
	{`{'match': '(?:a++){2}', 'name': 'keyword'}`, "aa", "text:a text:a"},
	{`{'begin': '@', 'end': ';', 'patterns': [{'match': 'a?\Gb', 'name': 'keyword'}]}`, "@ab;@b", "text:@ text:ab text:; text:@ keyword:b"},
	{`{'match': '(?i)[^[^a]]|k', 'name': 'keyword'}`, "a\u212A", "text:a keyword:\u212A"},
	{`{'match': 'a{2,1}a', 'name': 'keyword'}`, "aaa", "keyword:aaa"},
	{`{'begin': '<', 'end': '>', 'applyEndPatternLast': '0', 'patterns': [{'match': '>>', 'name': 'keyword'}]}`, "<>>", "text:< keyword:>>"},
	{`{'match': '^#.*$', 'name': 'comment'}`, "#a\r#b\rc", "comment:#a text:\r comment:#b text:\r text:c"},
	{`{'match': '[a-z]+(?=[(])', 'name': 'keyword'}`, "abc.de(", "text:abc. keyword:de text:("},
	{`{'match': 'in|int|a|[h-j]f|if!|i|b|ab|c', 'name': 'keyword'}`, "int if! ab", "keyword:in text:t  keyword:if text:!  keyword:a keyword:b"},
	{`{'begin': '[%~]', 'end': '\0', 'name': 'string'}`, "%~%a", "string:% string:~ string:% text:a"},
	{`{'begin': '<', 'end': '>', 'patterns': [{'include': 'source.nothing'}]}`, "<a>", "text:< text:a text:>"},
}

func TestTokens(t *testing.T) {
	for _, c := range cases {
		if got := syntax.Compile(t, grammarOf(c.patterns)).Tokens(c.input); got != c.tokens {
			t.Errorf("%s on %q\n got %q\nwant %q", c.patterns, c.input, got, c.tokens)
		}
	}
}

const plist = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "PropertyList-1.0.dtd">
<plist version="1.0"><dict>
  <!-- <key>name</key> -->
  <key>fileTypes</key><array/>
  <key>patterns</key><array><dict>
    <key>begin</key><string>&lt;&#x21;</string>
    <key>end</key><string><![CDATA[>]]></string>
    <key>applyEndPatternLast</key><integer>1</integer>
    <key>name</key><string>string</string>
    <key>patterns</key><array><dict><key>match</key><string>>></string><key>name</key><string>keyword</string></dict></array>
  </dict></array>
</dict></plist>`

func TestPropertyList(t *testing.T) {
	if got, want := syntax.Compile(t, plist).Tokens("<!>>>"), "string:<! keyword:>> string:>"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	for _, name := range []string{"x.tmLanguage", "X.TMLANGUAGE.JSON"} {
		if _, err := core.Compile([]byte(plist), core.Options{Filename: name}); err != nil {
			t.Error(err)
		}
	}
}

func TestDiagnostics(t *testing.T) {
	for _, c := range [][2]string{
		{``, "1:1: error: expected a JSON value here"},
		{`{"patterns": [{}`, "1:14: error: expected ] to close this"},
		{`{"patterns": [{"match": "\d"}]}`, "1:26: error: JSON has no such escape"},
		{`{"scopeName": "source.x"}`, "1:1: error: the grammar has no patterns"},
		{`<dict><key>a</key><string>(?<=a)</string></dict>`, "1:29: error: expected </string> here"},
		{strings.Repeat("[", 600), "1:502: error: the file is nested too deeply (the nesting limit is 500)"},
		{grammarOf(`{'match': 'a(b'}`), "1:50: error: in the pattern, at (b : this ( is not closed"},
		{grammarOf(`{'match': '\p{Nope}'}`), `1:50: error: in the pattern, at \p{Nope} : no class of characters is called Nope`},
		{grammarOf(`{'match': 7}`), "1:50: error: a pattern must be a string"},
		{grammarOf(`{'match': '\w+\b'}`), ""},
		{grammarOf(`{'match': '(?<=ab)c'}, {'match': '(?<=de)f'}`), "1:50: warning: a lookbehind of more than one character is approximated (also at 1:73)"},
		{grammarOf(`{'match': '(?>a|ab)c'}`), "1:50: warning: an atomic group or a possessive repetition is read as a plain one"},
		{grammarOf(`{'match': '[ab]*a[ab]{40}'}`), "1:50: warning: a pattern that needs too many states is simplified"},
		{grammarOf(`{'match': '(?i)(a)\1'}`), "1:50: warning: a back-reference that ignores case, or is to a repeated group, matches less than it should"},
		{grammarOf(`{'match': '(a|b)+\1'}`), "1:50: warning: a back-reference that ignores case, or is to a repeated group, matches less than it should"},
		{grammarOf(`{'match': 'x(|a)*'}`), "1:50: warning: a pattern that would rather match nothing is taken to match text where it can"},
		{grammarOf(`{'match': '\xC3\xA9'}`), `1:50: warning: an escape from \x80 to \xFF, or from \200 to \377, is read as a character and not as a byte of UTF-8`},
		{grammarOf(`{'match': '(?:(a)|b)+', 'captures': {'1': {'name': 'string'}}}`), "1:50: warning: a capture in a repetition counts only if it is in the last round"},
		{
			grammarOf(`{'end': '^\1', 'begin': '<([a-z]+)', 'patterns': [{'match': 'a+;'}]}`),
			"1:48: warning: an end that repeats a word competes with the patterns inside by length, and not by order",
		},
		{grammarOf(`{'match': '(?:\Ga|b)+'}`), `1:50: warning: a \G in a repetition holds in every round, and not only in the first`},
		{grammarOf(`{'begin': '<\n', 'end': '>', 'patterns': [{'match': 'a*'}]}`), "1:93: warning: the place after a line's break is not told from the start of the next line"},
		{grammarOf(`{'end': 'b?', 'begin': '(?<=a)\s*'}`), "1:48: warning: the place after a line's break is not told from the start of the next line"},
		{
			grammarOf(`{'begin': '(?=a)', 'end': '(?!b)(?=.)', 'contentName': 'string'}`),
			"1:50: warning: a contentName is kept where an empty end directly follows an empty begin",
		},
		{grammarOf(`{'match': '(?i)class'}`), "1:50: warning: outside ASCII, ignoring case is approximated"},
		{
			grammarOf(`{'match': '[a-\d]'}, {'match': '{1}a'}, {'match': '^*a'}, {'match': '[\d-.]'}, {'match': 'a\2'}, {'match': '[\d-]{,}(^)?'}`),
			"1:50: warning: Oniguruma refuses this pattern, and it is read here as it was likely meant (also at 1:72, 1:91, 1:109, 1:131)",
		},
		{grammarOf(`{'patterns': {'match': 'a'}}`), "1:53: warning: a value of the wrong type is left out"},
		{grammarOf(`{'include': '#gone'}`), "1:52: warning: an include names no rule of the repository, and is left out as in VS Code"},
	} {
		if got := syntax.Diagnostics(c[0]); got != c[1] {
			t.Errorf("%.80s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestAGrammarPastTheLimitsIsRefused(t *testing.T) {
	var rules []string
	for i := range 3000 {
		rules = append(rules, fmt.Sprintf(`{'match': 'w%dw', 'name': 's%d'}`, i*7919, i))
	}
	options := core.Options{Syntax: "textmate", Limits: core.Limits{DFAStates: 2000}}
	_, err := core.Compile([]byte(grammarOf(strings.Join(rules, ","))), options)
	if failure, ok := errors.AsType[*core.CompileError](err); !ok || failure.Diagnostics[0].Code != "over_limit" {
		t.Errorf("got %v", err)
	}
}

func TestAnIncludeEmbedsABundledLanguage(t *testing.T) {
	text := grammarOf(`{'begin': '@{', 'end': '}', 'patterns': [{'include': 'source.js'}]}`)
	g, err := core.Compile([]byte(text), core.Options{Syntax: "textmate", Language: langs.Get})
	if err != nil {
		t.Fatal(err)
	}
	var types []string
	for token := range g.Tokens([]byte("@{{1}if}if")) {
		types = append(types, token.Type)
	}
	if got, want := strings.Join(types, " "), "text punctuation number punctuation keyword text text"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestConfiguration(t *testing.T) {
	const configuration = `{ // as VS Code writes it
		"comments": {"lineComment": "--", "blockComment": ["{-", "-}"]}, "brackets": [["begin", "end"]],
		"autoClosingPairs": [["(", ")"], {"open": "'", "close": "'"}, ["|", "|"],],
	}`
	grammar := grammarOf(`{'match': 'a'}`)
	above := func(_, name string) (string, []byte, error) {
		if name != "../language-configuration.json" {
			return "", nil, errors.New("no such file")
		}
		return name, []byte(configuration), nil
	}
	for text, options := range map[string]core.Options{
		grammar: {Syntax: "textmate", Import: above},
		"[" + grammar + "," + configuration + "]": {Syntax: "textmate"},
	} {
		munch, _, err := core.Convert([]byte(text), options)
		want := []string{"language x", `line-comment "--"`, `block-comment "{-" "-}"`, "brackets begin end", `quotes "'" "|"`, ""}
		if err != nil || !slices.Equal(strings.Split(string(munch), "\n")[:len(want)], want) {
			t.Errorf("got %v\n%s", err, munch)
		}
	}
}

func FuzzRead(f *testing.F) {
	var seeds []string
	for _, c := range cases {
		seeds = append(seeds, grammarOf(c.patterns))
	}
	syntax.Fuzz(f, seeds...)
}

func FuzzPropertyList(f *testing.F) { syntax.Fuzz(f, plist) }

func TestTheLanguagesToEmbedAreBundled(t *testing.T) {
	for _, name := range textmate.BundledNames() {
		if langs.Get(name) == nil {
			t.Errorf("%s is not bundled", name)
		}
	}
}

// FuzzPatterns gets past the JSON, to the passes that rewrite patterns.
func FuzzPatterns(f *testing.F) {
	f.Add(`(\s*)(a|b)?(?=c)`, `^(?!\1)|\2`, `\G(?<n>\((?:.|\g<n>)*+\))`, false, "  ac(a)\n b")
	f.Add(`(?i)<<(\w+)(.*?)$`, `^\s*(\1)\b`, `(?<=a\s*)([[:^alpha:]&&\S]{1,3})\n?`, true, "<<a b\na 1\r\n")
	f.Fuzz(func(t *testing.T, begin, closer, match string, isWhile bool, input string) {
		type object = map[string]any
		self := []object{{"include": "$self"}}
		captures := object{"1": object{"name": "keyword"}, "2": object{"name": "string", "patterns": self}}
		inner := object{"match": match, "captures": captures}
		outer := object{"begin": begin, "end": closer, "captures": captures, "patterns": self}
		if isWhile {
			outer["while"] = closer
		}
		text, _ := json.Marshal(object{"patterns": []object{outer, inner}})
		options := core.Options{Syntax: "textmate", Limits: core.Limits{DFAStates: 3000, Expansion: 5000}}
		g, err := core.Compile(text, options)
		if failure, ok := errors.AsType[*core.CompileError](err); ok {
			for _, d := range failure.Diagnostics {
				if d.Code != "over_limit" && !strings.HasPrefix(d.Message, "in the pattern") {
					t.Fatalf("%s\nis refused for what the reader made of it: %v", text, d)
				}
			}
			return
		}
		munch, _, _ := core.Convert(text, options)
		converted, err := core.Compile(munch, core.Options{})
		if err != nil || !slices.Equal(slices.Collect(g.Tokens([]byte(input))), slices.Collect(converted.Tokens([]byte(input)))) {
			t.Fatalf("%s\nscans %q in another way once it is converted: %v", text, input, err)
		}
	})
}
