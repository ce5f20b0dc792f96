package source

import "github.com/munchlex/munchlex/internal/suggest"

// DidYouMean is [suggest.DidYouMean], for the readers of grammars.
func DidYouMean(name string, known []string, fallback string) string {
	return suggest.DidYouMean(name, known, fallback)
}
