package explain

import (
	"errors"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/mdd"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// Mode reads a grammar, and takes the rules of one mode, or of the start mode if name is "".
// A keyword table counts as a rule of its own, just ahead of the rule that it belongs to.
func Mode(grammar []byte, name string, options core.Options) (*Subject, error) {
	var report source.Report
	var m *mdd.Machine
	reading := compile.Options{Filename: options.Filename, Syntax: options.Syntax, Limits: options.Limits, Import: options.Import}
	if g := compile.Read(grammar, reading, &report); g != nil && report.Errors() == 0 {
		if g.FirstMatch {
			return nil, errors.New("these constructions have no step for first match: trace a scan to see which rule wins")
		}
		m = mdd.Build(g, options.Limits, &report)
	}
	if m == nil || report.Errors() > 0 {
		return nil, &core.CompileError{Diagnostics: report.Diagnostics()}
	}
	s := &Subject{bytes: m.Table.Bytes, limits: options.Limits.OrDefaults()}
	for _, mode := range m.Table.Modes {
		s.modes = append(s.modes, mode.Name)
	}
	id := 0
	if name != "" {
		if id = slices.Index(s.modes, name); id < 0 {
			return nil, errors.New("no mode is called " + name + ": there are " + strings.Join(s.modes, ", "))
		}
	}
	for _, c := range m.Competitors[id] {
		origin := m.Origins[c.Rule]
		var conditions []string
		add := func(holds bool, condition string) {
			if holds {
				conditions = append(conditions, condition)
			}
		}
		add(origin.LineStart, "at the start of a line")
		add(origin.Asserts(), "where its assertions hold")
		add(origin.NotAhead != nil, "unless its /! follows")
		add(origin.Delimited != nil, "before the delimiter")
		add(origin.Reject, "and then the next best")
		s.rules = append(s.rules, rule{
			pattern: c.Pattern.WithoutAssertions(), line: origin.At.Line(), action: action(m.Table, &m.Table.Rules[c.Rule]),
			condition: strings.Join(conditions, ", "), nonEmpty: !c.MayBeEmpty,
		})
	}
	return s, nil
}

// A tie is a text that two rules match, which goes to the earlier.
type tie struct {
	winner, loser int
	example       string // a shortest such text
}

func (a *Automaton) showTies(d *subsetMachine, image []dfa.StateID) {
	trail := make([]crumb, len(d.Rows))
	seen := map[int]bool{}
	for s, row := range d.Rows {
		for column, to := range row {
			if to > d.Starts[0] && trail[to].from == 0 {
				trail[to] = crumb{s, sample(d.columns[column])}
			}
		}
		contenders := d.contenders(d.matched[s])
		for _, loser := range d.matched[s][len(contenders):] {
			winner, v := contenders[len(contenders)-1], &a.states[image[s]-1]
			if !slices.Contains(v.beats, loser) {
				v.beats = append(v.beats, loser)
			}
			if pair := winner*len(d.rules) + loser; !seen[pair] && a.affords() {
				seen[pair], a.ties = true, append(a.ties, tie{winner, loser, d.follow(trail, s)})
				a.detail -= len(a.ties[len(a.ties)-1].example)
			}
		}
	}
}

// action says what a compiled rule does, in the words of a .munch file.
func action(t *table.Table, r *table.Rule) string {
	if r.Guard == table.Delimiter {
		return `go on after \k`
	}
	var words []string
	for _, op := range r.Program {
		word := opWords[min(int(op.Code), len(opWords)-1)]
		switch op.Code {
		case table.OpEmit, table.OpMark, table.OpHold, table.OpReject:
			kind := &t.Kinds[op.Arg]
			if kind.Type != "" {
				word = kind.Type
			}
			words = append(words, word)
			for _, p := range kind.Properties {
				words = append(words, call(p.Name, p.Values...))
			}
		case table.OpIndent:
			words = append(words, call("indent", t.Kinds[op.Arg].Type, t.Kinds[op.Arg+1].Type))
		case table.OpGoto, table.OpPush, table.OpQueue:
			words = append(words, call(word, t.Modes[op.Arg].Name))
		case table.OpPop, table.OpStop, table.OpRemember:
			words = append(words, word)
		}
	}
	return source.Printable(strings.Join(words, " "))
}

var opWords = [...]string{
	table.OpEmit: "skip", table.OpMark: "skip", table.OpHold: "more", table.OpReject: "reject", table.OpGoto: "goto",
	table.OpPush: "push", table.OpQueue: "queue", table.OpPop: "pop", table.OpStop: "stop", table.OpRemember: "remember",
}

func call(name string, arguments ...string) string {
	if len(arguments) == 0 {
		return name
	}
	return name + "(" + strings.Join(arguments, ", ") + ")"
}
