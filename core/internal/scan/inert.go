package scan

import "bytes"

// YieldInert is for a host that wants only tokens. Most of them need no Span: they go to yield,
// and the rest still go to the Scanner's own.
func (s *Scanner) YieldInert(yield func(tokenType string, at Position, end int) bool) {
	s.spans.out.inert = yield
}

// isIdle reports whether the spanner has nothing in hand that the next record could bear on.
func (s *spanner) isIdle() bool {
	return len(s.carried) == 0 && !s.open && !s.clip.hides() && !s.out.isWaiting()
}

// passInert does what record would, but faster, for as long as records are of inert kinds.
// The first starts at text[from]. It returns the records that are left, and where they start.
func (s *spanner) passInert(records []Record, text []byte, from int) (rest []Record, start int) {
	inert, kinds, out := s.program.inert, s.program.table.Kinds, s.out
	span, locator := &out.span, &out.locator
	if out.inert == nil {
		*span = Span{Miss: &s.miss, Tentative: out.tentative}
	}
	// Most tokens lie within a line, and so their bytes need not be looked at.
	lineEnd := from
	for start = from; len(records) > 0 && inert[records[0].Kind] && !out.stopped; records = records[1:] {
		end, kind := records[0].End, &kinds[records[0].Kind]
		if end <= start {
			break
		}
		at := locator.here()
		if end <= lineEnd {
			locator.offset += end - start
		} else {
			at = locator.Before(text[start:end])
			if locator.Pass(text[start:end]); !locator.afterCR {
				lineEnd = end + lineLength(text[end:])
			}
		}
		if out.inert == nil {
			span.Position, span.End, span.Kind, span.Text = at, locator.offset, kind, text[start:end]
			out.stopped = !out.yield(span)
		} else if kind.Type != "" {
			out.stopped = !out.inert(kind.Type, at, locator.offset)
		}
		start = end
	}
	if start > from {
		s.clip.apply(text[from:start])
	}
	return records, start
}

// lineLength counts bytes at the start of text that hold no LF or CR. It looks only so far, to stay linear.
func lineLength(text []byte) int {
	const furthest = 256
	text = text[:min(len(text), furthest)]
	if i := bytes.IndexByte(text, '\n'); i >= 0 {
		text = text[:i]
	}
	if i := bytes.IndexByte(text, '\r'); i >= 0 {
		return i
	}
	return len(text)
}
