package markdown

// This file gives the items after a fence their meaning, as js/adapters/blocks/info.ts does.

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// marks is a set of the classes that a line or a word may have.
type marks uint8

const (
	marked marks = 1 << iota
	inserted
	deleted
	focused
	isError
	isWarning
	isInfo
)

var markNames = [...]string{"marked", "inserted", "deleted", "focused", "error", "warning", "info"}

// A lineRange gives a mark to some lines, counted from 1 as they are written.
type lineRange struct {
	first, last int
	mark        marks
}

// fenceInfo is what an info string says.
type fenceInfo struct {
	language string // as it was written, or ""
	diff     bool   // the lines start with + or -, and the rest of each is in language
	title    string

	saysNumbers, lineNumbers bool
	firstLine                int

	ranges []lineRange
	words  map[marks][]string // text to mark wherever it stands
}

// mostWords bounds those of each class: each is looked for in each line, and an info string may come from anyone.
const mostWords = 64

var marksByKey = map[string]marks{
	"mark": marked, "highlight": marked, "hl_lines": marked, "hl_Lines": marked,
	"ins": inserted, "add": inserted, "del": deleted, "rem": deleted, "focus": focused,
}

var (
	quotedOrLabel = regexp.MustCompile(`"[^"]*"(?:[` + spaces + `]*:)?`)
	numberOrRange = regexp.MustCompile(`(\d+)(?:[` + spaces + `]*-[` + spaces + `]*(\d+))?`)
	wholeNumber   = regexp.MustCompile(`^(\d{1,9})(?:[` + spaces + `]|$)`)
	bareLanguage  = regexp.MustCompile(`^[.A-Za-z]`)
)

// parseInfo reads all that follows a fence, such as js title="a.js" {1,3-5}. Any text is allowed.
func parseInfo(text string) fenceInfo {
	text = strings.TrimFunc(text, isSpace)
	info := fenceInfo{language: text[:lengthBefore(text, "{,:[=")], firstLine: 1}
	if strings.HasPrefix(text[len(info.language):], "=") || strings.HasPrefix(text, "/") {
		info.language = ""
	}
	for i, it := range itemsOf(text[len(info.language):]) {
		// In { .js } and {python}, the language is inside the braces.
		class, isClass := strings.CutPrefix(it.key, ".")
		switch {
		case info.read(it):
		case text[0] == '{' && !it.hasValue && info.language == "" && isClass:
			info.language = strings.TrimPrefix(class, "language-")
		case text[0] == '{' && !it.hasValue && i == 0 && bareLanguage.MatchString(it.key):
			info.language = it.key
		case it.key == "lang" && it.value != "" && !info.diff && strings.EqualFold(info.language, "diff"):
			info.language, info.diff = it.value, true
		}
	}
	if n := len("diff-"); len(info.language) > n && strings.EqualFold(info.language[:n], "diff-") {
		info.language, info.diff = info.language[n:], true
	}
	return info
}

// read reports whether the item meant anything.
func (info *fenceInfo) read(it item) bool {
	switch it.key {
	case "showLineNumbers", "line-numbers", "linenums", "linenos", "lineNos", ".numberLines":
		info.saysNumbers, info.lineNumbers = true, it.value != "false"
		fallthrough
	case "startLineNumber", "linenostart", "lineNoStart", "startFrom":
		if found := wholeNumber.FindStringSubmatch(it.value); found != nil {
			info.firstLine = number(found[1])
		}
		return true
	case "no-line-numbers":
		info.saysNumbers, info.lineNumbers = true, false
		return true
	}
	mark := marksByKey[it.key]
	if it.key == "" && it.opener != 0 {
		mark = marked
	}
	isText := strings.IndexByte(`"'/`, it.opener) >= 0 && !strings.EqualFold(it.key, "hl_lines") && it.key != "highlight"
	switch {
	case !it.hasValue:
		return false
	case it.key == "title" || it.key == "file" || it.key == "filename" || it.key == "" && it.opener == '[':
		info.title = titleOf(it)
	case mark == 0:
		return false
	case isText && mark != focused:
		info.addWord(it.value, mark)
	default:
		info.addRanges(it.value, mark)
	}
	return true
}

func titleOf(it item) string {
	last := len(it.value) - 1
	switch {
	case it.opener == '/':
		return "/" + it.value + "/"
	case it.opener == '{' && last > 0 && (it.value[0] == '"' || it.value[0] == '\'') && it.value[last] == it.value[0]:
		return it.value[1:last]
	}
	return it.value
}

func (info *fenceInfo) addWord(word string, mark marks) {
	if info.words == nil {
		info.words = map[marks][]string{}
	}
	if known := info.words[mark]; word != "" && len(known) < mostWords && !slices.Contains(known, word) {
		info.words[mark] = append(known, word)
	}
}

// addRanges drops a label before a range, as in {"A":1-3}.
func (info *fenceInfo) addRanges(value string, mark marks) {
	value = quotedOrLabel.ReplaceAllStringFunc(value, func(quoted string) string {
		if strings.HasSuffix(quoted, ":") {
			return ""
		}
		return quoted
	})
	for _, found := range numberOrRange.FindAllStringSubmatch(value, -1) {
		info.ranges = append(info.ranges, lineRange{number(found[1]), number(cmp.Or(found[2], found[1])), mark})
	}
}

// endless is more lines than any block has, and leaves room to add to it.
const endless = 1 << 30

// number reads digits.
func number(digits string) int {
	n, _ := strconv.Atoi(digits) // too many give the largest int
	return min(n, endless)
}
