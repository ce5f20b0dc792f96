// Package readertest has what the tests of the readers share.
package readertest

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/munchlex/munchlex/core"
)

// A Syntax is the name of a reader.
type Syntax string

// A Pair is a grammar, and the same grammar converted to .munch. Whatever is asked of it is asked of both.
type Pair struct {
	t         testing.TB
	Original  *core.Grammar
	converted *core.Grammar
	munch     []byte
}

// Compile fails the test unless the grammar compiles, both as it is and converted.
func (s Syntax) Compile(t testing.TB, text string) Pair {
	t.Helper()
	g, err := core.Compile([]byte(text), core.Options{Syntax: string(s)})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	return s.pair(t, text, g)
}

func (s Syntax) pair(t testing.TB, text string, g *core.Grammar) Pair {
	t.Helper()
	munch, _, err := core.Convert([]byte(text), core.Options{Syntax: string(s)})
	if err != nil {
		t.Fatalf("%s\n%v", text, err)
	}
	converted, err := core.Compile(munch, core.Options{})
	if err != nil {
		t.Fatalf("%s\nconverted to\n%s\n%v", text, munch, err)
	}
	return Pair{t, g, converted, munch}
}

func (p Pair) agreed(input string, ask func(*core.Grammar) string) string {
	p.t.Helper()
	want, got := origin.ReplaceAllString(ask(p.Original), ""), ask(p.converted)
	if got != want {
		p.t.Fatalf("on %q the original gives %q, and its conversion %q:\n%s", input, want, got, p.munch)
	}
	return want
}

// origin is the part of a message that a conversion drops.
var origin = regexp.MustCompile(` \(grammar:\d+\); to guess what it does, use --keep-going`)

var ofUnmatchedText = regexp.MustCompile(`^unexpected | is not closed before `)

// Tokens gives "type:text type:text", with "!message" for each error that a rule reports.
func (p Pair) Tokens(input string) string {
	p.t.Helper()
	return p.agreed(input, func(g *core.Grammar) string {
		var words []string
		onError := core.OnError(func(e core.LexicalError) {
			if !ofUnmatchedText.MatchString(e.Message) {
				words = append(words, "!"+e.Message)
			}
		})
		for token := range g.Tokens([]byte(input), onError) {
			words = append(words, token.Type+":"+token.Text)
		}
		return strings.Join(words, " ")
	})
}

// Run gives the output, and then "!error" if there is one. It must not depend on how the input is cut.
func (p Pair) Run(input string) string {
	p.t.Helper()
	return p.agreed(input, func(g *core.Grammar) string {
		var whole, pieces strings.Builder
		err := g.Run(&whole, strings.NewReader(input))
		_ = g.Run(&pieces, iotest.OneByteReader(strings.NewReader(input)))
		if whole.String() != pieces.String() {
			p.t.Fatalf("on %q the output is %q, but a byte at a time it is %q:\n%s", input, &whole, &pieces, p.munch)
		}
		if err != nil {
			whole.WriteString("!" + err.Error())
		}
		return whole.String()
	})
}

// Diagnostics gives a line "LINE:COL: error: message" for each error and warning.
func (s Syntax) Diagnostics(text string) string {
	var list []core.Diagnostic
	g, err := core.Compile([]byte(text), core.Options{Syntax: string(s)})
	if failure, ok := errors.AsType[*core.CompileError](err); ok {
		list = failure.Diagnostics
	} else {
		list = g.Warnings()
	}
	lines := make([]string, len(list))
	for i, d := range list {
		lines[i] = fmt.Sprintf("%d:%d: %s: %s", d.Line, d.Col, map[bool]string{true: "warning", false: "error"}[d.Warning], d.Message)
	}
	return strings.Join(lines, "\n")
}

// Fuzz checks that any text is refused with a placed error, or else scans as its conversion does.
func (s Syntax) Fuzz(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed, "ab 12 /* c */ \"d\"\n")
	}
	small := core.Limits{Nesting: 50, Repetition: 20, Expansion: 2000, NFAStates: 5000, DFAStates: 1000}
	f.Fuzz(func(t *testing.T, text, input string) {
		g, err := core.Compile([]byte(text), core.Options{Syntax: string(s), Limits: small})
		if failure, ok := errors.AsType[*core.CompileError](err); ok {
			if len(failure.Diagnostics) == 0 || failure.Diagnostics[0].File == "" {
				t.Fatalf("refused without a place: %v", err)
			}
			return
		}
		pair, input := s.pair(t, text, g), input[:min(len(input), 40)]
		pair.Tokens(input)
		pair.Run(input)
	})
}
