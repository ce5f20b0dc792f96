package core_test

import "testing"

func TestRuleAtLineStartWinsOverEmbeddedText(t *testing.T) {
	g := mustCompile(t, `
"<"  -> open push(inside)
[^]  -> out
mode inside
embed json
^ ">"   -> quote
^ / "!" -> pop
`)
	if got, want := describe(g, "<\n>12\n!3"), "open:< text:\n quote:> number:12 text:\n out:! out:3"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
