package textmate

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
)

// Scopes are kept as one string, the outermost first, with blanks between.

func joined(scopes ...string) string {
	return strings.Join(slices.DeleteFunc(scopes, func(s string) bool { return s == "" }), " ")
}

func covers(selector, scope string) bool {
	rest, ok := strings.CutPrefix(scope, selector)
	return ok && (rest == "" || rest[0] == '.')
}

// standardTypes gives the type that each scope implies. The first that covers it counts.
var standardTypes = strings.Fields(`
	comment.block.documentation=comment.doc comment.line.documentation=comment.doc comment.documentation=comment.doc comment=comment
	string.regexp=regexp string.other.link=markup.link string=string
	constant.character.escape=string.escape constant.character=string constant.numeric=number constant.other.symbol=string.symbol
	constant.language=keyword.constant constant=constant
	keyword.operator.word=keyword.operator keyword.operator.new=keyword.operator keyword.operator.expression=keyword.operator
	keyword.operator=operator keyword.control.directive=meta keyword.other.unit=number keyword=keyword
	storage.type=keyword.type storage=keyword
	entity.name.function.decorator=name.decorator entity.name.function=name.function entity.name.tag=tag
	entity.name.namespace=name.namespace entity.name.module=name.namespace entity.name.package=name.namespace
	entity.name.label=name.label entity.name.section=markup.heading entity.name.variable=name entity.name.constant=constant
	entity.name=name.type entity.other.attribute-name=attribute entity.other.inherited-class=name.type entity=name
	support.function=name.function.builtin support.type.property-name=name.property support.type=name.type.builtin
	support.class=name.type.builtin support.constant=constant.builtin support=name.builtin
	variable.language=keyword.self variable.function=name.function variable.other.constant=constant variable.other.enummember=constant
	variable.other.property=name.property variable.other.member=name.property variable.other.object.property=name.property variable=name
	markup.heading=markup.heading markup.bold=markup.bold markup.italic=markup.italic markup.strikethrough=markup.strike
	markup.underline.link=markup.link markup.raw=markup.code markup.inline.raw=markup.code markup.quote=markup.quote
	markup.inserted=markup.inserted markup.deleted=markup.deleted markup.changed=markup.changed
	invalid.deprecated= invalid=error
	punctuation.definition.comment=comment punctuation.definition.string=string punctuation.definition.tag=punctuation.tag
	punctuation.definition.list=markup.list punctuation.definition.template-expression=punctuation.interpolation
	punctuation.section.embedded=punctuation.interpolation punctuation.section.interpolation=punctuation.interpolation
	punctuation.definition.interpolation=punctuation.interpolation punctuation=punctuation
	meta.brace=punctuation meta.delimiter=punctuation meta.preprocessor=meta
	meta.embedded=text meta.interpolation=text meta.template.expression=text source=text`)

func impliedType(scope string) string {
	for _, pair := range standardTypes {
		if pair[0] == scope[0] {
			if selector, tokenType, _ := strings.Cut(pair, "="); covers(selector, scope) {
				return tokenType
			}
		}
	}
	return ""
}

// typeOf goes by the innermost scope that implies a type. But all of a comment is comment, and the marks of a string
// or a name are a part of it, so that an editor does not take them for brackets.
func typeOf(scopes string) string {
	result := "text"
	for scope := range strings.FieldsSeq(scopes) {
		implied := impliedType(scope)
		isMark := implied == "punctuation" && (covers("string", result) || covers("regexp", result) ||
			result != "text" && covers("punctuation.definition", scope))
		switch {
		case implied == "" || isMark || implied == "string" && result == "regexp":
		case covers("comment", result) && implied != "comment.doc":
		case implied == "string.escape" && result == "regexp":
			result = "regexp.escape"
		default:
			result = implied
		}
	}
	return result
}

func (l *lowering) token(scopes string) grammar.Token {
	token, ok := l.tokens[scopes]
	if !ok {
		token.Type = typeOf(scopes)
		token.Scopes = map[string]string{token.Type: scopes}
		l.tokens[scopes] = token
	}
	return token
}

// themedMetas are the meta scopes that popular themes give a colour of their own.
var themedMetas = strings.Fields(`meta.embedded meta.interpolation meta.template.expression meta.preprocessor meta.tag
	meta.property-name meta.property-value meta.object-literal.key meta.object.member meta.definition.variable meta.module-reference
	meta.structure.dictionary.key meta.diff meta.separator meta.output meta.decorator meta.jsx.children meta.export.default`)

// essential keeps the scopes from which a token may get its type or colour, or an injection.
func (l *lowering) essential(scopes string) string {
	return withoutRepeats(slices.DeleteFunc(strings.Fields(scopes), func(scope string) bool {
		coversIt := func(selector string) bool { return covers(selector, scope) }
		return coversIt("meta") && !slices.ContainsFunc(themedMetas, coversIt) && !slices.ContainsFunc(l.selected, coversIt)
	}))
}

// withoutRepeats keeps the outermost scope and the last of each other, so that nesting comes round to scopes seen before.
func withoutRepeats(scopes []string) string {
	var kept []string
	for i, scope := range scopes {
		if i == 0 || scope != scopes[0] && !slices.Contains(scopes[i+1:], scope) {
			kept = append(kept, scope)
		}
	}
	return joined(kept...)
}

// enclosing decides which of its scopes a context hands on to its patterns. Each different choice needs a copy of
// their states, so the contexts nearest the top, which come first, use up the budgets.
func (l *lowering) enclosing(c *context, patterns []*rule) string {
	all, essential := withoutRepeats(strings.Fields(c.inside)), l.essential(c.inside)
	innermost := withoutRepeats(strings.Fields(joined(l.root, essential[strings.LastIndexByte(essential, ' ')+1:])))
	const small = 150
	chosen := l.root
	switch {
	case all == l.root || l.affords(&l.plan.allScopes, patterns, place{all, c.fence}):
		chosen = all
	case essential == l.root || l.affords(&l.plan.essentialScopes, patterns, place{essential, c.fence}):
		chosen = essential
	case l.cost(patterns, place{innermost, c.fence}) <= small || typeOf(innermost) != "text" && l.affords(&l.plan.innermostScopes, patterns, place{innermost, c.fence}):
		chosen = innermost
	}
	if chosen != all && len(patterns) > 0 {
		l.notes.add(scopesDropped, c.rule.at)
	}
	return chosen
}

func (l *lowering) affords(budget *int, patterns []*rule, in place) bool {
	cost := l.cost(patterns, in)
	if cost > *budget {
		return false
	}
	*budget -= cost
	return true
}

// placeOf lets contexts share a match where they can: always a large one, such as a list of keywords, whose own scope decides its colour.
func (l *lowering) placeOf(r *rule, in place) place {
	if r.match != nil && l.opener(r).size > l.plan.copied && l.plan.copied > 0 && r.get("name") != nil && !covers("comment", typeOf(in.scopes)) {
		in.scopes = l.root
	}
	if r.match != nil && !in.fence.isCapture() {
		in.fence = nil // a match ends within its line
	}
	return in
}

// cost estimates the states that some patterns would add in a place.
func (l *lowering) cost(patterns []*rule, in place) int {
	const perRule = 10
	cost := 0
	for _, r := range patterns {
		if _, isMade := l.instances[instance{rule: r, place: l.placeOf(r, in)}]; !isMade && r.embed == "" {
			cost += perRule + l.opener(r).size
		}
	}
	return cost
}
