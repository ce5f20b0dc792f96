package gen_test

import (
	"bytes"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/gen"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/internal/testenv"
)

const expressible = (sample.All | sample.Lookbehind) &^ (sample.Delimiters | sample.Queue | sample.Reject)

// A trial is a grammar, and inputs on which its generated scanner must agree with its table.
type trial struct {
	name    string
	grammar *core.Grammar
	inputs  []string
	blocks  int // if not 0, the most states that become code
}

func compile(t *testing.T, text string) *core.Grammar {
	t.Helper()
	g, err := core.Compile([]byte(text), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func write(t *testing.T, text string, path ...string) {
	t.Helper()
	name := filepath.Join(path...)
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func (c trial) source(t *testing.T, pkg string) string {
	t.Helper()
	text, err := c.grammar.GoSource(pkg)
	if c.blocks > 0 {
		text, err = gen.SourceWithBlocks(scan.Table((*scan.Program)(c.grammar)), pkg, c.blocks)
	}
	if err != nil {
		t.Fatalf("%s: %v", c.name, err)
	}
	if clean, err := format.Source(text); err != nil || !bytes.Equal(clean, text) {
		t.Fatalf("%s: the source is not as gofmt would write it: %v\n%s", c.name, err, difference(string(text), string(clean)))
	}
	return string(text)
}

func difference(got, want string) string {
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	at = max(0, at-80)
	return fmt.Sprintf("got  %.240s\nwant %.240s", got[at:], want[at:])
}

// goRun runs the main package of a module that has no dependencies.
func goRun(t *testing.T, dir string, flags ...string) string {
	t.Helper()
	write(t, "module trial\n\ngo 1.21\n", dir, "go.mod")
	cmd := exec.Command(testenv.Command(t, "go"), append(append([]string{"run", "-trimpath"}, flags...), ".")...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, &stderr)
	}
	return string(out)
}

// describe does with the table what testdata/driver.go.txt does with a generated scanner.
func describe(g *core.Grammar, input string) string {
	var tokens, errors []byte
	lastOverflow := -table.OverflowLines
	scan.NewScanner((*scan.Program)(g), func(s *scan.Span) bool {
		if s.IsToken() {
			tokens = fmt.Appendf(tokens, "%q %d-%d %d:%d ", s.Type(), s.Offset, s.End, s.Line, s.Col)
		}
		goesOn := s.Overflow && s.Line-lastOverflow <= table.OverflowLines
		if s.Overflow {
			lastOverflow = s.Line
		}
		switch properties := s.Kind.Properties; {
		case goesOn:
		case s.Unmatched:
			errors = fmt.Appendf(errors, "%d-%d %q ", s.Offset, s.End, fmt.Sprintf("unexpected %.20q", s.Text))
		case properties.Has(property.Unclosed):
			errors = fmt.Appendf(errors, "%d-%d %q ", s.Opened.Offset, s.End, properties.First(property.Unclosed))
		case properties.Has(property.Error):
			errors = fmt.Appendf(errors, "%d-%d %q ", s.Offset, s.End, properties.First(property.Error))
		}
		return true
	}).Write([]byte(input), scan.End)
	return fmt.Sprintf("%s| %s", tokens, errors)
}

// agree builds all the trials into one program.
func agree(t *testing.T, trials []trial) {
	t.Helper()
	dir, driver := t.TempDir(), read(t, "testdata", "driver.go.txt")
	var imports, calls strings.Builder
	for i, c := range trials {
		pkg := fmt.Sprint("g", i)
		write(t, c.source(t, pkg), dir, pkg, "scanner.go")
		write(t, strings.Replace(driver, "PACKAGE", pkg, 1), dir, pkg, "driver.go")
		fmt.Fprintf(&imports, "import \"trial/%s\"\n", pkg)
		fmt.Fprintf(&calls, "for _, src := range %#v { %s.Describe(w, src) }\n", c.inputs, pkg)
	}
	write(t, fmt.Sprintf("package main\nimport (\"bufio\"; \"os\")\n%sfunc main() {\nw := bufio.NewWriter(os.Stdout)\n%sw.Flush()\n}\n",
		&imports, &calls), dir, "main.go")
	lines := strings.Split(goRun(t, dir, "-gcflags=trial/...=-N -l"), "\n")
	for _, c := range trials {
		for i, input := range c.inputs {
			if want := describe(c.grammar, input); lines[i] != want {
				t.Errorf("%s\non %.300q\n%s", c.name, input, difference(lines[i], want))
				break
			}
		}
		lines = lines[len(c.inputs):]
	}
}

func TestRandomGrammarsAgreeWithTheTable(t *testing.T) {
	var trials []trial
	for seed := range sample.Cases(40) {
		r := sample.Seeded(seed)
		c := trial{name: sample.Grammar(r, expressible), blocks: []int{0, 0, 0, 5}[seed%4]}
		var err error
		if c.grammar, err = core.Compile([]byte(c.name), core.Options{Limits: core.Limits{StackDepth: 6}}); err != nil {
			continue
		}
		for range 60 {
			c.inputs = append(c.inputs, string(sample.Input(r)))
		}
		trials = append(trials, c)
	}
	agree(t, trials)
}

func TestBundledLanguagesAgreeWithTheTable(t *testing.T) {
	tree := testenv.GoSource(t)
	inputs := []string{
		read(t, tree, "go/scanner/scanner_test.go"), read(t, tree, "../lib/wasm/wasm_exec.js"),
		read(t, testenv.Root(t), "package-lock.json"), "é世 := `a${ {b: /[/]/g} }\xFF` / 1.e+ '\\u12\r\n\u2028/* open",
	}
	var trials []trial
	for _, name := range []string{"go", "json", "javascript"} {
		trials = append(trials, trial{name: name, grammar: langs.Get(name), inputs: inputs})
	}
	agree(t, trials)
}

func TestHardCasesAgreeWithTheTable(t *testing.T) {
	inputs := []string{"", "a", "abcdefgh", "if iffy i é", "ab\xFF\n  a\n b\n\t\tc", strings.Repeat("a", 200) + "x"}
	var trials []trial
	for _, grammar := range []string{
		`[] -> nothing`,
		`[^]+ -> everything`,
		`(ab)* c -> again`,
		`\p{L}+ -> name keywords(if i iff é)` + "\n" + `"if" [^a-e] -> odd`,
		"a -> a push(m)\nmode m\n\"\" -> skip push(main) pop pop\nb -> b",
		`é -> more()` + "\n" + `[^é]+ -> t less(2)` + "\n" + `\z -> error("end")`,
		"a -> more() push(m)\nc -> c\n/ i -> goto(m)\n\\z -> unclosed(\"open\")\nmode m\ni -> i\n\"\" -> pop",
		// Names and messages that would break out of a string, a comment or a constant.
		"a -> \"*/ \\\" `\\n\" error(\"\\\"); panic(\\n\\u202E\")\nb -> type\nc -> EOF\nd -> Error\ne -> \"世\"\n" +
			"f -> a.b\ng -> a-b push(\"m\\n}{\")\nmode \"m\\n}{\"\nh -> \"+=\" pop",
	} {
		trials = append(trials, trial{name: grammar, grammar: compile(t, grammar), inputs: inputs})
	}
	agree(t, trials)
}

// TestBackingUpIsLinear counts the steps of each scanner, by adding a counter to its source.
func TestBackingUpIsLinear(t *testing.T) {
	grammars := []string{
		"a -> a\na* b -> b", "a / a* b -> a", "(a|aa) / a* b -> a", "a /! a* c -> a", "a /! a* b -> a\na+ c -> c",
		"a+ b -> a less(1)",
	}
	dir, main := t.TempDir(), "package main\nimport (\"fmt\"; \"strings\")\n"
	counting := strings.NewReplacer("\tp++\n", "\tp++\nSteps++\n", "\tcolumn := ", "\tSteps++\ncolumn := ")
	calls := ""
	for i, grammar := range grammars {
		pkg := fmt.Sprint("g", i)
		c := trial{name: grammar, grammar: compile(t, grammar)}
		write(t, counting.Replace(c.source(t, pkg))+"var Steps int\n", dir, pkg, "scanner.go")
		main += fmt.Sprintf("import \"trial/%s\"\n", pkg)
		calls += strings.ReplaceAll(`for _, end := range []string{"", "b"} { for _, n := range []int{2000, 20000} {
			G.Steps = 0
			for s := G.NewScanner(strings.Repeat("a", n) + end); s.Next().Type != G.TokenEOF; {}
			fmt.Println(G.Steps)
		}}
		`, "G", pkg)
	}
	write(t, main+"func main() {\n"+calls+"}\n", dir, "main.go")
	counts := strings.NewReader(goRun(t, dir))
	for i := range 2 * len(grammars) {
		var short, long int
		if _, err := fmt.Fscan(counts, &short, &long); err != nil || short < 2000 || long > 11*short {
			t.Errorf("%s: %d steps, and %d on ten times the text (%v)", grammars[i/2], short, long, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for grammar, want := range map[string]string{
		"a -> a\nb -> skip reject":           "reject (line 2)",
		"a -> a remember\nb \\k -> b":        `remember (line 1), \k (line 2)`,
		"a -> a margin queue(main)":          "margin (line 1), queue (line 1)",
		"a -> a unput(\"b\")":                "unput (line 1)",
		"a -> a action(x)\nb -> b action(y)": "action (line 1)",
		"a -> a type-is-text":                "type-is-text (line 1)",
		"a -> a\nembed json":                 "embed (line 2)",
	} {
		want = "generated Go cannot express " + want + ": build a table, and scan with package core"
		if _, err := compile(t, grammar).GoSource("p"); err == nil || err.Error() != want {
			t.Errorf("%s\ngot  %v\nwant %s", grammar, err, want)
		}
	}
	for _, pkg := range []string{"", "_", "func", "1a", "a-b", "a\nimport"} {
		if _, err := langs.Get("json").GoSource(pkg); err == nil {
			t.Errorf("%q is taken as a package name", pkg)
		}
	}
}

func TestStateIsSavedOnlyToBackUp(t *testing.T) {
	for grammar, want := range map[string]bool{"[a-z]+ -> name\n\\\" [a-z]* \\\" -> string": false, `"." | "..." -> dots`: true} {
		c := trial{name: grammar, grammar: compile(t, grammar)}
		if got := strings.Contains(c.source(t, "p"), "mark, rule"); got != want {
			t.Errorf("%s: saves state: %v", grammar, got)
		}
	}
}
