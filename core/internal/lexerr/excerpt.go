package lexerr

import (
	"bytes"
	"io"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
)

// margin is more bytes than source.Excerpt shows on either side of its caret.
const margin = 100 * utf8.UTFMax

// Excerpt shows the line around an offset, with a caret under it. Its cost does not grow with the line.
func Excerpt(text []byte, offset int) string {
	offset = max(0, min(offset, len(text)))
	before, after := text[max(0, offset-margin):offset], text[offset:min(len(text), offset+margin)]
	if bytes.HasPrefix(after, []byte("\n")) {
		before = bytes.TrimSuffix(before, []byte("\r"))
	}
	before = before[bytes.LastIndexAny(before, "\r\n")+1:]
	if end := bytes.IndexAny(after, "\r\n"); end >= 0 {
		after = after[:end]
	}
	return source.Excerpt(string(before)+string(after), utf8.RuneCount(before)+1)
}

// A Watcher is a Finder for one Scanner, and adds the excerpts. Of a stream it keeps only what they may need.
// A nil Watcher does nothing.
type Watcher struct {
	finder  Finder
	report  func(Error)
	scanner *scan.Scanner
	stream  io.Reader

	text    []byte // the input from start on, as far as it has been read
	start   int
	ended   bool
	opened  map[int]string // excerpts of the places before start where modes were entered
	waiting []Error        // for the rest of their lines
}

// NewWatcher returns nil unless Settings.Watch has been called.
func NewWatcher(settings Settings) *Watcher {
	if settings.check == nil {
		return nil
	}
	w := &Watcher{finder: Finder{Settings: settings}, report: settings.Report}
	if settings.Excerpts {
		w.finder.Report = func(e Error) {
			w.waiting = append(w.waiting, e)
			w.release()
		}
	}
	return w
}

// See takes the Scanner's next span.
func (w *Watcher) See(span *scan.Span) {
	if w != nil {
		w.finder.check(&w.finder, span, false)
		w.finder.Pass(span)
	}
}

// WatchText prepares for a Scanner that is given all of text.
func (w *Watcher) WatchText(s *scan.Scanner, text []byte) {
	if w != nil {
		s.Diagnose()
		w.text, w.ended = text, true
	}
}

// WatchStream returns the reader that the Scanner must be given in place of r. Call Flush after the scan.
func (w *Watcher) WatchStream(s *scan.Scanner, r io.Reader) io.Reader {
	if w == nil {
		return r
	}
	if s.Diagnose(); !w.finder.Excerpts {
		return r
	}
	w.scanner, w.stream = s, r
	return w
}

// Flush reports the errors that are still waiting.
func (w *Watcher) Flush() {
	if w != nil {
		w.ended = true
		w.release()
	}
}

func (w *Watcher) Read(p []byte) (int, error) {
	w.forget()
	n, err := w.stream.Read(p)
	w.text = append(w.text, p[:n]...)
	w.release()
	return n, err
}

func (w *Watcher) release() {
	for len(w.waiting) > 0 {
		e, ok := w.waiting[0], false
		if e.Excerpt, ok = w.opened[e.Start]; !ok {
			after := w.text[e.Start-w.start:]
			if !w.ended && len(after) < margin && !bytes.ContainsAny(after, "\r\n") {
				return
			}
			e.Excerpt = Excerpt(w.text, e.Start-w.start)
		}
		w.waiting = w.waiting[1:]
		w.report(e)
	}
}

// forget drops the text that no excerpt can show any more, once there is enough to be worth moving the rest.
func (w *Watcher) forget() {
	const worthwhile = 1 << 20
	drop := len(w.text) - w.scanner.Buffered() - 2*margin
	if drop < max(worthwhile, len(w.text)/2) {
		return
	}
	next, opened := w.scanner.Wanted()
	drop = max(0, min(drop, next-w.start-2*margin))
	for _, e := range w.waiting {
		opened = append(opened, scan.Position{Offset: e.Start})
	}
	kept := map[int]string{}
	for _, at := range opened {
		if excerpt, ok := w.opened[at.Offset]; ok {
			kept[at.Offset] = excerpt
		} else if at.Offset < w.start+drop+margin {
			kept[at.Offset] = Excerpt(w.text, at.Offset-w.start)
		}
	}
	w.text, w.start, w.opened = append(w.text[:0], w.text[drop:]...), w.start+drop, kept
}
