package munch_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
)

var files = map[string]string{
	"digits.munch": "use \"more.munch\"\ndigit = [0-9]\nbroken = (\nscope number \"constant\"\nmode numbers\n{digit}+ -> number",
	"more.munch":   "use \"digits.munch\"\ndigit = x\nsign = [-+]",
	"base.munch": "use common\nexpose hex\nquotes \"'\"\nscope word \"a\"\nscope hex \"b\"\n{name} -> word\n\"#\" {hex}+ -> hex\n" +
		"\\\" -> open push(text)\nmode text = quoted(\\\")",
	"extending.munch": "extends \"base.munch\"",
}

func build(grammar string) (*core.Grammar, error) {
	return core.Compile([]byte(grammar), core.Options{Filename: "g.munch", Import: func(_, name string) (string, []byte, error) {
		if files[name] == "" {
			return "", nil, errors.New("no such file")
		}
		return name, []byte(files[name]), nil
	}})
}

func TestSharing(t *testing.T) {
	const nest = "mode nest(open, close)\n{open} -> in push(nest({open}, {close}))\n{close} -> out pop\n"
	for _, c := range []struct{ why, grammar, input, want string }{
		{"libraries may use each other", "use \"digits.munch\"\n{sign} -> sign\ninclude numbers", "-12", "sign:- number:12"},
		{"a grammar's name wins in the library", "use \"digits.munch\"\ndigit = 1\ninclude numbers", "12", "number:1 error:2"},
		{"so does its mode", "use common\ninclude stray\nmode stray\nx -> x", "x…", "x:x error:…"},
		{"an old grammar keeps its name to itself", "extends \"base.munch\"\nletter = \"%\"\n{letter} -> own", "%a", "own:% word:a"},
		{"unless it uses the library", "extends \"base.munch\"\nuse common\nletter = \"%\"", "%a", "word:% error:a"},
		{"or the name is exposed", "extends \"base.munch\"\nhex = z", "#z", "hex:#z"},
		{"a rule is added to a named instance", "extends \"base.munch\"\nmode text\n\\\\ n -> own", `"\n"`, `open:" own:\n string:"`},
		{"a plain mode may share a name", "extends \"base.munch\"\n\"<\" -> skip push(quoted)\nmode quoted\na -> own", "<a", "own:a"},
		{"a named instance enters itself", "a -> a push(m)\n" + nest + "mode m = nest(b, c)\nx -> x", "abxccx", "a:a in:b x:x out:c out:c error:x"},
		{"and no other use gets its rules", "a -> a push(nest(b, c))\nz -> z push(m)\n" + nest + "mode m = nest(b, c)\nx -> x", "ax", "a:a error:x"},
		{"a mode with parameters does not start", nest + "mode first\na -> a push(nest(b, c))", "ac", "a:a out:c"},
		{"arguments hold commas and counts", "two(a, b) = {a} {b}\n{two([,)]{1,2}, \",\" | {two(x, y)})} -> t", ",)xy", "t:,)xy"},
		{"an argument is a group", "twice(a) = {a}{a}\n(?i:{twice(a | b)}) -> t", "aB", "t:aB"},
		{"a default may use a definition of its name", "a = x\nf(a = {a}, b = {a} y) = {b}\n{f()} | {f(z)} -> t", "xyzy", "t:xy t:zy"},
		{"actions and words", "include m(k push(n), if else)\nmode m(do, w)\na -> {do}\nmode n = w(if else)\nmode w(w)\n[b-z]+ -> v keywords(k: {w} or)", "aelse", "k:a k:else"},
		{"a mode as an argument", "a -> a goto(m(m(main)))\nmode m(next)\nb -> b goto({next})", "abbab", "a:a b:b b:b a:a b:b"},
		{"a type in a part", "include m(t)\nmode m(type)\n(a -> {type}.x) b -> {type}", "ab", "t.x:a t:b"},
		{"[] switches a rule off", "use common\ninclude strings(', [])", `'\'`, `string:' string:\ string:'`},
		{"by-line on a run", "[^x]+ -> t by-line", "a\r\n\nb", "t:a\r\n t:\n t:b"},
		{"by-line waits to move", "\"<\" ~\"->\" -> t by-line goto(m)\nmode m\n. -> u", "<-\r\n>\n->-", "t:<-\r\n t:>\n t:-> u:-"},
		{"by-line with no end", "^ \"<\" ~\">\" -> t by-line", "<a\nb", "t:<a\n t:b"},
		{"old types", "a -> by-line\nb -> scope\nc -> hole\nd -> {x}", "abcd", "by-line:a scope:b hole:c {x}:d"},
		{"old patterns", "use \"common\" -> a\nscope \"x\" -> b\nquotes -> c\nf(x) = y -> d", "usecommonscopexquotesfx=y", "a:usecommon b:scopex c:quotes d:fx=y"},
		{"old names", "use = a\nscope = b\n{use} -> a push(x=y)\nmode x=y\n{scope} -> b", "ab", "a:a b:b"},
	} {
		g, err := build(c.grammar)
		if err != nil || len(g.Warnings()) > 0 {
			t.Errorf("%s: %v", c.why, diagnosticsOf(g, err))
			continue
		}
		if got := typedTexts(g, c.input); got != c.want {
			t.Errorf("%s: got %q, want %q", c.why, got, c.want)
		}
	}
}

func typedTexts(g *core.Grammar, input string) string {
	var all []string
	for token := range g.Tokens([]byte(input)) {
		all = append(all, token.Type+":"+token.Text)
	}
	return strings.Join(all, " ")
}

func diagnosticsOf(g *core.Grammar, err error) []core.Diagnostic {
	if failure, ok := errors.AsType[*core.CompileError](err); ok {
		return failure.Diagnostics
	}
	return g.Warnings()
}

func TestMistakesInSharing(t *testing.T) {
	doubling := "f0(x) = {x}\n"
	for i := range 40 {
		doubling += fmt.Sprintf("f%d(x) = {f%d({x} a)} {f%[2]d({x} b)}\n", i+1, i)
	}
	for _, c := range [][2]string{
		{"use nothing\na -> a", "1:5: cannot use nothing: no such file"},
		{"use \"extending.munch\"\na -> a", "1:1: a library cannot have an extends line"},
		{"use common\nexpose hexx\na -> a", "2:8: no library of this grammar defines hexx"},
		{"use common\n{without} -> a", "2:1: the definition without needs arguments"},
		{"use common\na -> a push(stray(x))", "2:13: the mode stray has no parameters"},
		{"use common\ninclude strings()", "2:9: strings needs an argument for quote"},
		{"use common\ninclude strings(', tipe = x)", "2:20: strings has no parameter called tipe"},
		{"use common\ninclude strings(', quote = x)", "2:20: the parameter quote has an argument already"},
		{"use common\n{without(a, b)} -> a", "2:13: without has no parameter for this argument"},
		{"use common\ninclude strings(',,)", "2:19: something is missing here"},
		{"use common\ninclude strings('", "2:16: this list is not closed"},
		{"use common\n\ninclude strings(ab)", "{-} needs a character class on each side (in strings, as used from g.munch:3)"},
		{"f(a, a) = x\na -> a", "1:6: there are two parameters called a"},
		{"f(a b) = x\na -> a", "1:3: expected a parameter's name here"},
		{"a -> a\nmode m(x)\nmode m(y)", "3:6: the mode m is already written at line 2"},
		{"include m(a)\nmode m(x)\ninclude m({x})", "the mode m includes itself"},
		{"mode a = m(a)\nmode m(x) = m({x})", "the uses of m are nested too deeply"},
		{"include m(a)\nmode m(x)\na -> a push(m({x} a))", "the uses of m are nested too deeply"},
		{"include m(a)\nmode m(x)\na -> a keywords({x}) push(m({x} {x}))", "are too long, written out"},
		{"include m(a)\nmode m(x)\na -> {x}. push(m({x}{x}))", "are too long, written out"},
		{"f(x) = {f({x})}\n{f(a)} -> a", "is recursive"},
		{doubling + "{f40(a)} -> a", "expansion"},
		{"include m(skip reject)\nmode m(x)\na -> {x}", "REJECT can make a scan take more than linear time"},
		{"a b -> a by-line", "1:1: by-line cannot tell how this pattern goes on after a line break"},
		{"a+ / b -> a by-line", "1:1: by-line cannot be used with parts"},
		{"a -> skip scope(\"x\")", "1:11: there is no type for this scope to apply to"},
		{"scope a \"x\"\nscope a \"y\"\na -> a", "2:7: a already has a scope, at line 1"},
		{"indentation big\na -> a", "1:13: indentation is significant, free"},
	} {
		var got []string
		for _, d := range diagnosticsOf(build(c[0])) {
			got = append(got, fmt.Sprintf("%d:%d: %s", d.Line, d.Col, d.Message))
		}
		if len(got) == 0 || !strings.Contains(got[0], c[1]) {
			t.Errorf("%.80q\ngot  %q\nwant %s", c[0], got, c[1])
		}
	}
}

func TestScopesAndEditorLinesReachTheTable(t *testing.T) {
	g, err := build("extends \"base.munch\"\nscope hex \"c\"\nindent-after \":\" do\nembed json\n" +
		`("%" -> sign scope("d e")) ([a-z]+ -> word scope(key: "f") keywords(key: if)) ";" -> end hole("x")`)
	if err != nil {
		t.Fatal(err)
	}
	table, got := scan.Table((*scan.Program)(g)), []string{}
	for _, kind := range table.Kinds {
		if kind.Scope != "" {
			got = append(got, kind.Type+"="+kind.Scope)
		}
		if kind.Properties.Has("hole") { // on the rule's first token
			got = append(got, kind.Type+" opens "+kind.Properties.First("hole"))
		}
	}
	slices.Sort(got)
	got = append(slices.Compact(got), fmt.Sprint(table.Properties))
	if want := "hex=c, key=f, sign opens x, sign=d e, word=a, [{indent-after [: do]} {quotes [']}]"; strings.Join(got, ", ") != want {
		t.Errorf("got  %s\nwant %s", strings.Join(got, ", "), want)
	}
}
