//go:build wasip1

package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/internal/pending"
)

func init() {
	operations["compile"] = compile
	operations["module"] = module
}

// readOptions gathers the fields that say how to read a grammar. The engine cannot wait for the host,
// so an import that the request lacks is named in result, and the host asks again with it.
func readOptions(f fields, result *object) (core.Options, error) {
	options := core.Options{Filename: f["filename"], Syntax: f["syntax"], KeepGoing: f["keepGoing"] != ""}
	options.Import = func(from, name string) (string, []byte, error) {
		if text, ok := f["source "+from+"\x00"+name]; ok {
			return f["filename "+from+"\x00"+name], []byte(text), nil
		}
		if reason, ok := f["refusal "+from+"\x00"+name]; ok {
			return "", nil, errors.New(reason)
		}
		*result = result.raw("missing", object{}.text("from", from).text("name", name).close())
		return "", nil, pending.ErrImport
	}
	for field, value := range f {
		if name, ok := strings.CutPrefix(field, "limit "); ok {
			if n, err := strconv.Atoi(value); err != nil || !options.Limits.Set(name, n) {
				return options, errors.New("cannot set the limit " + name + " to " + value)
			}
		}
	}
	return options, nil
}

// withError adds a grammar's diagnostics to a result. Any other error is a failure.
func withError(result object, err error) object {
	if compileError, ok := errors.AsType[*core.CompileError](err); ok {
		return result.raw("diagnostics", array(compileError.Diagnostics, diagnostic))
	}
	return failure(err.Error())
}

func diagnostic(d core.Diagnostic) []byte {
	severity := "error"
	if d.Warning {
		severity = "warning"
	}
	return object{}.text("severity", severity).text("code", d.Code).
		text("file", d.File).number("line", d.Line).number("col", d.Col).
		text("message", d.Message).text("hint", d.Hint).text("formatted", d.String()).close()
}

func compile(f fields) (result object, table []byte) {
	options, err := readOptions(f, &result)
	if err != nil {
		return withError(result, err), nil
	}
	g, err := core.Compile([]byte(f["source"]), options)
	if err != nil {
		return withError(result, err), nil
	}
	info := g.Info()
	return result.text("name", info.Name).raw("embeds", array(info.Embeds, quote)).
		raw("diagnostics", array(g.Warnings(), diagnostic)), g.Table()
}

func module(f fields) (object, []byte) {
	g, err := core.Load([]byte(f["table"]), core.Options{})
	if err != nil {
		return failure(err.Error()), nil
	}
	source, declarations := g.Module(func(name string) string { return f["specifier "+strings.ToLower(name)] })
	return object{}.text("module", string(source)).text("declarations", string(declarations)), nil
}
