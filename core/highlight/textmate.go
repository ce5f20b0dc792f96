package highlight

import (
	"cmp"
	"slices"
	"strings"
)

// TextMateStyles are the rules of a VS Code theme.
type TextMateStyles struct {
	// Rules has them by the last scope of their selectors, the most specific first.
	Rules map[string][]ScopeRule `json:"rules"`

	// Types is what the rules made of each type. Where the theme's own Types has been changed since, that wins.
	Types map[string]Style `json:"types"`
}

// A ScopeRule styles a scope. What it leaves out comes from the scopes around that one.
type ScopeRule struct {
	Within     []string `json:"within,omitempty"` // scopes that must be around it, the outermost first
	Color      *string  `json:"color,omitempty"`  // "" is the theme's foreground
	Background string   `json:"background,omitempty"`
	Font       *Style   `json:"font,omitempty"`
}

// styleOf mirrors js/faces/html/theme.ts. scope is a token's TextMate scopes, the outermost first, or "".
func (t *Theme) styleOf(tokenType, scope string) Style {
	style := byType(t.Types, tokenType)
	if scope == "" || t.TextMate == nil || style.declarations() != byType(t.TextMate.Types, tokenType).declarations() {
		return style
	}
	return t.TextMate.styleOf(tokenType, scope)
}

// styleOf follows VS Code: each scope takes the most specific rule that fits it, and an inner scope beats an outer.
func (t *TextMateStyles) styleOf(tokenType, scope string) (style Style) {
	scopes := strings.Split(scope, " ")
	// A scope ends with its language, which gives the outermost one if that is not written.
	if !covers("source", scopes[0]) && !covers("text", scopes[0]) {
		scopes = slices.Insert(scopes, 0, "source."+scope[strings.LastIndexByte(scope, '.')+1:])
	}
	var found ScopeRule
	for i, name := range scopes {
		found.override(t.ruleFor(name, scopes[:i]))
	}
	if found.Font != nil {
		style = *found.Font
	}
	if found.Color != nil {
		style.Color = *found.Color
	}
	// VS Code draws no token's background, but the colours of errors and differences often count on theirs.
	if strings.HasPrefix(tokenType, "error") || strings.HasPrefix(tokenType, "markup") {
		style.Background = found.Background
	}
	return style
}

func (t *TextMateStyles) ruleFor(scope string, outer []string) ScopeRule {
	for key := scope; key != ""; key = key[:max(0, strings.LastIndexByte(key, '.'))] {
		for _, rule := range t.Rules[key] {
			if rule.isInside(outer) {
				return rule
			}
		}
	}
	return ScopeRule{}
}

func (r ScopeRule) isInside(outer []string) bool {
	unmet := r.Within
	for _, scope := range outer {
		if len(unmet) > 0 && covers(unmet[0], scope) {
			unmet = unmet[1:]
		}
	}
	return len(unmet) == 0
}

// override takes what another rule sets.
func (r *ScopeRule) override(other ScopeRule) {
	r.Color = cmp.Or(other.Color, r.Color)
	r.Background = cmp.Or(other.Background, r.Background)
	r.Font = cmp.Or(other.Font, r.Font)
}

func covers(selector, scope string) bool { return strings.HasPrefix(scope+".", selector+".") }
