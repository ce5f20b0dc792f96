// tests/workers sends the API's suite of requests, to this handler and to the Worker. These cover what is Go's own.
package httpapi

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs/tables"
)

func post(h http.Handler, target, body string) string {
	recorder := httptest.NewRecorder()
	h.ServeHTTP(recorder, httptest.NewRequest(http.MethodPost, target, strings.NewReader(body)))
	return recorder.Body.String()
}

func withGrammar(grammar, text string) string {
	body, _ := json.Marshal(map[string]string{"grammar": grammar, "text": text})
	return string(body)
}

func TestWhichLanguagesAreServed(t *testing.T) {
	own, err := core.Compile([]byte("language calc\naliases sums json\n[0-9]+ -> digits"), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		options    Options
		lang, want string
	}{
		{Options{}, "PY", `"number"`},
		{Options{Langs: []string{"go"}}, "py", "unknown_language"},
		{Options{Langs: []string{"sql"}}, "MySQL", `"number"`},
		{Options{Grammars: map[string]*core.Grammar{"sql": own}}, "mysql", `"number"`},
		{Options{Langs: []string{}, Grammars: map[string]*core.Grammar{"sql": own}}, "mysql", `"digits"`},
		{Options{Langs: []string{"sql"}}, "mariadb", "unknown_language"},
		{Options{Langs: []string{}}, "go", "unknown_language"},
		{Options{Grammars: map[string]*core.Grammar{"Calc": own}}, "calc", `"digits"`},
		{Options{Grammars: map[string]*core.Grammar{"calc": own}}, "sums", `"digits"`},
		{Options{Grammars: map[string]*core.Grammar{"calc": own}}, "json", `"number"`},
		{Options{Grammars: map[string]*core.Grammar{"go": own}}, "golang", `"digits"`},
	} {
		if answer := post(NewHandler(c.options), "/tokens?lang="+c.lang, "1"); !strings.Contains(answer, c.want) {
			t.Errorf("%s from %+v: got %s, want %s in it", c.lang, c.options, answer, c.want)
		}
	}
}

func TestAMisspeltLanguageIsFoundAtStartUp(t *testing.T) {
	defer func() {
		if got := recover(); got != "httpapi: no bundled language is called og" {
			t.Errorf("got %v", got)
		}
	}()
	NewHandler(Options{Langs: []string{"og"}})
}

func TestTheCacheKeepsTheGrammarsUsedLast(t *testing.T) {
	p := newPostedGrammars(core.Limits{Repetition: 2000}, 2)
	seen, compiled := map[*core.Grammar]bool{}, ""
	for letter := range strings.SplitSeq("abacab", "") {
		g, _, err := p.read([]byte(withGrammar(letter+"{1001} -> many", "")))
		if err != nil {
			t.Fatal(err)
		}
		if !seen[g] {
			seen[g], compiled = true, compiled+letter
		}
	}
	if compiled != "abcb" {
		t.Errorf("compiled %s", compiled)
	}
}

func TestConcurrentRequestsGetTheirOwnAnswers(t *testing.T) {
	h := NewHandler(Options{AcceptGrammars: true, CacheSize: 3})
	var group sync.WaitGroup
	for n := range 200 {
		group.Go(func() {
			got := post(h, "/tokens?format=jsonl", withGrammar(fmt.Sprintf("[0-9]+ -> t%d", n%5), fmt.Sprint(100+n)))
			want := fmt.Sprintf(`{"type":"t%d","text":"%d","start":0,"end":3,"line":1,"col":1}`+"\n", n%5, 100+n)
			if got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
	group.Wait()
}

// A host for GOOS=js may have a writer that cannot flush, and a request with no length or no body.
func TestAPlainHost(t *testing.T) {
	for body, want := range map[string]int{"": 0, "a b": 3} {
		r := httptest.NewRequest(http.MethodPost, "/tokens?lang=go&format=jsonl", strings.NewReader(body))
		if r.ContentLength = -1; body == "" {
			r.Body = nil
		}
		recorder := httptest.NewRecorder()
		NewHandler(Options{}).ServeHTTP(struct{ http.ResponseWriter }{recorder}, r)
		if got := strings.Count(recorder.Body.String(), "\n"); recorder.Code != http.StatusOK || got != want {
			t.Errorf("%q: status %d with %d lines", body, recorder.Code, got)
		}
	}
}

func TestALeanHandlerHasOnlyWhatItIsGiven(t *testing.T) {
	h := NewLeanHandler(Options{Grammars: map[string]*core.Grammar{"go": tables.Go()}, AcceptGrammars: true})
	for _, c := range []struct{ target, body, want string }{
		{"/tokens?lang=golang", "1", `"number"`},
		{"/tokens?lang=json", "1", "unknown_language"},
		{"/tokens", withGrammar("embed go", "1"), `"number"`},
		{"/tokens", withGrammar("use common\n{number} -> amount", "1"), `"amount"`},
		{"/tokens", withGrammar("extends go", "1"), "cannot extend go"},
	} {
		if answer := post(h, c.target, c.body); !strings.Contains(answer, c.want) {
			t.Errorf("%s with %s: got %s, want %s in it", c.target, c.body, answer, c.want)
		}
	}
}

func TestALengthOfZeroHidesNoBody(t *testing.T) {
	for body, want := range map[string]int{"a b": http.StatusOK, "a b c": http.StatusRequestEntityTooLarge} {
		r := httptest.NewRequest(http.MethodPost, "/tokens?lang=go&format=jsonl", strings.NewReader(body))
		r.ContentLength = 0
		recorder := httptest.NewRecorder()
		NewHandler(Options{MaxBodyBytes: 3}).ServeHTTP(recorder, r)
		if recorder.Code != want || recorder.Body.Len() == 0 {
			t.Errorf("%q: status %d with %q", body, recorder.Code, recorder.Body)
		}
	}
}

func TestABodyMayComeAByteAtATime(t *testing.T) {
	for data, want := range map[string]string{
		"\xEF\xBB\xBFé😀":                   "é😀",
		"\xEF\xBB\x80":                     "\uFEC0",
		"\xFF\xFEa\x00\x3D\xD8\x00\xDE":    "a😀",
		"\xFE\xFF\xD8\x3D\xD8\x3D\xDE\x00": "\uFFFD😀",
		"\xFE\xFF\xD8\x3D\xDE":             "\uFFFD",
	} {
		got, err := io.ReadAll(&textReader{body: iotest.OneByteReader(strings.NewReader(data)), decode: decodeUTF8})
		if string(got) != want || err != nil {
			t.Errorf("%q: got %q and %v, want %q", data, got, err, want)
		}
	}
}

// Requests could extend these in the first release, so they must not outgrow the tight limits.
func TestARequestCanExtendTheFirstLanguages(t *testing.T) {
	names, err := os.ReadFile("../langs/testdata/promised-names.txt")
	if err != nil {
		t.Fatal(err)
	}
	h := NewHandler(Options{AcceptGrammars: true})
	for line := range strings.Lines(string(names)) {
		if words := strings.Fields(line); words[1] == "modes" {
			if answer := post(h, "/tokens", withGrammar("extends "+words[0], "a")); !strings.Contains(answer, `"tokens"`) {
				t.Errorf("%s: %s", words[0], answer)
			}
		}
	}
}
