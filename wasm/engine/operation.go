//go:build wasip1

package main

import (
	"strconv"

	"github.com/munchlex/munchlex/internal/jsontext"
)

// The fields of a request.
type fields map[string]string

// operations is filled in by the file of each.
var operations = map[string]func(fields) (result object, data []byte){}

func dispatch(f fields) (object, []byte) {
	if operation := operations[f["operation"]]; operation != nil {
		return operation(f)
	}
	return failure("the engine has no operation called " + f["operation"]), nil
}

// failure makes the host throw.
func failure(message string) object { return object{}.text("failure", message) }

// An object is a JSON object that is being written.
type object []byte

func (o object) raw(name string, json []byte) object {
	separator := byte(',')
	if len(o) == 0 {
		separator = '{'
	}
	return append(append(jsontext.AppendString(append(o, separator), name), ':'), json...)
}

func (o object) text(name, value string) object { return o.raw(name, quote(value)) }

func (o object) number(name string, value int) object {
	return o.raw(name, []byte(strconv.Itoa(value)))
}

func (o object) close() []byte {
	if len(o) == 0 {
		return []byte("{}")
	}
	return append(o, '}')
}

func quote(s string) []byte { return jsontext.AppendString(nil, s) }

func array[T any](items []T, toJSON func(T) []byte) []byte {
	json := []byte{'['}
	for i, item := range items {
		if i > 0 {
			json = append(json, ',')
		}
		json = append(json, toJSON(item)...)
	}
	return append(json, ']')
}
