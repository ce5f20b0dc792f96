package mdd

import (
	"cmp"
	"slices"

	"github.com/munchlex/munchlex/core/internal/attribute"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

func builtinKinds() []table.Kind {
	return []table.Kind{
		table.Unmatched: {Type: "error"},
		table.Overflow:  errorKind(0, "the text is nested too deeply (past the stackDepth limit), or a delimiter is too long"),
	}
}

func errorKind(line int, message string) table.Kind {
	return table.Kind{Line: line, Properties: property.List{}.With(property.Error, message)}
}

// An assembler writes the program of one rule.
type assembler struct {
	*builder
	origin *grammar.Rule
	ops    []table.Op
	hole   []string // for the first record, since any before it would cut the embedded language short
}

func (b *builder) program(origin *grammar.Rule, pieces []piece) []table.Op {
	a := assembler{builder: b, origin: origin, hole: b.holes[origin]}
	if origin.Ahead != nil {
		a.cut(concat(pieces), origin.Ahead, origin.Delimited == nil)
		a.op(table.OpTrim, 0)
	}
	if origin.Reject {
		a.moves(false)
		a.emit(table.OpReject, table.Kind{Properties: origin.Token.Properties})
		return a.ops
	}
	a.less()
	a.capture(origin.Capture)
	captures := origin.Capture != grammar.NoCapture
	for i, p := range pieces {
		last := i == len(pieces)-1
		if !last {
			a.cut(p.pattern, concat(pieces[i+1:]), true)
		}
		a.capture(p.capture)
		a.token(p, last)
		captures = captures || p.capture != grammar.NoCapture
	}
	a.afterTokens(pieces, captures)
	if len(a.ops) > table.MaxOps {
		b.report.Error(origin.At, source.TooLarge, "this rule has too many parts or actions", "split the rule")
	}
	return a.ops
}

func (a *assembler) op(code table.OpCode, arg int) {
	a.ops = append(a.ops, table.Op{Code: code, Arg: uint32(arg)})
}

func (a *assembler) emit(code table.OpCode, kinds ...table.Kind) {
	a.op(code, len(a.table.Kinds))
	for _, kind := range kinds {
		kind.Line = a.origin.At.Line()
		a.table.Kinds = append(a.table.Kinds, kind)
	}
}

// cut finds where head ends and rest begins: by counting where it can, and else by running both again.
func (a *assembler) cut(head, rest *regex.Node, mayCountHead bool) {
	if width, fixed := rest.Width(); fixed {
		a.op(table.OpTail, width)
	} else if width, fixed := head.Width(); fixed && mayCountHead {
		a.op(table.OpHead, width)
	} else {
		a.op(table.OpRest, int(a.helperFor(rest)))
		a.op(table.OpSplit, int(a.helperFor(head)))
	}
}

func (a *assembler) less() {
	switch less := a.origin.Less; {
	case less == nil:
		return
	case less.FromEnd:
		a.op(table.OpTail, less.Count)
	default:
		a.op(table.OpLess, less.Count)
	}
	a.op(table.OpTrim, 0)
}

func (a *assembler) capture(capture grammar.Capture) {
	if capture != grammar.NoCapture {
		a.op(table.OpCapture, int(capture-grammar.Remember))
	}
}

func (a *assembler) token(p piece, last bool) {
	if p.token == nil {
		a.op(table.OpJoin, 0)
		return
	}
	kind := table.Kind{Type: p.kind, Properties: attribute.Select(p.token.Properties, p.kind, p.kind != p.token.Type)}
	kind.Scope = cmp.Or(p.token.Scopes[p.kind], a.grammar.Scopes[p.kind])
	if a.hole != nil {
		kind.Properties, a.hole = kind.Properties.With(property.Hole, a.hole...), nil
	}
	if p.token.EvenEmpty {
		kind.Flags |= table.Virtual
	}
	if last {
		a.describeMoves(&kind)
	}
	switch {
	case p.token.More:
		kind.Flags |= table.More
		a.emit(table.OpHold, kind)
	case (len(kind.Properties) > 0 || kind.Depth != 0 || kind.Flags != 0) && a.mayBeEmpty(p):
		a.emit(table.OpMark, kind)
	case last && p.pattern.Op == regex.OpEmpty && len(a.origin.Parts) == 1 && a.origin.Delimited == nil:
		// The rule consumes nothing, so it needs no kind.
	default:
		a.emit(table.OpEmit, kind)
	}
}

// mayBeEmpty reports whether a piece could have no text, and so leave no record for the host to act on.
func (a *assembler) mayBeEmpty(p piece) bool {
	return a.origin.Less != nil || p.pattern.MayBeEmpty() || p.pattern.MentionsEnd()
}

// describeMoves tells the host what it needs to know of a rule's moves.
func (a *assembler) describeMoves(kind *table.Kind) {
	for _, move := range a.origin.Moves {
		if move.Mode != nil && slices.ContainsFunc(move.Mode.Rules, func(r *grammar.Rule) bool { return r.EmbedIn != nil }) {
			kind.Properties = kind.Properties.With(property.EmbedStart)
		}
		switch {
		case !a.tracksOpen:
		case move.Op == grammar.Goto:
			kind.Flags |= table.Enters
		case move.Op == grammar.Pop:
			kind.Depth--
		default:
			kind.Depth++
		}
	}
}

func (a *assembler) afterTokens(pieces []piece, captures bool) {
	own := &a.origin.Token
	if len(own.Properties) > 0 && !slices.ContainsFunc(pieces, func(p piece) bool { return p.token == own }) {
		a.emit(table.OpMark, table.Kind{Properties: own.Properties})
	}
	if indent := a.origin.Indent; indent != nil {
		a.emit(table.OpIndent,
			table.Kind{Type: indent.In, Flags: table.Virtual}, table.Kind{Type: indent.Out, Flags: table.Virtual},
			errorKind(0, "this indentation matches no enclosing level"))
	}
	a.moves(captures)
	if own.Properties.Has(property.Unput) {
		a.op(table.OpYield, 0)
	}
	if a.origin.Stop {
		a.op(table.OpStop, 0)
	}
}

var moveCodes = [...]table.OpCode{
	grammar.Goto: table.OpGoto, grammar.Push: table.OpPush, grammar.Pop: table.OpPop, grammar.Queue: table.OpQueue,
}

func (a *assembler) moves(captures bool) {
	for _, move := range a.origin.Moves {
		a.op(moveCodes[move.Op], int(a.modeIDs[move.Mode]))
		captures = captures && move.Op != grammar.Queue
	}
	if captures {
		a.op(table.OpRemember, 0)
	}
}
