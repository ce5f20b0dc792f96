// Package suggest finds the name that someone meant.
package suggest

import "strings"

// DidYouMean suggests the known name nearest to a misspelt one, or else gives the fallback hint.
func DidYouMean(name string, known []string, fallback string) string {
	const longestName = 64
	best, bestDistance := "", len(name)/3+2
	for _, k := range known {
		if len(name) > longestName || len(k) > longestName || max(len(k)-len(name), len(name)-len(k)) > bestDistance {
			continue
		}
		d := editDistance(strings.ToLower(name), strings.ToLower(k))
		if d < len(name) && (d < bestDistance || d == bestDistance && best != "" && k < best) {
			best, bestDistance = k, d
		}
	}
	if best == "" {
		return fallback
	}
	return "did you mean " + best + "?"
}

// editDistance counts two neighbours that have changed places as one slip.
func editDistance(a, b string) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range len(b) + 1 {
		row[j] = j
	}
	for i := range len(a) {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range len(b) {
			diagonal := above[j]
			if a[i] != b[j] {
				diagonal++
			}
			row[j+1] = min(diagonal, row[j]+1, above[j+1]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
