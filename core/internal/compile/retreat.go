package compile

import (
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// Following C or Java can split a rule, copy a mode or close a loop. None of that may cost a file its compiling.

// An attempt is one way to read a file, and what came of it.
type attempt struct {
	options Options
	table   *table.Table
	report  *source.Report
}

// retreat compiles a file with less of its code followed: first cautiously, and then with no guesses either.
func retreat(text []byte, o Options) (attempt, bool) {
	o.cautious = true
	for _, guesses := range slices.Compact([]bool{o.KeepGoing, false}) {
		o.KeepGoing = guesses
		report := &source.Report{}
		if t := Build(Read(text, o, report), o.Limits, report); t != nil {
			return attempt{o, t, report}, true
		}
	}
	return attempt{}, false
}

// whyLess tells of the first error that made for a retreat.
func whyLess(failed *source.Report) string {
	all := failed.Diagnostics()
	first := all[slices.IndexFunc(all, func(d source.Diagnostic) bool { return !d.Warning })]
	return "less of this file's code is followed than could be, since else at line " + strconv.Itoa(first.Line) + " " + first.Message
}
