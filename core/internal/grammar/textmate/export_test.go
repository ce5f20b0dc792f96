package textmate

import "strings"

// BundledNames lists the languages that the reader takes to be bundled.
func BundledNames() (names []string) {
	for _, entry := range bundled {
		scope, _, _ := strings.Cut(entry, "=")
		name, _ := languageOf(scope)
		names = append(names, name)
	}
	return names
}
