package convert

import (
	"strings"
	"unicode/utf8"
)

// A line has two columns, or only the first, and perhaps the code that it stands for.
type line struct{ left, right, code string }

const (
	lineWidth = 100
	longest   = 70 // of a sequence that is kept on one line
	indent    = "    "
)

// These stand in a printed pattern or action where a line may be broken. No printed text holds them as they are.
const (
	blankOrBreak = "\x00"
	maybeBreak   = "\x01"
)

var unbroken = strings.NewReplacer(blankOrBreak, " ", maybeBreak, "")

func width(text string) int { return utf8.RuneCountInString(text) - strings.Count(text, maybeBreak) }

func appendParagraph(text []byte, lines []line) []byte {
	const widest = 40
	if len(text) > 0 && len(lines) > 0 {
		text = append(text, '\n')
	}
	column := 0
	for _, l := range lines {
		if l.right != "" && width(l.left) <= widest {
			column = max(column, width(l.left))
		}
	}
	for _, l := range lines {
		text = append(text, l.layOut(column)+"\n"...)
	}
	return text
}

func (l line) layOut(column int) string {
	whole := l.left
	if l.right != "" {
		whole += strings.Repeat(" ", 1+max(0, column-width(l.left))) + l.right
	}
	code := codeLines(l.code)
	if len(code) == 1 && width(whole)+len("  # ")+width(code[0]) <= lineWidth {
		return unbroken.Replace(whole) + "  # " + code[0]
	}
	if width(whole) > lineWidth && strings.HasPrefix(l.right, "->") {
		return comment("#", code) + fill(l.left) + "\n" + fill(indent+l.right)
	}
	return comment("#", code) + fill(whole)
}

// fill breaks a text where it may, so that its lines fit.
func fill(text string) string {
	var out strings.Builder
	for column := 0; text != ""; {
		end := len(text)
		if i := strings.IndexAny(text[1:], blankOrBreak+maybeBreak); i >= 0 {
			end = i + 1
		}
		piece := unbroken.Replace(text[:end])
		if text = text[end:]; column > len(indent) && column+width(piece) > lineWidth {
			piece, column = "\n"+indent+strings.TrimPrefix(piece, " "), -1
		}
		out.WriteString(piece)
		column += width(piece)
	}
	return out.String()
}

// codeLines gives code as lines that are safe in a comment, without the indentation that they share.
func codeLines(code string) []string {
	if strings.Trim(code, "{}; \t\n") == "" {
		return nil
	}
	lines := strings.Split(code, "\n")
	shared := len(code)
	for i, l := range lines {
		lines[i] = strings.TrimRight(plain(l), " ")
		if rest := strings.TrimLeft(lines[i], " "); i > 0 && rest != "" && rest[0] != '#' {
			shared = min(shared, len(lines[i])-len(rest))
		}
	}
	for i, l := range lines {
		lines[i] = l[min(shared, len(l)-len(strings.TrimLeft(l, " "))):]
	}
	return lines
}

// plain writes out tabs, and replaces what cannot be printed.
func plain(text string) string {
	const tabStop = 8
	var out []rune
	for _, char := range text {
		switch {
		case char == '\t':
			out = append(out, []rune(strings.Repeat(" ", tabStop-len(out)%tabStop))...)
		case isUnprintable(char):
			out = append(out, '?')
		default:
			out = append(out, char)
		}
	}
	return string(out)
}

// comment puts a mark before each line, and breaks the long ones at blanks.
func comment(mark string, lines []string) string {
	var out strings.Builder
	for _, l := range lines {
		room := lineWidth - len(mark) - 1
		for len(l) > room {
			margin := len(l) - len(strings.TrimLeft(l, " "))
			cut := strings.LastIndexByte(l[:room+1], ' ')
			if cut <= margin+len(indent) {
				break
			}
			out.WriteString(mark + " " + strings.TrimRight(l[:cut], " ") + "\n")
			l = indent + strings.TrimLeft(l[cut:], " ")
		}
		out.WriteString(strings.TrimRight(mark+" "+l, " ") + "\n")
	}
	return out.String()
}
