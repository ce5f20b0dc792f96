// Command native times Grammar.Tokens with the bundled Go grammar against go/scanner, on Go's own source.
//
//	go run ./tests/bench/native
//
// The two take turns on each batch of texts, and each one's median round for a batch counts.
// The grammar gives over twice as many tokens, since it is for highlighting: blanks and escapes are tokens too.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/munchlex/munchlex/core/langs"
)

// Sink takes something of every token, so that no work can be optimised away.
var Sink int

// ours takes each token's type, text, offset, line and column.
func ours(text []byte) {
	for t := range langs.Get("go").Tokens(text) {
		Sink += len(t.Type) + len(t.Text) + t.Start + t.Line + t.Col
	}
}

// theirs takes each token's type, text and offset, and if asked its line and column, which go/scanner finds later.
func theirs(located bool) func([]byte) {
	return func(text []byte) {
		var s scanner.Scanner
		file := token.NewFileSet().AddFile("", -1, len(text))
		s.Init(file, text, nil, scanner.ScanComments)
		for pos, t, literal := s.Scan(); t != token.EOF; pos, t, literal = s.Scan() {
			if Sink += int(t) + int(pos) + len(literal); located {
				at := file.PositionFor(pos, false)
				Sink += at.Line + at.Column
			}
		}
	}
}

func main() {
	rounds := flag.Int("rounds", 7, "times that each batch is scanned")
	every := flag.Int("every", 8, "take one file in so many")
	flag.Parse()
	files, err := readFiles(max(1, *every))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("| `Grammar.Tokens` on | MB | MB/s | times go/scanner with lines and columns | times go/scanner with offsets only |")
	fmt.Println("|---|---:|---:|---:|---:|")
	for _, work := range []struct {
		name  string
		texts [][]byte
	}{{"whole files", files}, {"snippets of about 110 bytes", snippets(files)}} {
		size := float64(len(slices.Concat(work.texts...)))
		took := race(work.texts, max(1, *rounds), ours, theirs(true), theirs(false))
		fmt.Printf("| %s | %.1f | %.0f | %.2f | %.2f |\n", work.name, size/1e6, size/1e6/took[0], took[1]/took[0], took[2]/took[0])
	}
}

// race returns the seconds that each contestant takes.
func race(texts [][]byte, rounds int, contestants ...func([]byte)) []float64 {
	const batchCount = 200
	batches := slices.Collect(slices.Chunk(texts, 1+len(texts)/batchCount))
	times := make([][]float64, len(batches)*len(contestants))
	for range rounds {
		for i := range times {
			scan, start := contestants[i%len(contestants)], time.Now()
			for _, text := range batches[i/len(contestants)] {
				scan(text)
			}
			times[i] = append(times[i], time.Since(start).Seconds())
		}
	}
	total := make([]float64, len(contestants))
	for i, took := range times {
		slices.Sort(took)
		total[i%len(contestants)] += took[rounds/2]
	}
	return total
}

// readFiles leaves out testdata, where files are broken on purpose.
func readFiles(every int) (files [][]byte, err error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, err
	}
	tree, seen := os.DirFS(filepath.Join(strings.TrimSpace(string(root)), "src")), 0
	err = fs.WalkDir(tree, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.Contains(path, "testdata/") {
			return err
		}
		if seen++; seen%every != 0 {
			return nil
		}
		text, err := fs.ReadFile(tree, path)
		files = append(files, text)
		return err
	})
	return files, err
}

// snippets cuts some whole lines from the middle of each file.
func snippets(files [][]byte) (texts [][]byte) {
	const leastBytes, perFile = 90, 10
	for _, file := range files {
		_, rest, _ := bytes.Cut(file[len(file)/2:], []byte("\n"))
		for n := 0; n < perFile && len(rest) > leastBytes; n++ {
			line, _, _ := bytes.Cut(rest[leastBytes:], []byte("\n"))
			end := min(len(rest), leastBytes+len(line)+1)
			texts, rest = append(texts, rest[:end]), rest[end:]
		}
	}
	return texts
}
