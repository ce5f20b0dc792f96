package munch_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/internal/testenv"
)

func expectCure(t *testing.T, grammar, cure string) {
	t.Helper()
	list := diagnose(grammar)
	if !slices.ContainsFunc(list, func(d source.Diagnostic) bool { return strings.Contains(d.Message+"\n"+d.Hint, cure) }) {
		t.Errorf("%q: no diagnostic has %s: %v", grammar, cure, list)
	}
}

func TestMistakes(t *testing.T) {
	file, err := os.ReadFile(filepath.Join(testenv.Root(t), "tests", "cases", "mistakes.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(file)) {
		var c struct{ Grammar, Hint string }
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		expectCure(t, c.Grammar, c.Hint)
	}
}

func TestSlipsOfTheSameKinds(t *testing.T) {
	for _, c := range [][2]string{
		{"'while' -> k", `"while"`}, {"'(' -> open", `"("`}, {"a | '==' -> op", `"=="`}, {`'"' -> quote`, `"\""`}, {"'#' -> hash", `"#"`},
		{`'\n' -> newline`, `"\n"`}, {"'.' -> dot", `"."`}, {"op = '*' | '/'\n{op} -> op", `"*"`}, {"‘+’ -> plus", `"+"`}, {"`if` -> k", `"if"`},
		{"letter = [a-z]\nletter (letter | _)* -> name", "{letter}"}, {"d = \\d\nnumber = d+\n{number} -> n", "{d}"},
		{"hex-digit = [0-9a-f]\nhex-digit+ -> n", "{hex-digit}"}, {"name = \\w+\nname -> name\n\"@\" {name} -> at", "{name}"},
		{"ws = \\s\n{ws}+ -> skip\n\"@\" ws -> at", "{ws}"}, {"digit = \\d\n[{digit}_]+ -> n", "({digit}"},
		{"a -> a\n#.* -> skip", `"#".*`}, {"a -> a\n# [^\\n]* -> comment", `"#"`}, {"a -> a\n#include -> directive", `"#"include`},
		{"a -> a\n# -> hash", `"#"`}, {"^#.* -> comment", `"#"`}, {"c = x#[0-9]+\n{c} -> c", `"#"`},
		{"order by -> k", `"order by"`}, {"if | end while -> k", `"end while"`},
		{"&& -> and", `"&&"`}, {"++ -> inc", `"++"`}, {"( -> open", `"("`}, {"a -> a\n|= -> or", `"|="`}, {"a -> a\n| -> pipe", `"|"`},
		{"... -> dots", `"..."`}, {". -> dot", `"."`}, {"== | != -> op", `"!="`}, {"/= -> div", `"/="`}, {"//.* -> comment", `"//".*`}, {"[ -> open", `"["`},
		{"/select/i -> k", "(?i:select)"}, {"n = /\\d+/\n{n} -> n", "slashes"},
		{`"(\\.|[^"])*" -> string`, `\"(\\.|[^"])*\"`}, {`".*" -> string`, `\"[^"]*\"`}, {`" -> quote`, `\"`},
		{`"[a-z]+" -> name`, "quotes"}, {`"\w" -> w`, "quotes"}, {`"if|else" -> k`, "quotes"},
		{`\s+ -> discard`, "skip"}, {`\s+ -> SKIP`, "-> skip"},
		{`[0-9]+ (. [0-9]+)? -> n`, `"."`}, {"digit = \\d\n{digit}* . {digit}+ -> n", `"."`}, {".text -> directive", `"."`},
		{"(?s).+ -> all", "(?s:.+)"}, {"(?P<n>a) -> a", "no name"},
		{"/* note */\na -> a", "write #"}, {"a -> a // note", "write #"}, {"-- note\na -> a", "write #"}, {"%%\na -> a", "--syntax flex"},
		{`(["']) .* \1 -> s`, `\k`}, {"a => a", "write ->"}, {"a\u00A0b -> a", "no-break"},
		{"^ -> caret", `"^"`}, {"a -> a\n-> -> arrow", `"->"`}, {`\ -> backslash`, `\\`}, {"is a -> op", `"is a"`}, {"'[0-9]+' -> number", "drop the quotes"},
		{`\s -> blank ignore`, "-> skip"}, {`\s -> none`, "-> skip"}, {"a -> A;", "write -> A"}, {"name -> [a-z]+", "[a-z]+ -> name"},
		{"[0-9]+ { return N; }", "[0-9]+ -> N"}, {"digit [0-9]\n{digit} -> n", "digit = [0-9]"},
		{"[:digit:]+ -> n", "[[:digit:]]"}, {"[[alpha]] -> a", "[[:alpha:]]"}, {"[a-z|A-Z] -> a", "[a-zA-Z]"}, {"[A-z] -> a", "A-Za-z"}, {"[if|else] -> k", "(if|else)"},
		{`\s -> skp`, "mean skip"}, {`\s -> skipp`, "mean skip"}, {"a -> naem", "mean name"}, {"a -> coment", "mean comment"},
		{"a -> name.fucntion", "mean name.function"}, {`\w+ -> name keywords(keywrod: if)`, "mean keyword"}, {"(a -> strnig) b -> b", "mean string"},
		{"case-labels csae\n\\w+ -> name keywords(keyword: case)", "mean case"}, {"dedent-on \"end od\"\nend | do -> keyword", "mean do"},
		{"continue-after \"keyword:elsse\"\n(?i:else) -> keyword", "mean else"}, {"indent-after begin\n\\d+ -> number", "no rule matches begin"},
	} {
		expectCure(t, c[0], c[1])
	}
}

func TestActionsUnderTheirRuleAreOneError(t *testing.T) {
	for _, grammar := range []string{
		"a -> a\n  push(main)", "a -> a\npop", "a ->\n  name.function pop", "a -> a\n  scope(\"x.y\")", "a -> pop\n  name.function", "a -> a\n  language",
	} {
		if list := diagnose(grammar); len(list) != 1 || list[0].Line != 2 || !strings.Contains(list[0].Message, "on the line of its arrow") {
			t.Errorf("%q: %v", grammar, list)
		}
	}
}

func TestTheStandardTypesAreTheManuals(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "token-types.md"))
	rows := regexp.MustCompile("(?m)^\\| `(\\w+)` \\|([^|]*)").FindAllStringSubmatch(string(page), -1)
	if err != nil || len(rows) == 0 {
		t.Fatal("no types were found", err)
	}
	for _, row := range rows {
		for _, refinement := range append(regexp.MustCompile(`[.\w]+`).FindAllString(row[2], -1), "") {
			name := row[1] + refinement
			expectCure(t, "0 -> "+name[:1]+name, "mean "+name+",")
		}
	}
}

func TestASlipThatCompiledIsOneWarning(t *testing.T) {
	check(t, true, [][2]string{
		{"!= -> ne", "1:1: != has characters that mean something in a pattern"},
		{"a -> a\n  '+' -> plus", "2:3: ' is no quote here, and matches itself"},
		{`a -> skip action(line3) error("no") needs-host stop`, "1:1: scanning stops at this rule until its host action is bound"},
	})
}

func TestWhatOnlyLooksLikeASlip(t *testing.T) {
	for _, grammar := range []string{
		`'[^']*' -> string`, `'.' -> char`, `' ([^'\\] | \\ .) ' -> char`, `''' ~"'''" -> string`, "“[^”]*” -> string", `['"] -> quote`,
		"name = \\w+\nif | name -> k\n{name} -> n", "a -> a\n# [a-z]+ -> name", "a -> a\n# input -> tokens, in one pass", "a -> a # a -> b",
		"== | <= | :: -> op", "=+ -> heading", ". -> other", `\\ . -> escape`, `"//" .* -> comment`, `".*" -> operator`, `"[]" | "||" -> op`,
		"\\w+ -> name keywords(k:\n  if else\n  do it) action(my_own)", "(\\w+ -> name keywords(k:\n  if else)) x -> t",
		`ignore -> ignore`, `\s -> "ignore"`, `(a) \12 -> b`, `[[:alpha:]|,] -> a`, `0 x \d+ -> n`, "(ab -> part) cd -> t",
		`\s -> "skpi"`, "skp -> skp", "a -> numbers\nb -> string2\nc -> strong\nd -> tab\ne -> next\nf -> Keyword\ng -> regex",
		"indent-after do\ndedent-on done\n[a-z]+ -> name", "dedent-on END\n(?i:end) / \" \" -> keyword", "indent-after \"^if\" \": ...\"\nif -> keyword",
	} {
		if list := diagnose(grammar); len(list) > 0 {
			t.Errorf("%q: %v", grammar, list)
		}
	}
}

func TestALineOfUnusualBlanksIsRefused(t *testing.T) {
	for _, blank := range []string{"\v", "\u00a0", "\u0085", " \u3000", "\u2028"} {
		for _, before := range []string{"", "a -> a\n", "a ->\n", "x = a\n"} {
			if grammar := before + blank + "\nb -> b\n"; len(diagnose(grammar)) == 0 {
				t.Errorf("%q draws no diagnostic", grammar)
			}
		}
	}
}
