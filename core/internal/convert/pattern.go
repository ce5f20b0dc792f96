package convert

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A binding says how tightly a printed pattern holds together.
type binding uint8

const (
	alternative binding = iota
	intersection
	sequence
	prefixed
	atom
)

// operand prints n where something that binds at least so tightly is needed.
func (p *printer) operand(n *regex.Node, needed binding) string {
	if name := p.sharedName(n); name != "" {
		return "{" + name + "}"
	}
	return p.spelledOut(n, needed)
}

func (p *printer) spelledOut(n *regex.Node, needed binding) string {
	text, has := p.pattern(n)
	// A line can be broken before a |, or inside parentheses.
	isLong := width(text) > longest
	if !isLong {
		text = unbroken.Replace(text)
	}
	if has < needed || isLong && (has == sequence || has == intersection) && strings.Contains(text, blankOrBreak) {
		return "(" + text + ")"
	}
	return text
}

func (p *printer) join(subs []*regex.Node, operator string, needed binding) string {
	texts := make([]string, len(subs))
	for i, sub := range subs {
		texts[i] = p.operand(sub, needed)
	}
	return strings.Join(texts, operator)
}

func (p *printer) pattern(n *regex.Node) (string, binding) {
	switch n.Op {
	case regex.OpEnd:
		return `\z`, atom
	case regex.OpSet:
		if text, length := p.literal([]*regex.Node{n}); length > 0 {
			return text, atom
		}
		return p.class(n), atom
	case regex.OpConcat:
		return p.sequence(flatten(nil, n))
	case regex.OpAlternate:
		return p.join(n.Subs, blankOrBreak+"| ", alternative), alternative
	case regex.OpIntersect:
		return p.join(n.Subs, blankOrBreak+"& ", sequence), intersection
	case regex.OpComplement:
		return "!" + p.operand(n.Subs[0], prefixed), prefixed
	case regex.OpUpTo:
		return "~" + p.operand(n.Subs[0], prefixed), prefixed
	case regex.OpRepeat:
		return p.operand(n.Subs[0], atom) + count(n.Min, n.Max) + map[bool]string{true: "?"}[n.Lazy], prefixed
	case regex.OpAhead:
		return "(?" + polarity(n) + p.operand(n.Subs[0], alternative) + ")", atom
	case regex.OpBehind:
		return "(?<" + polarity(n) + p.class(n) + ")", atom
	case regex.OpNamed:
		return "{" + p.define(n) + "}", atom
	}
	return `""`, atom
}

func polarity(assertion *regex.Node) string {
	if assertion.Negated {
		return "!"
	}
	return "="
}

func flatten(items []*regex.Node, n *regex.Node) []*regex.Node {
	if n.Op != regex.OpConcat {
		return append(items, n)
	}
	for _, sub := range n.Subs {
		items = flatten(items, sub)
	}
	return items
}

func count(least, most int) string {
	switch {
	case least == 0 && most == 1:
		return "?"
	case least == 0 && most == regex.Unbounded:
		return "*"
	case least == 1 && most == regex.Unbounded:
		return "+"
	case most == regex.Unbounded:
		return "{" + strconv.Itoa(least) + ",}"
	case least == most:
		return "{" + strconv.Itoa(least) + "}"
	}
	return "{" + strconv.Itoa(least) + "," + strconv.Itoa(most) + "}"
}

// sequence prints runs of single characters as strings.
func (p *printer) sequence(items []*regex.Node) (string, binding) {
	var texts []string
	has := atom
	for len(items) > 0 {
		text, length := p.literal(items)
		if first := items[0]; length == 0 && first.Op == regex.OpSet && p.sharedName(first) != "" {
			text = p.operand(first, atom)
		} else if length == 0 && first.Op == regex.OpSet {
			text = p.class(first)
		} else if length == 0 {
			text, has = p.operand(first, sequence), sequence
		}
		texts, items = append(texts, text), items[max(1, length):]
	}
	if len(texts) > 1 {
		has = sequence
	}
	return strings.Join(texts, blankOrBreak), has
}

// literal prints the longest string, caseless or not, that items start with, and says how many of them it took.
func (p *printer) literal(items []*regex.Node) (text string, length int) {
	var exact, caseless []rune
	for i, n := range items {
		if n.Op != regex.OpSet || len(n.Set) == 0 || len(n.Set) > 4 {
			break
		}
		char, single := n.Set.Single()
		if single && len(exact) == i {
			exact = append(exact, char)
		}
		if char = unicode.ToLower(n.Set[0].Lo); n.Text == "" && len(caseless) == i && slices.Equal(n.Set, p.fold(charset.Of(char))) {
			caseless = append(caseless, char)
		}
		if max(len(exact), len(caseless)) == i {
			break
		}
	}
	if len(caseless) > len(exact) {
		return "(?i:" + p.quote(caseless) + ")", len(caseless)
	}
	return p.quote(exact), len(exact)
}

func (p *printer) fold(set charset.Set) charset.Set {
	if p.grammar.Bytes {
		return set.FoldASCII()
	}
	return set.Fold()
}

func (p *printer) class(n *regex.Node) string {
	if p.meansTheSame(n) {
		return n.Text
	}
	set, text := n.Set, []byte("[")
	if rest := p.grammar.Alphabet().Minus(set); len(rest) < len(set) || set.Contains(0) && len(rest) == len(set) {
		set, text = rest, []byte("[^")
	}
	set, text = p.properties(set, text)
	for _, r := range set {
		if text = p.appendChar(text, r.Lo, `\[]^-`); r.Hi > r.Lo+1 {
			text = append(text, '-')
		}
		if r.Hi > r.Lo {
			text = p.appendChar(text, r.Hi, `\[]^-`)
		}
	}
	return string(text) + "]"
}

// meansTheSame reports whether a class can be printed as its author wrote it.
func (p *printer) meansTheSame(n *regex.Node) bool {
	if n.Text == "" || strings.HasPrefix(n.Text, "[]") || strings.HasPrefix(n.Text, "[^]") ||
		strings.Count(n.Text, "[:") != strings.Count(n.Text, ":]") || strings.ContainsFunc(n.Text, isUnprintable) {
		return false
	}
	parser := regex.Parser{Flags: regex.Munch, Report: &source.Report{}}
	if p.grammar.Bytes {
		parser.Flags |= regex.Bytes
	}
	again := parser.Expression(regex.Span{At: source.NewFile("", n.Text).At(0), End: len(n.Text)})
	return again != nil && again.Op == regex.OpSet && slices.Equal(again.Set, n.Set)
}

func isUnprintable(char rune) bool { return !unicode.IsPrint(char) || char == utf8.RuneError }

func (p *printer) quote(chars []rune) string {
	if p.grammar.Bytes {
		raw := make([]byte, len(chars))
		for i, char := range chars {
			raw[i] = byte(char)
		}
		return p.quoteText(string(raw))
	}
	text := []byte{'"'}
	for _, char := range chars {
		text = p.appendChar(text, char, `"\`)
	}
	return string(text) + `"`
}

// quoteText keeps UTF-8 readable even where characters are bytes.
func (p *printer) quoteText(s string) string {
	text := []byte{'"'}
	for s != "" {
		char, size := utf8.DecodeRuneInString(s)
		switch {
		case size > 1 && !isUnprintable(char):
			text = append(text, s[:size]...)
		case p.grammar.Bytes:
			text, size = p.appendChar(text, rune(s[0]), `"\`), 1
		default:
			text = p.appendChar(text, char, `"\`)
		}
		s = s[size:]
	}
	return string(text) + `"`
}

func (p *printer) appendChar(text []byte, char rune, special string) []byte {
	const controls, letters = "\n\r\t\f\v", "nrtfv"
	hex := strings.ToUpper(strconv.FormatInt(int64(char), 16))
	switch i := strings.IndexRune(controls, char); {
	case i >= 0:
		return append(text, '\\', letters[i])
	case char < utf8.RuneSelf && strings.ContainsRune(special, char):
		return append(text, '\\', byte(char))
	case !isUnprintable(char) && utf8.ValidRune(char) && (char < utf8.RuneSelf || !p.grammar.Bytes):
		return utf8.AppendRune(text, char)
	case char <= 0xFF:
		return append(text, `\x`+"0"[len(hex)-1:]+hex...)
	}
	return append(text, `\u{`+hex+"}"...)
}
