package reference

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// apply gives the tokens of a match, and does what its rule says.
func (s *scanner) apply(m match) {
	rule, start, end := m.rule, s.pos, m.end
	if rule.Ahead != nil && !s.grammar.FirstMatch {
		end = s.cut(m.from, end, rule.Parts, []*regex.Node{rule.Ahead})
	}
	if rule.Less != nil {
		end = s.less(rule.Less, end)
	}
	captured, from := s.capture(rule.Capture, m.from, end), m.from
	for i := range rule.Parts {
		to := end
		if i+1 < len(rule.Parts) {
			to = s.cut(from, end, rule.Parts[i:i+1], rule.Parts[i+1:])
		}
		if rule.Labels != nil && rule.Labels[i] != nil && captured == nil {
			captured = s.capture(rule.Labels[i].Capture, from, to)
		}
		if token := tokenOf(rule, i); i+1 == len(rule.Parts) || token != tokenOf(rule, i+1) {
			s.give(token, min(to, len(s.text)))
		}
		from = to
	}
	if rule.Indent != nil {
		s.indent(rule.Indent, start)
	}
	s.move(rule.Moves, captured)
	s.done = rule.Stop
}

func tokenOf(rule *grammar.Rule, part int) *grammar.Token {
	if rule.Labels != nil && rule.Labels[part] != nil && rule.Labels[part].Token != nil {
		return rule.Labels[part].Token
	}
	return &rule.Token
}

// less counts from the start of any held text, but gives back none of that.
func (s *scanner) less(less *grammar.Less, end int) int {
	from := s.given
	if s.unmatched {
		from = s.pos
	}
	places := s.characters(from, end)
	keep := min(less.Count, len(places)-1)
	if less.FromEnd {
		keep = len(places) - 1 - keep
	}
	return max(s.pos, places[keep])
}

// give consumes the text up to end. Empty text counts for nothing, unless it has a message.
func (s *scanner) give(token *grammar.Token, end int) {
	if end == s.pos && len(token.Properties) == 0 {
		return
	}
	s.endUnmatched()
	kind := s.typeOf(token, string(s.text[s.pos:end]))
	if s.pos = end; !token.More {
		s.add(kind)
	}
}

// add makes a token of the text that has not been given yet.
func (s *scanner) add(kind string) {
	if kind != "" && s.given < s.pos {
		s.tokens = append(s.tokens, Token{kind, s.given, s.pos})
	}
	s.given = s.pos
}

// addEmpty makes a token that needs no text.
func (s *scanner) addEmpty(kind string) {
	s.endUnmatched()
	s.tokens, s.given = append(s.tokens, Token{kind, s.given, s.pos}), s.pos
}

func (s *scanner) endUnmatched() {
	if s.unmatched {
		s.add("error")
	}
	s.unmatched = false
}

func (s *scanner) typeOf(token *grammar.Token, text string) string {
	for _, table := range token.Keywords {
		i := slices.IndexFunc(table.Words, func(word string) bool {
			return word == text || table.Caseless && strings.EqualFold(word, text)
		})
		if i >= 0 {
			return cmp.Or(table.Type, table.Words[i])
		}
	}
	return token.Type
}

func (s *scanner) capture(how grammar.Capture, from, to int) []byte {
	from, to = min(from, len(s.text)), min(to, len(s.text))
	switch how {
	case grammar.Remember:
		return append([]byte{}, s.text[from:to]...)
	case grammar.Margin:
		return bytes.Repeat([]byte(" "), len(s.lastLine(from, to)))
	}
	return nil
}

// lastLine lists where each character on the last line of a piece of text starts.
func (s *scanner) lastLine(from, to int) []int {
	places := s.characters(from+bytes.LastIndexAny(s.text[from:to], "\r\n")+1, to)
	return places[:len(places)-1]
}

func (s *scanner) indent(types *grammar.Indent, start int) {
	width := 0
	for _, pos := range s.lastLine(start, s.pos) {
		for width++; s.text[pos] == '\t' && width%8 != 0; {
			width++
		}
	}
	if s.pos == len(s.text) {
		width = 0
	}
	if s.dedent = types.Out; width > s.level() {
		s.indents = append(s.indents, width)
		s.addEmpty(types.In)
	}
	s.closeLevels(width)
}

func (s *scanner) level() int {
	if len(s.indents) == 0 {
		return 0
	}
	return s.indents[len(s.indents)-1]
}

func (s *scanner) closeLevels(width int) {
	for width < s.level() {
		s.indents = s.indents[:len(s.indents)-1]
		s.addEmpty(s.dedent)
	}
}
