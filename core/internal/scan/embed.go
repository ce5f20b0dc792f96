package scan

import (
	"cmp"
	"math"
	"slices"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

// MaxEmbedding bounds how deeply languages nest. Each level scans the text again.
const MaxEmbedding = 8

// MaxUndecided bounds the bytes of an undecided match that can carry on past a hole.
// Each hole scans them again, so without a bound one long token with many holes would take quadratic time.
const MaxUndecided = 1024

// MaxCopiedStack bounds, for the same reason, the entries on the mode stacks of the languages that carry on past a hole.
const MaxCopiedStack = 4096

// embedded returns the language that scans text of this kind, if there is one and it is loaded.
func (s *spanner) embedded(kind *table.Kind) *Program {
	if !kind.Properties.Has(property.Embed) {
		return nil
	}
	return s.language(kind.Properties.First(property.Embed))
}

func (s *spanner) language(name string) *Program {
	if s.depth == MaxEmbedding {
		return nil
	}
	return Language(s.program, cmp.Or(name, s.named))
}

// innerFor returns the scan of an embedded language, and starts it unless it is the one in hand.
func (s *spanner) innerFor(language *Program) *Scanner {
	if s.inner == nil || s.inner.spans.program != language {
		s.closeInner()
		s.inner = newScanner(language, s.out, s.depth+1)
		s.inner.spans.clip = &clip{outer: s.clip, to: math.MaxInt}
	}
	return s.inner
}

func (s *spanner) embed(language *Program, text []byte) {
	inner := s.innerFor(language)
	s.open = true
	inner.spans.clip.written += len(text)
	inner.Write(text, More)
}

// pauseInner has the embedded language yield all its text, since text of a kind of this language comes next.
func (s *spanner) pauseInner(kind *table.Kind) {
	if hole, _ := kind.Properties.Get(property.Hole); len(hole) == 2 {
		if language := s.language(hole[1]); language != nil {
			s.openHole(language, hole[0])
		}
	}
	s.closeInner()
}

func (s *spanner) closeInner() {
	if s.open {
		s.open = false
		s.inner.Write(nil, Cut)
	}
}

// openHole lets the embedded language scan on as if a hole were the text standIn.
//
// The spans before the hole cannot wait for what comes after it. So a copy of the scan is cut here and yields
// them, and when the scan itself gets past that text, its own spans for it are clipped away.
func (s *spanner) openHole(language *Program, standIn string) {
	inner := s.innerFor(language)
	clip := inner.spans.clip
	clip.to, clip.showsEdge = clip.written, s.open
	s.embed(language, []byte(standIn))
	if undecided, stacked := inner.toCopy(); undecided > MaxUndecided || stacked > MaxCopiedStack {
		s.closeInner()
	} else if max(clip.from, clip.passed) < clip.to {
		was := s.out.tentative
		s.out.tentative = true
		clip.showsEdge = false
		inner.clone(s.clip, MaxCopiedStack+1).Write(nil, Cut)
		s.out.tentative = was
	}
	s.open, clip.from = false, clip.written
	// Held text has been yielded too, and would otherwise be copied again at every hole.
	for ; inner != nil; inner = inner.spans.inner {
		inner.spans.flush()
	}
	clip.to = math.MaxInt
}

// toCopy counts the bytes that no match has consumed yet and the entries on the stack, here and in the languages deeper in.
func (s *Scanner) toCopy() (undecided, stacked int) {
	for ; s != nil; s = s.spans.inner {
		undecided, stacked = undecided+len(s.pending), stacked+s.machine.used
	}
	return undecided, stacked
}

// clone copies the Scanner of an embedded language, with the places where at most depth of its modes were entered.
func (s *Scanner) clone(outer *clip, depth int) *Scanner {
	c, clip := *s, *s.spans.clip
	clip.outer, c.spans.clip = outer, &clip
	c.machine = NewMachine(s.machine.program)
	c.machine.State, c.machine.waiting = s.machine.Clone(), s.machine.waiting
	c.pending, c.spans = slices.Clone(s.pending), c.spans.detached(depth)
	c.spans.machine, c.spans.opened = c.machine, slices.Clone(s.spans.opened[max(0, len(s.spans.opened)-depth):])
	return &c
}

// detached returns a copy that shares nothing but opened, the clip, the Machine and the output.
func (s *spanner) detached(depth int) spanner {
	c := *s
	c.moves = slices.Clone(s.moves)
	c.carried, c.carriedOwn, c.miss.Sample = slices.Clone(s.carried), slices.Clone(s.carriedOwn), slices.Clone(s.miss.Sample)
	if s.inner != nil {
		c.inner = s.inner.clone(s.clip, depth)
	}
	return c
}

// A clip says which part of an embedded language's text may be yielded. Its offsets count all that has been
// written to that language, stand-ins included.
type clip struct {
	outer    *clip // of the embedding language, if that is embedded too
	written  int
	passed   int // where the next span starts
	from, to int // before from, text has been yielded or is a stand-in; at to, the stand-in of an opening hole starts

	showsEdge bool // an empty span at to is yielded, as the indentation before a hole must be
}

// apply takes the text of the next span, and returns the part to yield, if there is one.
func (c *clip) apply(text []byte) (part []byte, shown bool) {
	for ; c != nil; c = c.outer {
		start := c.passed
		c.passed += len(text)
		first, last := max(start, c.from), min(c.passed, c.to)
		if first == c.to && (len(text) > 0 || !c.showsEdge) || first > last || first == last && len(text) > 0 {
			return nil, false
		}
		text = text[first-start : last-start]
	}
	return text, true
}

// hides reports whether the next span might not be yielded whole.
func (c *clip) hides() bool {
	return c != nil && (c.passed < c.from || c.to < math.MaxInt || c.outer.hides())
}
