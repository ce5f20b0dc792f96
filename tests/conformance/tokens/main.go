// Command tokens scans texts with a bundled grammar as its source stands, so that an edit needs no build.
// It runs in the folder of the grammars, and takes a grammar's file. It reads a JSON array of texts, and prints
// for each an array of [type, start, end] in UTF-16 units.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/munchlex/munchlex/core"
)

func main() {
	if len(os.Args) != 2 {
		check(errors.New("usage: tokens GRAMMAR < texts.json"))
	}
	grammar := compile(os.Args[1])
	var texts []string
	check(json.NewDecoder(os.Stdin).Decode(&texts))
	lists := make([][][3]any, len(texts))
	for i, text := range texts {
		offset := 0
		for token := range grammar.Tokens([]byte(text)) {
			if width := len(utf16.Encode([]rune(token.Text))); width > 0 {
				lists[i] = append(lists[i], [3]any{token.Type, offset, offset + width})
				offset += width
			}
		}
	}
	check(json.NewEncoder(os.Stdout).Encode(lists))
}

func check(err error) {
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func compile(file string) *core.Grammar {
	text, err := os.ReadFile(file)
	check(err)
	grammar, err := core.Compile(text, core.Options{Filename: file, Import: source, Language: embedded})
	check(err)
	if warnings := grammar.Warnings(); len(warnings) > 0 {
		fmt.Fprintln(os.Stderr, &core.CompileError{Diagnostics: warnings})
	}
	return grammar
}

func source(_, name string) (string, []byte, error) {
	text, err := os.ReadFile(name + ".munch")
	return name + ".munch", text, err
}

var loaded = map[string]*core.Grammar{}

func embedded(label string) *core.Grammar {
	grammar, seen := loaded[label]
	if !seen {
		if name := named(strings.ToLower(label)); name != "" {
			grammar = load(name)
		}
		loaded[label] = grammar
	}
	return grammar
}

// load saves compiling a language whose table is no older than its source.
func load(name string) *core.Grammar {
	file, table := name+".munch", filepath.Join("tables", name+".mlx")
	edited, err := os.Stat(file)
	check(err)
	if built, err := os.Stat(table); err != nil || built.ModTime().Before(edited.ModTime()) {
		return compile(file)
	}
	data, err := os.ReadFile(table)
	check(err)
	grammar, err := core.Load(data, core.Options{Language: embedded})
	check(err)
	return grammar
}

var namingLine = regexp.MustCompile(`(?m)^(?:language|aliases) +(.*)`)

// named finds the language that has this name or alias, or gives "".
func named(label string) string {
	files, err := filepath.Glob("*.munch")
	check(err)
	for _, file := range files {
		text, err := os.ReadFile(file)
		check(err)
		for _, line := range namingLine.FindAllStringSubmatch(string(text), -1) {
			if slices.Contains(strings.Fields(strings.ReplaceAll(line[1], `"`, "")), label) {
				return strings.TrimSuffix(file, ".munch")
			}
		}
	}
	return ""
}
