package munch

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/source"
)

// An exposure is a name on an expose line. The grammars that extend the file can replace it, or add rules to it.
type exposure struct {
	word
	isMode bool
}

// exposures reads the lines "expose hex digits" and "expose mode code string".
func (r *reader) exposures() (all []exposure) {
	for _, names := range r.exposeLines {
		areModes := len(names) > 1 && names[0].text == "mode" && r.definitions.shared["mode"] == nil
		if areModes {
			names = names[1:]
		}
		for _, name := range names {
			all = append(all, exposure{name, areModes})
		}
	}
	return all
}

// openNames joins the bundled files' names with the user's, as far as they are released, exposed or needed by a copy.
func (r *reader) openNames() {
	exposed := r.exposures()
	for _, e := range exposed {
		open := r.openDefinition
		if e.isMode {
			open = r.openMode
		}
		if r.contexts[e.at.File].isBundled {
			openName(e.text, open)
		}
	}
	for _, file := range r.copies {
		r.openMentioned(file.Text)
	}
	for _, door := range r.doors {
		r.openReleased(door.language, door.isLibrary)
	}
	for _, e := range exposed {
		if e.isMode && !r.modes.expose(e.text) {
			r.Report.Error(e.at, source.UnknownMode, "no mode is called "+e.text, "")
		} else if !e.isMode && !r.definitions.expose(e.text) {
			r.Report.Error(e.at, source.Duplicate, "no library of this grammar defines "+e.text, "for a mode, write: expose mode "+e.text)
		}
	}
}

// expose lets a grammar's name replace a library's, and reports whether either has it.
func (n namespace[T]) expose(name string) bool {
	n.reach[name] = inLibrary
	return slices.ContainsFunc([]string{name, keyOf(name, true)}, n.has)
}
