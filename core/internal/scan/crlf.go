package scan

import "slices"

// A place just after a CR starts a line, unless LF comes next. An empty span there cannot tell by its own text.
// A Stepper looks ahead in its input. A Scanner may not have that text yet, so it keeps such spans until it does.
type pastCR struct {
	following func() []byte // a Stepper's input from the place that has been reached
	spans     []Span
	entered   []*spanner // those in which a mode was entered at the place
	inLine    Position   // what the place is if LF follows
}

// before returns the position of text, which is what comes next.
func (o *output) before(text []byte) Position {
	if len(text) == 0 && o.pastCR.following != nil {
		text = o.pastCR.following()
	}
	return o.locator.Before(text)
}

// isUnsure reports whether a position may turn out to be between a CR and its LF.
func (o *output) isUnsure(at Position) bool {
	return o.locator.afterCR && at.Offset == o.locator.offset && o.pastCR.following == nil
}

func (o *output) keep(span Span) {
	span.Text = slices.Clone(span.Text)
	o.pastCR.spans, o.pastCR.inLine = append(o.pastCR.spans, span), o.locator.here()
}

func (o *output) noteEntered(s *spanner) {
	o.pastCR.entered, o.pastCR.inLine = append(o.pastCR.entered, s), o.locator.here()
}

func (o *output) isWaiting() bool { return len(o.pastCR.spans)+len(o.pastCR.entered) > 0 }

// release yields the spans that have waited, now that the text after them is known.
func (o *output) release(next []byte) {
	waiting := o.pastCR
	o.pastCR = pastCR{}
	correct := func(at *Position) bool {
		isBetween := at.Offset == waiting.inLine.Offset && len(next) > 0 && next[0] == '\n'
		if isBetween {
			*at = waiting.inLine
		}
		return isBetween
	}
	for _, s := range waiting.entered {
		for i := len(s.opened) - 1; i >= 0 && correct(&s.opened[i]); {
			i--
		}
	}
	for _, span := range waiting.spans {
		correct(&span.Position)
		correct(&span.Opened)
		o.yieldSpan(span)
	}
}
