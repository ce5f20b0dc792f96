package core_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core"
)

func ExampleGrammar_Run() {
	g, err := core.Compile([]byte("%%\n[0-9]+  printf(\"<%s>\", yytext);\n"), core.Options{Syntax: "flex"})
	if err != nil {
		log.Fatal(err)
	}
	if err := g.Run(os.Stdout, strings.NewReader("room 101")); err != nil {
		log.Fatal(err)
	}
	// Output: room <101>
}

func ExampleConvert() {
	munch, warnings, err := core.Convert([]byte(`TOKEN : { <NUMBER: (["0"-"9"])+> { count++; } }`), core.Options{Filename: "a.jj"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(munch) + warnings[0].Message)
	// Output:
	// mode DEFAULT
	// [0-9]+ -> NUMBER action(NUMBER)  # count++;
	// this Java is not run: count++
}

// TestNotationManuals runs each grammar in the pages on other notations.
func TestNotationManuals(t *testing.T) {
	example := regexp.MustCompile("(?s)```(flex|javacc|metacomp)\n(.*?\n)```\n(?:```text input\n(.*?)\n```\n)?```text (\\w+)\n(.*?)\n```")
	for _, page := range []string{"from-flex.md", "notations.md"} {
		manual, err := os.ReadFile("../docs/" + page)
		if err != nil {
			t.Fatal(err)
		}
		examples := example.FindAllStringSubmatch(string(manual), -1)
		if want := len(regexp.MustCompile("```(flex|javacc|metacomp)").FindAll(manual, -1)); len(examples) != want || want == 0 {
			t.Fatalf("%s: %d of %d grammars have a result", page, len(examples), want)
		}
		for _, e := range examples {
			text, options := []byte(e[2]), core.Options{Syntax: e[1], KeepGoing: e[4] == "guesses"}
			g, err := core.Compile(text, options)
			if err != nil {
				t.Fatal(err)
			}
			var output strings.Builder
			_ = g.Run(&output, strings.NewReader(e[3]))
			results := map[string]string{"tokens": describe(g, e[3]), "output": output.String()}
			if results["guesses"] = results["tokens"]; results[e[4]] != e[5] {
				t.Errorf("%s\ngot  %s\nwant %s", text, results[e[4]], e[5])
			}
		}
	}
}

func TestRunCopiesUnmatchedTextAsItComes(t *testing.T) {
	in, feed := io.Pipe()
	echo, out := io.Pipe()
	g, done := mustCompile(t, `"x" -> skip`), make(chan error)
	go func() { done <- g.Run(out, in, core.MaxTokenLength(4)) }()
	for range 3 {
		got := make([]byte, len("a line\n"))
		_, _ = feed.Write([]byte("a line\n"))
		if _, err := io.ReadFull(echo, got); err != nil || string(got) != "a line\n" {
			t.Fatalf("got %q, %v", got, err)
		}
	}
	_ = echo.Close()
	_, _ = feed.Write([]byte("more"))
	if err := <-done; !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("writing to a closed pipe gave %v", err)
	}
}

func TestRunReportsErrorsAndGoesOn(t *testing.T) {
	var output strings.Builder
	onError := core.OnError(func(e core.LexicalError) { output.WriteString(e.Error()) })
	err := mustCompile(t, `"x" -> skip error("no x") print("%3l")`).Run(io.Discard, strings.NewReader("axx"), onError)
	if want := "1:2: no x1:3: no x"; err != nil || output.String() != want {
		t.Errorf("got %q, %v, want %q", &output, err, want)
	}
}
