//go:build wasip1 && !munchlex_lean

package main

import "github.com/munchlex/munchlex/core"

func init() { operations["go"] = goSource }

func goSource(f fields) (object, []byte) {
	g, err := core.Load([]byte(f["table"]), core.Options{})
	var source []byte
	if err == nil {
		source, err = g.GoSource(f["package"])
	}
	if err != nil {
		return failure(err.Error()), nil
	}
	return object{}.text("source", string(source)), nil
}
