package grammar

import (
	"strconv"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// HostAction names the host action that stands in for the code of the rule at a place.
func HostAction(rule source.Pos) string { return "line" + strconv.Itoa(rule.Line()) }

// NeedsHost returns a rule, yet without its pattern, whose code decides the state or the token.
// It stops the scan with an error, unless a pull lexer binds the action.
func NeedsHost(action, language string) Rule {
	message := "scanning stops here: this rule's " + language + " needs the host action " + action
	properties := property.List{}.With(property.Action, action).With(property.Error, message).With(property.NeedsHost)
	return Rule{Stop: true, Token: Token{Properties: properties}}
}
