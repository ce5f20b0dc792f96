package munch

import (
	_ "embed" // for released
	"hash/adler32"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A bundled grammar must be free to gain names, and a user's grammar may have any of them already. So the bundled
// files keep all their names under private keys, which they share with one another. Once every file is sorted, the
// names that are released or exposed are opened: each becomes one name with the user's.

// released has lines of a language, one of the words extends, uses, definitions and modes, and then names.
//
//go:embed released.txt
var released string

const bundledMark = "\n# Keep this line in a copy, which then reaches the private names that it needs. Bundled as: "

// MarkBundled gives the text of a bundled grammar the last line by which the reader knows one, whatever host imports it.
// The line has a checksum, which tells the grammar from an edited copy.
func MarkBundled(language string, text []byte) []byte {
	return slices.Concat(text, []byte(bundledMark+language+" "+checksum(string(text))+"\n"))
}

// checksum leaves out line endings, which a checkout or an editor may change.
func checksum(text string) string {
	return strconv.FormatUint(uint64(adler32.Checksum([]byte(strings.ReplaceAll(text, "\r", "")))), 16)
}

// bundledAs gives the language that a file is, or "".
func bundledAs(file *source.File) string {
	text, mark, isMarked := strings.Cut(file.Text, bundledMark)
	if language, sum, _ := strings.Cut(strings.TrimSpace(mark), " "); isMarked && sum == checksum(text) {
		return language
	}
	return ""
}

// isEditedCopy is for a user's file that began as a bundled one, as in the playground.
func isEditedCopy(file *source.File) bool {
	return strings.Contains(file.Text, bundledMark) && bundledAs(file) == ""
}

// openMentioned opens every name in the text of an edited copy, which needs the private names that its original did.
func (r *reader) openMentioned(text string) {
	for text != "" {
		length := regex.NameLength(text)
		if name := text[:length]; name != "" {
			openName(name, r.openDefinition)
			openName(name, r.openMode)
		}
		text = text[max(1, length):]
	}
}

// openName opens a name both with parameters and without.
func openName(name string, open func(key string)) {
	open(name)
	open(keyOf(name, true))
}

// hasPrivateNames is false for all files if the top one is bundled, since then there is no user's.
func (r *reader) hasPrivateNames(file *source.File) bool {
	return bundledAs(file) != "" && bundledAs(r.File) == ""
}

// A door is a bundled grammar that a user's file extends or uses.
type door struct {
	language  string
	isLibrary bool
}

func (s *sorter) noteDoor(file *source.File, isLibrary bool) {
	if d := (door{bundledAs(file), isLibrary}); !s.isBundled && s.hasPrivateNames(file) && !slices.Contains(s.doors, d) {
		s.doors = append(s.doors, d)
	}
}

func privateKey(key string) string { return key + "(private)" }

// key gives the key under which a file has a name.
func (n namespace[T]) key(key string, isBundled bool) string {
	if isBundled && !n.opened[key] {
		return privateKey(key)
	}
	return key
}

// open makes one name of the user's and the bundled files'. join is for where both have it.
func (n namespace[T]) open(key string, join func(users, bundled T) T) {
	private := privateKey(key)
	if bundled, ok := n.own[private]; ok {
		if users, ok := n.own[key]; ok {
			bundled = join(users, bundled)
		}
		n.own[key] = bundled
	}
	if bundled, ok := n.shared[private]; ok && (n.arrival[key] == 0 || n.arrival[private] < n.arrival[key]) {
		n.shared[key] = bundled
	}
	delete(n.own, private)
	delete(n.shared, private)
	n.reach[key], n.opened[key] = max(n.reach[key], n.reach[private]), true
}

// isKeptApart is for a name that was released as a library's, and that a bundled grammar has since made its own.
// A user's file with no use line did not replace it then, and must not now.
func (n namespace[T]) isKeptApart(key string) bool {
	_, usersHasIt := n.own[key]
	_, bundledHasIt := n.own[privateKey(key)]
	return usersHasIt && bundledHasIt && n.reach[key] != inLibrary
}

func (r *reader) openDefinition(key string) {
	r.definitions.open(key, func(users, _ *definition) *definition { return users })
}

func (r *reader) openMode(key string) {
	for _, m := range []*mode{r.modes.own[privateKey(key)], r.modes.shared[privateKey(key)]} {
		if m != nil {
			m.Name = strings.TrimSuffix(m.Name, privateKey(""))
		}
	}
	r.modes.open(key, func(users, bundled *mode) *mode {
		if users.parameters != nil {
			return users
		}
		users.items, users.Optional = append(users.items, bundled.items...), users.Optional || bundled.Optional
		r.order = slices.DeleteFunc(r.order, func(m *mode) bool { return m == bundled })
		if r.start == bundled {
			r.start = users
		}
		return users
	})
}

// openReleased opens what a user's file could reach through a language that it extends or uses.
func (r *reader) openReleased(language string, isLibrary bool) {
	// A rule with no mode line goes into main, so a language that came later opens that much.
	if !strings.Contains(released, "\n"+language+" ") {
		r.openMode(startMode)
	}
	for line := range strings.Lines(released) {
		rest, ok := strings.CutPrefix(line, language+" ")
		if !ok {
			continue
		}
		words := strings.Fields(rest)
		for _, name := range words[1:] {
			switch sort := words[0]; {
			case sort == "extends" || sort == "uses":
				r.openReleased(name, isLibrary || sort == "uses")
			case sort == "definitions" && (!isLibrary || !r.definitions.isKeptApart(name)):
				r.openDefinition(name)
			case sort == "modes" && (!isLibrary || !r.modes.isKeptApart(name)):
				r.openMode(name)
			}
		}
	}
}
