package convert

import (
	"strconv"

	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// A TextMate grammar has no definitions, and its reader copies a rule for each place that it is used in.
// So the patterns that come up again are given names.

func (p *printer) countUses() {
	if p.grammar.Table == nil {
		return
	}
	p.uses = map[*regex.Node]int{}
	var count func(n *regex.Node)
	count = func(n *regex.Node) {
		if p.uses[n]++; p.uses[n] == 1 {
			for _, sub := range n.Subs {
				count(sub)
			}
		}
	}
	for _, s := range sections(p.grammar) {
		for _, it := range s.items {
			if it.rule != nil {
				for _, part := range it.rule.Parts {
					count(part)
				}
			}
		}
	}
}

// sharedName defines a pattern that is long and is used more than once. For any other it gives "".
func (p *printer) sharedName(n *regex.Node) string {
	const short = 24
	if _, ok := p.names[n]; !ok && p.uses[n] > 1 {
		p.names[n] = ""
		if body := p.spelledOut(n, alternative); width(body) > short {
			p.names[n] = "p" + strconv.Itoa(len(p.definitions)+1)
			p.definitions = append(p.definitions, line{left: p.names[n], right: "= " + body})
		}
	}
	if p.uses == nil {
		return ""
	}
	return p.names[n]
}

// properties prints by name the Unicode properties that a class has whole, and returns the rest of the class.
// Oniguruma's \w would else fill a page.
func (p *printer) properties(set charset.Set, text []byte) (charset.Set, []byte) {
	const many = 40
	rest := set
	for _, name := range []string{"Alphabetic", "L", "Lowercase", "Uppercase", "M", "Nd", "P", "S"} {
		if p.uses == nil || len(rest) < many {
			break
		}
		if named, _ := charset.Property(name); len(named.Minus(set)) == 0 && len(named.Intersect(rest)) > 0 {
			rest, text = rest.Minus(named), append(text, `\p{`+name+"}"...)
		}
	}
	return rest, text
}
