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
	for tokenType := range *textMateScopes() {
		theme.Types[tokenType] = source.styleOf(tokenType, theme.Foreground)
	}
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
	t.name, t.kind = as[string](file["name"]), as[string](file["type"])
	maps.Copy(t.colors, as[fields](file["colors"]))
	entries := file["tokenColors"]
	if entries == nil {
		entries = file["settings"]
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

func (t *vscodeTheme) styleOf(tokenType, foreground string) Style {
	scopes := strings.Fields("source " + (*textMateScopes())[tokenType])
	isColor := func(value any) bool { return colorOf(value) != "" }
	color := colorOf(t.setting(scopes, "foreground", isColor))
	font := strings.Fields(t.setting(scopes, "fontStyle", func(value any) bool { _, ok := value.(string); return ok }))
	style := Style{
		Color: when(color != foreground, color),
		Bold:  slices.Contains(font, "bold"), Italic: slices.Contains(font, "italic"),
		Underline: slices.Contains(font, "underline"), Strike: slices.Contains(font, "strikethrough"),
	}
	// VS Code draws no token's background, but the colours of errors and differences often count on theirs.
	if covers("error", tokenType) || covers("markup", tokenType) {
		style.Background = colorOf(t.setting(scopes, "background", isColor))
	}
	return style
}

// setting follows TextMate: an inner scope beats an outer, a closer fit a looser, and a later rule an earlier.
func (t *vscodeTheme) setting(scopes []string, name string, isValid func(any) bool) (value string) {
	for best := 0; best == 0 && len(scopes) > 0; scopes = scopes[:len(scopes)-1] {
		for _, r := range t.rules {
			if score := fit(r.selector, scopes); score > 0 && score >= best && isValid(r.settings[name]) {
				best, value = score, as[string](r.settings[name])
			}
		}
	}
	return value
}

// fit says how closely a selector fits the innermost of some scopes, or 0 if it does not.
func fit(selector, scopes []string) int {
	last := len(selector) - 1
	if last < 0 || !covers(selector[last], scopes[len(scopes)-1]) {
		return 0
	}
	parents := 0
	for _, scope := range scopes[:len(scopes)-1] {
		if parents < last && covers(selector[parents], scope) {
			parents++
		}
	}
	if parents < last {
		return 0
	}
	return 100*(1+strings.Count(selector[last], ".")) + parents
}

func covers(selector, scope string) bool { return strings.HasPrefix(scope+".", selector+".") }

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
