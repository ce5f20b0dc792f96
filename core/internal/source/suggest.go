package source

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

func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0]++
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
