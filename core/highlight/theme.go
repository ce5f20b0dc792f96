package highlight

import (
	"maps"

	"github.com/munchlex/munchlex/core/internal/look"
)

// A Theme has colours for highlighted code. Each is a CSS colour; anything else is left out.
// Its JSON is that of a theme in the npm package.
type Theme struct {
	Name       string `json:"name"`
	Scheme     string `json:"scheme"` // "light" or "dark"
	Foreground string `json:"foreground"`
	Background string `json:"background"`
	LineNumber string `json:"lineNumber"`
	MarkedLine string `json:"markedLine"` // the background of a marked line

	// Types has the styles by token type. A type with none uses that of the type before its last dot.
	Types map[string]Style `json:"types"`

	// TextMate, from [FromVSCode], has the styles for tokens whose grammar gives them a TextMate scope.
	TextMate *TextMateStyles `json:"textMate,omitempty"`
}

// A Style is how a token looks.
type Style struct {
	Color      string `json:"color,omitempty"`
	Background string `json:"background,omitempty"`
	Bold       bool   `json:"bold,omitempty"`
	Italic     bool   `json:"italic,omitempty"`
	Underline  bool   `json:"underline,omitempty"`
	Strike     bool   `json:"strike,omitempty"`
}

var bundledThemes = embedded[[]Theme]("themes.json")

// ThemeNames lists the bundled themes.
func ThemeNames() []string {
	var names []string
	for _, theme := range *bundledThemes() {
		names = append(names, theme.Name)
	}
	return names
}

// GetTheme returns a copy of the bundled theme with this name, or nil.
func GetTheme(name string) *Theme {
	for _, theme := range *bundledThemes() {
		if theme.Name == name {
			theme.Types = maps.Clone(theme.Types)
			return &theme
		}
	}
	return nil
}

// declarations returns the style as CSS, each declaration with its semicolon.
func (s Style) declarations() string {
	css := look.Colors(s.Color, s.Background) + when(s.Bold, "font-weight:bold;") + when(s.Italic, "font-style:italic;")
	if lines := when(s.Underline, " underline") + when(s.Strike, " line-through"); lines != "" {
		css += "text-decoration:" + lines[1:] + ";"
	}
	return css
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
