package workshop

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/scan"
)

// A linter collects the faults of one language, whose table is fresh.
type linter struct {
	*Workshop
	name, text string
	grammar    *core.Grammar
	faults     []error
}

// Lint holds a language to the rules in docs/adding-a-language.md.
func (w *Workshop) Lint(name string) error {
	_, text, err := w.source("", name)
	g, err2 := w.Language(name)
	if err := errors.Join(err, err2); err != nil {
		return err
	}
	l := linter{Workshop: w, name: name, text: string(text), grammar: g}
	l.need("core/langs/" + name + ".sample")
	l.checkTypes()
	l.checkNames()
	l.checkStrays()
	l.checkClaims()
	return errors.Join(l.faults...)
}

func (l *linter) fault(format string, values ...any) {
	l.faults = append(l.faults, fmt.Errorf(l.name+": "+format, values...))
}

func (l *linter) need(file string) string {
	text, err := l.read(file)
	if err != nil {
		l.fault("%s is missing", file)
	}
	return text
}

var (
	typeRow    = regexp.MustCompile("(?m)^\\| `(\\w+)` \\|([^|]*)")
	refinement = regexp.MustCompile(`\.[\w.]+`)
)

func (l *linter) checkTypes() {
	known := map[string]bool{"": true}
	for _, row := range typeRow.FindAllStringSubmatch(l.need("docs/token-types.md"), -1) {
		for _, ending := range append(refinement.FindAllString(row[2], -1), "") {
			known[row[1]+ending] = true
		}
	}
	for _, kind := range scan.Table((*scan.Program)(l.grammar)).Kinds {
		if !known[kind.Type] {
			l.fault("line %d: the type %s is not in docs/token-types.md", kind.Line, kind.Type)
		}
	}
}

var (
	declaration = regexp.MustCompile(`(?m)^mode +([^\s(|]+)|^([\pL_][-\pL\w]*)(?:\(.*?\))? *=\s`)
	snakeCase   = regexp.MustCompile(`^[a-z][a-z0-9]*(_[a-z0-9]+)*$`)
)

func (l *linter) checkNames() {
	promised := strings.Fields(l.need("core/langs/testdata/promised-names.txt"))
	for _, match := range declaration.FindAllStringSubmatch(l.text, -1) {
		if name := match[1] + match[2]; !snakeCase.MatchString(name) && !slices.Contains(promised, name) {
			l.fault("the name %s is not in snake_case", name)
		}
	}
}

var catchAll = regexp.MustCompile(`(?m)^(\[\^\]|\.|\\[NS])\+?\s+-> +error\b`)

func (l *linter) checkStrays() {
	if catchAll.MatchString(l.text) {
		l.fault("a rule makes any character an error: leave that to the scanner")
	}
	for _, stray := range []string{"…", "\u00A0"} {
		if types, _ := TypeOfEachByte(l.grammar, stray); slices.Contains(types, "error") {
			l.fault("%+q is an error: end the modes for code with `include stray`", stray)
		}
	}
}

func (l *linter) checkClaims() {
	claims := func(of language) (all []string) {
		for _, name := range of.names() {
			all = append(all, "the name "+name)
		}
		for _, file := range of.properties.All(property.Files) {
			all = append(all, "the file name "+file)
		}
		for _, program := range of.properties.All(property.Shebangs) {
			all = append(all, "the interpreter "+program)
		}
		return all
	}
	own := claims(language{name: l.name, properties: scan.Table((*scan.Program)(l.grammar)).Properties})
	for i, claim := range own {
		if slices.Contains(own[:i], claim) {
			l.fault("%s is listed twice", claim)
		}
	}
	for _, alias := range l.grammar.Info().Aliases {
		if alias != strings.ToLower(alias) {
			l.fault("the alias %s is not in lower case", alias)
		}
	}
	for _, other := range l.catalog() {
		for _, claim := range claims(other) {
			if other.name != l.name && slices.Contains(own, claim) {
				l.fault("%s also has %s", other.name, claim)
			}
		}
	}
}
