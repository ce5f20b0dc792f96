package compile

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/flex"
	"github.com/munchlex/munchlex/core/internal/grammar/javacc"
	"github.com/munchlex/munchlex/core/internal/grammar/metacomp"
	"github.com/munchlex/munchlex/core/internal/grammar/munch"
	"github.com/munchlex/munchlex/core/internal/grammar/objects"
	"github.com/munchlex/munchlex/core/internal/grammar/textmate"
	"github.com/munchlex/munchlex/internal/endings"
)

// A notation is one way to write a grammar.
type notation struct {
	name      string
	read      grammar.Reader
	anyBytes  bool // its files need not be UTF-8 throughout, and its reader checks what must be
	holdsCode bool // in C or Java
}

// notations starts with the default.
var notations = []notation{
	{name: "munch", read: munch.Read},
	{name: "flex", read: flex.Read, anyBytes: true, holdsCode: true},
	{name: "javacc", read: javacc.Read, anyBytes: true, holdsCode: true},
	{name: "metacomp", read: metacomp.Read, anyBytes: true},
	{name: "textmate", read: textmate.Read},
	{name: "objects", read: objects.Read}, // for the npm package alone
}

func findNotation(name, filename string) (notation, error) {
	wanted := cmp.Or(name, endings.SyntaxOf(filename))
	if i := slices.IndexFunc(notations, func(n notation) bool { return n.name == wanted }); i >= 0 {
		return notations[i], nil
	}
	return notation{}, errors.New("no syntax is called " + name + ": use one of " + strings.Join(endings.Names(), ", "))
}
