package highlight

import (
	"embed"
	"encoding/json"
	"maps"
	"strings"
	"sync"

	"github.com/munchlex/munchlex/core/internal/look"
)

// data is also the source of js/faces/html/style-data.ts, which scripts/assemble.js writes.
//
//go:embed data/*.json
var data embed.FS

// embedded reads a file of data on first use.
func embedded[T any](name string) func() *T {
	return sync.OnceValue(func() *T {
		value := new(T)
		text, err := data.ReadFile("data/" + name)
		if err == nil {
			err = json.Unmarshal(text, value)
		}
		if err != nil {
			panic("munchlex was built with a damaged " + name + ": " + err.Error())
		}
		return value
	})
}

// ClassNames are the classes that tokens get.
type ClassNames struct {
	// Types has them by token type. A type with none uses that of the type before its last dot. "" means no span.
	Types map[string]string `json:"types"`

	// Pre and Code are for those elements. A * stands for the language's name.
	Pre  string `json:"pre"`
	Code string `json:"code"`
}

var bundledClasses = embedded[struct{ Own, Prism, Hljs ClassNames }]("classes.json")

// DefaultClasses returns the short classes that the bundled stylesheets use.
func DefaultClasses() *ClassNames { return bundledClasses().Own.clone() }

// PrismClasses returns the classes that Prism's stylesheets use.
func PrismClasses() *ClassNames { return bundledClasses().Prism.clone() }

// HljsClasses returns the classes that highlight.js's stylesheets use.
func HljsClasses() *ClassNames { return bundledClasses().Hljs.clone() }

func (c ClassNames) clone() *ClassNames {
	c.Types = maps.Clone(c.Types)
	return &c
}

// of gives a type that neither c nor the bundled languages have a further class, made of its name.
func (c ClassNames) of(tokenType string) string {
	listed := byType(c.Types, tokenType)
	_, exact := c.Types[tokenType]
	if _, bundled := bundledClasses().Own.Types[tokenType]; exact || bundled {
		return listed
	}
	if listed != "" {
		listed += " "
	}
	return listed + "tok-" + look.SafeName(tokenType)
}

// byType looks a type up, and then each shorter type that it refines.
func byType[T any](table map[string]T, tokenType string) (value T) {
	for name := tokenType; name != ""; name = name[:max(0, strings.LastIndexByte(name, '.'))] {
		if found, ok := table[name]; ok {
			return found
		}
	}
	return value
}
