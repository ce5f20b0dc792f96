package main

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"syscall/js"

	"github.com/spf13/cobra"
)

// host is what js/node/command.ts provides. Go's own way to pass arguments and the environment has room for only 8 KB.
var host = js.Global().Get("munchlexCommand")

func arguments() []string {
	for _, setting := range texts(host.Get("environment")) {
		name, value, _ := strings.Cut(setting, "=")
		_ = os.Setenv(name, value) // it refuses only an empty name
	}
	return texts(host.Get("args"))
}

func texts(array js.Value) []string {
	list := make([]string, array.Length())
	for i := range list {
		list[i] = array.Index(i).String()
	}
	return list
}

func isTerminal(file *os.File) bool { return host.Call("isTerminal", int(file.Fd())).Bool() }

// An errno starts in lower case, as it does on every other system.
type errno struct{ syscall.Errno }

func (e errno) Error() string { return strings.ToLower(e.Errno.Error()[:1]) + e.Errno.Error()[1:] }
func (e errno) Unwrap() error { return e.Errno }

func inUsualWords(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		if number, ok := errors.AsType[syscall.Errno](failure.Err); ok {
			failure.Err = errno{number}
		}
	}
	return err
}

// passesOverBadLimits is for scripts that give npx a limit which has no effect. It has always accepted those.
const passesOverBadLimits = true

// hasBareTables says that the bundled languages come without the names of modes and the lines of rules.
const hasBareTables = true

func init() {
	subcommands = append(subcommands, func() *cobra.Command {
		return &cobra.Command{Use: "serve", Hidden: true, DisableFlagParsing: true, RunE: func(*cobra.Command, []string) error {
			return errors.New("serve is only in the Go program: go install ./cmd/munchlex. In JavaScript, munchlex/worker has the same routes")
		}}
	})
}
