package scan_test

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

func compiled(t *testing.T, grammar string) *table.Table {
	t.Helper()
	var report source.Report
	result := compile.Table([]byte(grammar), compile.Options{}, &report)
	if result == nil {
		t.Fatal(report.Diagnostics())
	}
	return result
}

// work scans text in chunks of a size.
func work(t *testing.T, grammar, text string, chunk int) (steps, notes int) {
	t.Helper()
	end := 0
	s := scan.NewScanner(scan.NewProgram(compiled(t, grammar), nil, nil), func(span *scan.Span) bool { end = span.End; return true })
	for piece := range slices.Chunk([]byte(text), chunk) {
		s.Write(piece, scan.More)
	}
	if s.Write(nil, scan.End); end != len(text) {
		t.Fatalf("%s: the spans end at %d of %d", grammar, end, len(text))
	}
	return s.Work()
}

func TestWorkGrowsLinearly(t *testing.T) {
	for _, c := range []struct{ grammar, repeated, last string }{
		{"a -> a\na* b -> b", "a", ""},
		{"a* b -> b", "a", ""},
		{"((?!a* b) a)+ -> a", "a", ""},
		{"(a (?=a* b))+ c -> c\n. -> a", "a", "b"},
		{"option first-match\n(a|aa)+? b -> b\na (?=a* c) -> c\n\\B a | \\b a -> a", "a", ""},
		{"option first-match\na (?=a* b) -> a\na+ -> run", "a", "b"},
		{"a / a* b -> a", "a", ""},
		{"a / a* b -> a", "a", "b"},
		{"(a|aa) / a* b -> a", "a", "b"},
		{"[ab]+ / [ab ]* c -> a\n\" \" -> skip", "ab ", "c"},
		{"a /! a* b -> a", "a", ""},
		{"a /! a* b -> a", "a", "b"},
		{"a+ /! a* b -> a", "a", "b"},
		{"a+ /! b -> a", "a", ""},
		{"^ (a{3} -> remember) -> a push(m)\nmode m\n[ab]* \\k c -> b pop", "aaab", "aaac"},
		{"^ (a -> remember) -> a push(m)\nmode m\n[^]* \\k c -> b pop\n. -> c", "ab", ""},
		{"(a* -> x) (a* -> y) (a+ -> z)", "a", ""},
		{"(a -> x) (a? -> y) / a* b", "a", "b"},
		{"a+ b -> a less(1)", "a", "b"},
		{"\"/*\" ~\"*/\" -> comment\n. -> other", "/* ", ""},
		{"a -> a push(m)\nmode m\na* b -> b\n\"\" -> pop", "a", ""},
	} {
		for _, chunk := range []int{1 << 30, 7} {
			const n = 2000
			short, _ := work(t, c.grammar, strings.Repeat(c.repeated, n)+c.last, chunk)
			long, notes := work(t, c.grammar, strings.Repeat(c.repeated, 10*n)+c.last, chunk)
			if short < n || long > 11*short || notes > 10*n {
				t.Errorf("%q in chunks of %d: %d steps, and on ten times the text %d, with %d notes", c.grammar, chunk, short, long, notes)
			}
		}
	}
}

func TestAMillionCharacters(t *testing.T) {
	const n = 1_000_000
	if steps, notes := work(t, "a -> a\na* b -> b", strings.Repeat("a", n), n); steps > 32*n || notes > n/8 {
		t.Errorf("%d steps and %d notes", steps, notes)
	}
}

func TestPlainTextLeavesNoNotes(t *testing.T) {
	text := strings.Repeat(strings.Repeat("a", 100)+" ", 100)
	if steps, notes := work(t, "a+ -> a\n\" \" -> skip", text, len(text)); steps > len(text)+10 || notes > 0 {
		t.Errorf("%d steps and %d notes for %d bytes", steps, notes, len(text))
	}
}

// The copy at each hole is what could cost too much, so this counts the bytes that a scan allocates.
func TestHolesCostTheSameAllAlong(t *testing.T) {
	outer := compiled(t, "embed inner\n\"~\" -> skip hole(\"a\")")
	for _, c := range []struct{ inner, repeated string }{
		{"a+ -> a", "aaaaaaaaaaaaaaa~"},
		{"a -> more()\nb b -> b", "ab~"},
		{"b b -> b", "ab~"},
		{"c -> c push(main)\na+ -> a", strings.Repeat("c", 100) + "a~"},
	} {
		inner := scan.NewProgram(compiled(t, c.inner), nil, nil)
		program := scan.NewProgram(outer, func(string) *scan.Program { return inner }, nil)
		allocated := func(n int) uint64 {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			scan.NewScanner(program, func(*scan.Span) bool { return true }).Write([]byte(strings.Repeat(c.repeated, n)), scan.End)
			runtime.ReadMemStats(&after)
			return after.TotalAlloc - before.TotalAlloc
		}
		if short, long := allocated(200), allocated(800); long > 5*short {
			t.Errorf("%q: %d bytes, and with four times the holes %d", c.inner, short, long)
		}
	}
}
