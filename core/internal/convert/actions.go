package convert

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// A template is how a language spells a table of host actions.
type template struct {
	opening, closing string
	indent           string
	function         func(name string) string
	unwritten        func(message string) string
	end              string
}

func templateFor(goPackage string) template {
	if goPackage == "" {
		return template{
			opening: "import type { Action } from 'munchlex/lexer';\n\n" +
				"/** For `new Lexer(grammar, text, { actions })`. */\nexport const actions: Record<string, Action> = {\n",
			closing: "};\n", indent: "  ", end: "},",
			function:  func(name string) string { return strconv.Quote(name) + "(token, match) {" },
			unwritten: func(message string) string { return "match.error(" + strconv.Quote(message) + ");" },
		}
	}
	return template{
		opening: "package " + goPackage + "\n\nimport \"github.com/munchlex/munchlex/core/lexer\"\n\n" +
			"// Actions are for lexer.New(grammar, text, lexer.Options{Actions: Actions}).\nvar Actions = map[string]lexer.Action{\n",
		closing: "}\n", indent: "\t", end: "},",
		function:  func(name string) string { return strconv.Quote(name) + ": func(m *lexer.Match) {" },
		unwritten: func(message string) string { return "m.Errorf(\"%s\", " + strconv.Quote(message) + ")" },
	}
}

// Actions prints a function to fill in for each host action, those that a scan needs first.
// It prints Go in the package that is named, or else TypeScript.
func Actions(g *grammar.Grammar, goPackage string) []byte {
	t, p := templateFor(goPackage), newPrinter(g)
	var needed, standIns, optional []string
	for _, rules := range rulesByAction(g) {
		name, inside := rules[0].Token.Properties.First(property.Action), t.indent+t.indent
		var patterns []string
		for _, r := range rules {
			patterns = append(patterns, plain(unbroken.Replace(p.rulePattern(r))))
		}
		text := comment(t.indent+"//", patterns) + t.indent + t.function(name) + "\n" + comment(inside+"//", codeLines(rules[0].Code))
		if slices.ContainsFunc(rules, func(r *grammar.Rule) bool { return r.Token.Properties.Has(property.NeedsHost) }) {
			needed = append(needed, text+inside+t.unwritten("the host action "+name+" is not written yet")+"\n"+t.indent+t.end+"\n")
		} else if slices.ContainsFunc(rules, func(r *grammar.Rule) bool { return r.Token.Properties.Has(property.StandIn) }) {
			standIns = append(standIns, comment(t.indent+"//", strings.Split(unindent(text+t.indent+t.end, t.indent), "\n")))
		} else {
			optional = append(optional, text+t.indent+t.end+"\n")
		}
	}
	parts := slices.Concat(
		headed(t, needed, "A scan needs these. Each must do all that its code did: set the type, change the mode."),
		headed(t, standIns, "The rules stand in for these. One that you bind must do all that its code did."),
		headed(t, optional, "These are optional. Their rules give the token and change the mode, and leave the rest to them."))
	return []byte(t.opening + strings.Join(parts, "\n") + t.closing)
}

func unindent(text, indent string) string {
	return strings.ReplaceAll(strings.TrimPrefix(text, indent), "\n"+indent, "\n")
}

func headed(t template, functions []string, heading string) []string {
	if len(functions) == 0 {
		return nil
	}
	return append([]string{t.indent + "// " + heading + "\n"}, functions...)
}

// rulesByAction gives the rules of each host action, one for each pattern, in the order of the file.
func rulesByAction(g *grammar.Grammar) (groups [][]*grammar.Rule) {
	var all []*grammar.Rule
	for _, mode := range g.Modes {
		all = append(all, mode.Rules...)
	}
	all = slices.DeleteFunc(all, func(r *grammar.Rule) bool { return !r.Token.Properties.Has(property.Action) })
	isNarrowed := func(r *grammar.Rule) int { return map[bool]int{true: 1}[r.Consumed().Op == regex.OpIntersect] }
	slices.SortStableFunc(all, func(a, b *grammar.Rule) int { return 2*(a.At.Offset-b.At.Offset) + isNarrowed(a) - isNarrowed(b) })
	places := map[string]int{}
	for _, r := range slices.CompactFunc(all, func(a, b *grammar.Rule) bool { return a.At == b.At }) {
		name := r.Token.Properties.First(property.Action)
		if _, ok := places[name]; !ok {
			places[name], groups = len(groups), append(groups, nil)
		}
		groups[places[name]] = append(groups[places[name]], r)
	}
	return groups
}
