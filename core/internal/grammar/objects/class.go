package objects

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

var (
	lineEnds       = charset.Of('\n', '\r', 0x2028, 0x2029)
	basicPlane     = charset.Set{{Lo: 0, Hi: 0xFFFF}}
	ascii          = charset.Set{{Lo: 0, Hi: 0x7F}}
	wordCharacters = charset.Set{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '_', Hi: '_'}, {Lo: 'a', Hi: 'z'}}
	shorthands     = map[byte]charset.Set{
		'd': {{Lo: '0', Hi: '9'}},
		'w': wordCharacters,
		's': charset.Of('\t', '\v', '\f', ' ', 0xA0, 0x1680, 0x202F, 0x205F, 0x3000, 0xFEFF).
			Union(lineEnds).Union(charset.Set{{Lo: 0x2000, Hi: 0x200A}}),
	}
)

// characters reads an atom that matches one character.
func (p *parser) characters() charset.Set {
	switch {
	case p.Sees("["):
		return p.class()
	case !p.Take("."):
		set, _ := p.item(false)
		return p.fold(p.standIns(set))
	case p.dotAll:
		return charset.Unicode
	}
	return charset.Unicode.Minus(lineEnds)
}

// standIns serves a text of UTF-16 units. UTF-8 cannot hold a surrogate, so U+D800 is scanned as U+10D800, and so on.
func (p *parser) standIns(set charset.Set) charset.Set {
	const first, last, shift = 0xD800, 0xDFFF, 0x100000
	if !p.units {
		return set
	}
	var moved []charset.Range
	for _, r := range set {
		if r.Lo <= last && r.Hi >= first {
			moved = append(moved, charset.Range{Lo: max(r.Lo, first) + shift, Hi: min(r.Hi, last) + shift})
		}
	}
	return set.Minus(charset.Set{{Lo: first, Hi: last}}).Union(charset.New(moved...))
}

// fold keeps ASCII apart from the rest without the u flag, as JavaScript does.
func (p *parser) fold(set charset.Set) charset.Set {
	switch {
	case !p.caseless:
		return set
	case p.unicode:
		return set.Fold()
	}
	return set.FoldASCII().Union(set.Minus(ascii).Fold().Minus(ascii))
}

func (p *parser) class() charset.Set {
	at := p.Pos
	p.Pos++
	negated := p.Take("^")
	var ranges []charset.Range
	for !p.Take("]") {
		if p.Pos == len(p.Text) {
			p.fail(at, source.Unclosed, "this class is not closed", "add ]")
			break
		}
		start := p.Pos
		set, isChar := p.item(true)
		if p.Sees("-") && !p.Sees("-]") && p.Pos+1 < len(p.Text) {
			p.Pos++
			switch last, lastIsChar := p.item(true); {
			case !isChar || !lastIsChar:
				set = slices.Concat(set, charset.Of('-'), last)
			case last[0].Lo < set[0].Lo:
				p.fail(start, source.BadRange, "this range runs backwards", "swap its ends")
			default:
				set = charset.Set{{Lo: set[0].Lo, Hi: last[0].Lo}}
			}
		}
		ranges = append(ranges, set...)
	}
	set, joinsPairs := p.fold(p.standIns(charset.New(ranges...))), !p.unicode && !p.units
	switch {
	case !joinsPairs && negated:
		return charset.Unicode.Minus(set)
	case !joinsPairs:
		return set
	case negated:
		return regex.WithPairs(basicPlane.Minus(set)).Minus(set)
	}
	return regex.WithPairs(set)
}

// item reads a character, or an escape that stands for a set.
func (p *parser) item(inClass bool) (set charset.Set, isChar bool) {
	at := p.Pos
	if !p.Take(`\`) || p.Pos == len(p.Text) {
		p.Pos = at
		return charset.Of(p.plain()), true
	}
	letter := p.Text[p.Pos]
	lower := letter | 0x20
	switch set = shorthands[lower]; {
	case set != nil:
		p.Pos++
		set = p.fold(set)
	case lower == 'p' && p.unicode:
		set = p.property(at)
	case inClass && p.Take("b"):
		return charset.Of('\b'), true
	default:
		return charset.Of(p.escape(inClass)), true
	}
	if letter != lower {
		set = charset.Unicode.Minus(set)
	}
	return set, false
}

func (p *parser) plain() rune {
	char, size := utf8.DecodeRuneInString(p.Text[p.Pos:])
	p.Pos += size
	return char
}

func (p *parser) property(at int) charset.Set {
	name, rest, _ := strings.Cut(strings.TrimPrefix(p.Text[p.Pos+1:], "{"), "}")
	p.Pos = len(p.Text) - len(rest)
	set, ok := charset.JavaScriptProperty(name)
	if !ok {
		p.fail(at, source.UnknownClass, "no Unicode category, script or property is called "+name,
			p.Report.DidYouMean(name, slices.Values(charset.PropertyNames()), `try \p{L}, \p{Script=Greek} or \p{ID_Start}`))
	}
	return set
}

// escape reads what follows a backslash. One that is incomplete stands for its letter.
func (p *parser) escape(inClass bool) rune {
	const letters, controls = "fnrtv", "\f\n\r\t\v"
	rest := p.Text[p.Pos:]
	if i := strings.IndexByte(letters, rest[0]); i >= 0 {
		p.Pos++
		return rune(controls[i])
	}
	if len(rest) > 1 && rest[0] == 'c' && 'a' <= rest[1]|0x20 && rest[1]|0x20 <= 'z' {
		p.Pos += 2
		return rune(rest[1] & 0x1F)
	}
	if digits, _, closed := strings.Cut(rest[:min(len(rest), 16)], "}"); closed && p.unicode && strings.HasPrefix(rest, "u{") {
		if char, ok := p.code("u{", len(digits)-2, 16); ok {
			p.Pos++
			return char
		}
	}
	if char, ok := p.code("u", 4, 16); ok {
		if inClass && !p.unicode {
			return char // each unit is a member by itself
		}
		return p.withLowSurrogate(char)
	}
	if char, ok := p.code("x", 2, 16); ok {
		return char
	}
	for digits := 3; digits > 0; digits-- {
		if digits < 3 || rest[0] < '4' {
			if char, ok := p.code("", digits, 8); ok {
				return char
			}
		}
	}
	return p.plain()
}

func (p *parser) withLowSurrogate(high rune) rune {
	if p.units {
		return high
	}
	at := p.Pos
	if low, ok := p.code(`\u`, 4, 16); ok && utf16.DecodeRune(high, low) != utf8.RuneError {
		return utf16.DecodeRune(high, low)
	}
	p.Pos = at
	return high
}

// code reads a prefix and just so many digits, if they are there.
func (p *parser) code(prefix string, digits, base int) (rune, bool) {
	end := p.Pos + len(prefix) + digits
	if !p.Sees(prefix) || end > len(p.Text) {
		return 0, false
	}
	n, err := strconv.ParseUint(p.Text[end-digits:end], base, 32)
	if err != nil || n > utf8.MaxRune {
		return 0, false
	}
	p.Pos = end
	return rune(n), true
}
