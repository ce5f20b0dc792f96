package gen

import (
	"maps"
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/table"
)

// A nextWriter writes the method Next. Go refuses a label that nothing uses,
// so a block is written only once a jump to it has been.
type nextWriter struct {
	code
	*graph
	types tokenTypes
	sets  byteSets

	used    map[string]bool
	pending []func()
	saved   map[table.RuleID]bool // the rules that a match can back up to
}

// writeNext returns the method, and the sets of bytes that it tests.
func writeNext(t *table.Table, types tokenTypes, blocks int) (next, sets string) {
	w := &nextWriter{graph: newGraph(t, blocks), types: types, used: map[string]bool{}, saved: map[table.RuleID]bool{}}
	w.depth = 1
	w.chooseStart()
	w.drain()
	if w.used["back"] {
		w.back()
		w.drain()
	}
	w.line("redo:")
	w.line("s.redo(start, p)")
	w.line("goto tables")
	w.line("}")
	return w.opening() + w.String(), w.sets.declaration()
}

func (w *nextWriter) opening() string {
	var c code
	c.line("// Next returns the next token. At the end of input, and from then on, its type is TokenEOF.")
	c.line("func (s *Scanner) Next() Token {")
	c.line("var p, start int")
	if w.used["back"] {
		c.line("var mark, rule int // the last match, to back up to")
	}
	if w.used["src"] {
		c.line("src := s.src")
	}
	c.line("tables:")
	c.line("if s.busy {")
	c.line("if token, ok := s.fromTables(); ok {")
	c.line("return token")
	c.line("}")
	c.line("}")
	c.line("p = s.pos")
	if w.used["begin"] {
		c.line("begin:")
	}
	c.line("start = p")
	return c.String()
}

// jump writes a goto, and has the block written later if it is new.
func (w *nextWriter) jump(label string, block func()) {
	w.line("goto ", label)
	if !w.used[label] && block != nil {
		w.pending = append(w.pending, func() {
			w.line(label, ":")
			block()
		})
	}
	w.used[label] = true
}

func (w *nextWriter) drain() {
	for len(w.pending) > 0 {
		block := w.pending[0]
		w.pending = w.pending[1:]
		block()
	}
}

func (w *nextWriter) chooseStart() {
	if len(w.Modes) == 1 {
		w.enterMode(w.Modes[0])
		return
	}
	w.line("switch s.mode {")
	for id, mode := range w.Modes[1:] {
		w.line("case ", number(id+1), ":")
		w.enterMode(mode)
	}
	w.line("}")
	w.enterMode(w.Modes[0])
}

func (w *nextWriter) enterMode(mode table.Mode) {
	w.line("// mode ", strconv.QuoteToASCII(mode.Name))
	if slices.ContainsFunc(mode.Behind, func(starts table.Starts) bool { return starts != mode.Starts }) {
		w.line("switch s.context(p) {")
		for i, starts := range mode.Behind {
			w.line("case ", number(i+1), ":")
			w.enterLine(starts)
		}
		w.line("}")
	}
	w.enterLine(mode.Starts)
}

func (w *nextWriter) enterLine(starts table.Starts) {
	if starts.LineStart != starts.Start {
		w.line("if s.startsLine(p, munchOnlyLF) {")
		w.enter(starts.LineStart)
		w.line("}")
	}
	w.enter(starts.Start)
}

// enter jumps to a start state. It has a block apart from any in which a match passes through it again.
func (w *nextWriter) enter(s table.StateID) {
	if n := w.nodes[s]; n != nil {
		w.jump("first"+number(s), block{w, n, true}.write)
	} else {
		w.jump("redo", nil)
	}
}

func (w *nextWriter) back() {
	w.line("back:")
	w.line("if p-mark <= munchSpacing {")
	w.line("switch rule {")
	for _, id := range slices.Sorted(maps.Keys(w.saved)) {
		w.line("case ", number(id), ":")
		w.line("p = mark")
		w.accept(id)
	}
	w.line("}")
	w.line("}")
	w.jump("redo", nil)
}

// accept jumps to the code for a match from start to p, which is not empty.
func (w *nextWriter) accept(id table.RuleID) {
	w.jump("rule"+number(id), func() { w.rule(id) })
}

func (w *nextWriter) apply(id table.RuleID) {
	w.line("s.apply(", number(id), ", start, p)")
	w.line("goto tables")
}

// rule spells out a program that gives back a few characters at most, gives one token, and changes the mode.
func (w *nextWriter) rule(id table.RuleID) {
	ops, tail := w.Rules[id].Program, 0
	if len(ops) > 2 && ops[0].Code == table.OpTail && ops[0].Arg <= spacing && ops[1].Code == table.OpTrim {
		ops, tail = ops[2:], int(ops[0].Arg)
	}
	pushes, ok := w.isSimple(ops)
	if !ok {
		w.apply(id)
		return
	}
	if pushes > 0 {
		w.line("if len(s.stack)+", number(pushes), " > munchStackDepth {")
		w.jump("redo", nil)
		w.line("}")
	}
	if tail > 0 {
		w.line("if cut := s.backward(p, ", number(tail), ", start); cut > start {")
		w.line("p = cut")
	}
	w.moves(ops[1:])
	if kind := w.Kinds[ops[0].Arg]; kind.Type == "" {
		w.jump("begin", nil)
	} else {
		w.line("s.pos = p")
		w.line("return Token{", w.types.constant[kind.Type], ", start, p}")
	}
	if tail > 0 {
		w.line("}")
		w.apply(id)
	}
}

// isSimple reports whether ops emit plain text and then only move, and counts their pushes.
func (w *nextWriter) isSimple(ops []table.Op) (pushes int, ok bool) {
	if len(ops) == 0 || ops[0].Code != table.OpEmit {
		return 0, false
	}
	for _, op := range ops[1:] {
		if op.Code == table.OpPush {
			pushes++
		} else if op.Code != table.OpGoto && op.Code != table.OpPop {
			return 0, false
		}
	}
	kind := w.Kinds[ops[0].Arg]
	return pushes, kind.Flags == 0 && kind.Depth == 0 && message(kind) == ""
}

func (w *nextWriter) moves(ops []table.Op) {
	for _, op := range ops {
		switch op.Code {
		case table.OpGoto:
			w.line("s.mode = ", number(op.Arg))
		case table.OpPush:
			w.line("s.push(", number(op.Arg), ")")
		default:
			w.line("s.pop()")
		}
	}
}
