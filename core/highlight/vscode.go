package highlight

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// textMateScopes has, for each token type, the scopes that TextMate grammars usually give such a token.
var textMateScopes = embedded[map[string]string]("scopes.json")

const mostIncludes = 8

type fields = map[string]any

// A rule is one selector of an entry in tokenColors: scopes, the outermost first.
type rule struct {
	selector []string
	settings fields
}

type vscodeTheme struct {
	name, kind string
	colors     fields
	rules      []rule
}

// FromVSCode makes a theme of a VS Code colour theme's JSON, which may have comments and trailing commas.
// If the theme includes another file, include is given that file's path from the theme's folder. It may be nil.
func FromVSCode(text []byte, include func(path string) ([]byte, error)) (*Theme, error) {
	source := vscodeTheme{colors: fields{}}
	if err := source.read(text, include, "", 0); err != nil {
		return nil, err
	}
	theme := &Theme{
		Name: source.name, Scheme: "dark", Types: map[string]Style{},
		Background: cmp.Or(source.editorColor("background"), when(strings.Contains(strings.ToLower(source.kind), "light"), "#ffffff"), "#1e1e1e"),
		LineNumber: cmp.Or(colorOf(source.colors["editorLineNumber.foreground"]), "#888888"),
		MarkedLine: "#88888833", // an editor's own mark for the cursor's line is often too faint, or only a border
	}
	foreground := "#bbbbbb"
	if c, _ := parseColor(theme.Background); 3*c.red+6*c.green+c.blue > 1275 {
		theme.Scheme, foreground = "light", "#333333"
	}
	theme.Foreground = cmp.Or(source.editorColor("foreground"), foreground)
	theme.TextMate = &TextMateStyles{Rules: source.scopeRules(theme.Foreground)}
	for tokenType, scope := range *textMateScopes() {
		theme.Types[tokenType] = theme.TextMate.styleOf(tokenType, "source "+scope)
	}
	theme.TextMate.Types = maps.Clone(theme.Types)
	return theme, nil
}

func (t *vscodeTheme) read(text []byte, include func(string) ([]byte, error), path string, depth int) error {
	value, err := parseLooseJSON(text)
	if err != nil {
		return err
	}
	file := as[fields](value)
	if included := as[string](file["include"]); included != "" {
		included = path[:strings.LastIndexByte(path, '/')+1] + included
		switch {
		case include == nil:
			return errors.New("the theme includes " + included + ", so pass a function that reads that file")
		case depth == mostIncludes:
			return errors.New("the theme's includes go more than " + strconv.Itoa(mostIncludes) + " deep")
		}
		if text, err = include(included); err != nil {
			return err
		}
		if err = t.read(text, include, included, depth+1); err != nil {
			return errors.New(included + ": " + err.Error())
		}
	} else if file["tokenColors"] == nil && file["settings"] == nil && file["colors"] == nil {
		return errors.New("the theme has neither tokenColors nor colors")
	}
	t.name, t.kind = as[string](file["name"]), cmp.Or(as[string](file["type"]), t.kind)
	maps.Copy(t.colors, as[fields](file["colors"]))
	entries := file["tokenColors"]
	if entries == nil {
		entries = file["settings"]
	}
	if other, ok := entries.(string); ok {
		return errors.New("the theme's tokenColors is the path " + other + ", not a list: put that file's rules in its place, as JSON")
	}
	if _, ok := entries.([]any); !ok && entries != nil {
		return errors.New("the theme's tokenColors must be a list")
	}
	for _, entry := range as[[]any](entries) {
		t.addRules(as[fields](entry))
	}
	return nil
}

func (t *vscodeTheme) addRules(entry fields) {
	scope := entry["scope"]
	selectors := as[string](scope)
	for _, item := range as[[]any](scope) {
		selectors += "," + as[string](item)
	}
	for text := range strings.SplitSeq(selectors, ",") {
		selector := slices.DeleteFunc(strings.Fields(text), func(word string) bool { return word == ">" })
		if len(selector) > 0 || scope == nil || scope == "" {
			t.rules = append(t.rules, rule{selector, as[fields](entry["settings"])})
		}
	}
}

func (t *vscodeTheme) editorColor(name string) (color string) {
	for _, r := range t.rules {
		if len(r.selector) == 0 {
			color = cmp.Or(colorOf(r.settings[name]), color)
		}
	}
	return cmp.Or(colorOf(t.colors["editor."+name]), color)
}

// scopeRules gives each selector one rule, which has what it inherits from the selectors that it refines.
func (t *vscodeTheme) scopeRules(plainColor string) map[string][]ScopeRule {
	own := map[string]ScopeRule{}
	var selectors [][]string
	for _, r := range t.rules {
		key := strings.Join(r.selector, " ")
		merged, seen := own[key]
		if !seen && key != "" {
			selectors = append(selectors, r.selector)
		}
		merged.override(ruleOf(r.settings, plainColor))
		own[key] = merged
	}
	rules := map[string][]ScopeRule{}
	for _, selector := range selectors {
		last := len(selector) - 1
		merged, parts := ScopeRule{Within: selector[:last]}, strings.Split(selector[last], ".")
		for _, within := range [][]string{nil, merged.Within} {
			for i := range parts {
				if key := strings.Join(slices.Concat(within, []string{strings.Join(parts[:i+1], ".")}), " "); key != "" {
					merged.override(own[key])
				}
			}
		}
		rules[selector[last]] = append(rules[selector[last]], merged)
	}
	for _, list := range rules {
		slices.SortStableFunc(list, bySpecificity)
	}
	return rules
}

func ruleOf(settings fields, plainColor string) ScopeRule {
	r := ScopeRule{Background: colorOf(settings["background"])}
	if color := colorOf(settings["foreground"]); color != "" {
		color = when(color != plainColor, color)
		r.Color = &color
	}
	if text, ok := settings["fontStyle"].(string); ok {
		has := func(word string) bool { return slices.Contains(strings.Fields(text), word) }
		r.Font = &Style{Bold: has("bold"), Italic: has("italic"), Underline: has("underline"), Strike: has("strikethrough")}
	}
	return r
}

// bySpecificity follows VS Code: the longer name wins, from the innermost outwards, and then the longer selector.
func bySpecificity(first, second ScopeRule) int {
	a, b := first.Within, second.Within
	for i := 1; i <= min(len(a), len(b)); i++ {
		if longer := len(b[len(b)-i]) - len(a[len(a)-i]); longer != 0 {
			return longer
		}
	}
	return len(b) - len(a)
}

// as returns a JSON value if it has the type, and else nothing.
func as[T any](value any) T {
	typed, _ := value.(T)
	return typed
}

// colorOf takes only the colours that VS Code does.
func colorOf(value any) string {
	_, ok := parseColor(as[string](value))
	return when(ok, strings.ToLower(as[string](value)))
}

type rgba struct{ red, green, blue, alpha int }

// parseColor reads #rgb, #rgba, #rrggbb or #rrggbbaa.
func parseColor(color string) (rgba, bool) {
	digits, ok := strings.CutPrefix(color, "#")
	n, err := strconv.ParseUint(digits, 16, 32)
	if !ok || err != nil || !slices.Contains([]int{3, 4, 6, 8}, len(digits)) {
		return rgba{}, false
	}
	count, bits := 4, len(digits)
	if len(digits)%3 == 0 {
		count, bits = 3, 4*len(digits)/3
	}
	channels, most := [4]int{3: 255}, uint64(1)<<bits-1
	for i := count - 1; i >= 0; i, n = i-1, n>>bits {
		channels[i] = int(n & most * 255 / most)
	}
	return rgba{channels[0], channels[1], channels[2], channels[3]}, true
}
