// Package moved lists the names that a release gave to one language, and a later one to another.
// JavaScript has the same list, from core/internal/generate/endings.
package moved

// From gives the language that once had a name. A program that lacks the name's present owner gets that one.
var From = map[string]string{
	"mysql":  "sql",
	"plsql":  "sql",
	"sqlite": "sql",
	"tsql":   "sql",
}
