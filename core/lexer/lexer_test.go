package lexer_test

import (
	"cmp"
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/lexer"
)

const words = `
[a-z]+  -> word
[0-9]+  -> number
\s+     -> skip
"<"     -> open  push(raw)

mode raw
[^>]+   -> raw
">"     -> close pop
\z      -> unclosed("not closed")
`

func text(token lexer.Token, _ bool) string { return token.Text }

func TestNextPeekAndCurrent(t *testing.T) {
	l := lexer.New(compile(t, words), []byte("a\r\n\tb 1\n"), lexer.Options{Filename: "f"})
	expect(t, text(l.Peek())+text(l.Peek())+text(l.Next())+text(l.Peek())+l.Current().Text, "aaaba")
	b, _ := l.Next()
	expect(t, b.Errorf("no %s", b.Type).Error(), "f:2:2: error: no word\n    \tb 1\n    \t^")
	l.Next()
	for range 2 {
		end, ok := l.Next()
		expect(t, fmt.Sprint(ok, end.Token), "false {  8 8 3 1}")
	}
}

func TestRestoreTakesBackModesAndErrors(t *testing.T) {
	l := lexer.New(compile(t, words), []byte("a <b> # <c"), lexer.Options{})
	l.Next()
	l.Next()
	l.Peek()
	mark := l.Save()
	for range 2 {
		expect(t, rest(l), `raw:b close:> error:# open:< raw:c [1:7 unexpected "#"] [1:9 not closed]`)
		l.Restore(mark)
		expect(t, fmt.Sprintln(l.Current().Text, l.Mode(), len(l.Errors())), "< raw 0\n")
	}
}

func TestTheParserSetsTheMode(t *testing.T) {
	l := lexer.New(compile(t, words), []byte("a b 1> c #d e"), lexer.Options{})
	l.Next()
	expect(t, text(l.Peek()), "b")
	expect(t, l.PushMode("raw"), nil)
	expect(t, text(l.Next())+"|"+text(l.Next())+text(l.Next())+text(l.Next()), " b 1|>c#")
	expect(t, l.SetMode("raw"), nil)
	expect(t, rest(l), `raw:d e [1:10 unexpected "#"] [1:10 not closed]`)
	expect(t, l.SetMode("none").Error(), `no mode is called "none"`)
}

func TestIncludes(t *testing.T) {
	files := map[string]string{"1": "x 2 y", "2": "\n# <z", "3": "3"}
	include := func(m *lexer.Match) {
		m.Skip()
		if err := m.Lexer.PushInput(m.Text+"/", []byte(files[m.Text])); err != nil {
			m.Errorf("%v", err)
		}
	}
	g, options := compile(t, words), lexer.Options{Actions: map[string]lexer.Action{"number": include}}
	expect(t, rest(lexer.New(g, []byte("a 1 b"), options)),
		`word:a word:x error:# open:< raw:z raw: y raw: b [2/2:1 unexpected "#"] [2/2:3 not closed]`)
	expect(t, rest(lexer.New(g, []byte("3 b"), options)), "word:b [3/1:1 inputs are nested more than 200 deep]")

	l := lexer.New(g, []byte("a b"), lexer.Options{})
	l.Next()
	l.Peek()
	expect(t, l.PushInput("more", []byte("\n c")), nil)
	c, _ := l.Next()
	expect(t, fmt.Sprint(c.Filename(), c.Token), "more{word c 2 3 2 2}")
	expect(t, rest(l), "word:b")
	expect(t, l.PushInput("late", []byte("d")), nil)
	expect(t, rest(l), "word:d")
}

func TestWrapIsAskedOnceForEachInput(t *testing.T) {
	inputs := []string{"b <c", "", "d> e"}
	l := lexer.New(compile(t, words), []byte("a"), lexer.Options{Wrap: func() (string, []byte, bool) {
		if len(inputs) == 0 {
			return "", nil, false
		}
		next := inputs[0]
		inputs = inputs[1:]
		return "next", []byte(next), true
	}})
	start := l.Save()
	for range 2 {
		expect(t, rest(l), "word:a word:b open:< raw:c raw:d close:> word:e")
		l.Restore(start)
	}
}

func TestActions(t *testing.T) {
	for _, c := range []struct {
		name, rules, input string
		action             lexer.Action
		want               string
	}{
		{"retype", "x+ -> w action(a)", "xx", func(m *lexer.Match) { m.Type, m.Value = "n", len(m.Text) }, "n:xx=2"},
		{"by type", "x -> a\ny -> b", "xy", (*lexer.Match).Skip, "b:y"},
		{"a skip rule gives a token", "x -> action(a)", "x", func(m *lexer.Match) { m.Type = "t" }, "t:x"},
		{"error", "x -> a", "x", func(m *lexer.Match) { m.Errorf("no %s", m.Text) }, "a:x [1:1 no x]"},
		{"less", "x+ y -> a\n[xy] -> b", "xxy", func(m *lexer.Match) { m.Less(-1) }, "a:xx b:y"},
		{"less keeps characters whole", "xé -> a\né -> b", "xé", func(m *lexer.Match) { m.Less(2) }, "a:x b:é"},
		{"less and ^", "x \\n y -> a\n^ y -> first\ny -> other", "x\ny", func(m *lexer.Match) { m.Less(2) }, "a:x\n first:y"},
		{"less after more", "xy -> more()\nz -> a\nyz -> b", "xyz", func(m *lexer.Match) { m.Less(1) }, "a:x b:yz"},
		{"less and begin", "x -> a\nmode m\n^ x -> b", "x", func(m *lexer.Match) { m.Less(0); m.Begin("m") }, "b:x"},
		{"less for ever", "x -> a", "x", func(m *lexer.Match) { m.Less(0) },
			"[1:1 an action goes on giving back all that it matched, so scanning stops here]"},
		{"less in a part", "(xx -> a) (y -> p)\nxy -> b", "xxy", func(m *lexer.Match) { m.Less(1) }, "a:x b:xy"},
		{"more", "x -> a\ny -> b", "xxy", (*lexer.Match).More, "b:xxy"},
		{"reject", "xy -> a\nxy -> a\nx -> b", "xy", (*lexer.Match).Reject, `b:x error:y [1:2 unexpected "y"]`},
		{"a rule that rejects", "xy -> action(a) reject\n. -> b", "xy", func(m *lexer.Match) { m.Errorf("saw %s", m.Text) }, "b:x b:y [1:1 saw xy]"},
		{"input", "x -> a\n. -> b", "xé\nz#", func(m *lexer.Match) { m.Value = m.Input() + m.Input() }, "a:x=é\n b:z b:#"},
		{"input at the end", "x -> a", "x", func(m *lexer.Match) { m.Value = m.Input() == "" }, "a:x=true"},
		{"input and unput", "x -> a", "x#", func(m *lexer.Match) { m.Unput(m.Input()) }, `a:x error:# [1:2 unexpected "#"]`},
		{"unput", "x -> a\n[a-w]+ -> b", "xc", func(m *lexer.Match) { m.Unput("b"); m.Unput("a") }, "a:x b:abc"},
		{"lines after unput in held text", "x -> more() unput(\"\\n\")\n\\n y -> b", "xy#", nil, "b:x\ny error:# [1:3 unexpected \"#\"]"},
		{"unput for ever", "x -> action(a)", "x", func(m *lexer.Match) { m.Unput("x") },
			"[1:2 unput goes on feeding itself, so scanning stops here]"},
		{"stop", "x -> a", "xx", (*lexer.Match).Stop, "a:x"},
		{"an unknown mode", "x -> a", "x", func(m *lexer.Match) { m.Begin("m") }, `a:x [1:1 no mode is called "m"]`},
		{"the end of input", "x -> b\n\\z -> action(a)", "x", func(m *lexer.Match) { m.Type = "end" }, "b:x end:"},
		{"begin at the end", "\\z -> action(a)\nmode m\n\\z -> error(\"m\")", "", func(m *lexer.Match) { m.Begin("m") }, "[1:1 m]"},
		{"indentation outlives less", "\\n \" \"* x -> a indent(IN, OUT)\nx -> b", "\n x x", func(m *lexer.Match) { m.Less(-1) },
			`a:` + "\n" + `  IN: b:x error:  b:x OUT: [2:3 unexpected " "]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			expect(t, rest(lexer.New(compile(t, c.rules), []byte(c.input), lexer.Options{Actions: map[string]lexer.Action{"a": c.action}})), c.want)
		})
	}
}

func TestAnActionOnBadTextMaySkipTheLine(t *testing.T) {
	skipLine := func(m *lexer.Match) {
		for c := m.Input(); c != "" && c != "\n"; c = m.Input() {
		}
	}
	l := lexer.New(compile(t, words), []byte("a ## b\nc"), lexer.Options{Actions: map[string]lexer.Action{"error": skipLine}})
	expect(t, rest(l), `word:a error:## word:c [1:3 unexpected "##"]`)
}

func TestActionsInAnEmbeddedLanguage(t *testing.T) {
	g := compile(t, "\"<\" -> open push(data)\nmode data\nembed json\n\">\" -> close pop")
	l := lexer.New(g, []byte("<12>"), lexer.Options{Actions: map[string]lexer.Action{"number": func(m *lexer.Match) {
		m.Value = len(m.Text)
		m.Less(1)
	}}})
	expect(t, rest(l), "open:< number:12=2 close:> [1:2 Less does not apply in an embedded language, or in a rule that rejects]")
}

func TestErrorsAreCapped(t *testing.T) {
	g, input := compile(t, words), []byte(strings.Repeat("## ", 200))
	for most, want := range map[int]int{0: 101, -1: 400, 3: 4} {
		l := lexer.New(g, input, lexer.Options{MaxErrors: most, ErrorPerCharacter: true})
		expect(t, strings.Count(rest(l), "error:#"), 200)
		expect(t, len(l.Errors()), want)
	}
}

func TestScanningGoesOnAfterAPanic(t *testing.T) {
	g := compile(t, "[a-z]+ -> name\n[0-9]+ -> number\n(\"<\" -> open) ([0-9]+ -> number) (\">\" -> close)\n\" \" -> skip")
	for _, peeks := range []bool{false, true} {
		l := lexer.New(g, []byte("one 12345 two <6>"), lexer.Options{Actions: map[string]lexer.Action{
			"number": func(m *lexer.Match) { panic("!" + m.Text) },
		}})
		next := func() (text any) {
			defer func() { text = cmp.Or(recover(), text) }()
			if peeks {
				l.Peek()
			}
			token, _ := l.Next()
			return token.Text
		}
		for _, want := range []string{"one", "!12345", "two", "<", "!6", ">", ""} {
			expect(t, next(), any(want))
		}
	}
}
