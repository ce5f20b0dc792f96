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
// in start, which is the text or its first line. Either may be empty.
func Detect(filename string, start []byte) *core.Grammar {
	name, program := filepath.Base(filename), interpreter(start)
	stem, _, _ := strings.Cut(name, ".")
	for _, clue := range []struct{ property, value string }{
		{property.Files, name},
		{property.Files, "*" + filepath.Ext(name)},
		{property.Files, "*" + strings.ToLower(filepath.Ext(name))},
		{property.Shebangs, program},
		{property.Shebangs, strings.TrimRight(program, "0123456789.-")}, // python3.12
		{property.Files, stem},                                          // Dockerfile.dev
	} {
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
