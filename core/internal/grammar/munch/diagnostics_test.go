package munch_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/source"
)

func diagnose(grammar string) []source.Diagnostic {
	var report source.Report
	compile.Table([]byte(grammar), compile.Options{
		Filename: "g.munch",
		Import: func(_, name string) (string, []byte, error) {
			if name != "g.munch" {
				return "", nil, errors.New("no such file")
			}
			return name, []byte(grammar), nil
		},
	}, &report)
	return report.Diagnostics()
}

// check compares each grammar's diagnostics, one a line, as "LINE:COL: message".
func check(t *testing.T, warnings bool, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		var lines []string
		for _, d := range diagnose(c[0]) {
			if lines = append(lines, fmt.Sprintf("%d:%d: %s", d.Line, d.Col, d.Message)); d.Warning != warnings || d.Hint == "" {
				t.Errorf("%q: the severity is wrong, or there is no hint: %v", c[0], d)
			}
		}
		if got := strings.Join(lines, "\n"); got != c[1] {
			t.Errorf("%q\ngot  %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestErrors(t *testing.T) {
	check(t, false, [][2]string{
		{"# nothing", "1:1: the grammar has no rules"},
		{"a -> a\nb", "2:2: expected -> and a type after this pattern"},
		{"a ->", "1:5: expected a type or an action after ->"},
		{"a -> a \xFF", "1:8: the grammar is not valid UTF-8"},
		{`[^] \n] -> a`, "1:7: this ] closes no class"},
		{"a -> a psh(m)", "1:8: no action is called psh"},
		{"a -> a push", "1:8: push has the wrong arguments"},
		{"a -> a push(m", "1:8: the arguments of push are not closed"},
		{"a -> a push(m)", "1:13: no mode is called m"},
		{"a -> a skip", "1:8: a rule cannot both give a token and skip"},
		{"a -> a less(x)", "1:13: less needs a small whole number"},
		{"a -> a more", "1:1: a rule with more gives no token of its own"},
		{"a -> a caseless", "1:1: caseless applies to keywords, and there are none"},
		{"(a -> a pop) -> b", "1:9: pop applies to a whole rule, and not to a part"},
		{"(a -> a)+ -> b", `1:1: parts and \k must stand in a rule, outside groups, alternatives, repetitions and context`},
		{`\k a \k -> b`, `1:6: a rule with \k cannot have parts or a second \k`},
		{"(a -> remember) -> b margin", "1:1: a rule can remember only one delimiter"},
		{"x = a\nx = b\n{x} -> a", "2:1: x is already defined at line 1"},
		{"x = a{y}\ny = {x}\n{x} -> a", "2:5: the definition x is recursive: x uses y uses x"},
		{"a -> a\ninclude main", "2:9: the mode main includes itself"},
		{"a -> a\nmode", "2:1: this mode line has the wrong number of words"},
		{"option fast\na -> a", "1:8: no option is called fast"},
		{"a -> a\nembed x\nembed y", "3:1: the mode main already embeds a language"},
		{"extends \"b.munch\"\na -> a", "1:9: cannot extend b.munch: no such file"},
		{"extends \"g.munch\"\na -> a", "1:9: g.munch extends itself"},
		{
			"(a -> a\n[b -> b\r\nc -> c goto(d)\r{e} -> e\n\"f -> f",
			"1:1: this group is not closed\n2:1: this class is not closed\n3:13: no mode is called d\n" +
				"4:1: no definition is called e\n5:1: this string is not closed",
		},
	})
}

func TestLoops(t *testing.T) {
	check(t, false, [][2]string{
		{`"" -> goto(main)`, `1:1: this rule loops without consuming anything, on the input "!"`},
		{"/ b -> skip push(main)", `1:1: this rule loops without consuming anything, on the input "b"`},
		{"ab -> t less(0)", `1:1: this rule loops without consuming anything, on the input "ab"`},
		{"/ a -> push(m)\nmode m\n\"\" -> pop", `1:1: the rules at lines 1, 3 loop without consuming anything, on the input "a"`},
		{"/ a -> push(m)\nmode m\na -> a\n\"\" -> pop", ""},
	})
	// The pop shrinks the stack, but only by what the rejecting rule has pushed.
	if d := diagnose("b -> skip push(main) reject\n\"\" -> pop"); !strings.Contains(fmt.Sprint(d), "lines 1, 2 loop") {
		t.Errorf("a loop through reject gives %v", d)
	}
}

func TestWarnings(t *testing.T) {
	check(t, true, [][2]string{
		{"[a-z]+ -> name\nif -> key", "2:1: this rule can never win: it is hidden by the rule for name at line 1"},
		{"a -> a\nb -> b\n[ab] -> c", "3:1: this rule can never win: it is hidden by the rule for a at line 1 and others before it"},
		{"a /! b -> a\na -> other", ""},
		{"a & b -> a", "1:1: this rule matches nothing"},
		{"a* -> a", "1:1: this rule matches the empty string, which gives no token"},
		{"a -> a\nmode m\nb -> b", "2:6: the mode m cannot be reached"},
		{"include m\nmode m\nb -> b", ""},
		{"[a-z]+ -> a keywords(k: a1)", "1:13: the keyword a1 is not matched by its rule's pattern"},
		{"a .*? b -> a", "1:5: this ? means optional: no repetition is lazy"},
		{"[a-z]+ & !end -> a\n~é1 -> b\n!x y & ~\"ab\" -> c", "1:10: ! applies only to the e of end\n2:1: ~ applies only to the é of é1\n3:1: this rule matches nothing"},
		{"x = a -> a", "1:1: this is a rule that matches the text x=, and not a definition"},
		{"a -> skip reject", "1:1: REJECT can make a scan take more than linear time"},
		{`a -> a unput("b")`, "1:1: unput can make a scan take more than linear time"},
		{`a+ \k -> a`, `1:1: text of any length beside \k, in a rule with no ^, can make a scan take more than linear time`},
	})
}

func TestADiagnosticShowsItsLine(t *testing.T) {
	const want = "[g.munch:2:4: error: no definition is called digt\n    é\t+{digt} -> n\n     \t ^\n    hint: did you mean digit?]"
	if got := fmt.Sprint(diagnose("digit = [0-9]\né\t+{digt} -> n")); got != want {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}
