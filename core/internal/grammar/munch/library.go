package munch

import (
	_ "embed" // for common
	"iter"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/source"
)

// common is part of the compiler, so that a grammar can use it whatever its host can import.
//
//go:embed common.munch
var common string

const commonName = "common"

// inLibrary is the depth of every library: below all the files that extend one another.
const inLibrary = math.MaxInt

func (s *sorter) use(name word) {
	const mostLibraries = 32
	s.uses = true
	var library *source.File
	var err error
	if name.text == commonName {
		library = source.NewFile("<"+commonName+">", string(MarkBundled(commonName, []byte(common))))
	} else if library, err = s.Import(s.file, name.text); err != nil {
		s.Report.Error(name.at, source.CannotExtend, "cannot use "+name.text+": "+err.Error(), "name common, a bundled language, or a .munch file")
		return
	}
	switch s.noteDoor(library, true); {
	case slices.ContainsFunc(s.libraries, func(known *source.File) bool { return known.Name == library.Name }):
	case len(s.libraries) == mostLibraries:
		s.Report.Error(name.at, source.TooLarge, "the grammar uses more than "+strconv.Itoa(mostLibraries)+" libraries", "join some of them")
	default:
		s.libraries = append(s.libraries, library)
	}
}

// readLibraries sorts the statements of the libraries, and of those that they use. Common comes last, so it loses a tie.
func (r *reader) readLibraries() {
	var last *source.File
	for i := 0; i < len(r.libraries) && !r.refused; i++ {
		if r.libraries[i].Name == "<"+commonName+">" {
			last = r.libraries[i]
		} else {
			r.sortStatements(r.libraries[i], inLibrary)
		}
	}
	if last != nil && !r.refused {
		r.sortStatements(last, inLibrary)
	}
}

// A namespace holds a grammar's definitions, or its modes, and those of its libraries.
//
// Where both have a name the grammar's wins, with one exception. A file with no use line may not know what
// libraries its base uses, so its names replace theirs only for itself and for the files that extend it.
type namespace[T any] struct {
	own, shared map[string]T   // by keyOf
	reach       map[string]int // the depth of the deepest file for which own wins
	arrival     map[string]int // of each key in shared, from 1
	opened      map[string]bool
}

func newNamespace[T any]() namespace[T] {
	return namespace[T]{
		own: map[string]T{}, shared: map[string]T{}, reach: map[string]int{}, arrival: map[string]int{}, opened: map[string]bool{},
	}
}

// keyOf keeps a name that has parameters apart from the same name without them.
func keyOf(name string, hasParameters bool) string {
	if hasParameters {
		return name + "(…)"
	}
	return name
}

// in returns where the file at a depth puts its names.
func (n namespace[T]) in(depth int) map[string]T {
	if depth == inLibrary {
		return n.shared
	}
	return n.own
}

// add files a name, unless an earlier file has it.
func (n namespace[T]) add(key string, value T, depth int) {
	if _, has := n.in(depth)[key]; has {
		return
	}
	if n.in(depth)[key] = value; depth == inLibrary {
		n.arrival[key] = len(n.shared)
	}
}

func (n namespace[T]) extendReach(keys iter.Seq[string], depth int) {
	for key := range keys {
		n.reach[key] = max(n.reach[key], depth)
	}
}

// find returns what a name means where it is written, or else the zero T.
func (n namespace[T]) find(name word, c *context) (found T, isShared bool) {
	key := n.key(keyOf(name.text, name.arguments != nil), c.isBundled)
	own, isOwn := n.own[key]
	if shared, ok := n.shared[key]; ok && (!isOwn || c.depth > n.reach[key]) {
		return shared, true
	}
	return own, false
}

func (n namespace[T]) has(key string) bool {
	_, isOwn := n.own[key]
	_, isShared := n.shared[key]
	return isOwn || isShared
}

func (n namespace[T]) reportMissing(report *source.Report, name word, unknown source.Code, what, hint string) {
	switch hasArguments := name.arguments != nil; {
	case hasArguments && n.has(name.text):
		report.Error(name.at, source.BadArguments, "the "+what+" "+name.text+" has no parameters", "leave out the parentheses")
	case !hasArguments && n.has(keyOf(name.text, true)):
		report.Error(name.at, source.BadArguments, "the "+what+" "+name.text+" needs arguments", "write "+name.text+"(…), with no blank before the parenthesis")
	default:
		report.Error(name.at, unknown, "no "+what+" is called "+name.text, report.DidYouMean(name.text, n.names, hint))
	}
}

func (n namespace[T]) names(yield func(string) bool) {
	for _, keys := range []iter.Seq[string]{maps.Keys(n.own), maps.Keys(n.shared)} {
		for key := range keys {
			if !strings.HasSuffix(key, privateKey("")) && !yield(strings.TrimSuffix(key, keyOf("", true))) {
				return
			}
		}
	}
}
