package main

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core"
)

// The codes of the warnings that are ranked. docs/errors.md has them all.
const (
	needsHost  = "needs_host"
	guessed    = "guessed"
	codeNotRun = "code_not_run"

	approximated = "approximated"
)

// harmless has the warnings that change no token, and what to say of many at once.
var harmless = map[string]string{
	codeNotRun:      "places have code that is not run, and does not steer the scan",
	"matches_empty": "rules match the empty string, which gives no token",
	"slow_scan":     "rules can make a scan take more than linear time",
}

const (
	mostUnfolded = 3  // harmless warnings of one kind
	mostListed   = 12 // lines, in a folded warning
)

func rank(d core.Diagnostic) int {
	return slices.Index([]bool{!d.Warning, d.Code == needsHost, harmless[d.Code] == "", true}, true)
}

// printDiagnostics puts errors first, and then what stops a scan. Unless all are wanted, it folds the harmless ones.
func printDiagnostics(w io.Writer, list []core.Diagnostic, all bool) {
	type kind struct{ file, code string }
	list = slices.Clone(list)
	slices.SortStableFunc(list, func(a, b core.Diagnostic) int { return rank(a) - rank(b) })
	lines := map[kind][]string{}
	for _, d := range list {
		if d.Warning && harmless[d.Code] != "" && !all {
			lines[kind{d.File, d.Code}] = append(lines[kind{d.File, d.Code}], strconv.Itoa(d.Line))
		}
	}
	var folded []core.Diagnostic
	for _, d := range list {
		if len(lines[kind{d.File, d.Code}]) <= mostUnfolded {
			fmt.Fprintln(w, d)
		} else if !slices.ContainsFunc(folded, func(f core.Diagnostic) bool { return f.File == d.File && f.Code == d.Code }) {
			folded = append(folded, d)
		}
	}
	for _, d := range folded {
		at := lines[kind{d.File, d.Code}]
		d.Message = fmt.Sprintf("%d %s: lines %s", len(at), harmless[d.Code], listed(slices.Compact(at), mostListed))
		d.Excerpt, d.Hint = "", "munchlex check --all shows each"
		fmt.Fprintln(w, d)
	}
}

func listed(items []string, most int) string {
	if len(items) > most {
		return strings.Join(items[:most], ", ") + ", …"
	}
	return strings.Join(items, ", ")
}

var actionInHint = regexp.MustCompile(`host action (\S+)`)

// printSummary says in a line or two what a grammar's diagnostics come to.
func printSummary(w io.Writer, path string, list []core.Diagnostic) {
	var errors, stops, guesses int
	var actions []string
	for _, d := range list {
		switch {
		case !d.Warning:
			errors++
		case d.Code == guessed:
			guesses++
		case d.Code == needsHost:
			stops++
			if name := actionInHint.FindStringSubmatch(d.Hint); name != nil && !slices.Contains(actions, name[1]) {
				actions = append(actions, name[1])
			}
		}
	}
	var counts []string
	count := func(n int, one, many string) {
		if n == 1 {
			counts = append(counts, "1 "+one)
		} else if n > 1 {
			counts = append(counts, strconv.Itoa(n)+" "+many)
		}
	}
	count(errors, "error", "errors")
	count(stops, "rule stops a scan", "rules stop a scan")
	count(guesses, "rule is guessed", "rules are guessed")
	if others := len(list) - errors - stops - guesses; stops+guesses > 0 {
		count(others, "other warning", "other warnings")
	} else {
		count(others, "warning", "warnings")
	}
	if len(actions) > 0 {
		fmt.Fprintln(w, printable(path+": host actions to bind: "+strings.Join(actions, " ")))
	}
	if len(counts) > 0 {
		fmt.Fprintln(w, printable(path)+": "+strings.Join(counts, ", "))
	}
}
