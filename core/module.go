package core

import "github.com/munchlex/munchlex/core/internal/jsmodule"

// Module returns a JavaScript module whose default export is the grammar, and its TypeScript declarations.
// The module imports each language that the grammar embeds by name from the specifier that locate gives;
// if that is "", or locate is nil, the language must be loaded some other way.
func (g *Grammar) Module(locate func(language string) string) (module, declarations []byte) {
	t := g.mustTable()
	return jsmodule.Source(t, locate), jsmodule.Declarations(t)
}
