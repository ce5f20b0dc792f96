package main

import (
	"go/format"
	"os"
	"strings"
	"testing"
)

const lexFile = "%%\na n++;\nb n++;\nc n++;\nd n++;\ne return f();\nf |\ng if (x) return G;\n"

func TestCheckRanksFoldsAndSumsUp(t *testing.T) {
	inFolder(t, map[string]string{
		"s.l": lexFile, "slip.munch": "'+' -> plus",
		"near.tmLanguage.json":  `{"patterns": [{"match": "(?<=ab)c"}, {"match": "(?>a|ab)c"}]}`,
		"exact.tmLanguage.json": `{"patterns": [{"match": "c"}]}`,
	})
	const toBind = "host actions to bind: line6 line8"
	for _, c := range [][2]string{
		{"check s.l", "6:3: warning|8:10: warning|2:3: warning|" + toBind + "|2 rules stop a scan, 4 other warnings"},
		{"check --all --keep-going s.l", "6:3: warning|8:10: warning|2:3: warning|3:3: warning|4:3: warning|5:3: warning|2 rules are guessed, 4 other warnings"},
		{"tokens -g s.l", ""},
		{"tokens --keep-going -g s.l", "6:3: warning|8:10: warning"},
		{"tokens -g slip.munch", "1:1: warning"},
		{"tokens -g near.tmLanguage.json", "warning"},
		{"highlight -g near.tmLanguage.json", "warning"},
		{"tokens -g exact.tmLanguage.json", ""},
		{"run slip.munch", "1:1: warning"},
		{"convert s.l -o s.munch", "6:3: warning|8:10: warning|2:3: warning"},
	} {
		var heads []string
		status, _, stderr := callWith("", c[0])
		for line := range strings.Lines(stderr) {
			if _, head, _ := strings.Cut(strings.TrimSpace(line), ":"); line[0] != ' ' {
				head, _, _ = strings.Cut(strings.Replace(head, "warning:", "warning|", 1), "|")
				heads = append(heads, strings.TrimSpace(head))
			}
		}
		if got := strings.Join(heads, "|"); status != 0 || got != c[1] {
			t.Errorf("%s: status %d\n%s", c[0], status, stderr)
		}
	}
	if _, _, stderr := callWith("", "check s.munch"); !strings.Contains(stderr, toBind) {
		t.Errorf("the conversion gives\n%s", stderr)
	}
}

func TestConvertWritesActionsOnce(t *testing.T) {
	inFolder(t, map[string]string{"s.l": lexFile, "filled.ts": "mine"})
	status, _, stderr := callWith("", "convert s.l --actions actions.go")
	text, _ := os.ReadFile("actions.go")
	formatted, err := format.Source(text)
	if status != 0 || err != nil || string(formatted) != string(text) ||
		!strings.Contains(string(text), "\t// \"f\"\n\t// \"g\"\n\t\"line8\": func(m *lexer.Match) {\n\t\t// if (x) return G;\n") {
		t.Errorf("status %d, %v\n%s\n%s", status, err, stderr, text)
	}
	status, _, _ = callWith("", "convert s.l --actions filled.ts")
	if text, _ := os.ReadFile("filled.ts"); status != 2 || string(text) != "mine" {
		t.Errorf("status %d, and the file holds %q", status, text)
	}
}

func TestOutputFiles(t *testing.T) {
	inFolder(t, map[string]string{"a.go": "if", "old": "old", "G.MUNCH": "i -> i"})
	for _, c := range []struct {
		args        string
		status      int
		file, start string
	}{
		{"tokens a.go missing.go -o old", 2, "old", "old"},
		{"highlight a.go -o a.go", 2, "a.go", "if"},
		{"tokens a.go -o old", 0, "old", "1:1\tkeyword"},
		{"tokens -g G.MUNCH a.go -o errors", 1, "errors", "1:1\ti"},
		{"highlight a.go -o A.HTML", 0, "A.HTML", "<pre"},
		{"build G.MUNCH -o TOY.JS", 0, "TOY.d.ts", "//"},
		{"build G.MUNCH -o TOY.GO", 0, "TOY.GO", "//"},
	} {
		status, stdout, stderr := callWith("", c.args)
		if text, _ := os.ReadFile(c.file); status != c.status || stdout != "" || !strings.HasPrefix(string(text), c.start) {
			t.Errorf("%s: status %d, %s\n%s holds %.60q", c.args, status, stderr, c.file, text)
		}
	}
}

func TestCheckNamesANoBreakSpaceInLex(t *testing.T) {
	inFolder(t, map[string]string{
		"slip.l":   "%%\nif\u00A0return IF;\n\"x\"\xA0{ return X; }\n",
		"wanted.l": "/* a\n\u00A0 */\n%%\n\"\u00A0\"|[\u00A0]|\\\u00A0 return BLANK; // \u00A0\n",
	})
	if _, _, stderr := callWith("", "check slip.l"); strings.Count(stderr, "this is a no-break space") != 2 {
		t.Errorf("got\n%s", stderr)
	}
	if _, _, stderr := callWith("", "check wanted.l"); stderr != "" {
		t.Errorf("got\n%s", stderr)
	}
}
