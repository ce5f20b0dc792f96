package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
)

const (
	chunkSize    = 4096
	mostToDetect = 1 << 20 // the bytes that are held while their language is unknown
	enoughLines  = 4       // of JSON, once the source has no more ready
)

var errEnough = errors.New("the sample is large enough")

// A sample is the start of a text, read to tell its language. It keeps a slow pipe waiting no longer than it must.
type sample struct {
	source    io.Reader
	text      []byte
	isDrained bool // the last read was short, so the next may have to wait
}

// Read gives errEnough in place of more than a language is worth holding, or waiting for.
func (s *sample) Read(p []byte) (int, error) {
	if len(s.text) >= mostToDetect ||
		s.isDrained && (len(s.text) >= chunkSize || bytes.Count(s.text, []byte("\n")) >= enoughLines) {
		return 0, errEnough
	}
	p = p[:min(len(p), chunkSize)]
	n, err := s.source.Read(p)
	s.text, s.isDrained = append(s.text, p[:n]...), n < len(p)
	return n, err
}

// mayBeUnfinished matches the start of a text whose language the next read could still tell:
// less than a line, or the first lines of a diff's header.
var mayBeUnfinished = regexp.MustCompile(`^\s*(?:[^\r\n]*|(?:diff -.*\n?)?` +
	`(?:(?:--- .*|\*\*\* .*(?:\n--- .*)?|[\d,]+[acd][\d,]+\r?|commit [0-9a-f]{40}.*|Index: .*)(?:\n.*)?|[^\r\n]*))$`)

// language returns nil if neither the name nor the text tells it.
func (s *sample) language(name string) (*core.Grammar, error) {
	for chunk := make([]byte, chunkSize); len(s.text) < chunkSize && mayBeUnfinished.Match(s.text); {
		// Only whole lines count, since #!/bin/sh may go on as #!/bin/shiny.
		if end := bytes.LastIndexByte(s.text, '\n'); end > 0 && langs.Detect(name, s.text[:end+1]) != nil {
			break
		}
		if _, err := s.Read(chunk); errors.Is(err, io.EOF) || errors.Is(err, errEnough) {
			break
		} else if err != nil {
			return nil, err
		}
	}
	text := bytes.TrimSpace(s.text)
	if g := langs.Detect(name, s.text); g != nil || len(text) == 0 || text[0] != '{' && text[0] != '[' {
		return g, nil
	}
	return s.asJSON()
}

// asJSON goes by as much as is worth reading, since JSON may be too long to hold, slow to come, or a stream of values.
func (s *sample) asJSON() (*core.Grammar, error) {
	var first json.RawMessage
	decoder := json.NewDecoder(io.MultiReader(bytes.NewReader(s.text), s))
	err := decoder.Decode(&first)
	_, isInvalid := errors.AsType[*json.SyntaxError](err)
	switch {
	case errors.Is(err, errEnough):
		return langs.Get("json"), nil
	case isInvalid || errors.Is(err, io.ErrUnexpectedEOF):
		return nil, nil
	case err != nil:
		return nil, err
	case !startsValues(s.text[decoder.InputOffset():], first[0]):
		return nil, nil
	}
	return langs.Detect("", first), nil
}

// startsValues reports whether text is JSON values that each open with a bracket. The last may be unfinished.
func startsValues(text []byte, bracket byte) bool {
	for decoder := json.NewDecoder(bytes.NewReader(text)); ; {
		rest := bytes.TrimLeft(text[decoder.InputOffset():], " \t\r\n")
		if len(rest) == 0 || rest[0] != bracket {
			return len(rest) == 0
		}
		if err := decoder.Decode(new(json.RawMessage)); err != nil {
			return errors.Is(err, io.ErrUnexpectedEOF)
		}
	}
}
