package textmate

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/source"
)

// An approximation is one way in which a scan may differ from VS Code's.
type approximation struct{ what, effect string }

var (
	coarseClass = &approximation{`outside ASCII, classes such as \w and \p{L} are approximated`,
		"a rare letter, digit, space or symbol may be taken for another sort"}
	rareCase = &approximation{"outside ASCII, ignoring case is approximated",
		"ss does not match ß, nor fi its ligature; and but for a very small grammar, k and s do not match the Kelvin sign and the long s"}
	refusedPattern = &approximation{"Oniguruma refuses this pattern, and it is read here as it was likely meant",
		`in VS Code the rules beside it fail too; look for a range that ends in a class, as [\w-.], a repeated ^ or lookaround, or a reference to no group`}
	repeatedAnchor = &approximation{`a \G in a repetition holds in every round, and not only in the first`,
		"the rule may take more text than it should"}
	longLookbehind = &approximation{"a lookbehind of more than one character is approximated",
		"the rule may match where it should not, or not match where it should"}
	manyLookbehinds = &approximation{"a lookbehind is widened, since the grammar tells too many characters apart",
		"the rule may match after other characters than it should"}
	atomicGroup = &approximation{"an atomic group or a possessive repetition is read as a plain one",
		"the rule may match where it should give up"}
	looseReference = &approximation{"a back-reference may match any text that its group can",
		"a string or a block may end at another delimiter than its own"}
	longReference = &approximation{"a back-reference is exact only for a short run of one character",
		"after a very long or mixed delimiter or indentation, a block may end in the wrong place"}
	strictReference = &approximation{"a back-reference that ignores case, or is to a repeated group, matches less than it should",
		"the rule may not match where it should, and a block may end too late"}
	rivalledDelimiter = &approximation{"an end that repeats a word competes with the patterns inside by length, and not by order",
		"where one of them also matches at that word, the block may end too soon or too late"}
	earlierRound = &approximation{"a capture in a repetition counts only if it is in the last round",
		"the text that it took in an earlier round loses its colour"}
	byteEscape = &approximation{`an escape from \x80 to \xFF, or from \200 to \377, is read as a character and not as a byte of UTF-8`,
		`outside ASCII the rule may match other text than it should; write the character as \x{E9}`}
	wrongType = &approximation{"a value of the wrong type is left out",
		"a rule is an object, its patterns are an array, and its name, end, while and include are strings"}
	deepCall = &approximation{"a group that calls itself is followed only " + strconv.Itoa(deepestCall) + " deep",
		"the rule does not match text that is nested further"}
	rareConstruct = &approximation{`\K, \X, \y, conditions, absent groups and the options W, D, S and P are approximated`,
		"the rule may match other text than it should"}
	captureInLookaround = &approximation{"a capture inside a lookahead or a lookbehind is left out",
		"its text is coloured by the rule that consumes it"}
	capturePatterns = &approximation{"the end of a capture that has patterns is found from the text around it",
		"those patterns may colour a little more or less than the capture"}
	capturePatternsDropped = &approximation{"the patterns of a capture are left out, to keep the grammar small",
		"its text has one colour"}
	capturesDropped = &approximation{"the captures of a rule are left out, to keep the grammar small or free of loops",
		"its text has one colour"}
	nestedWhile = &approximation{"a rule with a while is left out inside itself, and deep inside others",
		"its text is coloured by other rules there"}
	emptyFirst = &approximation{"a pattern that would rather match nothing is taken to match text where it can",
		"the rule may colour text that VS Code passes over"}
	pastBreak = &approximation{"the place after a line's break is not told from the start of the next line",
		"where a pattern matches nothing there, a block may begin or end a line apart"}
	contentNameKept = &approximation{"a contentName is kept where an empty end directly follows an empty begin",
		"VS Code then drops it, and gives the rest of the block only the rule's name"}
	scopeFromText = &approximation{"the part of a scope that comes from a capture, such as $1, is left out",
		"a theme that selects that part gives the colour of the shorter scope"}
	scopesDropped = &approximation{"inside this rule some enclosing scopes are left out, to keep the grammar small",
		"a theme that selects by them may give another colour"}
	patternSimplified = &approximation{"a pattern that needs too many states is simplified",
		"without its counts or lookaheads, the rule may match where it should not"}
	patternDropped = &approximation{"a pattern that needs too many states is left out",
		"its text is coloured by other rules"}
	loopDropped = &approximation{"a begin that could win again and again without consuming anything must consume, and loses its captures",
		"where it would match nothing, the text is coloured by other rules"}
	embedded = &approximation{"an include of another grammar embeds that language, with its own rules and scopes",
		"colours there may differ, the rules beside the include win wherever they match, and without the language the text is plain"}
	includeDropped = &approximation{"an include of another grammar is left out",
		"its text is plain; give both grammars, as an array with yours last"}
	includeMissing = &approximation{"an include names no rule of the repository, and is left out as in VS Code",
		"look for a slip in its name"}
)

// notes has the places of each approximation, so that one warning can give them all.
type notes map[*approximation]map[source.Pos]bool

func (n notes) add(a *approximation, at source.Pos) {
	if n[a] == nil {
		n[a] = map[source.Pos]bool{}
	}
	n[a][at] = true
}

func (n notes) report(report *source.Report) {
	var all []*approximation
	for a := range n {
		all = append(all, a)
	}
	order.SortFunc(all, func(a, b *approximation) int { return cmp.Compare(a.what, b.what) })
	for _, a := range all {
		var places []source.Pos
		for at := range n[a] {
			places = append(places, at)
		}
		order.SortFunc(places, func(x, y source.Pos) int { return x.Offset - y.Offset })
		report.Warn(places[0], source.Approximated, a.what+alsoAt(places[1:]), a.effect)
	}
}

func alsoAt(places []source.Pos) string {
	const mostListed = 12
	if len(places) == 0 {
		return ""
	}
	var listed []string
	for _, at := range places[:min(len(places), mostListed)] {
		listed = append(listed, strconv.Itoa(at.Line())+":"+strconv.Itoa(at.Col()))
	}
	more := ""
	if len(places) > mostListed {
		more = " and " + strconv.Itoa(len(places)-mostListed) + " more"
	}
	return " (also at " + strings.Join(listed, ", ") + more + ")"
}
