package cases

import (
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/langs"
)

// A file is refused with its place, or else what is recorded for it is read back with the same texts, and is right.
func FuzzParse(f *testing.F) {
	f.Add("case Sums\n> 1 + a\n  number \"1\"\n  \"a\" is not keyword\n")
	f.Add("# A note.\r\ncase\r\n>\"`a\\r\\n\\xe9\"\r\n> /* b\r\n  ! unclosed \"`\"\r\ncase Blank\r\n>\r\n  no tokens")
	grammar := langs.Get("javascript")
	f.Fuzz(func(t *testing.T, text string) {
		written, err := Parse("a.cases", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "a.cases:") {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		for _, c := range written.Cases {
			written.Run(grammar, c)
		}
		recordedText, _ := written.Record(grammar)
		recorded, err := Parse("a.cases", recordedText)
		if err != nil || len(recorded.Cases) != len(written.Cases) {
			t.Fatalf("%q is not read back: %v", recordedText, err)
		}
		for i, c := range recorded.Cases {
			if c.Text != written.Cases[i].Text {
				t.Fatalf("the text %q has become %q", written.Cases[i].Text, c.Text)
			}
		}
		if _, changed := recorded.Record(grammar); changed > 0 {
			t.Fatalf("%q is still wrong", recordedText)
		}
	})
}
