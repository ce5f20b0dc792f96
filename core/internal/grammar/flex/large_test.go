package flex_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// TestLargeAutomaton has the shape of the largest real scanners: many keywords, and a rule for names.
func TestLargeAutomaton(t *testing.T) {
	random, spec, last := rand.New(rand.NewPCG(1, 1)), []byte("%option caseless\n%%\n"), ""
	for i := range 4000 {
		last = ""
		for range 11 {
			last += string(rune('a' + random.IntN(26)))
		}
		spec = fmt.Appendf(spec, "%s return K%d;\n", last, i)
	}
	g := syntax.Compile(t, string(spec)+"[a-z_][a-z0-9_]* return NAME;\n\" \" ;\n")
	if states := g.Original.Info().States; states < 32_000 {
		t.Errorf("only %d states", states)
	}
	if got, want := g.Tokens(strings.ToUpper(last)+" "+last+"s"), "K3999:"+strings.ToUpper(last)+" NAME:"+last+"s"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
