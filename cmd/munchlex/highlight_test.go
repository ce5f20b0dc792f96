package main

import (
	"strings"
	"testing"
)

func TestHighlight(t *testing.T) {
	inFolder(t, map[string]string{
		"a.go":           "if\n",
		"notes":          "if\n",
		"a<b.zzz":        "<",
		"a.png":          "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR",
		"g.munch":        "a -> keyword",
		"t/theme.json":   `{"include": "base.json", /* more */}`,
		"t/base.json":    `{"tokenColors": [{"scope": "keyword", "settings": {"foreground": "#010203"}},]}`,
		"t/broken.json":  "{\n// note\n\"colors\" {}}",
		"t/circles.json": `{"include": "circles.json"}`,
	})
	const keyword = "\x1b[35mif\x1b[0m\n"
	for _, c := range []struct {
		args, stdin, noColor string
		status               int
		stdout, stderr       string // stderr is a part of it; "" means that it is empty
	}{
		{"-f ansi a.go", "", "", 0, keyword, ""},
		{"a.go", "", "", 0, "if\n", ""},
		{"-f ansi -t dark a.go", "", "1", 0, "if\n", ""},
		{"-f ansi", "#!/bin/sh\nif\n", "", 0, "\x1b[35m#!/bin/sh\x1b[0m\n" + keyword, ""},
		{"-f ansi -l go notes", "", "", 0, keyword, ""},
		{"-l go", "\x1b[2J", "", 0, "␛[2J", ""},
		{"-l go", "caf\xe9", "", 0, "caf\uFFFD", "<stdin> has bytes that are not UTF-8"},
		{"-l go", "\xe9 x", "", 0, "\uFFFD x", "try --encoding"},
		{"-l go", strings.Repeat("€", 50_000), "", 0, strings.Repeat("€", 50_000), ""},
		{"-l go --encoding windows-1252", "caf\xe9", "", 0, "café", ""},
		{"-t t/theme.json a.go", "", "", 0, "\x1b[38;2;1;2;3mif\x1b[0m\n", ""},
		{"-f html -g g.munch", "a<", "1", 0, `<pre class="munchlex"><code><span class="k">a</span><span class="e">&lt;</span></code></pre>` + "\n", ""},
		{"-f html -l go --classes hljs -n --mark 1", "x", "", 0, `<pre><code class="hljs language-go"><span class="line marked" data-line="1">x</span></code></pre>` + "\n", ""},
		{"--color -n notes", "", "", 0, " \x1b[2m    1\x1b[0m  if\n", ""},
		{"notes a.go", "", "", 0, "==> notes <==\nif\n\n==> a.go <==\nif\n", ""},
		{"-f html a<b.zzz a<b.zzz", "", "", 0, strings.Repeat(`<div class="title">a&lt;b.zzz</div>`+"\n"+`<pre class="munchlex"><code>&lt;</code></pre>`+"\n", 2), ""},
		{"a.png", "", "", 0, "", "a.png is a binary file"},
		{"", "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00", "", 0, "", "<stdin> is a binary file"},
		{"", "h\x00i\x00 \x00t\x00o\x00 \x00y\x00o\x00u\x00", "", 0, "hi to you", ""},
		{"--color always a.go", "", "1", 0, keyword, ""},
		{"--color a.go", "", "", 0, keyword, ""},
		{"--color=never -f ansi a.go", "", "", 0, "if\n", ""},
		{"--color=red a.go", "", "", 2, "", "use auto, always or never"},
		{"--mark 2-3,5", "a\nb\nc\nd\ne", "", 0, "  a\n> b\n> c\n  d\n> e", ""},
		{"--mark 3-1 a.go", "", "", 2, "", "runs backwards"},
		{"--mark 1-9223372036854775807 a.go", "", "", 2, "", "at most"},
		{"t a.go", "", "", 2, "==> a.go <==\nif\n", "is a directory"},
		{"--standalone -f ansi a.go", "", "", 2, "", "--standalone writes HTML"},
		{"--standalone -l pyhton a.go", "", "", 2, "", "no bundled language is called pyhton: did you mean python?"},
		{"-l bsah a.go", "", "", 2, "", "did you mean bash?"},
		{"--color", "@@ -1 +1 @@\n+a\n", "", 0, "\x1b[35m@@ -1 +1 @@\x1b[0m\n\x1b[32m+a\x1b[0m\n", ""},
		{"-f pdf a.go", "", "", 2, "", "no format is called pdf"},
		{"-t sepia a.go", "", "", 2, "", "no theme or file is called sepia: the themes are light, dark"},
		{"-t t/broken.json a.go", "", "", 2, "", "t/broken.json: line 3: invalid character"},
		{"-t t/circles.json a.go", "", "", 2, "", "more than 8 deep"},
		{"--classes prism a.go", "", "", 2, "", "--classes needs --format html"},
	} {
		t.Setenv("NO_COLOR", c.noColor)
		status, stdout, stderr := callWith(c.stdin, "highlight "+c.args)
		if status != c.status || stdout != c.stdout || !strings.Contains(stderr, c.stderr) || c.stderr == "" && stderr != "" {
			t.Errorf("%s\ngot  %d %q %q\nwant %d %q %q", c.args, status, stdout, stderr, c.status, c.stdout, c.stderr)
		}
	}
}

func TestAStandalonePageHasItsColours(t *testing.T) {
	inFolder(t, map[string]string{"<a.go": "if", "b.go": "1"})
	for flags, want := range map[string][]string{
		"":                {"<title>&lt;a.go</title>", "html .k,", "prefers-color-scheme: dark", `<span class="k">if`, `<span class="n">1`},
		"--classes prism": {"html .token.keyword", `<span class="token keyword">if`},
		"-t dark":         {"html{color-scheme:dark;", `<span style="color:#cf9bf5;">if`},
	} {
		status, page, _ := callWith("", "highlight --standalone <a.go b.go "+flags)
		if status != 0 || strings.LastIndex(page, "<!doctype html>") != 0 || !strings.HasSuffix(page, "</pre>\n</body>\n</html>\n") {
			t.Errorf("%s: status %d for %s", flags, status, page)
		}
		for _, part := range want {
			if !strings.Contains(page, part) {
				t.Errorf("%s: the page lacks %s", flags, part)
			}
		}
	}
}
