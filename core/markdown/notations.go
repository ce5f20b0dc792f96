package markdown

// This file finds notations such as // [!code ++] in the comments of a line, and takes them out,
// as js/adapters/blocks/notations.ts does.

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munchlex/core/internal/charset"
)

// A notation gives marks to some lines, or marks a word in them.
type notation struct {
	marks marks
	word  string
	count int
}

var marksByNotation = map[string]marks{
	"++": inserted, "--": deleted, "highlight": marked, "hl": marked, "focus": focused,
	"error": marked | isError, "warning": marked | isWarning, "info": marked | isInfo,
}

var (
	notationPattern = regexp.MustCompile(`[ \t]?\[!code (?:(\+\+|--|highlight|hl|focus|error|warning|info)|word:((?:\\.|[^\\:\]]){1,200}))(?::(\d+))?\]`)
	magicComment    = regexp.MustCompile(`^(?://|(?:\{[ \t]*)?/\*|\(\*|<!--|[#%!']|;+|-- |rem |REM )[ \t]*highlight-(next-line|start|end)[ \t]*(?:\*/(?:[ \t]*\})?|\*\)|-->)?$`)

	// Some grammars make the line break part of a comment that it ends.
	lineComment = regexp.MustCompile(`(?i)^[` + spaces + `]*(?://|#(?:[^|=[]|$)|--(?:[^[]|$)|;|%(?:[^{]|$)|'|!|::|@?rem\b)`)
	commentMark = regexp.MustCompile(`(?i)^(?:@?rem|dnl|[^\p{L}\p{N}]{1,6})$`)

	pictures = sync.OnceValue(func() charset.Set {
		set, _ := charset.JavaScriptProperty("Extended_Pictographic")
		return set
	})
)

// magic gives next-line, start or end if the line is one of Docusaurus's magic comments.
func (l *line) magic() string {
	found := magicComment.FindSubmatch(bytes.TrimFunc(l.text, isSpace))
	if found == nil || slices.ContainsFunc(l.pieces, func(p piece) bool { return p.is("string") }) {
		return ""
	}
	return string(found[1])
}

// comments gives each run of comment pieces.
func (l *line) comments() (runs []stretch) {
	for _, p := range l.pieces {
		if last := len(runs) - 1; p.is("comment") && last >= 0 && runs[last].end == p.start {
			runs[last].end = p.end
		} else if p.is("comment") {
			runs = append(runs, p.stretch)
		}
	}
	return runs
}

// notations also returns what to cut out of the line, and whether a comment goes on to the next.
// inComment says whether one goes on from the line before.
func (l *line) notations(inComment bool) (notations []notation, cuts []stretch, goesOn bool) {
	code := l.code()
	for _, run := range l.comments() {
		at := stretch{run.start, min(run.end, len(code))}
		comment := string(code[at.start:at.end])
		startsHere := !inComment || at.start > 0
		goesOn = run.end > len(code) && (!startsHere || !lineComment.MatchString(comment))
		found := notationPattern.FindAllStringIndex(comment, -1)
		if found == nil {
			continue
		}
		for _, place := range found {
			notations = append(notations, parseNotation(comment[place[0]:place[1]]))
			cuts = append(cuts, stretch{at.start + place[0], at.start + place[1]})
		}
		rest := strings.FieldsFunc(notationPattern.ReplaceAllString(comment, " "), isSpace)
		if startsHere && !goesOn && isEmptyComment(rest) {
			cuts = append(cuts, l.withSurroundings(at))
		} else if len(rest) > 1 && rest[0] == rest[len(rest)-1] && lineComment.MatchString(rest[0]) {
			// In "// why // [!code ++]", the second mark came with the notation.
			if why, ok := strings.CutSuffix(strings.TrimRightFunc(comment[:found[0][0]], isSpace), " "+rest[0]); ok {
				cuts = append(cuts, stretch{at.start + len(strings.TrimRightFunc(why, isSpace)), at.end})
			}
		}
	}
	return notations, cuts, goesOn
}

func parseNotation(text string) notation {
	found := notationPattern.FindStringSubmatch(text)
	n := notation{marks: marksByNotation[found[1]], count: 1}
	if found[2] != "" {
		n.word, n.count = escapedChar.ReplaceAllStringFunc(found[2], func(escape string) string { return escape[1:] }), endless
	}
	if found[3] != "" {
		n.count = number(found[3])
	}
	return n
}

// isEmptyComment reports whether a comment's words are only its opening mark, and perhaps a closing one.
// An ellipsis is neither.
func isEmptyComment(words []string) bool {
	distinct := slices.Compact(slices.Sorted(slices.Values(words)))
	return len(distinct) > 0 && len(distinct) <= 2 && !slices.ContainsFunc(distinct, func(word string) bool {
		return !commentMark.MatchString(word) || strings.Contains(word, "..") || strings.Contains(word, "…") ||
			strings.ContainsFunc(word, pictures().Contains)
	})
}

// withSurroundings widens an empty comment to the braces that JSX needs around it, and the blanks on one side.
func (l *line) withSurroundings(comment stretch) stretch {
	code := l.code()
	isHoleMark := func(at int, brace byte) bool {
		i, found := slices.BinarySearchFunc(l.pieces, at, func(p piece, at int) int { return p.start - at })
		return found && l.text[at] == brace && l.pieces[i].is("punctuation.interpolation")
	}
	if isHoleMark(comment.start-1, '{') && isHoleMark(comment.end, '}') {
		comment = stretch{comment.start - 1, comment.end + 1}
	}
	if comment.end = len(code) - len(bytes.TrimLeft(code[comment.end:], " \t")); comment.end == len(code) {
		comment.start = len(bytes.TrimRight(code[:comment.start], " \t"))
	}
	return comment
}

// cutOut reports whether anything is left to show.
func (l *line) cutOut(cuts []stretch) (isShown bool) {
	isCut := make([]bool, len(l.text))
	for _, cut := range cuts {
		for i := cut.start; i < cut.end; i++ {
			isCut[i] = true
		}
	}
	var kept []piece
	for _, p := range l.pieces {
		for from, to := p.start, p.start; from < p.end; from = to {
			for to < p.end && isCut[to] == isCut[from] {
				to++
			}
			if !isCut[from] {
				kept, isShown = append(kept, piece{stretch{from, to}, p.kind}), isShown || !isBlank(l.text[from:to])
			}
		}
	}
	l.pieces = kept
	return isShown
}
