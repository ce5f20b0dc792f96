// Command generated times generated Go against go/scanner, flex and re2c, on Go's own source tree.
//
//	go run ./tests/bench/generated
//
// The contestants take turns on each batch of files, and each one's best time for a batch counts.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	rounds := flag.Int("rounds", 5, "times that each batch is scanned")
	flag.Parse()
	log.SetFlags(0)
	if err := run(max(1, *rounds)); err != nil {
		log.Fatal(err)
	}
}

func run(rounds int) error {
	dir, err := os.MkdirTemp("", "munchlex-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	corpus, batches, err := readCorpus()
	if err == nil {
		err = errors.Join(os.WriteFile(filepath.Join(dir, "corpus"), corpus, 0o666), writeSources(dir))
	}
	if err != nil {
		return err
	}
	var runners []*runner
	for _, c := range contestants {
		if err := c.build(dir); errors.Is(err, exec.ErrNotFound) {
			log.Printf("SKIPPED %v", err)
			continue
		} else if err != nil {
			return err
		}
		r, err := start(c, dir)
		if err != nil {
			return err
		}
		defer r.stop()
		runners = append(runners, r)
	}
	for _, b := range batches {
		if err := race(runners, b, rounds); err != nil {
			return err
		}
	}
	return report(runners, len(corpus))
}

// A batch is some whole files of the corpus. Two NULs follow each, as flex needs.
type batch struct{ offset, size int }

// readCorpus leaves out testdata, where files are broken on purpose.
func readCorpus() (corpus []byte, batches []batch, err error) {
	const batchSize = 512 << 10
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, nil, err
	}
	tree := os.DirFS(filepath.Join(strings.TrimSpace(string(root)), "src"))
	err = fs.WalkDir(tree, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(path, ".go") || strings.Contains(path, "testdata/") {
			return err
		}
		text, err := fs.ReadFile(tree, path)
		if len(batches) == 0 || batches[len(batches)-1].size >= batchSize {
			batches = append(batches, batch{offset: len(corpus)})
		}
		corpus = append(append(corpus, text...), 0, 0)
		batches[len(batches)-1].size += len(text) + 2
		return err
	})
	return corpus, batches, err
}

type runner struct {
	name    string
	cmd     *exec.Cmd
	asks    io.WriteCloser
	answers *bufio.Reader

	tokens, nanoseconds int
}

func start(c contestant, dir string) (*runner, error) {
	cmd := exec.Command(c.command[0], c.command[1:]...)
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	asks, errIn := cmd.StdinPipe()
	answers, errOut := cmd.StdoutPipe()
	return &runner{name: c.name, cmd: cmd, asks: asks, answers: bufio.NewReader(answers)}, errors.Join(errIn, errOut, cmd.Start())
}

func (r *runner) stop() {
	r.asks.Close()
	_ = r.cmd.Wait()
}

func race(runners []*runner, b batch, rounds int) error {
	best, tokens := make([]int, len(runners)), make([]int, len(runners))
	for i := range best {
		best[i] = math.MaxInt
	}
	for range rounds {
		for i, r := range runners {
			var took int
			fmt.Fprintln(r.asks, b.offset, b.size)
			if _, err := fmt.Fscanln(r.answers, &tokens[i], &took); err != nil {
				return fmt.Errorf("%s has stopped: %w", r.name, err)
			}
			best[i] = min(best[i], took)
		}
	}
	for i, r := range runners {
		r.tokens, r.nanoseconds = r.tokens+tokens[i], r.nanoseconds+best[i]
	}
	return nil
}

func report(runners []*runner, size int) (err error) {
	base := runners[0]
	fmt.Printf("%.1f MB of Go source\n\n| scanner | MB/s | times %s | tokens |\n|---|---:|---:|---:|\n", float64(size)/1e6, base.name)
	for _, r := range runners {
		fmt.Printf("| %s | %.0f | %.2f | %d |\n", r.name,
			float64(size)*1e3/float64(r.nanoseconds), float64(base.nanoseconds)/float64(r.nanoseconds), r.tokens)
		if r.tokens != base.tokens {
			err = fmt.Errorf("%s and %s count different tokens", r.name, base.name)
		}
	}
	return err
}
