package munch

import (
	"iter"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A slip is a line that reads as something other than its author meant, by the habits of other notations.
// Where the line has an error, the slip explains it. Where it has none, the slip is a warning.
type slip struct {
	at            int // in the line's text
	message, hint string
}

// A draft is one line, cut up as its author is likely to have seen it.
type draft struct {
	*reviewer
	text      string // from its first character that is not blank
	start     int    // of the pattern
	pattern   string // up to the last arrow, with any comment
	tokenType string
	defines   string
	pieces    []piece // of the pattern, as the reader sees them
	failed    bool
}

// A piece is a string, a class, an escape, a reference, a bare word or one other character.
type piece struct {
	text string
	at   int
}

type reviewer struct {
	*reader
	isOwn, isUsed map[string]bool // the definitions of the top file, and those that it refers to
	progress
}

// progress says how far the lines so far have come in their statement.
type progress struct {
	depth     int  // of parentheses
	inLabel   int  // the depth of the part whose arrow has been passed, or 0
	inActions bool // the rule's own arrow has been passed
}

// finders are tried in turn, and the first slip that is found is the one reported.
var finders = []func(*draft) *slip{
	(*draft).foreignComment, (*draft).slashes, (*draft).foreignQuotes, (*draft).bareOperator, (*draft).bareHash,
	(*draft).bareQuotes, (*draft).foreignArrow, (*draft).foreignGroup, (*draft).patternInQuotes, (*draft).misspeltClass,
	(*draft).backreference, (*draft).bareDefinition, (*draft).lostBlank, (*draft).bareDot, (*draft).foreignSkip,
	(*draft).oddType, (*draft).lexLine,
}

// longestReviewed leaves out lines that no person wrote.
const longestReviewed = 500

// review looks for slips in the top file, once all else has been reported.
func (r *reader) review() {
	v := &reviewer{reader: r, isOwn: map[string]bool{}, isUsed: map[string]bool{}}
	for _, name := range r.defined {
		v.isOwn[name] = true
	}
	for _, after := range strings.Split(r.File.Text, "{")[1:] {
		v.isUsed[after[:regex.NameLength(after)]] = true
	}
	failed, end := r.Report.FailedLines(r.File), 0
	for st := range splitStatements(r.File) {
		v.reviewComments(end, st.At.Offset)
		end = lineEnd(r.File.Text, st.End)
		v.progress = progress{}
		for at, text := range linesOf(r.File, st.At.Offset, end) {
			hasFailed := failed[r.File.At(at).Line()]
			// The actions may go on for lines. One that fails may have been meant as the next rule, as in || -> or.
			if v.inActions && !hasFailed || text[0] == '#' || r.strayActions[st.At] {
				continue
			}
			d := v.draft(text, at == st.At.Offset && !st.hasArrow)
			if d.failed = hasFailed; at == st.At.Offset && !st.hasArrow && d.defines == "" && !hasFailed {
				break // it is a directive
			}
			d.report(at)
		}
	}
	v.reviewComments(end, len(r.File.Text))
	r.listActionsToBind()
	if r.grammar.Table != nil {
		r.reviewTypes()
		r.reviewCues(r.grammar.Table)
	}
}

// linesOf gives the lines between two offsets that are not blank, each without its margins and with its offset.
func linesOf(file *source.File, start, end int) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for line := range strings.Lines(file.Text[min(start, end):end]) {
			text := strings.TrimLeft(line, " \t\f")
			at := start + len(line) - len(text)
			if start, text = start+len(line), strings.TrimRight(text, " \t\f\n"); text != "" && len(text) <= longestReviewed && !yield(at, text) {
				return
			}
		}
	}
}

func (v *reviewer) draft(text string, mayDefine bool) *draft {
	d := &draft{reviewer: v, text: text}
	name := text[:regex.NameLength(text)]
	if rest := strings.TrimLeft(text[len(name):], " \t"); mayDefine && name != "" && strings.HasPrefix(rest, "=") {
		d.defines, d.start = name, len(text)-len(strings.TrimLeft(rest[1:], " \t"))
	}
	end := d.cut()
	if end == len(text) || text[end] == '#' && (end == d.start || text[end-1] != ' ' || d.pieces == nil) {
		// A stray quote, bracket or # may have hidden the arrow from the reader.
		if end = strings.LastIndex(text, " -> "); end < d.start {
			end = len(text)
		}
	}
	d.pattern = strings.TrimRight(text[d.start:end], " \t")
	if after, ok := strings.CutPrefix(strings.TrimLeft(text[end:], " "), "->"); ok {
		d.tokenType, _, _ = strings.Cut(strings.TrimLeft(after, " \t"), " ")
	}
	return d
}

// cut fills in the pieces, and returns where they end: at the rule's own arrow, at a comment, or at the end.
func (d *draft) cut() int {
	for at := d.start; at < len(d.text); {
		rest := d.text[at:]
		length := pieceLength(rest)
		switch b := rest[0]; {
		case b == '#', d.depth <= 0 && strings.HasPrefix(rest, "->"):
			d.inActions = d.inActions || b != '#'
			return at
		case strings.HasPrefix(rest, "->") && d.inLabel == 0:
			d.inLabel = d.depth
		case b == '{' || b == '\\' && len(rest) > 2 && rest[2] == '{' && strings.Contains("pPux", rest[1:2]):
			length = referenceLength(rest)
		case isWordByte(b):
			for length < len(rest) && isWordByte(rest[length]) {
				length++
			}
		case b == '(' && length == 1:
			d.depth++
		case b == ')':
			if d.depth--; d.depth < d.inLabel {
				d.inLabel = 0
			}
		}
		if d.inLabel == 0 && rest[0] != ' ' && rest[0] != '\t' {
			d.pieces = append(d.pieces, piece{rest[:length], at})
		}
		at += length
	}
	return len(d.text)
}

// referenceLength measures through the brace that closes the first one, or else gives 1.
func referenceLength(s string) int {
	depth := 0
	for at := 0; at < len(s); at += pieceLength(s[at:]) {
		if s[at] == '{' {
			depth++
		} else if s[at] == '}' && depth == 1 {
			return at + 1
		} else if s[at] == '}' {
			depth--
		}
	}
	return 1
}

func isWordByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}

// isWord reports whether s is all letters, digits and underscores.
func isWord(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(c rune) bool { return c > 127 || !isWordByte(byte(c)) })
}

// piece gives "" for an index past either end.
func (d *draft) piece(i int) string {
	if i < 0 || i >= len(d.pieces) {
		return ""
	}
	return d.pieces[i].text
}

// touches reports whether no blank stands between a piece and the next.
func (d *draft) touches(i int) bool {
	return i >= 0 && i+1 < len(d.pieces) && d.pieces[i].at+len(d.pieces[i].text) == d.pieces[i+1].at
}

func (d *draft) report(offset int) {
	for _, find := range finders {
		if s := find(d); s != nil {
			d.Report.Explain(d.File.At(offset+s.at), s.message, s.hint)
			return
		}
	}
}

// reviewComments finds the rule whose pattern starts with #, among the comments between two offsets.
func (v *reviewer) reviewComments(start, end int) {
	for at, text := range linesOf(v.File, start, end) {
		pattern, action, isRule := strings.Cut(strings.TrimPrefix(text, "#"), "->")
		words := strings.Fields(action)
		if !isRule || len(words) == 0 || regex.NameLength(words[0]) == 0 || len(words) > 1 && !strings.Contains(action, "(") && words[1] != "pop" {
			continue
		}
		// A rule that has been commented out has a blank after the #, or is one that stands without it.
		rest := strings.TrimSpace(pattern)
		isAnyText := rest == "" || hasAnyPrefix(rest, ".*", ".+", `[^\n`, `[^\r`)
		if isAnyText || !hasAnyPrefix(pattern, " ", "\t", "#", `"`) && (rest[0] == '!' || isForHash(words[0], rest)) {
			v.Report.Explain(v.File.At(at), "this line is a comment, and not a rule, since it starts with #",
				`write "#"`+strings.TrimRight(pattern, " \t")+" for the character")
		}
	}
}

// isForHash reports whether a type is one that text starting with # would have.
func isForHash(tokenType, pattern string) bool {
	return tokenType != "skip" || strings.Contains(pattern, "[^") || strings.Contains(pattern, ".")
}

func hasAnyPrefix(s string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(s, prefix) {
			return true
		}
	}
	return false
}

// listActionsToBind is for a grammar that was converted from lex or JavaCC.
func (r *reader) listActionsToBind() {
	seen := map[*grammar.Rule]bool{}
	for _, mode := range r.grammar.Modes {
		for _, rule := range mode.Rules {
			if name := rule.Token.Properties.First(property.Action); !seen[rule] && name != "" && rule.Token.Properties.Has(property.NeedsHost) {
				seen[rule] = true
				r.Report.Warn(rule.At, source.NeedsHost, "scanning stops at this rule until its host action is bound",
					"bind the host action "+name+" in a pull lexer, or write what its code did in place of error, needs-host and stop")
			}
		}
	}
}
