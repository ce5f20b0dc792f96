package charset

import (
	"strings"
	"sync"
	"unicode"
)

// posix lists each class as pairs of first and last characters.
var posix = map[string]string{
	"alnum": "09AZaz", "alpha": "AZaz", "ascii": "\x00\x7F", "blank": "\t\t  ",
	"cntrl": "\x00\x1F\x7F\x7F", "digit": "09", "graph": "!~", "lower": "az", "print": " ~",
	"punct": "!/:@[`{~", "space": "\t\r  ", "upper": "AZ", "word": "09AZ__az", "xdigit": "09AFaf",
}

// POSIX returns the ASCII class written [:name:].
func POSIX(name string) (Set, bool) {
	pairs, ok := posix[name]
	var set Set
	for i := 0; i < len(pairs); i += 2 {
		set = append(set, Range{rune(pairs[i]), rune(pairs[i+1])})
	}
	return set, ok
}

// POSIXNames lists the names that POSIX knows, in no order.
func POSIXNames() []string { return keys(nil, posix) }

// Property returns the set written \p{name}: a general category, a script or a binary property, by any of JavaScript's
// names. Those that Go has keep to Go's version of Unicode, as they always have in grammar files.
func Property(name string) (Set, bool) {
	if set, ok := goProperty(name); ok {
		return set, true
	}
	line, ok := findProperty(name)
	if ok && line.key != "scx" {
		if set, ok := goProperty(line.names[0]); ok {
			return set, true
		}
	}
	return line.set(), ok
}

func goProperty(name string) (Set, bool) {
	if key, value, ok := strings.Cut(name, "="); ok {
		switch key {
		case "gc", "General_Category", "sc", "Script":
			name = value
		}
	}
	if short, ok := unicode.CategoryAliases[name]; ok {
		name = short
	}
	if derive, ok := derived[name]; ok {
		return derive(), true
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts, unicode.Properties} {
		if table, ok := tables[name]; ok {
			return fromTables(table), true
		}
	}
	return nil, false
}

// PropertyNames lists the names that Property knows, in no order.
func PropertyNames() []string {
	var names []string
	for _, line := range propertyLines() {
		names = append(names, line.names...)
	}
	return keys(names, unicode.Properties)
}

// derived has the properties that the standard defines in terms of others (UAX #31 and #44).
var derived = map[string]func() Set{
	"Any":         func() Set { return Unicode },
	"ASCII":       func() Set { return Set{{0, 0x7F}} },
	"ID_Start":    idStart,
	"ID_Continue": idContinue,
	"Alphabetic":  func() Set { return fromTables(unicode.L, unicode.Nl, unicode.Other_Alphabetic) },
	"Lowercase":   func() Set { return fromTables(unicode.Ll, unicode.Other_Lowercase) },
	"Uppercase":   func() Set { return fromTables(unicode.Lu, unicode.Other_Uppercase) },
}

var idStart = sync.OnceValue(func() Set {
	return fromTables(unicode.L, unicode.Nl, unicode.Other_ID_Start).Minus(patternMarks())
})

var idContinue = sync.OnceValue(func() Set {
	more := fromTables(unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue)
	return idStart().Union(more).Minus(patternMarks())
})

func patternMarks() Set { return fromTables(unicode.Pattern_Syntax, unicode.Pattern_White_Space) }

// casedLetters holds every character that has another case.
var casedLetters = sync.OnceValue(func() Set {
	return fromTables(unicode.Lu, unicode.Ll, unicode.Lt, unicode.Other_Lowercase, unicode.Other_Uppercase)
})

func fromTables(tables ...*unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for c := lo; c <= hi; c += stride {
			ranges = append(ranges, Range{c, c})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return New(ranges...)
}

func keys[V any](names []string, m map[string]V) []string {
	for name := range m {
		names = append(names, name)
	}
	return names
}
