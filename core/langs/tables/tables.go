// Package tables gives each bundled language by a function of its own, so that a program links only those that it
// names, and those that they embed. A function's name is the language's, with a capital for each word: [Python]
// gives python, and ObjectiveC gives objective-c.
//
// A language that is named in the text, as in a Markdown fence, is found among those that have been asked for.
package tables

import (
	"cmp"
	"strings"
	"sync"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/moved"
)

// loaded holds a *core.Grammar under its name and under each alias.
var loaded sync.Map

func find(name string) *core.Grammar {
	value, _ := loaded.Load(name)
	g, _ := value.(*core.Grammar)
	return g
}

// load returns the same Grammar each time. The languages that it embeds wait until a scan reaches one.
func load(name, table string, embeds ...func() *core.Grammar) *core.Grammar {
	if g := find(name); g != nil {
		return g
	}
	loadEmbeds := sync.OnceFunc(func() {
		for _, embedded := range embeds {
			embedded()
		}
	})
	g, err := core.Load([]byte(table), core.Options{Language: func(name string) *core.Grammar {
		loadEmbeds()
		name = strings.ToLower(name)
		return cmp.Or(find(name), find(moved.From[name]))
	}})
	if err != nil {
		panic("munchlex was built with a damaged language: " + err.Error())
	}
	loaded.LoadOrStore(name, g)
	for _, alias := range g.Info().Aliases {
		loaded.LoadOrStore(alias, find(name))
	}
	return find(name)
}
