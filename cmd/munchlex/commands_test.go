package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/internal/testenv"
)

// inFolder runs the rest of a test in a new folder that has these files.
func inFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("GOPACKAGE", "")
	for name, text := range files {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func callWith(stdin, args string) (status int, stdout, stderr string) {
	var out, errors strings.Builder
	return execute(strings.Fields(args), strings.NewReader(stdin), &out, &errors), out.String(), errors.String()
}

var someGrammars = map[string]string{
	"g.munch":      "[a-zé]+ -> name\n\\s+ -> skip",
	"bad.munch":    "(a -> a\n[b -> b",
	"warn.munch":   "a* -> a",
	"reject.munch": "a -> skip reject",
	"child.munch":  "extends \"g.munch\"\n\\d -> digit",
	"damaged.mlx":  "MLXT\x01damaged",
	"in.txt":       "\uFEFFa\r\nb",
}

func TestCommands(t *testing.T) {
	inFolder(t, someGrammars)
	for _, c := range []struct {
		args, stdin    string
		status         int
		stdout, stderr string // stderr is a part of it; "" means that it is empty
	}{
		{"tokens -g g.munch", "é b", 0, "1:1\tname\t\"é\"\n1:4\tname\t\"b\"\n", ""},
		{"tokens -g g.munch in.txt", "", 0, "1:1\tname\t\"a\"\n2:1\tname\t\"b\"\n", ""},
		{"tokens -g child.munch", "a1", 0, "1:1\tname\t\"a\"\n1:2\tdigit\t\"1\"\n", ""},
		{"tokens -l json -f json", "1", 0, `{"type":"number","text":"1","start":0,"end":1,"line":1,"col":1}` + "\n", ""},
		{"tokens -g g.munch", "", 0, "", ""},
		{"tokens -g g.munch", "?a", 1, "1:1\terror\t\"?\"\n1:2\tname\t\"a\"\n", `<stdin>:1:1: error: unexpected "?"`},
		{"tokens -g g.munch missing.txt -", "a", 2, "1:1\tname\t\"a\"\n", "missing.txt"},
		{"tokens -g bad.munch", "", 2, "", "bad.munch:1:1: error: this group is not closed"},
		{"tokens -g damaged.mlx", "", 2, "", "damaged.mlx: this table is damaged"},
		{"tokens -l klingon", "", 2, "", "klingon"},
		{"tokens -l json -f xml", "", 2, "", "no format is called xml"},
		{"tokens", "", 2, "", "--lang or --grammar"},
		{"check g.munch", "", 0, "", ""},
		{"check warn.munch", "", 0, "", "warn.munch:1:1: warning: this rule matches the empty string"},
		{"check bad.munch g.munch", "", 2, "", "bad.munch:2:1: error: this class is not closed"},
		{"check --limit dfaStates=2 g.munch", "", 2, "", "the dfaStates limit is 2"},
		{"check --limit size=2 g.munch", "", 2, "", "no limit is called size"},
		{"build g.munch -o g.mlx", "", 0, "", ""},
		{"tokens -g g.mlx", "a", 0, "1:1\tname\t\"a\"\n", ""},
		{"build g.munch", "", 2, "", "output"},
		{"build g.munch -o g.munch", "", 2, "", "would overwrite the grammar"},
		{"build g.munch -o g.js --package p", "", 2, "", "--package applies only"},
		{"build g.munch -o refused.go --package a-b", "", 2, "", `"a-b" cannot be the name of a Go package`},
		{"build reject.munch -o refused.go", "", 2, "", "reject.munch: generated Go cannot express reject (line 1)"},
		{"build bad.munch -o refused.mlx", "", 2, "", "bad.munch:1:1"},
		{"build g.munch -o g.mjs", "", 0, "", ""},
		{"frobnicate", "", 2, "", "unknown command"},
	} {
		status, stdout, stderr := callWith(c.stdin, c.args)
		if status != c.status || stdout != c.stdout || !strings.Contains(stderr, c.stderr) || c.stderr == "" && stderr != "" {
			t.Errorf("%s\ngot  %d %q %q\nwant %d %q %q", c.args, status, stdout, stderr, c.status, c.stdout, c.stderr)
		}
	}
	if left, _ := filepath.Glob("refused*"); len(left) > 0 {
		t.Errorf("a refused build has left %v", left)
	}
	if types, err := os.ReadFile("g.d.mts"); !strings.Contains(string(types), `| "name"`) {
		t.Errorf("the module's types are %q (%v)", types, err)
	}
}

func TestLangsListsNamesAndFiles(t *testing.T) {
	if status, stdout, _ := callWith("", "langs"); status != 0 || !regexp.MustCompile(`(?m)^json +jsonc .*\*\.json`).MatchString(stdout) {
		t.Errorf("status %d:\n%s", status, stdout)
	}
}

func TestThePackageOfGoSource(t *testing.T) {
	inFolder(t, map[string]string{
		"g.munch": "a -> a", "old/a.go": "package parser", "old/a_test.go": "package parser_test", "fresh/x": "", "no-name/x": "",
	})
	t.Setenv("GOPACKAGE", "generating")
	for args, want := range map[string]string{
		"lexer.go": "generating", "chosen.go --package mine": "mine",
		"old/lexer.go": "parser", "fresh/lexer.go": "fresh", "no-name/lexer.go": "main",
	} {
		_, _, stderr := callWith("", "build g.munch -o "+args)
		if text, _ := os.ReadFile(strings.Fields(args)[0]); !strings.Contains(string(text), "\npackage "+want+"\n") {
			t.Errorf("%s: want package %s, got %.80q %s", args, want, text, stderr)
		}
	}
}

func TestGeneratedGoManual(t *testing.T) {
	manual, err := os.ReadFile("../../docs/generated-go.md")
	if err != nil {
		t.Fatal(err)
	}
	block := func(language string) string {
		return regexp.MustCompile("(?s)```" + language + "\n(.*?)```").FindStringSubmatch(string(manual))[1]
	}
	inFolder(t, map[string]string{"calc.munch": block("munch"), "main.go": block("go"), "go.mod": "module calc\n\ngo 1.21\n"})
	directive, _, _ := strings.Cut(strings.TrimPrefix(block("go"), "//go:generate munchlex"), "\n")
	if status, _, stderr := callWith("", directive); status != 0 || stderr != "" {
		t.Fatalf("status %d: %s", status, stderr)
	}
	for verb, want := range map[string]string{"vet": "", "run": block("text")} {
		if out, err := exec.Command(testenv.Command(t, "go"), verb, "-trimpath", ".").CombinedOutput(); err != nil || string(out) != want {
			t.Errorf("go %s: %v\n%s", verb, err, out)
		}
	}
}
