package parity

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/sample/family"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/core/langs"
)

// A span is what both scanners must agree on. Its end is in UTF-16 units.
type span struct {
	kind  *table.Kind // nil for the two that no table has
	end   int
	unput string
}

func (s span) String() string {
	if s.kind == nil {
		return fmt.Sprint("stopped:", s.end)
	}
	return fmt.Sprintf("%s(%d)%q:%d", s.kind.Type, s.kind.Line, s.unput, s.end)
}

// appendSpan joins the text after a stop, which each scanner gives as it comes.
func appendSpan(spans []span, s span) []span {
	if n := len(spans) - 1; n >= 0 && s.kind == nil && spans[n].kind == nil {
		spans = spans[:n]
	}
	return append(spans, s)
}

func units(text []byte) int { return len(utf16.Encode(bytes.Runes(text))) }

func nativeSpans(g *core.Grammar, input []byte) (spans []span) {
	end := 0
	scan.NewScanner((*scan.Program)(g), func(s *scan.Span) bool {
		if s.Rejected {
			return true
		}
		end += units(input[s.Offset:s.End])
		found := span{s.Kind, end, ""}
		if s.Kind == &scan.Unscanned || strings.Contains(s.Kind.Properties.First("error"), "feeding itself") {
			found.kind = nil
		} else if len(s.Text) > s.End-s.Offset {
			found.unput = fmt.Sprint(len(s.Text) - (s.End - s.Offset))
		}
		spans = appendSpan(spans, found)
		return true
	}).Write(input, scan.End)
	return spans
}

// A driver is the host of the whole scanner: it finds languages and tags, and takes spans.
type driver struct {
	wasmMachine
	languages map[uint32]*core.Grammar // by first kind
	guests    map[*core.Grammar]uint32
	kinds     []*table.Kind
	tags      map[string]uint32

	spans  []span
	end    int
	unputs map[uint32]int // by the index in the batch
}

func (h *scannerHost) newDriver(t testing.TB, g *core.Grammar) *driver {
	m, ok := h.load(t, g.Table())
	if !ok {
		t.Fatal("scanner.wasm refused a table")
	}
	d := &driver{wasmMachine: m, languages: map[uint32]*core.Grammar{}, guests: map[*core.Grammar]uint32{}, tags: map[string]uint32{}}
	d.addKinds(g)
	h.answer = d.answer
	return d
}

func (d *driver) addKinds(g *core.Grammar) {
	d.languages[uint32(len(d.kinds))] = g
	own := scan.Table((*scan.Program)(g)).Kinds
	for i := range own {
		d.kinds = append(d.kinds, &own[i])
	}
	d.kinds = append(d.kinds, nil, nil)
}

func (d *driver) answer(question, first, second, third uint32) uint32 {
	switch question {
	case d.at("ASK_LANGUAGE"):
		g := (*core.Grammar)(scan.Language((*scan.Program)(d.languages[first]), string(d.bytesAt(second))))
		if g != nil && d.guests[g] == 0 {
			d.guests[g] = d.guest(g.Table(), uint32(len(d.kinds)))
			d.addKinds(g)
		}
		return d.guests[g]
	case d.at("ASK_GUEST"):
		return d.guests[d.languages[first]]
	case d.at("ASK_TAG"):
		return d.tag(d.kinds[first])
	case d.at("TELL_UNPUT"):
		d.unputs[first] += len(d.bytesAt(third))
	case d.at("TELL_CLIPPED"):
		d.unputs[first] = 0
	case d.at("TELL_SPANS"):
		base := d.end
		for i, r := range d.results(first) {
			d.end = base + r.End
			found := span{d.kinds[r.Kind], d.end, ""}
			if size := d.unputs[uint32(i)]; size > 0 {
				found.unput = fmt.Sprint(size)
			}
			d.spans = appendSpan(d.spans, found)
		}
		d.unputs = map[uint32]int{0: d.unputs[first]}
	case d.at("ASK_TEXT"):
		d.t.Error("the scanner asks for text that it was given")
	}
	return 0
}

func (d *driver) text(text string) uint32 {
	if d.tags[text] == 0 {
		d.tags[text] = d.put("allocate", append(binary.LittleEndian.AppendUint32(nil, uint32(len(text))), text...))
	}
	return d.tags[text]
}

// tag gives each type its own name for a class.
func (d *driver) tag(kind *table.Kind) uint32 {
	if kind == nil || kind.Type == "" {
		return d.at("NO_SPAN")
	}
	return d.text(`</span><span class="` + kind.Type + `">`)
}

// scan gives the scanner chunks that end at the cuts. With viaImages, the state goes through an image after each.
func (d *driver) scan(input []byte, layout uint32, cuts []int, viaImages bool) {
	d.spans, d.end, d.unputs = nil, 0, map[uint32]int{}
	d.call("start", d.root, layout)
	start, lag := 0, 0
	for i, end := range append(cuts, len(input)) {
		ending := scan.More
		if i == len(cuts) {
			ending = scan.End
		}
		from := d.put("room", input[start-lag:end]) + uint32(lag)
		d.call("scan", from, from+uint32(end-start), uint32(ending), 0)
		if start = end; viaImages {
			lag = int(d.report("LAG"))
			d.saveAndRestore()
		}
	}
}

func (d *driver) html(input []byte, cuts []int) []byte {
	line := `<span class="line">`
	tags := d.putWords(0, 0, 0)
	d.scan(input, d.putWords(d.text(""), d.text(""), d.text("</span></span>"+line), d.text(line), d.text("</span>"), tags), cuts, false)
	return d.bytesAt(d.at("OUTPUT"))
}

func (d *driver) nativeHTML(input []byte) []byte {
	classes := highlight.ClassNames{Types: map[string]string{}}
	for _, kind := range d.kinds {
		if kind != nil {
			classes.Types[kind.Type] = kind.Type
		}
	}
	return highlight.HTML(d.languages[0], input, highlight.Options{Lines: true, NoWrapper: true, Classes: &classes})
}

// compareSpans holds the whole of scanner.wasm to the native spans and HTML, on whole inputs and on inputs cut at random.
func (h *scannerHost) compareSpans(t *testing.T, g *core.Grammar, about string, r *rand.Rand, inputs ...[]byte) {
	t.Helper()
	d := h.newDriver(t, g)
	defer d.close()
	for _, input := range inputs {
		input = bytes.ToValidUTF8(input, []byte(string(utf8.RuneError)))
		want, cuts := nativeSpans(g, input), randomCuts(r, input)
		h.compared += len(input)
		for way, cuts := range [][]int{nil, cuts, cuts} {
			if d.scan(input, 0, cuts, way == 2); slices.Equal(d.spans, want) {
				continue
			}
			same := 0
			for same < min(len(d.spans), len(want)) && d.spans[same] == want[same] {
				same++
			}
			t.Fatalf("%s\non %.300q cut at %v (way %d), from span %d:\n got %v\nwant %v", about, input, cuts, way, same,
				d.spans[same:min(len(d.spans), same+5)], want[same:min(len(want), same+5)])
		}
		// A host never cuts between a CR and its LF when it asks for HTML.
		cuts = slices.DeleteFunc(cuts, func(at int) bool { return input[at] == '\n' })
		if got, want := d.html(input, cuts), d.nativeHTML(input); !bytes.Equal(got, want) {
			t.Fatalf("%s\non %.300q cut at %v:\n got %.900q\nwant %.900q", about, input, cuts, got, want)
		}
	}
}

func TestSpansOfRandomEmbeddedGrammars(t *testing.T) {
	h, compiled := newScannerHost(t), 0
	families := sample.Cases(300)
	for seed := range families {
		r := sample.Seeded(seed)
		sources := sample.Family(r, sample.All)
		grammars := family.Compile(sources, core.Limits{DFAStates: 2000, StackDepth: 5 + seed%100})
		if grammars == nil {
			continue
		}
		compiled++
		about := strings.Join(sources, "--------\n")
		var inputs [][]byte
		for range 12 {
			input := slices.Concat(sample.Input(r), sample.Input(r))
			// Only Go can cut a character in two.
			if strings.Contains(about, "option bytes") {
				input = slices.DeleteFunc(input, func(b byte) bool { return b >= utf8.RuneSelf })
			}
			inputs = append(inputs, input)
		}
		h.compareSpans(t, grammars[0], fmt.Sprintf("seed %d\n%s", seed, about), r, inputs...)
	}
	if compiled < families/5 {
		t.Errorf("only %d of %d families compiled", compiled, families)
	}
	t.Logf("%d families agreed on %d bytes", compiled, h.compared)
}

func TestSpansOfBundledLanguages(t *testing.T) {
	h := newScannerHost(t)
	manual := slices.Concat(must(os.ReadFile(root+"docs/grammar.md")), must(os.ReadFile(root+"docs/lexer.md")))
	for _, name := range langs.Names() {
		cases := casesOf(name)
		inputs := [][]byte{[]byte(cases), scrambled(cases), must(os.ReadFile(root + "core/langs/" + name + ".sample"))}
		if name == "markdown" {
			inputs = append(inputs, manual)
		}
		h.compareSpans(t, langs.Get(name), name, sample.Seeded(1), inputs...)
	}
	t.Logf("%d languages agreed on %d bytes", len(langs.Names()), h.compared)
}

// Past either bound, the embedded language is cut at the hole.
func TestSpansAtTheBoundsOfAHole(t *testing.T) {
	g := family.Compile([]string{
		"embed a\n\"#\" -> hole hole(\"x\")\n",
		"language a\n\"(\" -> open push(main)\n\")\" -> close pop\n\"<\" x* \">\" -> string\nx+ -> name\n",
		"language b\nb -> b\n",
	}, core.Limits{})[0]
	var inputs [][]byte
	for extra := -3; extra <= 3; extra++ {
		inputs = append(inputs,
			[]byte("<"+strings.Repeat("x", scan.MaxUndecided+extra)+"#x>#x"),
			[]byte(strings.Repeat("(", scan.MaxCopiedStack+extra)+"<x#x>)))#"))
	}
	h := newScannerHost(t)
	d := h.newDriver(t, g)
	defer d.close()
	outcomes := map[int]bool{}
	for _, input := range inputs {
		want := nativeSpans(g, input)
		outcomes[strings.Count(fmt.Sprint(want), "string")] = true
		if d.scan(input, 0, nil, false); !slices.Equal(d.spans, want) {
			t.Errorf("on %d bytes, the last spans are %v, not %v", len(input), d.spans[len(d.spans)-4:], want[len(want)-4:])
		}
	}
	if len(outcomes) < 2 {
		t.Error("no input passes a bound")
	}
}
