package core_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/explain"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/httpapi"
	"github.com/munchlex/munchlex/core/lexer"
)

func TestANilGrammarIsAClearError(t *testing.T) {
	var g *core.Grammar
	text := []byte("a\nb")
	reported := func(scan func(core.ScanOption)) (err any) {
		scan(core.OnError(func(e core.LexicalError) { err = e }))
		return err
	}
	recovered := func(call func()) (err any) {
		defer func() { err = recover() }()
		call()
		return nil
	}
	_, sourceErr := g.GoSource("a")
	var readErr error
	for _, err := range g.ReadTokens(strings.NewReader("")) {
		readErr = err
	}
	l := lexer.New(g, text, lexer.Options{})
	l.Next()
	for name, err := range map[string]any{
		"Tokens":     reported(func(o core.ScanOption) { _ = slices.Collect(g.Tokens(text, o)) }),
		"Trace":      reported(func(o core.ScanOption) { _ = slices.Collect(explain.Trace(g, text, o)) }),
		"ReadTokens": readErr,
		"Run":        g.Run(io.Discard, strings.NewReader("a")),
		"GoSource":   sourceErr,
		"Lexer":      l.Errors(),
		"Table":      recovered(func() { g.Table() }),
		"Module":     recovered(func() { g.Module(nil) }),
	} {
		if !strings.Contains(fmt.Sprint(err), "the grammar is nil") {
			t.Errorf("%s gives %v", name, err)
		}
	}
	if tokens := slices.Collect(g.Tokens(text)); len(tokens) != 1 || tokens[0].Type != "error" || tokens[0].Text != string(text) {
		t.Errorf("the tokens are %v", tokens)
	}
	if g.Info().Name != "" || g.Warnings() != nil {
		t.Errorf("it has %v and %v", g.Info(), g.Warnings())
	}
}

func TestANilGrammarIsNotServed(t *testing.T) {
	answer := httptest.NewRecorder()
	httpapi.NewLeanHandler(httpapi.Options{Grammars: map[string]*core.Grammar{"mine": nil}}).
		ServeHTTP(answer, httptest.NewRequest(http.MethodPost, "/tokens?lang=other", strings.NewReader("a")))
	if answer.Code != http.StatusNotFound {
		t.Errorf("got %d %s", answer.Code, answer.Body)
	}
}

func TestANilGrammarIsHighlightedAsPlainText(t *testing.T) {
	const text = "<é\r\n\x1b"
	options := highlight.Options{Lines: true, Classes: highlight.HljsClasses()}
	want := `<pre><code class="hljs language-none"><span class="line">&lt;é&#13;` + "\n</span><span class=\"line\">\x1b</span></code></pre>"
	var html, ansi strings.Builder
	err := highlight.WriteHTML(&html, nil, iotest.OneByteReader(strings.NewReader(text)), options)
	if whole := string(highlight.HTML(nil, []byte(text), options)); err != nil || whole != want || html.String() != want {
		t.Errorf("got %q, and as a stream %q, %v", whole, html.String(), err)
	}
	if err := highlight.WriteANSI(&ansi, nil, strings.NewReader(text), highlight.ANSIOptions{}); err != nil || ansi.String() != "<é\r\n␛" {
		t.Errorf("got %q, %v", ansi.String(), err)
	}
}
