// Command probe prints what users can rely on in a release's grammars, one fact on each line. Its argument is the
// folder of that release. It is built with the release and with today's code, so it may use only the first release's API.
package main

import (
	"fmt"
	"log"
	"os"
)

func main() {
	if err := os.Chdir(os.Args[1]); err != nil {
		log.Fatal(err)
	}
	for _, language := range releasedLanguages() {
		describeLanguage(language)
		describeReach(language)
	}
	describeStoredFiles()
}

// fact prints a subject, and then something that holds of it.
func fact(subject, format string, args ...any) {
	fmt.Printf("%s\t%s\n", subject, fmt.Sprintf(format, args...))
}

// fault tells why some facts about a subject are missing.
func fault(subject string, err error) { fact(subject, "fails: %q", err) }

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
