// Command chroma times core/highlight against chroma, from text to HTML with classes.
//
//	go run -C tests/bench/chroma . [FOLDER...]
//
// It takes files of 1 to 60 KB from the folders, or from Go's and Python's libraries and tests/node_modules.
// The contestants take turns on each file, and each one's best time counts.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/alecthomas/chroma/v2/styles"

	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/langs"
)

var languages = []struct{ name, ending string }{
	{"go", ".go"}, {"javascript", ".js"}, {"typescript", ".ts"}, {"python", ".py"},
}

// A contestant highlights a text, and adds up its results.
type contestant struct {
	write   func(out *bytes.Buffer, text string) error
	plain   []string // classes of lines, white space and plain names, which do not count as spans
	seconds float64
	spans   int
}

func main() {
	rounds := flag.Int("rounds", 5, "times that each file is highlighted")
	count := flag.Int("files", 20, "files for each language")
	flag.Parse()
	log.SetFlags(0)
	paths := findFiles(flag.Args())
	fmt.Println("| language | files | munchlex MB/s | chroma MB/s | times chroma | munchlex spans/KB | chroma spans/KB |")
	fmt.Println("|---|---:|---:|---:|---:|---:|---:|")
	for _, l := range languages {
		found := paths[l.ending]
		if len(found) == 0 {
			log.Printf("SKIPPED %s: there are no %s files", l.name, l.ending)
			continue
		}
		ours, theirs := contestants(l.name)
		files, size := max(1, min(*count, len(found))), 0.0
		for i := range files {
			text := must(os.ReadFile(found[i*len(found)/files]))
			race(string(text), max(1, *rounds), ours, theirs)
			size += float64(len(text))
		}
		fmt.Printf("| %s | %d | %.1f | %.2f | %.0f | %.0f | %.0f |\n", l.name, files, size/1e6/ours.seconds, size/1e6/theirs.seconds,
			theirs.seconds/ours.seconds, 1e3*float64(ours.spans)/size, 1e3*float64(theirs.spans)/size)
	}
}

func contestants(language string) (ours, theirs *contestant) {
	g, lexer := langs.Get(language), lexers.Get(language)
	formatter := html.New(html.WithClasses(true))
	ours = &contestant{write: func(out *bytes.Buffer, text string) error {
		_, err := out.Write(highlight.HTML(g, []byte(text), highlight.Options{}))
		return err
	}}
	theirs = &contestant{plain: []string{"line", "cl", "w", "n", "nx"}, write: func(out *bytes.Buffer, text string) error {
		return formatter.Format(out, styles.Fallback, must(lexer.Tokenise(nil, text)))
	}}
	return ours, theirs
}

func race(text string, rounds int, all ...*contestant) {
	best, outs := make([]float64, len(all)), make([]bytes.Buffer, len(all))
	for i := range best {
		best[i] = math.Inf(1)
	}
	for range rounds {
		for i, c := range all {
			outs[i].Reset()
			start := time.Now()
			check(c.write(&outs[i], text))
			best[i] = min(best[i], time.Since(start).Seconds())
		}
	}
	for i, c := range all {
		c.seconds += best[i]
		c.spans += strings.Count(outs[i].String(), "<span")
		for _, class := range c.plain {
			c.spans -= strings.Count(outs[i].String(), `<span class="`+class+`">`)
		}
	}
}

// findFiles lists files by their endings.
func findFiles(folders []string) map[string][]string {
	if len(folders) == 0 {
		root := strings.TrimSpace(string(must(exec.Command("go", "env", "GOROOT").Output())))
		folders = []string{filepath.Join(root, "src"), "../../node_modules"}
		if out, err := exec.Command("python3", "-c", "import os; print(os.path.dirname(os.__file__))").Output(); err == nil {
			folders = append(folders, strings.TrimSpace(string(out)))
		}
	}
	paths := map[string][]string{}
	for _, folder := range folders {
		check(fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.Type().IsRegular() || strings.Contains(path, "testdata/") || strings.Contains(path, ".min.") {
				return err
			}
			if size := must(entry.Info()).Size(); size >= 1000 && size <= 60_000 {
				paths[filepath.Ext(path)] = append(paths[filepath.Ext(path)], filepath.Join(folder, path))
			}
			return nil
		}))
	}
	return paths
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
