package httpapi

import (
	"cmp"
	"io"
	"net/http"
	"time"

	"github.com/munchlex/munchlex/core"
)

// openText gives the body as valid UTF-8.
func (h *handler) openText(w http.ResponseWriter, r *http.Request) (io.Reader, error) {
	if coding := contentCoding(r); coding != "" {
		w.Header().Set("Accept-Encoding", "identity")
		return nil, refuse(http.StatusUnsupportedMediaType, "unknown_content_encoding",
			"the Content-Encoding "+coding+" cannot be read: send the body as it is")
	}
	label := cmp.Or(charsetLabel(r), "utf-8")
	decode := decoderFor(label)
	if decode == nil {
		return nil, refuse(http.StatusUnsupportedMediaType, "unknown_charset",
			"the charset "+label+" cannot be read: send UTF-8, UTF-16 or windows-1252")
	}
	if r.ContentLength > h.maxBodyBytes {
		return nil, &http.MaxBytesError{Limit: h.maxBodyBytes}
	}
	body := r.Body
	if body == nil {
		body = http.NoBody // a host other than net/http's server may leave it out
	}
	return &textReader{body: http.MaxBytesReader(w, body, h.maxBodyBytes), decode: decode}, nil
}

// readWhole returns the text, with its grammar if that is nil.
func (h *handler) readWhole(w http.ResponseWriter, r *http.Request, g *core.Grammar) (*core.Grammar, []byte, error) {
	reader, err := h.openText(w, r)
	if err != nil {
		return nil, nil, err
	}
	text, err := io.ReadAll(reader)
	if err != nil || g != nil {
		return g, text, err
	}
	return h.posted.read(text)
}

// discardBody reads and drops what is left of a refused body, within bounds. Otherwise the server may reset the
// connection while the client is still sending, and the client never sees why.
func discardBody(w http.ResponseWriter, r *http.Request) {
	const most, patience = 8 << 20, time.Second
	if r.Body == nil || r.ContentLength == 0 || r.ContentLength > most || r.Header.Get("Expect") != "" {
		return
	}
	if http.NewResponseController(w).SetReadDeadline(time.Now().Add(patience)) == nil {
		_, _ = io.CopyN(io.Discard, r.Body, most) // the answer is the same however this ends
	}
}
