package highlight

import (
	"io"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A format says how to write HTML, or text for a terminal.
type format struct {
	before, after string
	guard         string                               // goes before a line feed that starts the text
	opening       func(tokenType, scope string) string // starts a style, or is "" for none
	closing       string

	// special marks the bytes that are not simply copied: line breaks, all that are not ASCII, and any others.
	special *[256]bool
	escape  func(out []byte, char rune, beforeLF bool) []byte

	// If startLine is set, no style stays open from one line to the next.
	startLine    func(out []byte, index int) []byte
	endLine      string
	breakOutside bool // a line break comes after the style's closing, and not before
}

// A painter writes spans in a format. Neighbours of the same style share an opening.
type painter struct {
	format
	out []byte
	w   io.Writer // nil keeps everything in out
	err error

	styles [256]cachedStyle
	byKind map[*table.Kind]string
	open   string

	started, inLine bool
	lines           int

	// held is the end of a span that the next may complete: a CR, or part of a character.
	held      []byte
	heldStyle string
}

type cachedStyle struct {
	kind    *table.Kind
	opening string
}

const flushSize = 32 << 10

func (p *painter) span(s *scan.Span) bool {
	if s.Rejected || s.End == s.Offset {
		return true
	}
	text := s.Own()
	if !p.started {
		if p.start(); text[0] == '\n' {
			p.out = append(p.out, p.guard...)
		}
	}
	if len(p.held) > 0 {
		text = p.release(text)
	}
	if len(text) > 0 {
		p.write(text, p.styleOf(s.Kind), false)
	}
	if len(p.out) >= flushSize {
		p.flush()
	}
	return p.err == nil
}

// Write paints plain text.
func (p *painter) Write(text []byte) (int, error) {
	p.span(&scan.Span{End: len(text), Kind: &scan.Unscanned, Text: text})
	return len(text), p.err
}

func (p *painter) start() {
	p.started = true
	p.out = append(p.out, p.before...)
}

// styleOf looks in a small table first, which is several times faster than the map.
func (p *painter) styleOf(kind *table.Kind) string {
	name := kind.Type
	if name == "" {
		return ""
	}
	cached := &p.styles[byte(len(name)*31)+name[0]*7+name[len(name)-1]+name[len(name)/2]*3+byte(len(kind.Scope))]
	if cached.kind != kind && (cached.kind == nil || cached.kind.Type != name || cached.kind.Scope != kind.Scope) {
		opening, ok := p.byKind[kind]
		if !ok {
			if opening = p.opening(name, kind.Scope); p.byKind == nil {
				p.byKind = map[*table.Kind]string{}
			}
			p.byKind[kind] = opening
		}
		*cached = cachedStyle{kind, opening}
	}
	return cached.opening
}

// release writes what was held, and returns the rest of text. A character belongs to the span that it starts in.
func (p *painter) release(text []byte) []byte {
	if p.held[0] == '\r' {
		p.character('\r', text[0] == '\n', p.heldStyle)
	} else {
		for len(text) > 0 && !utf8.FullRune(p.held) && !utf8.RuneStart(text[0]) {
			p.held, text = append(p.held, text[0]), text[1:]
		}
		if len(text) == 0 && !utf8.FullRune(p.held) {
			return nil
		}
		p.write(p.held, p.heldStyle, true)
	}
	p.held = p.held[:0]
	return text
}

// write adds text in a style. Unless the text is final, it holds back an end that more text could change.
func (p *painter) write(text []byte, style string, final bool) {
	for special := p.special; len(text) > 0; {
		n := 0
		for n < len(text) && !special[text[n]] {
			n++
		}
		if n > 0 {
			p.enter(style)
			p.out, text = append(p.out, text[:n]...), text[n:]
			continue
		}
		if !final && (len(text) == 1 && text[0] == '\r' || !utf8.FullRune(text)) {
			p.held, p.heldStyle = append(p.held, text...), style
			return
		}
		char, size := utf8.DecodeRune(text)
		text = text[size:]
		if p.character(char, len(text) > 0 && text[0] == '\n', style); len(p.out) >= flushSize {
			p.flush()
		}
	}
}

func (p *painter) character(char rune, beforeLF bool, style string) {
	if p.breakOutside && (char == '\n' || char == '\r') {
		style = ""
	}
	p.enter(style)
	p.out = p.escape(p.out, char, beforeLF)
	if char == '\n' || char == '\r' && !beforeLF {
		p.leaveLine()
	}
}

func (p *painter) enter(style string) {
	if !p.inLine {
		if p.inLine = true; p.startLine != nil {
			p.out = p.startLine(p.out, p.lines)
		}
	}
	if style != p.open {
		p.closeStyle()
		p.out, p.open = append(p.out, style...), style
	}
}

func (p *painter) closeStyle() {
	if p.open != "" {
		p.out, p.open = append(p.out, p.closing...), ""
	}
}

func (p *painter) leaveLine() {
	if p.inLine && p.startLine != nil {
		p.closeStyle()
		p.out = append(p.out, p.endLine...)
		p.inLine = false
		p.lines++
	}
}

func (p *painter) finish() {
	if !p.started {
		p.start()
	}
	p.write(p.held, p.heldStyle, true)
	p.leaveLine()
	p.closeStyle()
	p.out = append(p.out, p.after...)
}

func (p *painter) flush() {
	if p.w == nil || len(p.out) == 0 {
		return
	}
	if p.err == nil {
		_, p.err = p.w.Write(p.out)
	}
	p.out = p.out[:0]
}

// specialBytes marks line breaks, the bytes that are not ASCII, and those that also picks.
func specialBytes(also func(byte) bool) *[256]bool {
	var special [256]bool
	for b := range special {
		special[b] = b == '\n' || b == '\r' || b >= utf8.RuneSelf || also(byte(b))
	}
	return &special
}
