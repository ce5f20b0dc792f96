package flex

import (
	"maps"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// An entry is a rule as it was written.
type entry struct {
	span       regex.Span // of the pattern
	isEOF      bool
	conditions []*grammar.Mode // nil if it names none
	action     hostcode.Code
	usesNext   bool // its action is |
}

// A scope is an open "<A,B>{".
type scope struct {
	offset     int
	conditions []*grammar.Mode
}

// rulesSection reads up to the second %%, or the end of the file.
func (r *reader) rulesSection() {
	// Until the first rule, an indented line is C. After it, it is a rule.
	for r.indentedCode(); r.Sees("%{"); r.indentedCode() {
		r.block(r.percentBlock())
	}
	var scopes []scope
	for r.Skip(blanks + "\n"); !r.AtEnd() && (r.Text[r.Pos-1] != '\n' || !r.Take("%%")); r.Skip(blanks + "\n") {
		switch {
		case r.Sees("%{"):
			r.block(r.percentBlock())
		case r.Sees("/*") || r.Sees("//"):
			r.block(r.code(true))
		case len(scopes) > 0 && r.Take("}"):
			scopes = scopes[:len(scopes)-1]
		default:
			scopes = r.ruleOrScope(scopes)
		}
	}
	if len(scopes) > 0 {
		r.fail(scopes[len(scopes)-1].offset, source.Unclosed, "this scope is not closed", "add a line that holds }")
	}
}

const eofPattern = "<<EOF>>"

func (r *reader) ruleOrScope(scopes []scope) []scope {
	start := r.Pos
	var conditions []*grammar.Mode
	if len(scopes) > 0 {
		conditions = scopes[len(scopes)-1].conditions
	}
	if r.Sees("<") && !r.Sees(eofPattern) {
		var ok bool
		if conditions, ok = r.conditionList(conditions); !ok {
			r.Pos = r.patternEnd(r.Pos, len(r.Text), nil)
			r.code(true)
			return scopes
		}
		if r.Skip(blanks + "\n"); r.Sees("{") && r.reference(r.Pos) == "" {
			r.Pos++
			return append(scopes, scope{start, conditions})
		}
	}
	e := entry{conditions: conditions, span: regex.Span{At: r.at(r.Pos), End: r.patternEnd(r.Pos, len(r.Text), nil)}}
	e.isEOF, r.Pos = r.Text[r.Pos:e.span.End] == eofPattern, e.span.End
	switch r.Skip(blanks); {
	case r.Take("|"):
		e.usesNext = true
		r.block(r.code(false))
	case r.Sees("%{"):
		e.action = r.percentBlock()
	default:
		e.action = r.code(true)
	}
	r.warnOfCodePage(e.span.At.Offset, e.span.End)
	for _, t := range e.action {
		r.warnOfCodePage(t.Offset, t.Offset+len(t.Text))
	}
	r.entries = append(r.entries, e)
	return scopes
}

// conditionList reads "<A,B>" or "<*>", and adds it to the conditions of the scope.
func (r *reader) conditionList(outer []*grammar.Mode) (conditions []*grammar.Mode, ok bool) {
	if r.Take("<*>") {
		return r.grammar.Modes, true
	}
	start, named := r.Pos, map[*grammar.Mode]bool{}
	if !r.spend(len(outer), r.at(start)) {
		outer = nil
	}
	for _, mode := range outer {
		named[mode] = true
	}
	conditions = append([]*grammar.Mode{}, outer...)
	for r.Pos++; ; {
		r.Skip(blanks + "\n")
		at := r.Pos
		name := r.name()
		r.Skip(blanks + "\n")
		mode, last := r.conditions[name], r.Take(">")
		switch {
		case name == "" || !last && !r.Take(","):
			r.fail(start, source.BadSyntax, "this < starts a list of start conditions, such as <A,B>", `write "<" for the character`)
			r.Pos = start
			return nil, false
		case mode == nil:
			r.fail(at, source.UnknownMode, "no start condition is called "+name, r.Report.DidYouMean(name, maps.Keys(r.conditions), "declare it: %x "+name))
		case !named[mode]:
			named[mode], conditions = true, append(conditions, mode)
		}
		if last {
			return conditions, true
		}
	}
}

// spend counts the work of putting a rule in so many modes, and reports whether that is within the limit.
func (r *reader) spend(modes int, at source.Pos) bool {
	wasWithin := r.shared <= r.Limits.Expansion
	if r.shared += modes; r.shared > r.Limits.Expansion && wasWithin {
		r.Report.Error(at, source.OverLimit, r.TooManyRules().Error(), "make start conditions exclusive, or raise the limit")
	}
	return r.shared <= r.Limits.Expansion
}
