package flex_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
)

// fewestStates finds the lowest limit under which a file compiles with no word of a retreat.
func fewestStates(spec string) int {
	low, high := 1, 1<<13
	for low < high {
		middle := (low + high) / 2
		if g, err := core.Compile([]byte(spec), limitedTo(middle)); err == nil && !strings.Contains(fmt.Sprint(g.Warnings()), "dfaStates") {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

func limitedTo(states int) core.Options {
	return core.Options{Syntax: "flex", Limits: core.Limits{DFAStates: states}}
}

func TestAStandInCostsNoMoreThanAPlainRule(t *testing.T) {
	for _, pattern := range []string{"(.{1,6})*q.{6}/;", "(a|b)*a(a|b){6}/(c|d)*c(c|d){4}"} {
		spec := func(enter string) string {
			return "%x REST\n%{\n#define ENTER(s) BEGIN(s)\n%}\n%%\n" + pattern + " { " + enter + "(REST); return WORD; }\n<REST>[acegikmo] BEGIN 0;\n"
		}
		if plain, standIn := fewestStates(spec("BEGIN")), fewestStates(spec("ENTER")); standIn != plain || plain == 1<<13 {
			t.Errorf("%s needs a limit of %d, and as a stand-in %d", pattern, plain, standIn)
		}
	}
}

func TestCIsNotFollowedPastALimit(t *testing.T) {
	const head = "%s A B\n%%\n; return SEMI;\n[a-z]*a[a-z]{6} "
	options := limitedTo(fewestStates(head + "return f();\n"))
	for _, action := range []string{
		"{ if (yytext[0] == 'b') return B; return C; }", "{ if (YY_START == A) return X; return Y; }",
	} {
		munch, _, _ := core.Convert([]byte(head+action), options)
		converted, err := core.Compile(munch, core.Options{Limits: options.Limits})
		if err != nil || !strings.Contains(tokensOf(converted, "abcdefg"), "scanning stops") {
			t.Errorf("%s: %v in\n%s", action, err, munch)
		}
		for _, options.KeepGoing = range []bool{true, false} {
			g, err := core.Compile([]byte(head+action), options)
			if err != nil {
				t.Fatalf("%s: %v", action, err)
			}
			stops := strings.Contains(tokensOf(g, ";abcdefg"), "SEMI:; !scanning stops")
			if stops == options.KeepGoing || !strings.Contains(fmt.Sprint(g.Warnings()), "dfaStates") {
				t.Errorf("%s: got %s, and the warnings %v", action, tokensOf(g, ";abcdefg"), g.Warnings())
			}
		}
	}
}
