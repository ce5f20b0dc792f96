package compile

import (
	"errors"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/flex"
	"github.com/munchlex/munchlex/core/internal/grammar/javacc"
	"github.com/munchlex/munchlex/core/internal/grammar/metacomp"
	"github.com/munchlex/munchlex/core/internal/grammar/munch"
	"github.com/munchlex/munchlex/core/internal/grammar/objects"
)

// A notation is one way to write a grammar.
type notation struct {
	name      string
	endings   []string
	read      grammar.Reader
	anyBytes  bool // its files need not be UTF-8 throughout, and its reader checks what must be
	holdsCode bool // in C or Java
}

// notations starts with the default.
var notations = []notation{
	{name: "munch", endings: []string{".munch"}, read: munch.Read},
	{name: "flex", endings: []string{".l", ".ll", ".lex"}, read: flex.Read, anyBytes: true, holdsCode: true},
	{name: "javacc", endings: []string{".jj", ".jjt"}, read: javacc.Read, anyBytes: true, holdsCode: true},
	{name: "metacomp", endings: []string{".mc"}, read: metacomp.Read, anyBytes: true},
	{name: "objects", read: objects.Read},
}

func findNotation(name, ending string) (notation, error) {
	var names []string
	for _, n := range notations {
		if n.name == name || name == "" && slices.Contains(n.endings, strings.ToLower(ending)) {
			return n, nil
		}
		if n.endings != nil { // the others are for the npm package alone
			names = append(names, n.name)
		}
	}
	if name == "" {
		return notations[0], nil
	}
	return notation{}, errors.New("no syntax is called " + name + ": use one of " + strings.Join(names, ", "))
}
