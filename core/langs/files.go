//go:build !munchlex_npm

package langs

import (
	"embed"
	"io/fs"

	"github.com/munchlex/munchlex/core/internal/grammar/munch"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/table"
)

//go:embed tables/*.mlx
var tables embed.FS

//go:embed *.munch
var sources embed.FS

// descriptions gives what each table says of itself.
func descriptions() (list []property.List) {
	for _, file := range must(fs.Glob(tables, "tables/*.mlx")) {
		list = append(list, table.Describe(must(tables.ReadFile(file))))
	}
	return list
}

func readTable(name string) ([]byte, error) { return tables.ReadFile("tables/" + name + ".mlx") }

func readSource(name string) ([]byte, error) {
	text, err := sources.ReadFile(name + ".munch")
	return munch.MarkBundled(name, text), err
}
