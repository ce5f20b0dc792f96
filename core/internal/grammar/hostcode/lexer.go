// Package hostcode reads the C, C++ and Java in a grammar file, just far enough to find where an action
// ends, to split it into statements, and to see which of them steer the scanner.
package hostcode

import (
	"slices"
	"strings"
)

// A Kind is a class of Token.
type Kind uint8

// The kinds.
const (
	End Kind = iota
	Newline
	Name
	Number
	String
	Char
	Mark      // an operator or a bracket
	Directive // a whole preprocessor line
	Unclosed  // a comment that runs to the end of the text
)

// A Token is one word of code. One that a macro gave has the place of the macro's use.
type Token struct {
	Kind        Kind
	Declares    bool // set by Widths.Declare, as is the next
	Local       *Width
	Text        string
	Offset, End int
}

// A Lexer reads Text from Pos on.
type Lexer struct {
	Text         string
	Pos          int
	Preprocessor bool // a # starts a directive
	JavaCC       bool // < > and | are marks of the grammar, and make no longer ones
	joinsLines   bool // a backslash continues a // comment, as it does for C but not for flex or Java
}

var (
	javaMarks = []string{"==", "!=", "++", "--", "+=", "-=", "*=", "|=", "&=", "->", "::"}
	longMarks = append([]string{"<=", ">=", "&&", "||", "<<", ">>", "/=", "%=", "^=", "<<=", ">>=", "##", "..."}, javaMarks...)
)

// Next passes blanks and comments, and returns the token after them.
func (l *Lexer) Next() Token {
	l.skip()
	start, rest := l.Pos, l.Text[l.Pos:]
	kind, length := Mark, 1
	switch {
	case rest == "":
		kind, length = End, 0
	case rest[0] == '\n':
		kind = Newline
	case strings.HasPrefix(rest, "/*"):
		kind, length = Unclosed, len(rest)
	case rest[0] == '"':
		kind, length = String, quotedLength(rest)
	case rest[0] == '\'':
		kind, length = Char, quotedLength(rest)
	case rest[0] == '#' && l.Preprocessor:
		kind, length = Directive, directiveLength(rest)
	case isWordByte(rest[0]):
		if kind = Name; '0' <= rest[0] && rest[0] <= '9' {
			kind = Number
		}
		for length < len(rest) && isWordByte(rest[length]) {
			length++
		}
	default:
		for _, mark := range longMarks {
			if strings.HasPrefix(rest, mark) && (!l.JavaCC || slices.Contains(javaMarks, mark)) {
				length = len(mark)
			}
		}
	}
	l.Pos += length
	return Token{Kind: kind, Text: rest[:length], Offset: start, End: l.Pos}
}

// All returns the rest of the tokens, less the line breaks.
func (l *Lexer) All() Code {
	var code Code
	l.joinsLines = !l.JavaCC
	for t := l.Next(); t.Kind != End; t = l.Next() {
		if t.Kind != Newline {
			code = append(code, t)
		}
	}
	return code
}

func (l *Lexer) skip() {
	for l.Pos < len(l.Text) {
		switch rest := l.Text[l.Pos:]; {
		case strings.IndexByte(" \t\f\v", rest[0]) >= 0:
			l.Pos++
		case strings.HasPrefix(rest, "\\\n"):
			l.Pos += 2
		case strings.HasPrefix(rest, "//"):
			for line := range strings.Lines(rest) {
				if !l.joinsLines || !strings.HasSuffix(line, "\\\n") {
					l.Pos += len(strings.TrimSuffix(line, "\n"))
					break
				}
				l.Pos += len(line)
			}
		case strings.HasPrefix(rest, "/*"):
			inside, _, closed := strings.Cut(rest[2:], "*/")
			if !closed {
				return
			}
			l.Pos += len(inside) + len("/**/")
		default:
			return
		}
	}
}

func isWordByte(b byte) bool {
	return b == '_' || b == '$' || b >= 0x80 || '0' <= b && b <= '9' || 'a' <= b|0x20 && b|0x20 <= 'z'
}

// quotedLength measures a literal. One that is not closed ends with its line.
func quotedLength(s string) int {
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '\n':
			return i
		case s[0]:
			return i + 1
		}
	}
	return len(s)
}

func directiveLength(s string) int {
	for inner := (Lexer{Text: s, Pos: 1, joinsLines: true}); ; {
		if t := inner.Next(); t.Kind == Newline || t.Kind == End {
			return t.Offset
		}
	}
}
