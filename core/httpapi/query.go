package httpapi

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/highlight"
)

// A query reads a request's parameters, and keeps the first fault. js/adapters/http/options.ts mirrors it.
type query struct {
	url.Values
	fault error
}

func (q *query) fail(message string) {
	if q.fault == nil {
		q.fault = badRequest(message)
	}
}

// choose returns a parameter, which must be one of the choices, or "" if it is not there.
func (q *query) choose(name string, choices ...string) string {
	if q.Has(name) && !slices.Contains(choices, q.Get(name)) {
		q.fail(name + " must be one of " + strings.Join(slices.Sorted(slices.Values(choices)), ", "))
	}
	return q.Get(name)
}

// isOn takes a name with no value to be true.
func (q *query) isOn(name string) bool {
	return q.Has(name) && (q.Get(name) == "" || q.choose(name, "true", "false") == "true")
}

func (q *query) lineNumber(name, text string) int {
	n, err := strconv.ParseUint(text, 10, 32)
	if err != nil || n == 0 || len(text) > 9 {
		q.fail(name + " counts lines from 1, in digits")
	}
	return int(n)
}

func wantsLines(r *http.Request) (bool, error) {
	q := query{Values: queryOf(r)}
	if format := q.choose("format", "json", "jsonl"); q.Has("format") {
		return format == "jsonl", q.fault
	}
	return acceptsLines(r), nil
}

var classSets = map[string]func() *highlight.ClassNames{"prism": highlight.PrismClasses, "hljs": highlight.HljsClasses}

func highlightOptions(values url.Values) (highlight.Options, error) {
	q := query{Values: values}
	var options highlight.Options
	if q.Has("theme") {
		options.Theme = highlight.GetTheme(q.choose("theme", highlight.ThemeNames()...))
	}
	if classes := classSets[q.choose("classes", slices.Collect(maps.Keys(classSets))...)]; classes != nil {
		options.Classes = classes()
	}
	options.Lines, options.LineNumbers = q.isOn("lines"), q.isOn("lineNumbers")
	options.NoWrapper = q.Has("wrapper") && !q.isOn("wrapper")
	if q.Has("firstLine") {
		options.FirstLine = q.lineNumber("firstLine", q.Get("firstLine"))
	}
	if marked := q.Get("markedLines"); marked != "" {
		for text := range strings.SplitSeq(marked, ",") {
			options.MarkedLines = append(options.MarkedLines, q.lineNumber("markedLines", text))
		}
	}
	return options, q.fault
}
