//go:build !js

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/httpapi"
)

func init() { subcommands = append(subcommands, serveCommand) }

type serveFlags struct {
	grammarFlags
	address         string
	timeout         time.Duration
	langs, grammars []string
	api             httpapi.Options
}

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve tokens and highlighted HTML over HTTP",
		Long: `Serve POST /tokens?lang=L, POST /highlight?lang=L and GET /langs. An interrupt or SIGTERM
stops the server once the requests in hand are answered.`,
		Example: `  munchlex serve
  munchlex serve --addr 127.0.0.1:9000 --lang go --grammar calc.munch
  curl --data-binary @main.go 'http://127.0.0.1:8080/tokens?lang=go'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			handler, err := f.handler()
			if err != nil {
				return err
			}
			return f.serve(cmd, handler)
		},
	}
	f.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.address, "addr", "127.0.0.1:8080", "the host and port to listen on; port 0 picks a free one")
	flags.DurationVar(&f.timeout, "timeout", 30*time.Second, "the time that a client has to send a request, and again to read the answer")
	flags.StringSliceVarP(&f.langs, "lang", "l", nil, "serve only these bundled languages (default: all)")
	flags.StringArrayVarP(&f.grammars, "grammar", "g", nil, "also serve a grammar file or a table; may be repeated")
	flags.Int64Var(&f.api.MaxBodyBytes, "max-body-bytes", 1<<20, "the largest body that a request may have")
	flags.BoolVar(&f.api.AcceptGrammars, "accept-grammars", false, "let a request bring its own grammar")
	return cmd
}

func (f *serveFlags) handler() (http.Handler, error) {
	if f.timeout <= 0 || f.api.MaxBodyBytes <= 0 {
		return nil, errors.New("--timeout and --max-body-bytes must be positive")
	}
	options, err := f.options("")
	if err != nil {
		return nil, err
	}
	f.api.Limits, f.api.Grammars = options.Limits, map[string]*core.Grammar{}
	for _, name := range f.langs {
		g, err := (&languageFlags{lang: name}).choose()
		if err != nil {
			return nil, err
		}
		f.api.Langs = append(f.api.Langs, g.Info().Name)
	}
	for _, path := range f.grammars {
		g, err := f.load(path)
		if err != nil {
			return nil, err
		}
		name := cmp.Or(g.Info().Name, strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)))
		if f.api.Grammars[name] != nil {
			return nil, fmt.Errorf("%s: another grammar is also called %s", path, name)
		}
		f.api.Grammars[name] = g
	}
	return httpapi.NewHandler(f.api), nil
}

func (f *serveFlags) serve(cmd *cobra.Command, handler http.Handler) error {
	interrupted, release := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer release()
	listener, err := net.Listen("tcp", f.address)
	if err != nil {
		return err
	}
	// The time to write is counted from the end of the headers, so it includes the time to read.
	server := &http.Server{Handler: handler, ReadTimeout: f.timeout, WriteTimeout: 2 * f.timeout, MaxHeaderBytes: 64 << 10}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	fmt.Fprintf(cmd.OutOrStdout(), "listening on http://%s\n", listener.Addr())
	select {
	case err := <-failed:
		return err
	case <-interrupted.Done():
	}
	release() // a second signal ends the process at once
	patience, cancel := context.WithTimeout(context.Background(), server.WriteTimeout)
	defer cancel()
	if err := server.Shutdown(patience); err != nil {
		return fmt.Errorf("some requests were still unanswered: %w", err)
	}
	return nil
}
