package gen

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

// spacing is how far Next may back up by itself, and how far apart the tables leave their notes.
const spacing = 32

// opNames has the instructions that the support code runs. It holds text by the kind, so OpHold is OpEmit.
var opNames = [...]string{
	table.OpEmit: "munchEmit", table.OpMark: "munchMark", table.OpIndent: "munchIndent",
	table.OpRest: "munchRest", table.OpSplit: "munchSplit", table.OpGoto: "munchGoto", table.OpPush: "munchPush",
	table.OpHead: "munchHead", table.OpTail: "munchTail", table.OpLess: "munchLess", table.OpTrim: "munchTrim",
	table.OpJoin: "munchJoin", table.OpPop: "munchPop", table.OpStop: "munchStop", table.OpYield: "",
}

// writeTables writes the data that the support code reads.
func writeTables(t *table.Table, types tokenTypes) string {
	var c code
	writeConstants(&c, t)
	var starts, contexts, lists []string
	for _, mode := range t.Modes {
		var pairs []string
		for _, in := range startsOf(mode) {
			pairs = append(pairs, braced(number(in.Start), number(in.LineStart)))
		}
		starts = append(starts, braced(pairs...))
	}
	if len(t.Contexts) == 0 || t.Contexts[0].First > 0 {
		contexts = []string{braced("0", "0")}
	}
	for _, r := range t.Contexts {
		contexts = append(contexts, braced(number(int(r.First)), number(r.Context)))
	}
	for _, list := range t.Lists {
		lists = append(lists, braced(numbers(contenders(t, list))...))
	}
	c.line("// munchStarts has each mode's first state in each context, inside a line and at its start.")
	c.list("var munchStarts = [...]["+number(t.ContextCount())+"][2]int", starts)
	c.line("// munchContexts has the first character of each range, and the context of a match that follows one of them.")
	c.list("var munchContexts = [...][2]rune", contexts)
	c.line("// munchLists has the rules that match together, the strongest first, and munchAccept the list of each state.")
	c.list("var munchLists = [...][]int", lists)
	c.list("var munchAccept = [...]int32", numbers(t.Accept))
	c.line("// munchClass has the column for each byte.")
	c.list("var munchClass = [256]uint8", numbers(t.Class[:]))
	c.line("// munchRows has, for each state, a row to copy, a count of runs, and each run's column, length and target.")
	c.list("var munchRows = [...]int32", append(numbers(t.Patches()), "0"))
	c.line("var munchRules = []munchRule{")
	for _, rule := range t.Rules {
		c.line(ruleLiteral(rule), ",")
	}
	c.line("{},")
	c.line("}")
	c.line()
	c.line("var munchKinds = [...]munchKind{")
	for _, kind := range t.Kinds {
		c.line(kindLiteral(kind, types), ",")
	}
	c.line("}")
	return c.String()
}

func writeConstants(c *code, t *table.Table) {
	constants := [][2]string{
		{"munchBytes", strconv.FormatBool(t.Bytes)}, {"munchOnlyLF", strconv.FormatBool(t.OnlyLF)},
		{"munchColumns", number(t.Columns)}, {"munchSpacing", number(spacing)}, {"munchStackDepth", number(t.StackDepth)},
		{"munchMaxIndents", number(table.MaxIndents)}, {"munchMaxStalls", number(table.MaxStalls)},
		{"munchUnmatched", number(table.Unmatched)}, {"munchOverflow", number(table.Overflow)},
		{"munchRunLines", number(table.OverflowLines)},
	}
	c.line("const (")
	for _, pair := range constants {
		c.line(pair[0], strings.Repeat(" ", len("munchStackDepth")-len(pair[0])), " = ", pair[1])
	}
	c.line(")")
	c.line()
	c.line("// The instructions of a rule's program.")
	c.line("const (")
	c.line(opNames[0], " = iota")
	for _, name := range opNames[1:] {
		if name != "" {
			c.line(name)
		}
	}
	c.line(")")
	c.line()
}

func braced(items ...string) string { return "{" + strings.Join(items, ", ") + "}" }

// contenders cuts a list after the first rule that has no guard.
func contenders(t *table.Table, list []table.RuleID) []table.RuleID {
	for i, rule := range list {
		if t.Rules[rule].Guard == table.Always {
			return list[:i+1]
		}
	}
	return list
}

func ruleLiteral(rule table.Rule) string {
	var ops []string
	for _, op := range rule.Program {
		if op.Code == table.OpHold {
			op.Code = table.OpEmit
		}
		if name := opNames[op.Code]; name != "" {
			ops = append(ops, braced(name, number(op.Arg)))
		}
	}
	notAhead := table.Dead
	if rule.Guard == table.NotAhead {
		notAhead = rule.GuardState
	}
	return braced(number(notAhead), "[]munchOp"+braced(ops...))
}

func message(kind table.Kind) string {
	return cmp.Or(kind.Properties.First(property.Unclosed), kind.Properties.First(property.Error))
}

func kindLiteral(kind table.Kind, types tokenTypes) string {
	var fields []string
	add := func(present bool, field string) {
		if present {
			fields = append(fields, field)
		}
	}
	add(kind.Type != "", "typ: "+types.constant[kind.Type])
	add(kind.Flags&table.More != 0, "more: true")
	add(kind.Flags&table.Virtual != 0, "virtual: true")
	add(kind.Flags&table.Enters != 0, "enters: true")
	add(kind.Depth != 0, "depth: "+number(kind.Depth))
	add(message(kind) != "", "message: "+strconv.QuoteToASCII(message(kind)))
	add(kind.Properties.First(property.Unclosed) != "", "unclosed: true")
	add(kind.OnlyMoves(), "onlyMoves: true")
	return braced(fields...)
}
