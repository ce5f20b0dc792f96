package flex

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/source"
)

// inLexWords rewords the diagnostics of the later stages, which speak of .munch files.
func inLexWords(d *source.Diagnostic) {
	switch d.Code {
	case source.UnreachableMode.String():
		name, _, _ := strings.Cut(strings.TrimPrefix(d.Message, "the mode "), " ")
		d.Message = strings.Replace(d.Message, "the mode", "the start condition", 1)
		d.Hint = "add BEGIN(" + name + ") or yy_push_state(" + name + ") to a rule, unless a parser sets this start condition"
	case source.Recursive.String():
		d.Hint = "a pattern cannot count nesting; use a start condition, with yy_push_state and yy_pop_state"
	case source.EndlessLoop.String():
		d.Hint = strings.NewReplacer("leave its mode", "change the start condition with BEGIN", "modes", "start conditions").Replace(d.Hint)
	case source.MatchesNothing.String():
		d.Hint = "look for an empty class, such as [a]{-}[a]"
	case source.UnknownDefinition.String():
		if strings.Contains(d.Excerpt, `\p{`) || strings.Contains(d.Excerpt, `\P{`) {
			d.Hint = `for \p{…}, add %option unicode`
		}
	case source.OverLimit.String():
		d.Message = strings.Replace(d.Message, "the modes", "the start conditions", 1)
	}
}
