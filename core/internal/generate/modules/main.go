// Command modules writes the bundled languages into the folder of the npm package's built files.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/table"
	"github.com/munchlex/munchlex/core/langs"
)

// signIn lets Markdown find any language that has been imported, and tells the editors that are open.
// js/bridge/table.ts and js/faces/incremental/imports.ts are the other ends.
const signIn = `const imported = (globalThis[Symbol.for("munchlex.languages")] ??= Object.create(null));
for (const name of %s) imported[name] = grammar;
globalThis[Symbol.for("munchlex.listeners")]?.forEach((listener) => listener());
export default grammar;
`

const indexEntry = `  {
    name: %[1]q,
    aliases: %[2]s,
    files: %[3]s,
    load: async () => (await import("./langs/%[1]s.js")).default,
    source: async () => (await import("./sources/%[1]s.js")).default,
  },
`

func main() {
	files := map[string]string{}
	index := "export const languages = [\n"
	var descriptions []map[string][]string // for the command
	for _, name := range langs.Names() {
		g := anonymous(langs.Get(name))
		info := g.Info()
		module, declarations := g.Module(func(embedded string) string { return "./" + langs.Get(embedded).Info().Name + ".js" })
		files["langs/"+name+".js"] = strings.Replace(string(module), "export default", "const grammar =", 1) +
			fmt.Sprintf(signIn, toJSON(append(info.Aliases, name)))
		files["langs/"+name+".d.ts"] = strings.Replace(string(declarations), `"munchlex"`, `"../index.js"`, 1)
		index += fmt.Sprintf(indexEntry, name, toJSON(append([]string{}, info.Aliases...)), toJSON(append([]string{}, info.Files...)))
		descriptions = append(descriptions, map[string][]string{
			"language": {name}, "aliases": append([]string{}, info.Aliases...),
			"files": append([]string{}, info.Files...), "shebangs": append([]string{}, info.Shebangs...),
		})
		_, text, err := langs.Import("", name)
		check(err)
		files["sources/"+name+".js"] = "export default " + toJSON(string(text)) + ";\n"
	}
	// Where two languages claim a file, the first wins, and Go has them in the order of their tables' names.
	slices.SortFunc(descriptions, func(a, b map[string][]string) int { return strings.Compare(a["language"][0]+".", b["language"][0]+".") })
	files["node/languages.json"] = toJSON(descriptions)
	files["bundled.js"] = index + "];\n"
	for name, contents := range files {
		path := filepath.Join(os.Args[1], name)
		check(errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(contents), 0o644)))
	}
}

// anonymous drops the names of modes and the lines of rules, which are a twelfth of the download,
// and mean nothing without the grammar's source.
func anonymous(g *core.Grammar) *core.Grammar {
	t, err := table.Decode(g.Table())
	check(err)
	for i := 1; i < len(t.Modes); i++ {
		t.Modes[i].Name = ""
	}
	for i := range t.Kinds {
		t.Kinds[i].Line = 0
	}
	g, err = core.Load(t.Encode(), core.Options{})
	check(err)
	return g
}

func toJSON(value any) string {
	text, err := json.Marshal(value)
	check(err)
	return string(text)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
