package core_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/munchlex/munchlex/core"
)

// TestRunawayGrammars logs the time and the memory of each refusal: run it with -v.
func TestRunawayGrammars(t *testing.T) {
	doubling := "{d60} -> t\nd0 = a\n"
	for i := 1; i <= 60; i++ {
		doubling += fmt.Sprintf("d%d = {d%d} {d%[2]d}\n", i, i-1)
	}
	const tooLarge = "the pattern is too large once its definitions and counts are written out (the expansion limit is 500000)"
	for _, c := range []struct{ name, rule, want string }{
		{"exponential", "(a|b)*a(a|b){40} -> t", "2: the pattern needs too large a DFA (the dfaStates limit is 100000)"},
		{"counts", "((a{1000}){1000}){1000} -> t", "2: " + tooLarge},
		{
			"groups", strings.Repeat("(", 100_000) + "a" + strings.Repeat(")", 100_000) + " -> t",
			"2: the pattern is nested too deeply (the nesting limit is 500)",
		},
		{"doubling", doubling, "20: " + tooLarge},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start := time.Now()
		_, err := core.Compile([]byte("[a-z]+ -> name\n"+c.rule+"\n[0-9]+ -> number"), core.Options{})
		runtime.ReadMemStats(&after)
		megabytes := (after.TotalAlloc - before.TotalAlloc) >> 20
		t.Logf("%s: %v, %d MB allocated in all", c.name, time.Since(start), megabytes)
		refusal, ok := errors.AsType[*core.CompileError](err)
		if !ok || len(refusal.Diagnostics) != 1 || megabytes > 512 {
			t.Fatalf("%s: %d MB, %v", c.name, megabytes, err)
		}
		if d := refusal.Diagnostics[0]; fmt.Sprint(d.Line, ": ", d.Message) != c.want {
			t.Errorf("%s\ngot  %d: %s\nwant %s", c.name, d.Line, d.Message, c.want)
		}
	}
}

func TestLimitsCanBeSet(t *testing.T) {
	const grammar = "((a|b)* a (a|b){5}) -> t"
	for _, name := range []string{"grammarBytes", "nesting", "repetition", "expansion", "nfaStates", "dfaStates"} {
		var options core.Options
		options.Limits.Set(name, 2)
		if _, err := core.Compile([]byte(grammar), options); err == nil || !strings.Contains(err.Error(), "(the "+name+" limit is 2)") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStreamsBoundTheirTokens(t *testing.T) {
	g := mustCompile(t, "a+ -> a\n\\n -> skip")
	var last error
	for _, last = range g.ReadTokens(strings.NewReader("a\n"+strings.Repeat("a", 1<<20)), core.MaxTokenLength(1000)) {
	}
	if want := "the token at line 2, column 1 is too long (the tokenLength limit is 1000)"; fmt.Sprint(last) != want {
		t.Errorf("got %v, want %s", last, want)
	}
}
