package grammar

import (
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// HostAction names the host action that stands in for the code of the rule at a place.
func HostAction(rule source.Pos) string { return "line" + strconv.Itoa(rule.Line()) }

// NeedsHost returns a rule, yet without its pattern, whose code decides the state or the token.
// It stops the scan with an error, unless a pull lexer binds the action.
func NeedsHost(action, language string, at source.Pos) Rule {
	// The message is stored in a table, which must not depend on where the grammar was.
	file := at.File.Name[strings.LastIndexAny(at.File.Name, `/\`)+1:]
	message := "scanning stops here: this rule's " + language + " needs the host action " + action +
		" (" + file + ":" + strconv.Itoa(at.Line()) + "); to guess what it does, use --keep-going"
	properties := property.List{}.With(property.Action, action).With(property.Error, message).With(property.NeedsHost)
	return Rule{Stop: true, Token: Token{Properties: properties}}
}

// WithoutOrigin cuts that message down to what still holds once the grammar is converted.
func WithoutOrigin(message string) string {
	message, _, _ = strings.Cut(message, " (")
	return message
}

// BindHint goes with the warning of such a rule.
func BindHint(action string) string {
	return "bind the host action " + action + " in a pull lexer, or have it guessed with --keep-going"
}

// AddOptionalMode adds a mode that a reader has made up, so that nobody is warned if it cannot be reached.
func (g *Grammar) AddOptionalMode(name string, at source.Pos) *Mode {
	g.Modes = append(g.Modes, &Mode{Name: name, At: at, Optional: true})
	return g.Modes[len(g.Modes)-1]
}
