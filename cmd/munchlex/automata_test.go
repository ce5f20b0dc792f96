package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

// TestAutomataManual writes the manual's files, and runs each of its commands.
func TestAutomataManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/automata.md")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for _, file := range regexp.MustCompile("(?s)```\\w+ ([\\w.]+)\n(.*?)\n```").FindAllStringSubmatch(string(manual), -1) {
		if err := os.WriteFile(file[1], []byte(file[2]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	ran := 0
	for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(string(manual), -1) {
		for _, example := range strings.Split(block[1], "$ munchlex ")[1:] {
			line, want, _ := strings.Cut(example, "\n")
			var args []string
			for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1) {
				args = append(args, strings.Trim(word, "'"))
			}
			var out strings.Builder
			execute(args, strings.NewReader(""), &out, &out)
			if start, cut := strings.CutSuffix(want, "…\n"); out.String() != want && (!cut || !strings.HasPrefix(out.String(), start)) {
				t.Errorf("munchlex %s\ngot\n%s\nwant\n%s", line, out.String(), want)
			}
			ran++
		}
	}
	if ran != strings.Count(string(manual), "$ munchlex") || ran == 0 {
		t.Errorf("ran only %d commands", ran)
	}
}

func TestAutomataExitStatuses(t *testing.T) {
	for _, c := range []struct {
		args, stdin string
		status      int
		stdout      string
	}{
		{`equiv a(b|c) ab|ac`, "", exitOK, "equivalent\n"},
		{`equiv a|\n a`, "", exitNo, `"\n"` + "\n"},
		{`equiv a* a+`, "", exitNo, `""` + "\n"},
		{`equiv a (`, "", exitTrouble, ""},
		{`equiv a`, "", exitTrouble, ""},
		{`equiv --limit dfaStates=3 a{9} a`, "", exitTrouble, ""},
		{`match -- -?\d+ -12`, "", exitOK, "match by dfa: steps 3, states 3\n"},
		{`match ab abb`, "", exitNo, "no match by dfa: steps 3, states 3\n"},
		{`match --by backtrack --budget 9 (a*)*b aaaa`, "", exitTrouble, "gave up by backtrack: steps 9, states 7\n"},
		{`match --by guess a a`, "", exitTrouble, ""},
		{`explain --right-linear - --strings 2`, "S -> aS | b", exitOK, "\"b\"\n\"ab\"\n"},
		{`explain --lang json --strings 0`, "", exitOK, ""},
		{`explain`, "", exitTrouble, ""},
		{`explain a --lang json`, "", exitTrouble, ""},
		{`explain a --mode main`, "", exitTrouble, ""},
		{`explain a --format svg`, "", exitTrouble, ""},
		{`explain --right-linear missing.txt`, "", exitTrouble, ""},
		{`tokens --lang json --trace`, "", exitOK, ""},
	} {
		var stdout, stderr strings.Builder
		status := execute(strings.Fields(c.args), strings.NewReader(c.stdin), &stdout, &stderr)
		if status != c.status || stdout.String() != c.stdout || status == exitTrouble && stderr.Len() == 0 {
			t.Errorf("%s: status %d, output %q, errors %q", c.args, status, stdout.String(), stderr.String())
		}
	}
}
