//go:build unix

// Command growth prints the milliseconds of processor time that a bundled language takes to scan standard input
// as a stream, errors included. It serves tests/bench/growth.js.
package main

import (
	"fmt"
	"log"
	"os"
	"syscall"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
)

func milliseconds() float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		log.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e6
}

func main() {
	g := langs.Get(os.Args[1])
	before := milliseconds()
	for _, err := range g.ReadTokens(os.Stdin, core.OnError(func(core.LexicalError) {}), core.ErrorExcerpts()) {
		if err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(milliseconds() - before)
}
