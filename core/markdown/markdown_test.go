package markdown_test

import (
	"os/exec"
	"strings"
	"sync"
	"testing"

	"github.com/yuin/goldmark"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/markdown"
)

// tests/highlight/goldmark.test.js compares the HTML with JavaScript's. These tests are of what only Go has.

func converter(options markdown.Options) func(string) (string, error) {
	md := goldmark.New(goldmark.WithExtensions(markdown.New(options)))
	return func(text string) (string, error) {
		var out strings.Builder
		err := md.Convert([]byte(text), &out)
		return out.String(), err
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	nameless, err := core.Compile([]byte("a -> name"), core.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for want, options := range map[string]markdown.Options{
		"Langs[0]: the grammar is nil": {Langs: []*core.Grammar{nil}},
		"Langs[0] has no name":         {Langs: []*core.Grammar{nameless}},
		`Notations cannot be "off"`:    {Notations: "off"},
	} {
		if _, err := converter(options)("~~~\n~~~"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestBytesThatAreNotUTF8(t *testing.T) {
	got, _ := converter(markdown.Options{})("~~~go \"\xff\"\n//\xe2\x82<\n~~~")
	const word = `<span class="word"><span class="c">�</span></span>`
	if want := `<span class="c">//</span>` + word + word + `<span class="c">&lt;</span>`; !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestGoroutinesShareAnExtension(t *testing.T) {
	convert := converter(markdown.Options{})
	var group sync.WaitGroup
	for _, text := range []string{"~~~go {1}\nif a {}\n~~~", "~~~js\nlet b // [!code ++]\n~~~", "~~~\n<\n~~~"} {
		want, _ := converter(markdown.Options{})(text)
		group.Go(func() {
			for range 200 {
				if got, _ := convert(text); got != want {
					t.Errorf("got %s, want %s", got, want)
				}
			}
		})
	}
	group.Wait()
}

func TestOtherPackagesDoNotLinkGoldmark(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "../highlight", "../langs", "../httpapi", "../../cmd/munchlex").Output()
	if err != nil || strings.Contains(string(out), "goldmark") {
		t.Errorf("%v\n%s", err, out)
	}
}
