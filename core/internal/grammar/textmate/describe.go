package textmate

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/internal/pending"
)

// describe gives the language its names, and what its configuration says. It is false if the reading must wait.
func (r *reader) describe(configuration *value) bool {
	// Shiki's name is an identifier. That of a grammar from an extension is for people, so its scope is the better one.
	scoped, _ := languageOf(r.main.scope)
	name := strings.ToLower(r.main.get("name").string())
	if name == "" || strings.ContainsAny(name, blanks) {
		name = scoped
	}
	r.set(property.Language, name)
	aliases := r.main.get("aliases").strings()
	if !r.isFromShiki && scoped != name && strings.Count(r.main.scope, ".") == 1 {
		aliases = append(aliases, scoped)
	}
	r.set(property.Aliases, aliases...)
	var files []string
	for _, ending := range r.main.get("fileTypes").strings() {
		files = append(files, "*."+strings.TrimPrefix(ending, "."))
	}
	r.set(property.Files, files...)
	if configuration == nil {
		var isPending bool
		if configuration, isPending = r.findConfiguration(); isPending {
			return false
		}
	}
	r.configure(configuration)
	return true
}

func (r *reader) set(name string, values ...string) {
	if len(values) > 0 && !slices.Contains(values, "") {
		r.properties = r.properties.With(name, values...)
	}
}

// findConfiguration looks beside the grammar and, since an extension keeps its grammars in a folder, beside that.
func (r *reader) findConfiguration() (configuration *value, isPending bool) {
	for _, name := range []string{"language-configuration.json", "../language-configuration.json"} {
		file, err := r.Import(r.File, name)
		if errors.Is(err, pending.ErrImport) {
			r.Report.Error(r.File.At(0), source.CannotExtend, err.Error(), "")
			return nil, true
		}
		if err != nil {
			continue
		}
		v, fault := decode(file, r.Input)
		if fault != nil {
			r.Report.Warn(file.At(fault.offset), fault.code, fault.message, "this configuration is left out until that is put right")
			return nil, false
		}
		return v, false
	}
	return nil, false
}

// configure reads a language-configuration.json.
func (r *reader) configure(v *value) {
	line := v.get("comments").get("lineComment")
	r.set(property.LineComment, strings.TrimSpace(cmp.Or(line.get("comment"), line).string()))
	if marks := v.get("comments").get("blockComment").strings(); len(marks) == 2 {
		r.set(property.BlockComment, strings.TrimSpace(marks[0]), strings.TrimSpace(marks[1]))
	}
	var brackets, quotes []string
	for _, pair := range v.get("brackets").all(list) {
		if marks := pair.strings(); len(marks) == 2 {
			brackets = append(brackets, marks...)
		}
	}
	r.set(property.Brackets, brackets...)
	for _, pair := range v.get("autoClosingPairs").all(list) {
		marks := append(pair.strings(), pair.get("open").string(), pair.get("close").string())
		if marks[0] == marks[1] && utf8.RuneCountInString(marks[0]) == 1 && !slices.Contains(quotes, marks[0]) {
			quotes = append(quotes, marks[0])
		}
	}
	r.set(property.Quotes, quotes...)
	if v.get("folding").get("offSide").isTrue() {
		r.set(property.Indentation, "significant")
	}
}
