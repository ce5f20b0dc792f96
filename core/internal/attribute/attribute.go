// Package attribute computes the built-in attributes of a token from its text and its properties:
//
//	integer, real      the least, the greatest and the default value; or the first two; or none
//	base               of the integer
//	max-length         in characters
//	unescape, unquote  how many characters open and close the string; one each if not given
//	code               a number
//	which              "caseless" or "", and then the words
//	intern             nothing
//
// Until Select has run, code and which start with the type that they are for, or "" for any.
// A table may come from anywhere, so nothing here relies on the compiler's checks.
package attribute

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/property"
)

// Caseless marks the words of a which that ignore case.
const Caseless = "caseless"

// Is reports whether a property belongs to this package.
func Is(name string) bool {
	return GivesValue(name) || name == property.Base || name == property.MaxLength || name == property.Code
}

// GivesValue reports whether a property sets the token's value.
func GivesValue(name string) bool {
	switch name {
	case property.Integer, property.Real, property.Unescape, property.Unquote, property.Which, property.Intern:
		return true
	}
	return false
}

// Select keeps those of a rule's properties that apply to its tokens of one type.
// A keyword is neither measured, converted nor interned.
func Select(all property.List, tokenType string, keyword bool) property.List {
	if !slices.ContainsFunc(all, func(p property.Property) bool { return Is(p.Name) }) {
		return all
	}
	var kept property.List
	for _, p := range all {
		if !Is(p.Name) || !keyword && p.Name != property.Code && p.Name != property.Which {
			kept = append(kept, p)
		}
	}
	if codes := forType(all, property.Code, tokenType); len(codes) > 0 {
		kept = kept.With(property.Code, codes[0]...)
	}
	if groups := forType(all, property.Which, tokenType); len(groups) > 0 {
		words := slices.Clone(groups[0])
		for _, group := range groups[1:] {
			words = append(words, group[1:]...)
		}
		kept = kept.With(property.Which, words...)
	}
	return kept
}

// forType returns the values of the properties that name a type, or else of those that name none.
func forType(all property.List, name, tokenType string) (values [][]string) {
	for _, p := range all {
		if p.Name == name && p.Values[0] == tokenType {
			values = append(values, p.Values[1:])
		}
	}
	if values == nil && tokenType != "" {
		return forType(all, name, "")
	}
	return values
}

// A Fault is an error in a token's text.
type Fault struct {
	Message    string
	Start, End int // in the text
}

// Value returns an int64, a float64, a string, the int index of a word, or nil. It calls report for each fault.
func Value(properties property.List, text string, report func(Fault)) (value any) {
	for _, p := range properties {
		message := ""
		switch p.Name {
		case property.Integer:
			base, _ := strconv.Atoi(properties.First(property.Base))
			value, message = ranged(text, p.Values, "an integer", base, ParseInteger)
		case property.Real:
			value, message = ranged(text, p.Values, "a number", 0, ParseReal)
		case property.Unescape, property.Unquote:
			value = decode(text, p, report)
		case property.Which:
			if i := which(text, p.Values); i >= 0 && value == nil {
				value = i
			}
		case property.MaxLength:
			if most, length := count(p.Values, 0, len(text)), utf8.RuneCountInString(text); length > most {
				message = "this has " + strconv.Itoa(length) + " characters, and may have at most " + strconv.Itoa(most)
			}
		}
		if message != "" {
			report(Fault{message, 0, len(text)})
		}
	}
	return value
}

// Code returns a token's number. Without the property, a type that is a number or one character stands for itself.
func Code(properties property.List, tokenType string) int {
	if values, ok := properties.Get(property.Code); ok {
		return count(values, 0, 0)
	}
	r, size := utf8.DecodeRuneInString(tokenType)
	switch {
	case size == 0:
		return 0
	case r >= '0' && r <= '9' && !properties.Has(property.TypeIsText):
		return count([]string{tokenType}, 0, 0)
	case size != len(tokenType):
		return 0
	case size == 1:
		return int(tokenType[0])
	}
	return int(r)
}

func count(values []string, i, otherwise int) int {
	if i < len(values) {
		if n, err := strconv.Atoi(values[i]); err == nil && n >= 0 {
			return n
		}
	}
	return otherwise
}

func which(text string, values []string) int {
	if len(values) == 0 {
		return -1
	}
	return slices.IndexFunc(values[1:], func(word string) bool {
		return word == text || values[0] == Caseless && strings.EqualFold(word, text)
	})
}
