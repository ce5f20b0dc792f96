package flex

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
)

// A flow says whether the next statement is run.
type flow uint8

const (
	running    flow = iota
	leaving         // up to the end of a loop or a switch
	continuing      // up to the end of a loop
	returned        // up to the end of a function
	ended           // the action is over, or this run of it is given up
)

func (a *action) walk(statements []hostcode.Statement) {
	for _, s := range statements {
		if a.flow != running {
			return
		}
		if a.work += len(s.Code); a.calls == 0 {
			a.current = s.Code
		}
		cause, steers := a.program.steering.Find(s.Code)
		if !steers {
			cause, steers = jumpOutOf(s, "break", "YY_BREAK", "continue")
		}
		switch a.skipped = false; {
		case s.Form == hostcode.Case:
		case s.Form == hostcode.Simple:
			a.simple(s.Code)
		case steers:
			a.found.isPlain = false
			a.compound(s, cause)
		case s.Form == hostcode.Loop || !a.attempt(func() { a.compound(s, cause) }):
			a.forget(s.Code)
			a.skipped = true
		}
		if a.calls == 0 && (s.Form == hostcode.Simple || a.skipped) {
			a.noteSkipped(s.Code)
		}
		a.skippedInCall, a.skipped = a.skippedInCall || a.skipped, false
	}
}

// noteSkipped gathers the statements that are not run into runs, each of which draws one warning.
func (a *action) noteSkipped(s hostcode.Code) {
	if a.skipped && !a.inRun {
		a.runs, a.runEnds = append(slices.Clip(a.runs), s), append(slices.Clip(a.runEnds), 0)
	}
	if a.skipped {
		a.runEnds[len(a.runEnds)-1], a.found.isPlain = s[len(s)-1].Offset, false
	}
	a.inRun = a.skipped
}

// jumpOutOf finds one of some jumps that leads out of a statement.
func jumpOutOf(s hostcode.Statement, jumps ...string) (hostcode.Token, bool) {
	switch s.Form {
	case hostcode.Simple, hostcode.Loop, hostcode.Once:
		return s.Code[0], s.Form == hostcode.Simple && s.Code.Has(jumps...)
	case hostcode.Switch:
		jumps = []string{"continue"}
	}
	for _, inner := range slices.Concat(s.Body, s.Else) {
		if t, ok := jumpOutOf(inner, jumps...); ok {
			return t, true
		}
	}
	return s.Code[0], false
}

// attempt follows code that only computes or prints. If that needs a guess, it undoes it all, and reports false.
func (a *action) attempt(follow func()) bool {
	a.found.isPlain = false
	if !a.hasTime() {
		return false
	}
	before, wasAttempt := a.effect, a.isAttempt
	a.isAttempt = true
	follow()
	failed := a.attemptFailed
	if a.isAttempt, a.attemptFailed = wasAttempt, false; failed && a.found.split == nil {
		a.effect = before
	}
	return !failed
}

// doubt notes that what the action does is not certain, because of a value or of code that is not followed.
func (a *action) doubt(cause hostcode.Token, v value) {
	if a.found.split == nil && a.isAttempt {
		a.attemptFailed, a.flow = true, ended
	} else if a.found.split == nil {
		if a.found.cause == nil {
			a.found.cause = a.current
			if a.calls == 0 && cause.Offset >= a.current[0].Offset {
				a.found.causeAt = cause.Offset
			}
		}
		if v.variable != "" {
			a.found.wanted = append(a.found.wanted, v.variable)
		}
	}
}

// guess picks one of several ways on. Way 0 is the usual one.
func (a *action) guess(cause hostcode.Token, v value, ways int) int {
	if a.doubt(cause, v); a.flow == ended {
		return 0
	}
	if a.ways = append(a.ways, ways); len(a.ways) <= len(a.path) {
		return a.path[len(a.ways)-1]
	}
	return 0
}

func (a *action) decide(cause hostcode.Token, condition value) bool {
	if condition.isNumber() {
		return condition.n != 0
	}
	return (a.guess(cause, condition, 2) == 0) == condition.leans
}

func (a *action) compound(s hostcode.Statement, cause hostcode.Token) {
	var condition value
	switch s.Form {
	case hostcode.If:
		condition = a.truth(a.evaluate(s.Test))
	case hostcode.Conditional:
		if condition.leans = s.Test.Starts("ifndef") || s.Test.Starts("if", "!"); s.Test.Is("if", "0") || s.Test.Is("if", "1") {
			condition = a.evaluate(s.Test[1:])
		}
	default:
		if a.enclosing(s, cause); a.flow == leaving || a.flow == continuing && s.Form != hostcode.Switch {
			a.flow = running
		}
		return
	}
	a.skippedInCall = a.skippedInCall || a.skipped
	if a.decide(cause, condition) {
		a.walk(s.Body)
	} else {
		a.walk(s.Else)
	}
	a.skipped = false
}

// enclosing runs the statements that break can leave.
func (a *action) enclosing(s hostcode.Statement, cause hostcode.Token) {
	switch s.Form {
	case hostcode.Switch:
		a.walk(s.Body[a.entrance(s, cause):])
	case hostcode.Loop:
		if _, reads := a.program.reading.Find(s.Code); reads {
			a.doubt(cause, value{})
			a.readOn(s)
		}
		// One round shows what a loop can return, but not how much it gives back.
		a.forget(s.Code)
		if unput, less := a.unput, a.Less; a.guess(cause, value{}, 2) == 1 {
			a.walk(s.Body)
			a.unput, a.Less = unput, less
		}
	default:
		a.walk(s.Body)
	}
}

// entrance finds where a switch goes into its body.
func (a *action) entrance(s hostcode.Statement, cause hostcode.Token) int {
	subject, otherwise := a.evaluate(s.Test), len(s.Body)
	var open []int // the cases that may be the one
	for i, label := range s.Body {
		if label.Form != hostcode.Case {
			if label.Code.Has("case", "default") && !label.Code.Has("switch") { // a label inside an if or an #if
				a.doubt(cause, value{})
			}
		} else if len(label.Test) == 0 {
			otherwise = i
		} else if same := a.equal(subject, a.evaluate(label.Test)); !same.isNumber() {
			open = append(open, i)
		} else if same.n != 0 {
			return i
		}
	}
	if len(open) == 0 {
		return otherwise
	}
	way := a.guess(cause, subject, 1+len(open))
	if way == 0 {
		return otherwise
	}
	if label := s.Body[open[way-1]].Test; len(s.Test) == 1 {
		a.store(s.Test, a.evaluate(label))
	}
	return open[way-1]
}
