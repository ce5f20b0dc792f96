package httpapi

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"math"
	"net/http"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/jsontext"
)

// A format says what stands around the tokens.
type format struct{ contentType, open, between, after, close string }

var (
	asObject = format{contentType: "application/json", open: `{"tokens":[`, between: ",", close: "]}\n"}
	asLines  = format{contentType: "application/x-ndjson", after: "\n"}
)

func (h *handler) tokens(w http.ResponseWriter, r *http.Request) error {
	lines, err := wantsLines(r)
	if err != nil {
		return err
	}
	g, err := h.namedGrammar(queryOf(r))
	if err != nil {
		return err
	}
	out := &tokenWriter{format: asObject, response: w, Writer: bufio.NewWriter(w)}
	if lines {
		out.format = asLines
	}
	// Most clients that give a length read nothing until they have sent it all, and would block an early answer.
	if !lines || g == nil || r.ContentLength >= 0 || http.NewResponseController(w).EnableFullDuplex() != nil {
		g, text, err := h.readWhole(w, r, g)
		if err != nil {
			return err
		}
		_ = out.scan(g, bytes.NewReader(text)) // a client that has gone cannot be told
		return nil
	}
	text, err := h.openText(w, r)
	if err != nil {
		return err
	}
	if err = out.scan(g, flushingReader{text, out}); err == nil || !out.started {
		return err
	}
	// Once a line has been sent the status is fixed, so an error after that becomes the last line.
	_ = json.NewEncoder(out).Encode(h.asRefusal(err))
	_ = out.Flush()
	return nil
}

// A tokenWriter writes nothing until it has a token, or knows that there is none.
type tokenWriter struct {
	format
	*bufio.Writer
	response http.ResponseWriter
	started  bool
}

func (w *tokenWriter) start() {
	w.started = true
	w.response.Header().Set("Content-Type", w.contentType)
	_, _ = w.WriteString(w.open) // a later write repeats any error
}

func (w *tokenWriter) scan(g *core.Grammar, text io.Reader) error {
	counter := &unitCounter{Reader: text}
	for t, err := range g.ReadTokens(counter, core.MaxTokenLength(math.MaxInt)) { // the body's limit bounds it
		if err != nil {
			return err
		}
		t, ok := counter.convert(t)
		if !ok {
			continue
		}
		before := w.between
		if !w.started {
			w.start()
			before = ""
		}
		line := jsontext.AppendToken(append(w.AvailableBuffer(), before...), t.Type, t.Text, t.Start, t.End, t.Line, t.Col)
		if _, err := w.Write(append(line, w.after...)); err != nil {
			return err
		}
	}
	if !w.started {
		w.start()
	}
	_, _ = w.WriteString(w.close)
	return w.Flush()
}

// A flushingReader sends the tokens so far before it waits for more text.
type flushingReader struct {
	io.Reader
	out *tokenWriter
}

func (r flushingReader) Read(p []byte) (int, error) {
	if r.out.started {
		if err := r.out.Flush(); err != nil {
			return 0, err
		}
		_ = http.NewResponseController(r.out.response).Flush() // without it the tokens only come later
	}
	return r.Reader.Read(p)
}
