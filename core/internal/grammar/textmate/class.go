package textmate

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/source"
)

// class reads what follows an opening bracket. Oniguruma widens only the outermost class to both cases, before it negates that.
func (p *parser) class(start int, isOutermost bool) charset.Set {
	p.enter()
	negated := p.take("^")
	set := p.classMembers(true)
	for p.take("&&") {
		set = set.Intersect(p.classMembers(false))
	}
	if p.depth--; !p.take("]") {
		p.fail(start, source.Unclosed, "this [ is not closed", `write \[ for the character`)
	}
	if isOutermost {
		set = p.folded(set)
	}
	return complementIf(negated, set)
}

func (p *parser) classMembers(isFirst bool) charset.Set {
	var written, named []charset.Range
	for ; !p.atEnd() && !p.sees("&&") && (isFirst || !p.sees("]")); isFirst = false {
		start := p.pos
		if set, ok := p.namedClass(); ok {
			named = charset.New(append(named, set...)...)
			if p.seesRange() {
				p.note(refusedPattern)
			}
			continue
		}
		if p.take("[") {
			named = append(named, p.class(start, false)...)
			continue
		}
		first := p.character()
		last := first
		if p.seesRange() && p.seesClassAt(1) {
			p.note(refusedPattern)
		} else if p.seesRange() {
			p.pos++
			last = p.character()
		}
		if last < first {
			p.fail(start, source.BadRange, "this range runs backwards", "")
			return nil
		}
		written = append(written, charset.Range{Lo: first, Hi: last})
	}
	return charset.New(append(named, p.foldedBeyondASCII(charset.New(written...))...)...)
}

// seesRange tells the hyphen of a range from one that ends a class.
func (p *parser) seesRange() bool {
	return len(p.text)-p.pos > 2 && p.sees("-") && !p.sees("-]") && !p.sees("-&&")
}

func (p *parser) seesClassAt(distance int) bool {
	rest := p.text[p.pos+distance:]
	return rest[0] == '[' || rest[0] == '\\' && strings.IndexByte("dDwWsShHpP", rest[1]) >= 0
}

// folded adds the other case of letters, if case is ignored. The Kelvin sign and the long s cost states
// wherever a word has k or s, so beside coarse classes it adds only ASCII.
func (p *parser) folded(set charset.Set) charset.Set {
	if !p.caseless {
		return set
	}
	if !p.classes.coarse {
		return set.Fold()
	}
	if set = set.FoldASCII(); set.Contains('k') || set.Contains('s') {
		p.note(rareCase)
	}
	return set
}

// foldedBeyondASCII is for characters that are spelt out. A coarse class would no longer be small.
func (p *parser) foldedBeyondASCII(set charset.Set) charset.Set {
	beyond := set.Minus(asciiSet)
	if !p.caseless || len(beyond) == 0 {
		return set
	}
	p.note(rareCase)
	return set.Union(beyond.Fold())
}

// letter reads a character outside a class.
func (p *parser) letter() charset.Set {
	// Unicode has a single character that folds to each of these pairs.
	pair := strings.ToLower(p.text[p.pos:min(p.pos+2, len(p.text))])
	if p.caseless && slices.Contains([]string{"ss", "st", "ff", "fi", "fl"}, pair) {
		p.note(rareCase)
	}
	return p.folded(p.foldedBeyondASCII(charset.Of(p.character())))
}

func complementIf(negated bool, set charset.Set) charset.Set {
	if negated {
		return charset.Unicode.Minus(set)
	}
	return set
}

// namedClass reads \w, \p{Alpha}, [:alpha:] and the like, if one is next. Oniguruma ignores its case only inside brackets.
func (p *parser) namedClass() (charset.Set, bool) {
	const letters = "wdshWDSH"
	start, name, negated := p.pos, "", false
	switch rest := p.text[p.pos:]; {
	case p.take(`\p{`) || p.take(`\P{`):
		negated = p.take("^") != (rest[1] == 'P')
		name = p.until("}", start)
	case len(rest) > 1 && rest[0] == '\\' && strings.IndexByte(letters, rest[1]) >= 0:
		i := strings.IndexByte(letters, rest[1])
		name, negated, p.pos = []string{"word", "digit", "space", "xdigit"}[i%4], i >= 4, start+2
	case p.take("[:"):
		negated, name = p.take("^"), p.run("abcdefghijklmnopqrstuvwxyz")
		if _, ok := charset.POSIX(name); !ok || !p.take(":]") {
			p.pos = start
			return nil, false
		}
	default:
		return nil, false
	}
	return complementIf(negated, p.classCalled(name, start)), true
}

func (p *parser) wordCharacters() charset.Set { return p.classCalled("word", p.pos) }

func (p *parser) classCalled(name string, start int) charset.Set {
	class, ok := p.classes.find(name)
	if !ok {
		p.fail(start, source.UnknownClass, "no class of characters is called "+name, "")
	}
	if class.isCoarse {
		p.note(coarseClass)
	}
	return class.set
}

// classes keeps the named classes. Oniguruma's are over all of Unicode, and an exact \w takes some 300 states
// wherever it stands. A coarse one takes four.
type classes struct {
	coarse bool
	known  map[string]namedClass
	ascii  [2][utf8.RuneSelf]*expr // alone, and with the other case
}

// shared gives one expr for each ASCII letter or sign, since lists of words are most of a grammar.
func (c *classes) shared(letter charset.Set) *expr {
	if len(letter) > 2 || letter[len(letter)-1].Hi >= utf8.RuneSelf {
		return oneOf(letter)
	}
	known := &c.ascii[len(letter)-1][letter[0].Lo]
	if *known == nil {
		*known = oneOf(letter)
	}
	return *known
}

type namedClass struct {
	set      charset.Set
	isCoarse bool
}

var asciiSet = charset.Set{{Lo: 0, Hi: 0x7F}}

// posixProperties gives what each POSIX class has beyond ASCII.
var posixProperties = map[string]string{
	"alpha": "Alphabetic", "alnum": "Alphabetic Nd", "word": "Alphabetic M Nd Pc", "digit": "Nd",
	"upper": "Uppercase", "lower": "Lowercase", "space": "White_Space", "blank": "Zs", "cntrl": "Cc",
	"graph": "L M N P S Cf Co", "print": "L M N P S Cf Co Zs",
}

func (c *classes) find(name string) (namedClass, bool) {
	if class, ok := c.known[name]; ok {
		return class, true
	}
	set, ok := exactClass(name)
	if !ok {
		return namedClass{}, false
	}
	class := namedClass{set: set}
	const fewRanges = 6
	if c.coarse && len(set.Minus(asciiSet)) > fewRanges {
		class = namedClass{coarsened(set), true}
	}
	c.known[name] = class
	return class, true
}

func exactClass(name string) (charset.Set, bool) {
	key := looseName(name)
	if key == "punct" {
		return charset.Property("P") // unlike that of POSIX, it has no symbols such as + and $
	}
	if set, ok := charset.POSIX(key); ok {
		for property := range strings.FieldsSeq(posixProperties[key]) {
			more, _ := charset.Property(property)
			set = set.Union(more)
		}
		return set, true
	}
	if set, ok := charset.Property(name); ok {
		return set, true
	}
	names := charset.PropertyNames()
	if i := slices.IndexFunc(names, func(known string) bool { return looseName(known) == key }); i >= 0 {
		return charset.Property(names[i])
	}
	return nil, false
}

// looseName drops what Oniguruma ignores in the name of a class.
func looseName(name string) string {
	return strings.ToLower(strings.Map(func(char rune) rune {
		if char == ' ' || char == '_' || char == '-' {
			return -1
		}
		return char
	}, name))
}

// coarseBlocks are stretches that UTF-8 tells apart early, each with a character that is typical of it.
var coarseBlocks = []struct {
	charset.Range
	typical rune
}{
	{charset.Range{Lo: 0x80, Hi: 0xBF}, '©'},
	{charset.Range{Lo: 0xC0, Hi: 0x1FFF}, 'é'},
	{charset.Range{Lo: 0x2000, Hi: 0x303F}, '→'},
	{charset.Range{Lo: 0x3040, Hi: 0xDFFF}, '字'},
	{charset.Range{Lo: 0xE000, Hi: utf8.MaxRune}, '😀'},
}

// coarsened keeps a set's ASCII. A set of one script, or the like, which has no typical character, stays whole.
func coarsened(set charset.Set) charset.Set {
	coarse := set.Intersect(asciiSet)
	for _, block := range coarseBlocks {
		if set.Contains(block.typical) {
			coarse = coarse.Union(charset.Set{block.Range})
		}
	}
	const oneScript = 64 // ranges
	if len(coarse) == 0 && len(set) <= oneScript {
		return set
	}
	return coarse
}
