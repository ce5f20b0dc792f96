package munch

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/attribute"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

func (c call) number() {
	if c.name.text == property.Integer {
		checkRange(c, "a whole number that fits in 64 bits", attribute.ParseInteger)
	} else {
		checkRange(c, "a number", attribute.ParseReal)
	}
	c.property()
}

func checkRange[N int64 | float64](c call, what string, parse func(string, int) (N, error)) {
	hint := "write " + c.name.text + "(least, greatest), or " + c.name.text + "(least, greatest, default)"
	var values []N
	for _, arg := range c.args {
		n, err := parse(arg.text, 0)
		if values = append(values, n); err != nil {
			c.fail(arg.at, source.BadArguments, arg.text+" is not "+what, hint)
		}
	}
	if len(values) == 1 {
		c.fail(c.name.at, source.BadRange, "a range needs both of its ends", hint)
	} else if len(values) > 1 && values[0] > values[1] {
		c.fail(c.args[0].at, source.BadRange, "this range is empty", hint)
	}
}

// count reads an argument as a whole number, and writes it back in decimal.
func (c call) count(i int, least, most int64) {
	n, err := attribute.ParseInteger(c.args[i].text, 0)
	if err != nil || n < least || n > most {
		c.fail(c.args[i].at, source.BadArguments, c.name.text+" needs a whole number from "+strconv.FormatInt(least, 10)+
			" to "+strconv.FormatInt(most, 10), "")
	}
	c.args[i].text = strconv.FormatInt(n, 10)
}

const largestCount = 1<<31 - 1

func (c call) counts() {
	for i := range c.args {
		c.count(i, 0, largestCount)
	}
	c.property()
}

func (c call) base() {
	c.count(0, 2, 36)
	c.property()
}

func (c call) code() {
	if arg := &c.args[0]; arg.quoted && utf8.RuneCountInString(arg.text) == 1 {
		r, _ := utf8.DecodeRuneInString(arg.text)
		arg.text = strconv.Itoa(int(r))
	}
	c.count(0, 0, largestCount)
	token := &c.rule.Token
	if slices.ContainsFunc(token.Properties, func(p property.Property) bool { return p.Name == property.Code && p.Values[0] == c.tag }) {
		c.fail(c.name.at, source.ConflictingActions, "this token has a code already", "write code(TYPE: 259) for a type that keywords gives")
	}
	token.Properties = token.Properties.With(property.Code, c.tag, c.args[0].text)
}

// which with no words takes them from the keywords, which may be yet to come.
func (c call) which() {
	if len(c.args) > 0 {
		c.addWhich("", texts(c.args), false)
	}
}

func (c call) addWhich(tokenType string, words []string, caseless bool) {
	values := []string{tokenType, ""}
	if caseless {
		values[1] = attribute.Caseless
	}
	token := &c.rule.Token
	token.Properties = token.Properties.With(property.Which, append(values, words...)...)
}

// settleAttributes checks what depends on all of a rule's actions.
func (w *wordReader) settleAttributes(t *target) {
	token, values := &t.rule.Token, 0
	for _, c := range t.calls {
		name := c.name.text
		switch {
		case token.More:
			w.fail(c.name.at, source.ConflictingActions, "a rule with more gives no token for "+name+" to apply to", "move it to the rule that ends the token")
		case name == property.Base && !token.Properties.Has(property.Integer):
			w.fail(c.name.at, source.ConflictingActions, "base applies to integer, and there is none", "write integer base(16)")
		case name == property.Code && c.tag != "" && !givesType(token, c.tag):
			w.fail(c.name.at, source.ConflictingActions, "this rule gives no token of the type "+c.tag, "")
		case name == property.Which && len(c.args) == 0:
			if len(token.Keywords) == 0 {
				w.fail(c.name.at, source.BadArguments, "which needs words, or a rule with keywords", `for example: which("<" "=" ">")`)
			}
			for _, group := range token.Keywords {
				c.addWhich(group.Type, group.Words, group.Caseless)
			}
		case attribute.GivesValue(name):
			if values++; values > 1 {
				w.fail(c.name.at, source.ConflictingActions, "a token has only one value, and this one has been given", "remove "+name)
			}
		}
	}
}

func givesType(token *grammar.Token, name string) bool {
	return name == token.Type || slices.ContainsFunc(token.Keywords, func(k grammar.Keywords) bool {
		return k.Type == name || k.Type == "" && slices.Contains(k.Words, name)
	})
}
