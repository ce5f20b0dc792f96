package main

import (
	"os"
	"strings"
	"testing"
)

const testedGrammar = `extends "base.munch"
[0-9]+ -> number integer(0, 99)
"+" -> "+"
"/*" -> skip push(comment)
mode comment
"*/" -> skip pop
[^] -> skip
\z -> unclosed("open")
`

func withCases(t *testing.T, cases string) {
	t.Helper()
	inFolder(t, map[string]string{"base.munch": "[a-z]+ -> name.plain\n\\s+ -> skip\n@ -> at", "g.munch": testedGrammar, "g.cases": cases})
}

func TestUpdateRecordsAndKeepsTheRest(t *testing.T) {
	const written = "# note\r\ncase Sum\r\n> 1 + x\r\n  stale \"x\"\r\n> 100 ?\r\n> /* a\r\n> b\r\n\r\ncase Claim\r\n> x\r\n\t\"x\"  is name\r\ncase\r\n>\" \\r\\n\"\r\n"
	const recorded = `# note
case Sum
> 1 + x
  number "1"
  "+" "+"
  name.plain "x"
> 100 ?
  ! bad_value "100"
  number "100"
  error "?"
> /* a
  ! unclosed "/* a\nb"
> b

case Claim
> x
	"x"  is name
case
>" \r\n"
  no tokens
`
	withCases(t, written)
	if status, stdout, _ := callWith("", "test"); status != exitNo || !strings.Contains(stdout, "1 passed, 2 failed") {
		t.Errorf("at first, status %d\n%s", status, stdout)
	}
	const summary = "g.munch:6: no case reaches \"*/\" -> skip pop\ng.cases: 3 passed, 0 failed; 5 of 6 rules reached\n"
	for _, c := range [][2]string{{"test -u g.munch", "g.cases: 2 recorded\n" + summary}, {"test --update g.cases", summary}, {"test .", summary}} {
		status, stdout, stderr := callWith("", c[0])
		if text, _ := os.ReadFile("g.cases"); status != exitOK || stdout != c[1] || string(text) != strings.ReplaceAll(recorded, "\n", "\r\n") {
			t.Errorf("%s: status %d\n%s%s\n%s", c[0], status, stdout, stderr, text)
		}
	}
}

func TestAFailureShowsItsLine(t *testing.T) {
	for _, c := range [][2]string{
		{"> 1\n number \"1\"\n> \t2 x\n number \"2\"\n at \"x\"\n> 3\n number \"3\"", "4: A\n    \t2 x\n    \t  ^\n    want: number \"2\"  at \"x\"\n    got:  number \"2\"  name.plain \"x\"\n"},
		{"> 1\n number \"1\"\n number \"2\"", "2: A\n    1\n     ^\n    want: number \"1\"  number \"2\"\n    got:  number \"1\"\n"},
		{"> 1\n no tokens", "2: A\n    1\n    ^\n    want: no tokens\n    got:  number \"1\"\n"},
		{"> 1 2\n \"1 2\" is number", "3: A\n    1 2\n     ^\n    want: \"1 2\" is number\n    got:  number \"1\"  number \"2\"\n"},
		{"> x\n \"x\" is not name", "3: A\n    x\n    ^\n    want: \"x\" is not name\n    got:  name.plain \"x\"\n"},
		{"> 1 2\n number \"1\"  number \"3\" # why", "2: A\n    1 2\n      ^\n    want: number \"1\"  number \"3\"\n"},
		{"> 1\n \"1\" is not nmber", "3: A\n    this claim cannot fail"},
		{">\"x\\x1b\"\n \"x\" is nam", "3: A\n    x\uFFFD\n    ^\n    want: \"x\" is nam\n    got:  name.plain \"x\"\n"},
	} {
		withCases(t, "case A\n"+c[0])
		if status, stdout, _ := callWith("", "test g.munch"); status != exitNo || !strings.HasPrefix(stdout, "g.cases:"+c[1]) {
			t.Errorf("%q: status %d\n%s", c[0], status, stdout)
		}
	}
}

func TestBadCasesAreRefusedAndLeftAlone(t *testing.T) {
	for _, c := range [][2]string{
		{"", "no cases yet"}, {"# soon", "no cases yet"}, {"> 1", "g.cases:1: a case starts"}, {"case A\n1 + 2", "g.cases:2: write >"},
		{"case A\ncase B\n> 1", "g.cases:1: this case has no text"}, {"case A\n>1", "g.cases:2: after >"},
		{"case A\n> 1\nnumber \"1", "g.cases:3: a string here"}, {"case A\n> 1\n\"2\" is number", `g.cases:3: the case's text has no "2"`},
		{"case A\n> 1\n\"1\" is not", "g.cases:3: write >"}, {"case A\n> caf\xe9", "g.cases:2: this line is not valid UTF-8"},
	} {
		withCases(t, c[0])
		status, _, stderr := callWith("", "test --update g.munch")
		if text, _ := os.ReadFile("g.cases"); status != exitTrouble || string(text) != c[0] || !strings.Contains(stderr, c[1]) {
			t.Errorf("%q: status %d\n%s", c[0], status, stderr)
		}
	}
	inFolder(t, map[string]string{"alone.cases": "case A\n> 1"})
	if status, _, stderr := callWith("", "test"); status != exitTrouble || !strings.Contains(stderr, "no grammar beside it") {
		t.Errorf("status %d\n%s", status, stderr)
	}
}
