package munch

import (
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/order"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// The slips here are misspelt words in a grammar that compiles: types, and the words of the lines that editors read.

// standardTypes are those of docs/token-types.md.
var standardTypes = strings.Fields(`comment comment.doc string string.escape string.key string.symbol regexp regexp.escape number
	keyword keyword.type keyword.constant keyword.operator keyword.self constant constant.builtin name name.function
	name.function.builtin name.type name.type.builtin name.builtin name.property name.variable name.namespace name.label
	name.decorator operator punctuation punctuation.interpolation punctuation.tag tag attribute markup markup.heading markup.bold
	markup.italic markup.strike markup.link markup.code markup.quote markup.list markup.inserted markup.deleted markup.changed
	meta text error`)

// meantWords are near a standard type or skip, but are likely to be what their author wanted.
var meantWords = strings.Fields("strong spring lumber terror regex ship slip skin snip sip ski skim skid skit skipper")

// isSlipOf reports whether a word is another with one slip of the finger. A plural or a numbered word is none.
// Many short words are a letter apart, so for those it must be a swap or a doubled letter.
func isSlipOf(word, meant string, mayBeShort bool) bool {
	if suffix, ok := strings.CutPrefix(word, meant); ok && suffix != meant[len(meant)-1:] {
		return false
	}
	start := 0
	for start < min(len(word), len(meant)) && word[start] == meant[start] {
		start++
	}
	a, b := word[start:], meant[start:]
	isSwap := len(a) > 1 && len(a) == len(b) && a[0] == b[1] && a[1] == b[0] && a[2:] == b[2:]
	isDoubled := a != "" && start > 0 && a[0] == word[start-1] && a[1:] == b
	isOneOff := a != "" && a[1:] == b || b != "" && b[1:] == a || a != "" && b != "" && a[1:] == b[1:]
	lastPart := meant[strings.LastIndexByte(meant, '.')+1:]
	return isSwap || isDoubled || isOneOff && (mayBeShort || len(lastPart) > 5) && !strings.EqualFold(word, meant)
}

// reviewTypes finds the near misses of skip and of the standard types.
func (r *reader) reviewTypes() {
	seen := map[int]bool{} // by offset, since each instance of a mode has its own copy of a rule
	for _, mode := range r.grammar.Modes {
		for _, rule := range mode.Rules {
			if !seen[rule.At.Offset] && !rule.Quiet && rule.At.File != nil && rule.At.File.Name == r.File.Name {
				seen[rule.At.Offset] = true
				for _, name := range typesOf(rule) {
					r.reviewType(rule.At, name)
				}
			}
		}
	}
}

func typesOf(rule *grammar.Rule) (types []string) {
	tokens := []*grammar.Token{&rule.Token}
	for _, label := range rule.Labels {
		if label != nil && label.Token != nil {
			tokens = append(tokens, label.Token)
		}
	}
	for _, token := range tokens {
		types = append(types, token.Type)
		for _, keywords := range token.Keywords {
			types = append(types, keywords.Type)
		}
	}
	return types
}

func (r *reader) reviewType(rule source.Pos, name string) {
	if name == "" || slices.Contains(standardTypes, name) || slices.Contains(meantWords, name) {
		return
	}
	hint := ""
	if i := slices.IndexFunc(standardTypes, func(standard string) bool { return isSlipOf(name, standard, false) }); i >= 0 {
		hint = "did you mean " + standardTypes[i] + ", which themes colour?"
	} else if isSlipOf(name, "skip", true) {
		hint = "did you mean skip, which gives no token?"
	} else {
		return
	}
	// A type in quotes is meant, and so is one that the pattern spells out.
	text := rule.File.Text[rule.Offset:]
	at := strings.Index(text[:min(len(text), longestReviewed)], name)
	if at > 0 && text[at-1] != '"' && strings.Contains(text[:at], "->") {
		r.Report.Warn(rule.File.At(rule.Offset+at), source.DoubtfulPattern, "this rule gives a token of the type "+name,
			hint+" If not, write "+quoted(name))
	}
}

var linesOfCues = []string{property.IndentAfter, property.DedentOn, property.CaseLabels, property.ContinueAfter, property.ContinueBefore, property.Brackets}

// reviewCues finds the words that an editor would never meet. A rule for names takes any word, so a near miss of a keyword counts too.
func (r *reader) reviewCues(t *table.Table) {
	if len(r.cues) == 0 || slices.ContainsFunc(t.Kinds, func(k table.Kind) bool { return k.Properties.Has(property.Embed) }) {
		return
	}
	const mostReviewed, longestPhrase = 300, 4
	spelt := r.speltWords()
	for _, cue := range r.cues[:min(len(r.cues), mostReviewed)] {
		// This leaves the words of "^if", "where$", "keyword:type" and "end do".
		phrase := strings.Trim(cue.text[strings.LastIndexByte(cue.text, ':')+1:], "^$")
		for _, word := range strings.SplitN(phrase, " ", longestPhrase) {
			lower := strings.ToLower(word)
			if !isWord(word) || slices.Contains(spelt, lower) {
				continue
			}
			hint := "write a word that the rules give as a token"
			near := slices.IndexFunc(spelt, func(keyword string) bool { return len(keyword) > 1 && isSlipOf(lower, keyword, len(lower) > 3) })
			if near >= 0 {
				hint = "did you mean " + spelt[near] + "?"
			}
			if !beginsMatch(t, word) && !beginsMatch(t, lower) && !beginsMatch(t, strings.ToUpper(word)) {
				r.Report.Warn(cue.at, source.DoubtfulPattern, "no rule matches "+word+", so an editor never meets it", hint)
			} else if near >= 0 {
				r.Report.Warn(cue.at, source.DoubtfulPattern, "no rule spells out "+word+", so it is not a keyword", hint)
			}
		}
	}
}

// speltWords lists in lower case the words of the patterns and keyword tables, in this grammar and those that it builds on.
func (r *reader) speltWords() (words []string) {
	for file := range r.contexts {
		for st := range splitStatements(file) {
			text := file.Text[st.At.Offset:st.End]
			if _, isDirective := directives[text[:regex.NameLength(text)]]; isDirective && !st.hasArrow {
				continue
			}
			if arrow := strings.LastIndex(text, "->"); arrow >= 0 && !strings.Contains(text[arrow:], "keywords(") {
				text = text[:arrow]
			}
			words = append(words, strings.FieldsFunc(strings.ToLower(text), func(c rune) bool { return c > 127 || !isWordByte(byte(c)) })...)
		}
	}
	order.Sort(words)
	return slices.Compact(words)
}

// beginsMatch reports whether a match in some mode may start with a word. One with trailing context goes on after it.
func beginsMatch(t *table.Table, word string) bool {
	for _, mode := range t.Modes {
		for _, starts := range append([]table.Starts{mode.Starts}, mode.Behind...) {
			state := starts.LineStart
			for i := range len(word) {
				state = t.Row(state)[t.Class[word[i]]]
			}
			if state != table.Dead {
				return true
			}
		}
	}
	return false
}
