package charset

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// properties has a line for each property of JavaScript's regexps, with tabs between three fields:
//   - gc, sc or scx, or nothing for a binary property;
//   - its names, the long one first;
//   - the code points at which it starts and stops in turn, each as its distance from the last, in base 36.
//
//go:embed properties.txt
var properties string

type propertyLine struct {
	key   string
	names []string
	steps string
}

var propertyLines = sync.OnceValue(func() (lines []propertyLine) {
	for line := range strings.Lines(properties) {
		if fields := strings.Split(line, "\t"); len(fields) == 3 {
			lines = append(lines, propertyLine{fields[0], strings.Split(fields[1], " "), fields[2]})
		}
	}
	return lines
})

var shortKeys = map[string]string{"General_Category": "gc", "Script": "sc", "Script_Extensions": "scx"}

// findProperty also takes a script with no sc= before it, which JavaScript does not.
func findProperty(name string) (propertyLine, bool) {
	key, value, hasKey := strings.Cut(name, "=")
	if short, ok := shortKeys[key]; ok {
		key = short
	}
	for _, line := range propertyLines() {
		if hasKey && key != "" && line.key == key && slices.Contains(line.names, value) || slices.Contains(line.names, name) {
			return line, true
		}
	}
	return propertyLine{}, false
}

func (l propertyLine) set() Set {
	var set Set
	point, step, inside := rune(0), rune(0), false
	for i := range len(l.steps) {
		if digit := DigitValue(l.steps[i]); digit < 36 {
			step = 36*step + rune(digit)
			continue
		}
		if inside {
			set = append(set, Range{point, point + step - 1})
		}
		point, step, inside = point+step, 0, !inside
	}
	return set
}

// JavaScriptProperty returns the set written \p{name} in a JavaScript regexp.
func JavaScriptProperty(name string) (Set, bool) {
	if line, ok := findProperty(name); ok {
		return line.set(), true
	}
	return goProperty(name)
}
