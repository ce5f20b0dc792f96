// Command goldmark times core/markdown against goldmark-highlighting with chroma, from Markdown to HTML with classes.
//
//	go run -C tests/bench/chroma ./goldmark [FOLDER...]
//
// It converts every Markdown file in each folder, or in tests/node_modules, as a site's build would.
// Times are the processor's, so they include collecting garbage. The contestants take turns, and each one's best counts.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"

	"github.com/alecthomas/chroma/v2/formatters/html"
	"github.com/alecthomas/chroma/v2/lexers"
	"github.com/yuin/goldmark"
	highlighting "github.com/yuin/goldmark-highlighting/v2"
	"github.com/yuin/goldmark/extension"

	"github.com/munchlex/munchlex/core/langs"
	"github.com/munchlex/munchlex/core/markdown"
)

type contestant struct {
	converter goldmark.Markdown
	seconds   float64
	spans     int
}

func newContestant(extensions ...goldmark.Extender) *contestant {
	return &contestant{converter: goldmark.New(goldmark.WithExtensions(append(extensions, extension.GFM)...)), seconds: math.Inf(1)}
}

func main() {
	rounds := flag.Int("rounds", 3, "times that each folder is converted")
	asWritten := flag.Bool("as-written", false, "keep the labels that only one side knows, or neither")
	flag.Parse()
	folders := flag.Args()
	if len(folders) == 0 {
		folders = []string{"../../node_modules"}
	}
	fmt.Println("| folder | pages | MB | munchlex ms | chroma ms | no highlighter ms | times chroma | highlighting alone | munchlex spans | chroma spans |")
	fmt.Println("|---|---:|---:|---:|---:|---:|---:|---:|---:|---:|")
	for _, folder := range folders {
		pages, size := readPages(folder, *asWritten)
		ours, bare := newContestant(markdown.New(markdown.Options{})), newContestant()
		theirs := newContestant(highlighting.NewHighlighting(highlighting.WithFormatOptions(html.WithClasses(true))))
		for range max(1, *rounds) {
			for _, c := range []*contestant{ours, theirs, bare} {
				c.convert(pages)
			}
		}
		fmt.Printf("| %s | %d | %.1f | %.0f | %.0f | %.0f | %.1f | %.0f | %d | %d |\n", filepath.Base(folder), len(pages), float64(size)/1e6,
			1e3*ours.seconds, 1e3*theirs.seconds, 1e3*bare.seconds, theirs.seconds/ours.seconds,
			(theirs.seconds-bare.seconds)/(ours.seconds-bare.seconds), ours.spans, theirs.spans)
	}
}

// uncoloured matches chroma's spans for lines, white space and plain names, which are not counted.
var uncoloured = regexp.MustCompile(`<span class="(?:line|cl|w|n|nx)">`)

func (c *contestant) convert(pages [][]byte) {
	var out bytes.Buffer
	runtime.GC()
	start := processorSeconds()
	for _, page := range pages {
		out.Reset()
		check(c.converter.Convert(page, &out))
	}
	if c.seconds = min(c.seconds, processorSeconds()-start); c.spans > 0 {
		return
	}
	for _, page := range pages {
		out.Reset()
		check(c.converter.Convert(page, &out))
		c.spans += bytes.Count(out.Bytes(), []byte("<span")) - len(uncoloured.FindAllIndex(out.Bytes(), -1))
	}
}

func processorSeconds() float64 {
	var usage syscall.Rusage
	check(syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}

var label = regexp.MustCompile("(?m)^([ >]*(?:```|~~~)+ *)([^\\s`~]+)")

// readPages takes out the labels that either side does not know, so that both colour the same blocks.
// That also spares chroma its slow search among file names for such a label.
func readPages(folder string, asWritten bool) (pages [][]byte, size int) {
	isShared := map[string]bool{}
	keepShared := func(fence []byte) []byte {
		parts := label.FindSubmatch(fence)
		name := string(parts[2])
		if _, ok := isShared[name]; !ok {
			isShared[name] = asWritten || langs.Get(name) != nil && lexers.Get(name) != nil
		}
		if isShared[name] {
			return fence
		}
		return parts[1]
	}
	check(fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || !strings.HasSuffix(path, ".md") {
			return err
		}
		page, err := os.ReadFile(filepath.Join(folder, path))
		pages, size = append(pages, label.ReplaceAllFunc(page, keepShared)), size+len(page)
		return err
	}))
	return pages, size
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
