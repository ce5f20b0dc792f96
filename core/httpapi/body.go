package httpapi

import (
	"errors"
	"io"
	"mime"
	"net/http"
	"strings"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/munchlex/munchlex/core"
)

// charsets is by the labels that Content-Type may give. js/http/body.ts has the same list.
// The larger code pages would make a Worker much bigger.
var charsets = map[string]encoding.Encoding{
	"":             encoding.Nop,
	"utf-8":        encoding.Nop,
	"utf8":         encoding.Nop,
	"us-ascii":     encoding.Nop,
	"utf-16":       unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"utf-16le":     unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"utf-16be":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"iso-8859-1":   charmap.Windows1252,
	"windows-1252": charmap.Windows1252,
}

// openText gives the body as valid UTF-8. A byte-order mark overrules the charset, and is dropped.
func (h *handler) openText(w http.ResponseWriter, r *http.Request) (io.Reader, error) {
	_, parameters, _ := mime.ParseMediaType(r.Header.Get("Content-Type")) // the type itself is ignored
	label := strings.ToLower(parameters["charset"])
	declared, ok := charsets[label]
	if !ok {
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
	body = http.MaxBytesReader(w, body, h.maxBodyBytes)
	decoded := transform.NewReader(body, prompt{unicode.BOMOverride(declared.NewDecoder())})
	return transform.NewReader(decoded, prompt{encoding.UTF8Validator}), nil
}

// prompt makes a transform.Reader hand over what it has before it waits for the rest of a character.
type prompt struct{ transform.Transformer }

func (p prompt) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = p.Transformer.Transform(dst, src, atEOF)
	if written > 0 && errors.Is(err, transform.ErrShortSrc) {
		err = transform.ErrShortDst
	}
	return written, read, err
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
