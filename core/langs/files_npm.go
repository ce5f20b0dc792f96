//go:build munchlex_npm

package langs

import (
	"errors"
	"syscall/js"

	"github.com/munchlex/munchlex/core/internal/property"
)

// The npm package has every language as a module already, so its command asks js/node/command.ts for them.
var host = js.Global().Get("munchlexLanguages")

func descriptions() (list []property.List) {
	all := host.Get("descriptions")
	for i := range all.Length() {
		var properties property.List
		for _, name := range []string{property.Language, property.Aliases, property.Files, property.Shebangs} {
			values := all.Index(i).Get(name)
			for j := range values.Length() {
				properties = properties.With(name, values.Index(j).String())
			}
		}
		list = append(list, properties)
	}
	return list
}

func readTable(name string) ([]byte, error) { return awaitBytes(host.Call("table", name)) }

func readSource(name string) ([]byte, error) { return awaitBytes(host.Call("source", name)) }

func awaitBytes(promise js.Value) ([]byte, error) {
	results := make(chan js.Value, 1)
	settle := js.FuncOf(func(_ js.Value, args []js.Value) any {
		results <- args[0]
		return nil
	})
	defer settle.Release()
	promise.Call("then", settle, settle)
	result := <-results
	if !result.InstanceOf(js.Global().Get("Uint8Array")) {
		return nil, errors.New(result.Get("message").String())
	}
	data := make([]byte, result.Length())
	js.CopyBytesToGo(data, result)
	return data, nil
}
