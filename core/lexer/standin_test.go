package lexer_test

import (
	"bytes"
	"encoding/json"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

func actionOf(steps [][2]string) lexer.Action {
	return func(m *lexer.Match) {
		for _, step := range steps {
			n, _ := strconv.Atoi(step[1])
			map[string]func(){
				"type": func() { m.Type = step[1] }, "begin": func() { m.Begin(step[1]) },
				"push": func() { _ = m.Lexer.PushMode(step[1]) }, "pop": m.Lexer.PopMode,
				"less": func() { m.Less(n) }, "unput": func() { m.Unput(step[1]) }, "more": m.More, "reject": m.Reject,
			}[step[0]]()
		}
	}
}

func TestABoundActionDoesTheWorkOfFollowedC(t *testing.T) {
	cases, err := os.ReadFile("../../tests/cases/stand-ins.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(cases) {
		var c struct {
			Name, Grammar, Input, Bound, Unbound string
			Actions                              map[string][][2]string
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		actions := map[string]lexer.Action{}
		for name, steps := range c.Actions {
			actions[name] = actionOf(steps)
		}
		converted, _, _ := core.Convert([]byte(c.Grammar), core.Options{Syntax: "flex"})
		for syntax, text := range map[string][]byte{"flex": []byte(c.Grammar), "munch": converted} {
			g, err := core.Compile(text, core.Options{Syntax: syntax})
			if err != nil {
				t.Fatalf("%s, as %s: %v", c.Name, syntax, err)
			}
			check := func(actions map[string]lexer.Action, want string) {
				var tokens []string
				for token := range lexer.New(g, []byte(c.Input), lexer.Options{Actions: actions}).All() {
					tokens = append(tokens, token.Type+":"+token.Text)
				}
				if got := strings.Join(tokens, " "); got != want {
					t.Errorf("%s, as %s with %d actions: got %q, want %q", c.Name, syntax, len(actions), got, want)
				}
			}
			check(actions, c.Bound)
			check(nil, c.Unbound)
		}
	}
}
