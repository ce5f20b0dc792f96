package compile

import (
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/source"
)

// explainInvisible names the no-break spaces and their kin that text from a web page brings into lex and JavaCC files.
// It leaves alone those in strings, classes and comments.
func explainInvisible(file *source.File, report *source.Report) {
	closers := [][2]string{{"/*", "*/"}, {"//", "\n"}, {`"`, `"`}, {"[", "]"}}
	closer, explained := "", 0
	for at := 0; at < len(file.Text); {
		rest := file.Text[at:]
		r, size := utf8.DecodeRuneInString(rest)
		if size == 1 && rest[0] == 0xA0 {
			r = '\u00A0' // as Latin-1 spells it
		}
		switch {
		case closer != "" && strings.HasPrefix(rest, closer):
			closer, size = "", len(closer)
		case r == '\n' && closer != "*/":
			closer = ""
		case r == '\\' && closer != "*/" && !strings.HasPrefix(rest, "\\\n"):
			_, escaped := utf8.DecodeRuneInString(rest[1:])
			size += escaped
		case closer != "":
		case source.NameOfInvisible(r) != "" && file.At(at).Line() != explained:
			explained = file.At(at).Line()
			report.Explain(file.At(at), "this is "+source.NameOfInvisible(r)+", and not a blank", "write a plain blank, or put the character in quotes")
		default:
			for _, pair := range closers {
				if strings.HasPrefix(rest, pair[0]) {
					closer, size = pair[1], len(pair[0])
				}
			}
		}
		at += size
	}
}
