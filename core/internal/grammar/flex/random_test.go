package flex_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/internal/testenv"
)

var (
	specs = flag.Int("specs", 32, "how many random specifications to compare with flex")
	seed  = flag.Uint64("seed", 1, "of the random specifications")
)

func TestRandomAgainstFlex(t *testing.T) {
	trials := make([]trial, *specs)
	for i := range trials {
		g := generator{Rand: rand.New(rand.NewPCG(*seed, uint64(i)))}
		trials[i].spec = g.spec()
		for range 25 {
			trials[i].inputs = append(trials[i].inputs, g.input())
		}
	}
	for i, outputs := range runFlex(t, trials) {
		g := syntax.Compile(t, trials[i].spec)
		for j, input := range trials[i].inputs {
			if got := g.Run(input); got != outputs[j] {
				t.Errorf("%s\non %q\ngot  %q\nflex %q", trials[i].spec, input, got, outputs[j])
				break
			}
			g.Tokens(input)
		}
	}
}

// A generator stays clear of the differences that docs/from-flex.md lists.
type generator struct {
	*rand.Rand
	style int
}

// The styles, by the actions that they use. Flex's faults lie where these meet.
const (
	withReject = iota
	withMore
	withLess
	withUnput
	styles
)

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) input() string {
	text := ""
	for range g.IntN(30) {
		text += g.pick("a", "a", "a", "b", "b", "c", "A", "\n", " ", "@", "\r", "\xE9")
	}
	return text
}

func (g generator) spec() string {
	g.style = g.IntN(styles)
	spec := "%option stack" + g.pick("", "", " caseless") + "\n%s I\n%x X\nd " + g.pick("a|b", "[bc]", "ab?") + "\n%%\n"
	for i := range 2 + g.IntN(7) {
		spec += g.pick("", "", "", "<I>", "<X>", "<INITIAL,X>", "<*>") + g.rule(i) + "\n"
	}
	if g.style == withMore {
		return spec
	}
	return spec + g.pick("", "<X><<EOF>> { printf(\"X\"); BEGIN I; }\n") + g.pick("", "<<EOF>> { printf(\"$\"); yyterminate(); }\n")
}

func (g generator) rule(number int) string {
	pattern, show := g.character()+g.pattern(2), fmt.Sprintf(`printf("<%d %%s>", yytext);`, number)
	switch g.IntN(8) {
	case 0:
		pattern += "$"
	case 1:
		pattern += "/" + g.character()
	case 2:
		pattern = g.character() + "/" + pattern
	case 3: // both sides vary in length, but they cannot overlap
		pattern = g.pick("a+", "ab*", "(a|bb)") + "/" + g.pick("c+", `[ \n]+a?`)
	case 4:
		pattern += "|" + g.pattern(2)
	}
	if g.style != withLess && g.IntN(4) == 0 {
		pattern = "^" + pattern
	}
	action := show + g.pick("", "", "", "BEGIN I;", "BEGIN(X);", "BEGIN 0;", "yy_push_state(X); yy_push_state(I); yy_pop_state();")
	switch special := g.IntN(2) == 0; {
	case special && g.style == withReject:
		action += "REJECT;"
	case special && g.style == withMore:
		action += "yymore();"
	case special && g.style == withLess:
		pattern = g.character() + g.character() + g.pattern(1)
		action = g.pick("", "ECHO;") + g.pick("yyless(1);", "yyless(yyleng-1);") + action
	case special && g.style == withUnput:
		pattern, action = "@"+g.pattern(1), action+g.pick("unput('a');", "unput('b'); unput('a');", `unput('\n');`)
	default:
		action += g.pick("", "return 1;")
	}
	return pattern + " { " + action + " }"
}

func (g generator) character() string {
	return g.pick("a", "a", "b", "c", ".", "[ab]", "[^a]", `\n`, `" "`, "[[:alpha:]]", "[a-c]{-}[b]", `\xE9`, "(?i:a)", "(?s:.)")
}

func (g generator) pattern(depth int) string {
	if depth == 0 {
		return g.pick(g.character(), g.character(), "{d}", `"ab"`)
	}
	sub := g.pattern(depth - 1)
	return g.pick(sub, sub+g.pattern(depth-1), "("+sub+"|"+g.pattern(depth-1)+")",
		"("+sub+")"+g.pick("*", "*", "+", "?", "?", "{2}", "{0,2}", "{1,}"))
}

// A trial is a specification without its third section, any functions for that, and inputs.
type trial struct {
	spec      string
	functions string
	inputs    []string
}

// The driver runs the scanner on each input in a process of its own, and ends each output with a 1.
const driver = `%%
#include <sys/wait.h>
int yywrap(void) { return 1; }
int main(int count, char **paths) {
	for (int i = 1; i < count; i++) {
		if (fork() == 0) {
			alarm(5);
			for (yyin = fopen(paths[i], "rb"); yylex();) {}
			putchar(1);
			exit(0);
		}
		wait(0);
	}
}
`

// runFlex gives the output of real flex for each input of each trial.
func runFlex(t *testing.T, trials []trial) [][]string {
	flex, cc, dir := testenv.Command(t, "flex"), testenv.Command(t, "cc"), t.TempDir()
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	var outputs [][]string
	for _, trial := range trials {
		run := func(name string, args ...string) string {
			var stderr strings.Builder
			cmd := exec.Command(name, args...)
			cmd.Dir, cmd.Stderr = dir, &stderr
			out, err := cmd.Output()
			if err != nil {
				t.Fatalf("%s\n%s: %v\n%s", trial.spec, name, err, &stderr)
			}
			return string(out)
		}
		run(flex, "-8", write("spec.l", trial.spec+driver+trial.functions))
		run(cc, "-w", "-o", "scanner", "lex.yy.c")
		var paths []string
		for i, input := range trial.inputs {
			paths = append(paths, write(fmt.Sprint(i), input))
		}
		each := strings.Split(run(filepath.Join(dir, "scanner"), paths...), "\x01")
		if outputs = append(outputs, each); len(each) != len(paths)+1 {
			t.Fatalf("flex's scanner failed on some input:\n%s", trial.spec)
		}
	}
	return outputs
}
