// Package langs has the bundled languages. They are compiled ahead of time, and each is loaded on first use.
// A program that calls [Get], [Names] or [Detect] links them all; package tables gives them one by one.
package langs

//go:generate go run ../internal/generate/tables
//go:generate go run ../internal/generate/endings ../..

import (
	"errors"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/property"
)

type language struct {
	name       string
	properties property.List
	load       func() *core.Grammar
}

var (
	catalogOnce sync.Once
	languages   []*language
	byName      = map[string]*language{}
)

// catalog reads what each table says of itself, and leaves its automaton for later.
func catalog() []*language {
	catalogOnce.Do(func() {
		for _, properties := range descriptions() {
			l := &language{name: properties.First(property.Language), properties: properties}
			l.load = sync.OnceValue(func() *core.Grammar {
				return must(core.Load(must(readTable(l.name)), core.Options{Language: Get}))
			})
			for _, name := range append(l.properties.All(property.Aliases), l.name) {
				byName[name] = l
			}
			languages = append(languages, l)
		}
	})
	return languages
}

// must is for the embedded files, which tests hold to be sound.
func must[T any](value T, err error) T {
	if err != nil {
		panic("munchlex was built with a damaged language: " + err.Error())
	}
	return value
}

// Names lists the languages in alphabetical order.
func Names() []string {
	var names []string
	for _, l := range catalog() {
		names = append(names, l.name)
	}
	slices.Sort(names) // the files have vue-html.mlx before vue.mlx
	return names
}

// Get returns the language with this name or alias, in any case, or nil.
func Get(name string) *core.Grammar {
	catalog()
	if l := byName[strings.ToLower(name)]; l != nil {
		return l.load()
	}
	return nil
}

// Import returns the source of a language. It fits [core.Options.Import].
func Import(_, name string) (filename string, text []byte, err error) {
	filename = name + ".munch"
	if text, err = readSource(name); err != nil {
		return "", nil, errors.New("no bundled language has that name")
	}
	return filename, text, nil
}
