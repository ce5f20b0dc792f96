package objects

import (
	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A catchAll gives a type to each run of unmatched text.
type catchAll struct {
	at    source.Pos
	token grammar.Token
}

// addCatchAll sends an unmatched character to a mode of its own, which holds text until one of the rules would match.
func (r *reader) addCatchAll(mode *grammar.Mode, c *catchAll) {
	run := &grammar.Mode{Name: mode.Name + " (unmatched)", At: c.at}
	c.token.EvenEmpty = c.token.Type != ""
	leave := func(pattern regex.Pattern) {
		back := []grammar.Move{{Op: grammar.Goto, Mode: mode}}
		run.Rules = append(run.Rules, &grammar.Rule{At: c.at, Pattern: pattern, Token: c.token, Moves: back, Quiet: true})
	}
	hold := func(moves ...grammar.Move) *grammar.Rule {
		anything := regex.Plain(regex.Class(charset.Unicode))
		return &grammar.Rule{At: c.at, Pattern: anything, Token: grammar.Token{More: true}, Moves: moves, Quiet: true}
	}
	if c.token.Type == "" && len(c.token.Properties) == 0 {
		skip := hold()
		skip.Token.More = false
		mode.Rules = append(mode.Rules, skip)
		return
	}
	for _, rule := range mode.Rules {
		ahead := rule.Consumed()
		if rule.Ahead != nil {
			ahead = regex.Concat(ahead, rule.Ahead)
		}
		leave(regex.Pattern{LineStart: rule.LineStart, Parts: []*regex.Node{regex.Empty()}, Ahead: ahead, NotAhead: rule.NotAhead})
	}
	leave(regex.Plain(regex.End()))
	run.Rules = append(run.Rules, hold())
	mode.Rules = append(mode.Rules, hold(grammar.Move{Op: grammar.Goto, Mode: run}))
	r.grammar.Modes = append(r.grammar.Modes, run)
}
