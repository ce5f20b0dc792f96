package main

import (
	"os"
	"strings"
	"testing"
)

func TestLexFilesInTheCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"a.l":     "%%\n[0-9]+ { n++; printf(\"#\"); }\n\"!\" if (n) return BANG;\n",
		"a.munch": `"a" -> a`,
		"utf16":   "\xFF\xFEa\x001\x00",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct {
		call, stdin, stdout, stderr string
		status                      int
	}{
		{"run a.l", "a12b", "a#b", "", exitOK},
		{"run a.l utf16 missing utf16", "", "a#a#", "missing", exitTrouble},
		{"run a.l", "a!b", "a", "<stdin>:1:2: error: scanning stops here: this rule's C needs the host action line3", exitNo},
		{"check a.l", "", "", "a.l:2:10: warning: this C is not run: n++", exitOK},
		{"convert a.l", "", `[0-9]+ -> skip action(line2) print("#")`, "a.l:3:12: warning: this C decides", exitOK},
		{"convert a.munch", "", "", ".munch language already", exitTrouble},
	} {
		var stdout, stderr strings.Builder
		status := execute(strings.Fields(c.call), strings.NewReader(c.stdin), &stdout, &stderr)
		isRun := strings.HasPrefix(c.call, "run")
		if status != c.status || !strings.Contains(stdout.String(), c.stdout) || isRun && stdout.String() != c.stdout ||
			!strings.Contains(stderr.String(), c.stderr) || c.stderr == "" && stderr.Len() > 0 {
			t.Errorf("%s: status %d\n%s\n%s", c.call, status, &stdout, &stderr)
		}
	}
}
