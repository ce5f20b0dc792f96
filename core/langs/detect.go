package langs

import (
	"bytes"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/property"
)

// Detect returns the language of a file, or nil. It goes by the file's name, and then by a shebang
// in start, which is the text or its first line. Either may be empty. The longest ending wins: a.blade.php is Blade.
func Detect(filename string, start []byte) *core.Grammar {
	name, program := filepath.Base(filename), interpreter(start)
	stem, _, _ := strings.Cut(name, ".")
	type clue struct{ property, value string }
	clues := []clue{{property.Files, name}}
	for i, c := range name {
		if c == '.' {
			clues = append(clues, clue{property.Files, "*" + name[i:]}, clue{property.Files, "*" + strings.ToLower(name[i:])})
		}
	}
	clues = append(clues,
		clue{property.Shebangs, program},
		clue{property.Shebangs, strings.TrimRight(program, "0123456789.-")}, // python3.12
		clue{property.Files, stem},                                          // Dockerfile.dev
	)
	for _, clue := range clues {
		for _, l := range catalog() {
			if slices.Contains(l.properties.All(clue.property), clue.value) {
				return l.load()
			}
		}
	}
	return nil
}

// interpreter returns the name of the program that a shebang runs, looking past env and its settings.
func interpreter(start []byte) string {
	line, ok := bytes.CutPrefix(bytes.TrimPrefix(start, []byte("\ufeff")), []byte("#!"))
	if !ok {
		return ""
	}
	if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
		line = line[:end]
	}
	words := strings.Fields(string(line))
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
