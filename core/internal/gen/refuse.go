package gen

import (
	"errors"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

var (
	refusedOps = map[table.OpCode]string{table.OpReject: "reject", table.OpQueue: "queue"}

	refusedProperties = []string{property.Action, property.Unput, property.Embed, property.TypeIsText}
)

// refuse names everything in the table that a generated scanner cannot do, each with its first line.
func refuse(t *table.Table) error {
	var names, causes []string
	add := func(name string, rule *table.Rule) {
		if slices.Contains(names, name) {
			return
		}
		names = append(names, name)
		if line := lineOf(t, rule); line > 0 {
			name += " (line " + number(line) + ")"
		}
		causes = append(causes, name)
	}
	for i := range t.Rules {
		rule := &t.Rules[i]
		if rule.Guard == table.Delimiter {
			// A gate has no program. It follows the rule for the text after its delimiter.
			add(`\k`, &t.Rules[max(0, i-1)])
		}
		for _, op := range rule.Program {
			switch {
			case refusedOps[op.Code] != "":
				add(refusedOps[op.Code], rule)
			case op.Code == table.OpCapture && op.Arg == 1:
				add("margin", rule)
			case op.Code == table.OpCapture:
				add("remember", rule)
			case op.Code.Kinds() > 0:
				for _, name := range refusedProperties {
					if t.Kinds[op.Arg].Properties.Has(name) {
						add(name, rule)
					}
				}
			}
		}
	}
	if len(causes) == 0 {
		return nil
	}
	return errors.New("generated Go cannot express " + strings.Join(causes, ", ") + ": build a table, and scan with package core")
}

// lineOf gives a rule's line in its grammar, or 0.
func lineOf(t *table.Table, rule *table.Rule) int {
	for _, op := range rule.Program {
		if op.Code.Kinds() > 0 {
			return t.Kinds[op.Arg].Line
		}
	}
	return 0
}
