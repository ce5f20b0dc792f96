package main

import (
	"io"
	"runtime"
	"strings"
	"testing"
)

// A longInput repeats a text, and notes the most that the heap held while it was being read.
type longInput struct {
	text     string
	at, size int
	peak     uint64
}

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func (in *longInput) Read(p []byte) (int, error) {
	if in.at >= in.size && in.at%len(in.text) == 0 {
		return 0, io.EOF
	}
	n := copy(p, in.text[in.at%len(in.text):])
	if in.at>>20 != (in.at+n)>>20 {
		in.peak = max(in.peak, liveHeap())
	}
	in.at += n
	return n, nil
}

type byteCount int

func (c *byteCount) Write(p []byte) (int, error) {
	*c += byteCount(len(p))
	return len(p), nil
}

func TestALongPipeTakesLittleMemory(t *testing.T) {
	const size, most = 12 << 20, 4 << 20
	const item = `{"name": "a value that is long enough to keep the tokens few, é 😀"},`
	inFolder(t, map[string]string{"shout.l": "%%\nvalue printf(\"VALUE\");\n"})
	for _, args := range []string{"tokens -l json -f json", "highlight -l json -f html", "highlight -l json -f ansi", "run shout.l"} {
		for _, separator := range []string{"\n", " "} { // many lines, and one
			in := &longInput{text: strings.Repeat(item+separator, 500), size: size}
			var out byteCount
			var stderr strings.Builder
			before := liveHeap()
			if status := execute(strings.Fields(args), in, &out, &stderr); status != exitOK || out < size {
				t.Fatalf("%s: status %d after %d bytes: %s", args, status, out, stderr.String())
			}
			if in.peak > before+most {
				t.Errorf("%s, with %q between items, held %d bytes", args, separator, in.peak-before)
			}
		}
	}
}
