package core_test

import "testing"

func TestDelimiterWinsOverPlainRule(t *testing.T) {
	g := mustCompile(t, `
"*"  -> open remember push(inside)
[^]  -> out
mode inside
\k   -> close pop
[^]  -> in
`)
	if got, want := describe(g, "*a*b"), "open:* in:a close:* out:b"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
