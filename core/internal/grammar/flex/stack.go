package flex

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

// Some lexers keep start conditions on a stack of their own: push(stack, YY_START), and later BEGIN(pop(stack)).
// With KeepGoing, that is taken to be the scanner's stack.

// takesFromStack knows pop(stack), stack.top() and stack[--depth].
func takesFromStack(c hostcode.Code) bool {
	return c.Has("[") && c.Has("--") || slices.ContainsFunc(c, func(t hostcode.Token) bool {
		return t.Kind == hostcode.Name && c.Has("(") && (mentions(t.Text, "pop") || t.Text == "top" || t.Text == "back")
	})
}

// returnsFromStack reports whether code has a BEGIN of what such a stack holds.
func returnsFromStack(code hostcode.Code) bool {
	const longest = 30
	for i, t := range code {
		if rest := code[i+1:].First(longest); t.Text == "BEGIN" && len(rest) > 0 && takesFromStack(rest[:rest.StatementLength()].Bare()) {
			return true
		}
	}
	return false
}

// stackCall notes a call that may work on such a stack.
func (a *action) stackCall(call hostcode.Token, arguments []value) {
	if mentions(call.Text, "pop") {
		a.pops++
	} else if mentions(call.Text, "push") && len(arguments) > 0 {
		a.save(call, arguments[len(arguments)-1].guessed())
	}
}

// save puts a value on the stack, if it is a start condition, and stays in the present one.
func (a *action) save(cause hostcode.Token, v value) {
	saved := a.conditions[v.name]
	if saved == nil || !a.program.hasOwnStack || !a.KeepGoing || a.presentMode() == nil {
		return
	}
	a.doubt(cause, value{})
	a.Moves = append(slices.Clip(a.Moves), grammar.Move{Op: grammar.Goto, Mode: saved}, grammar.Move{Op: grammar.Push, Mode: a.presentMode()})
}

// restore makes the moves of a BEGIN that takes from the stack, with any pops before it.
func (a *action) restore() {
	for range max(1, a.pops) {
		a.addMove(grammar.Pop, nil)
	}
	a.pops = 0
}
