package source

import "slices"

// isOfTheText is false for a warning, and for an error that no slip of the pen would cause.
func isOfTheText(d Diagnostic) bool {
	return !d.Warning && d.Code != OverLimit.name && d.Code != TooLarge.name
}

// FailedLines gives the lines of a file that have errors.
func (r *Report) FailedLines(file *File) map[int]bool {
	lines := map[int]bool{}
	for _, d := range r.list {
		if isOfTheText(d) && d.File == file.Name {
			lines[d.Line] = true
		}
	}
	return lines
}

// Explain says what the author of a line is likely to have meant. That becomes the hint of the line's error or, if
// it has none, a warning that takes the place of those which the slip has caused.
func (r *Report) Explain(at Pos, message, hint string) {
	if r.warnings >= maxWarnings {
		return
	}
	line := at.Line()
	isHere := func(d Diagnostic) bool { return d.File == at.File.Name && d.Line == line }
	if i := slices.IndexFunc(r.list, func(d Diagnostic) bool { return isHere(d) && isOfTheText(d) }); i >= 0 {
		r.list[i].Hint = message + ": " + hint
		return
	}
	r.list = slices.DeleteFunc(r.list, func(d Diagnostic) bool { return isHere(d) && d.Code == MatchesEmpty.name })
	r.Warn(at, DoubtfulPattern, message, hint)
}
