//go:build !js

package main

import (
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"
)

// arguments prepares the process, and gives what follows the command's name.
func arguments() []string {
	signal.Ignore(syscall.SIGPIPE) // the write fails, and execute sees that
	return os.Args[1:]
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// inUsualWords words an error of the system as other commands do.
func inUsualWords(err error) error { return err }

// system_js.go says what these are for.
const passesOverBadLimits, hasBareTables = false, false
