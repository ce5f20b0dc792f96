package explain

import (
	"maps"
	"slices"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/internal/coverage"
)

func init() { coverage.Unreached = unreached }

// unreached goes by lines, since a keyword table or a mode with parameters makes several rules of one.
func unreached(g *core.Grammar, file string, texts []string) (rules []coverage.Rule, all int) {
	origins := scan.Table((*scan.Program)(g)).Origins
	if origins == nil {
		return nil, 0
	}
	isInFile := func(at source.Pos) bool { return at.File != nil && at.File.Name == file }
	left := map[int]string{}
	for _, at := range origins {
		if isInFile(at) {
			left[at.Line()] = at.LineText()
		}
	}
	all = len(left)
	watched := scan.Watched((*scan.Program)(g), func(attempt scan.Attempt) {
		if attempt.Found && isInFile(origins[attempt.Rule]) {
			delete(left, origins[attempt.Rule].Line())
		}
	})
	for _, text := range texts {
		_ = slices.Collect((*core.Grammar)(watched).Tokens([]byte(text)))
	}
	for _, line := range slices.Sorted(maps.Keys(left)) {
		rules = append(rules, coverage.Rule{Line: line, Text: left[line]})
	}
	return rules, all
}
