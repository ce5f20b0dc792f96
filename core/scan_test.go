package core_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
)

func TestTokens(t *testing.T) {
	many := strings.Repeat("a", 100)
	for _, c := range []struct{ name, grammar, input, want string }{
		{"longest, then earliest", "if -> key\n[a-z]+ -> name\n\" \" -> skip", "if iffy", "key:if name:iffy"},
		{"backing up", `"." | "..." -> dots`, "..", "dots:. dots:."},
		{"one error a run", "a -> a", "a??\xFFa?", "a:a error:??\xFF a:a error:?"},
		{"NUL is data", `\0+ -> nul`, "\x00\x00", "nul:\x00\x00"},
		{"invalid bytes match one by one", `\uFFFD -> bad`, "\xE4\xB8\uFFFD", "bad:\xE4 bad:\xB8 bad:\uFFFD"},
		{"overlapping context", "a+ / a b -> x\n[ab] -> y", "aaab", "x:aa y:a y:b"},
		{"no line starts inside CRLF", "^ [^] -> first\n[^] -> skip", "a\r\nb\rc", "first:a first:b first:c"},
		{"a delimiter inside a longer prefix", "a -> a remember\n\\k b -> end\nab -> other\nc -> c", "aabc", "a:a end:ab c:c"},
		{"a delimiter after reject", "a -> a remember\nb \\k c -> skip stop\nbad -> skip reject\nb \\k -> end", "abad", "a:a end:ba error:d"},
		{"a long head that is also a rest", "(a* -> x) (a+ -> y)", many, "x:" + many[1:] + " y:a"},
		{"a keyword is a whole part", "[a-z]+ / .* \";\" -> name keywords(if)\n[ ;] -> skip", "iffy if;", "name:iffy if:if"},
		{"a keyword wins over the part before", `(a* -> x) ([a-z]+ -> name keywords(ab))`, "aab", "x:a ab:ab"},
		{"less counts held characters", "é -> more()\na+ -> t less(2)", "éaa", "t:éa t:a"},
		{"falling through keeps held text", "a -> more() push(m)\nb -> b\nmode m\n\"\" -> pop", "ab", "b:ab"},
	} {
		g, err := core.Compile([]byte(c.grammar), bundled)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := describe(g, c.input); got != c.want {
			t.Errorf("%s\ngot  %q\nwant %q", c.name, got, c.want)
		}
	}
}

func TestPositions(t *testing.T) {
	for _, c := range []struct{ grammar, input, want string }{
		{"\\R -> skip\n\\N+ -> line", "a\nb\r\nc\rd\n\re", "0@1:1 2@2:1 5@3:1 7@4:1 10@6:1"},
		{"[^] -> any", "\r\n\r\r\n", "0@1:1 1@1:2 2@2:1 3@3:1 4@3:2"},
		{"[^] -> any", "é世\xFFa", "0@1:1 2@1:3 5@1:6 6@1:7"},
		{"\"<\" ~\">\" -> tag\na -> a", "<\r\n\n >a", "0@1:1 6@3:3"},
		{"option lf\n[^] -> any", "\ra", "0@1:1 1@2:1"},
	} {
		var got []string
		for token := range mustCompile(t, c.grammar).Tokens([]byte(c.input)) {
			got = append(got, fmt.Sprintf("%d@%d:%d", token.Start, token.Line, token.Col))
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q: got %v, want %s", c.input, got, c.want)
		}
	}
}

func TestLexicalErrors(t *testing.T) {
	g, err := core.Compile([]byte(`
\s+    -> skip
"." \d -> real error("no digit before the point")
"("    -> open push(group)
mode group
")"    -> close pop
\z     -> unclosed("this group is not closed")
include main`), core.Options{Limits: core.Limits{StackDepth: 2}})
	if err != nil {
		t.Fatal(err)
	}
	for input, want := range map[string]string{
		".5 ()":                 "[1:1: no digit before the point]",
		"\n ?é\xFF (\n() ":      `[2:2: unexpected "?é\xff" 2:7: this group is not closed]`,
		strings.Repeat("?", 21): `[1:1: unexpected "????????????????????"…]`,
		"((()))":                `[1:4: the text is nested too deeply (past the stackDepth limit), or a delimiter is too long 1:5: unexpected "))"]`,
	} {
		var errors []core.LexicalError
		for range g.Tokens([]byte(input), core.OnError(func(e core.LexicalError) { errors = append(errors, e) })) {
		}
		if got := fmt.Sprint(errors); got != want {
			t.Errorf("%q\ngot  %s\nwant %s", input, got, want)
		}
	}
}

// TestConcurrentUseOfAGrammar says most under the race detector.
func TestConcurrentUseOfAGrammar(t *testing.T) {
	const grammar = "a / a* b -> a\n\"<\" -> open push(data)\nmode data\nembed json\n\">\" -> close pop"
	input := []byte(strings.Repeat(strings.Repeat("a", 99)+`b<{"é": [1, true]}>`, 20))
	g := mustCompile(t, grammar)
	results := make([][]core.Token, 8)
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			results[i] = slices.Collect(g.Tokens(input))
			g.Table()
			langs.Get("json").Info()
		})
	}
	group.Wait()
	want := slices.Collect(mustCompile(t, grammar).Tokens(input))
	for i, got := range results {
		if !slices.Equal(got, want) {
			t.Errorf("goroutine %d got other tokens", i)
		}
	}
}
