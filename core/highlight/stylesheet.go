package highlight

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/look"
)

// CSSOptions say what a stylesheet applies to.
type CSSOptions struct {
	Selector string      // what the rules apply inside, written as it is; "" means .munchlex
	Classes  *ClassNames // those of [Options], if it has any
}

// CSS returns a theme as a stylesheet for the classes that [HTML] and package markdown write.
// With a nil theme, it follows the reader's colour scheme and contrast preference, as auto.css of the npm package does.
func CSS(theme *Theme, options CSSOptions) string {
	layout := ":where(pre.munchlex){padding:1em;overflow-x:auto}\n" + look.LineRules
	if theme != nil {
		return layout + options.rules(theme)
	}
	const dark, contrast = "screen and (prefers-color-scheme: dark)", "(prefers-contrast: more)"
	media := func(query, name string) string {
		return "@media " + query + " {\n" + options.rules(GetTheme(name)) + "}\n"
	}
	return layout + options.rules(GetTheme("light")) + media(contrast, "high-contrast-light") +
		media(dark, "dark") + media(dark+" and "+contrast, "high-contrast")
}

// rules mirrors themeRules in js/faces/html/stylesheet.ts.
func (o CSSOptions) rules(theme *Theme) string {
	selector := cmp.Or(o.Selector, ".munchlex")
	scope := cmp.Or(when(strings.Contains(selector, ","), ":is("+selector+")"), selector)
	colors := "color-scheme:" + cmp.Or(when(theme.Scheme == "dark", "dark"), "light") + ";" + look.Colors(theme.Foreground, theme.Background)
	return scope + "{" + colors + "}\n" +
		".munchlex-block:has(>:is(" + selector + ")){" + colors + "}\n" +
		scope + " .line.marked{" + look.Colors("", theme.MarkedLine) + "}\n" +
		scope + " .line[data-line]::before{" + look.Colors(theme.LineNumber, "") + "}\n" +
		classRules(scope, theme, cmp.Or(o.Classes, &bundledClasses().Own))
}

// classRules gives a class the style of the first type that has it. Classes of the same style share a rule.
func classRules(scope string, theme *Theme, classes *ClassNames) (css string) {
	types := slices.Concat(slices.Sorted(maps.Keys(bundledClasses().Own.Types)),
		slices.Sorted(maps.Keys(classes.Types)), slices.Sorted(maps.Keys(theme.Types)))
	var styles []string
	selectors, seen := map[string][]string{}, map[string]bool{"": true}
	for _, tokenType := range types {
		var selector string
		for name := range strings.FieldsSeq(classes.of(tokenType)) {
			selector += "." + look.SafeName(name)
		}
		if style := byType(theme.Types, tokenType).declarations(); !seen[selector] && style != "" {
			if selectors[style] == nil {
				styles = append(styles, style)
			}
			selectors[style] = append(selectors[style], scope+" "+selector)
		}
		seen[selector] = true
	}
	for _, style := range styles {
		css += strings.Join(selectors[style], ",") + "{" + style + "}\n"
	}
	return css
}
