package langs

import (
	"bytes"
	"encoding/json"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/signs"
)

// Detect returns the language of a file, or nil. It goes by the file's name, where the longest ending wins, and then
// by a sure sign in the text: a shebang, <?php, <?xml, a doctype, a diff's header, a shell or Python prompt, or JSON.
// Either argument may be empty. The start of the text is enough, except for JSON, which must be whole and valid.
func Detect(filename string, text []byte) *core.Grammar {
	text = bytes.TrimLeft(bytes.TrimPrefix(text, []byte("\ufeff")), " \t\r\n")
	name, program := filepath.Base(filename), interpreter(text)
	stem, _, _ := strings.Cut(name, ".")
	type clue struct{ property, value string }
	clues := []clue{{property.Files, name}}
	for i, c := range name {
		if c == '.' && !strings.EqualFold("*"+name[i:], vagueEnding) {
			clues = append(clues, clue{property.Files, "*" + name[i:]}, clue{property.Files, "*" + strings.ToLower(name[i:])})
		}
	}
	clues = append(clues,
		clue{property.Shebangs, program},
		clue{property.Shebangs, strings.TrimRight(program, "0123456789.-")}, // python3.12
		clue{property.Files, stem},                                          // Dockerfile.dev
	)
	for _, clue := range clues {
		if g := withProperty(clue.property, clue.value); g != nil {
			return g
		}
	}
	g := bySign(text)
	if g == nil && strings.EqualFold("*"+filepath.Ext(name), vagueEnding) {
		return withProperty(property.Files, vagueEnding)
	}
	return g
}

// vagueEnding is the last clue of all, since scripts, makefiles and XML have it too.
const vagueEnding = "*.conf"

func withProperty(name, value string) *core.Grammar {
	for _, l := range catalog() {
		if slices.Contains(l.properties.All(name), value) {
			return l.load()
		}
	}
	return nil
}

func bySign(text []byte) *core.Grammar {
	for _, sign := range compiledSigns() {
		if sign.pattern.Match(text) && (sign.language != "json" || json.Valid(text)) {
			return Get(sign.language) // nil for a dash
		}
	}
	return nil
}

type compiledSign struct {
	language string
	pattern  *regexp.Regexp
}

var (
	signsOnce sync.Once // sync.OnceValue would link regexp into programs that never detect
	allSigns  []compiledSign
)

func compiledSigns() []compiledSign {
	signsOnce.Do(func() {
		for _, sign := range signs.All() {
			if sign.IgnoresCase {
				sign.Pattern = "(?i)" + sign.Pattern
			}
			allSigns = append(allSigns, compiledSign{sign.Language, regexp.MustCompile(sign.Pattern)})
		}
	})
	return allSigns
}

// interpreter returns the name of the program that a shebang runs, looking past env and its settings.
func interpreter(start []byte) string {
	line, ok := bytes.CutPrefix(start, []byte("#!"))
	if !ok {
		return ""
	}
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	words := strings.FieldsFunc(string(line), func(c rune) bool { return c == ' ' || c == '\t' })
	for i := 0; i < len(words); i++ {
		switch word := strings.TrimPrefix(words[i], "-S"); {
		case word == "-u" || word == "-C":
			i++
		case word != "" && word[0] != '-' && !strings.Contains(word, "=") && path.Base(word) != "env":
			return path.Base(word)
		}
	}
	return ""
}
