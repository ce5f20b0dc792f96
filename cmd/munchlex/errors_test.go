package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
)

const faultyGrammar = `
[a-z]+           -> name
[0-9]+           -> number integer(0, 255)
":="             -> assign
\" [^"\n]* \"    -> string
\s+              -> skip
"{"              -> skip push(comment)

mode comment
"{"              -> skip push(comment)
"}"              -> skip pop
[^{}]{1,200}     -> skip
\z               -> unclosed("this comment is not closed")
`

// lexicalErrors returns what tokens says of an input that has errors.
func lexicalErrors(t *testing.T, input io.Reader, flags ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "faulty.munch")
	if err := os.WriteFile(path, []byte(faultyGrammar), 0o600); err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	if status := execute(append([]string{"tokens", "-g", path}, flags...), input, io.Discard, &stderr); status != exitNo {
		t.Fatalf("status %d: %s", status, stderr.String())
	}
	return stderr.String()
}

func TestLexicalErrorMessages(t *testing.T) {
	for _, c := range []struct{ flags, input, want string }{
		{"", "a\r\n\tb : 256 \x1b\r\n", `<stdin>:2:4: error: unexpected ":"
    	b : 256 ␛
    	  ^
    hint: inserting "=" gives ":="
<stdin>:2:6: error: this number is out of range: it must be from 0 to 255
    	b : 256 ␛
    	    ^
<stdin>:2:10: error: unexpected "\x1b"
    	b : 256 ␛
    	        ^
`},
		{"", "a \"b\nc", `<stdin>:1:3: error: this string is not closed before the end of the line
    a "b
      ^
    hint: close it with "\""
`},
		{"--no-caret --error-per-character --max-errors 2", "#é#%", `<stdin>:1:1: error: unexpected "#"
<stdin>:1:2: error: unexpected "é"
<stdin>:1:4: error: too many errors: only the first 2 are reported
`},
	} {
		if got := lexicalErrors(t, iotest.OneByteReader(strings.NewReader(c.input)), strings.Fields(c.flags)...); got != c.want {
			t.Errorf("%q: got\n%s\nwant\n%s", c.input, got, c.want)
		}
	}
	if got := strings.Count(lexicalErrors(t, strings.NewReader(strings.Repeat("# ", 500))), "error: "); got != 101 {
		t.Errorf("%d messages by default, want 100 and a last one", got)
	}
}

// A longLine gives dots, and notes the most memory that is in use meanwhile.
type longLine struct {
	left int
	peak uint64
}

func (l *longLine) Read(p []byte) (int, error) {
	if l.left <= 0 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		l.peak = stats.HeapAlloc
		return 0, io.EOF
	}
	l.left -= len(p)
	return copy(p, strings.Repeat(".", len(p))), nil
}

func TestAnOpenerIsShownLongAfterItsTextHasGone(t *testing.T) {
	var before runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	line := &longLine{left: 24 << 20}
	got := lexicalErrors(t, io.MultiReader(strings.NewReader("a { {} "), line))
	want := "<stdin>:1:3: error: this comment is not closed\n    a { {} " + strings.Repeat(".", 76) + "…\n      ^\n"
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if line.peak > before.HeapAlloc+8<<20 {
		t.Errorf("%d bytes were in use, up from %d", line.peak, before.HeapAlloc)
	}
}
