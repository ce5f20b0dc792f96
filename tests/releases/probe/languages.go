package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
)

func releasedLanguages() (names []string) {
	for _, path := range must(filepath.Glob("core/langs/*.munch")) {
		names = append(names, strings.TrimSuffix(filepath.Base(path), ".munch"))
	}
	return names
}

var declaredType = regexp.MustCompile(`(?m)^ +\| "(.*)";?$`)

// tokenTypes reads them from the declarations for TypeScript, since the first release lists them nowhere else.
func tokenTypes(g *core.Grammar) (names []string) {
	_, declarations := g.Module(nil)
	for _, match := range declaredType.FindAllSubmatch(declarations, -1) {
		names = append(names, string(match[1]))
	}
	return names
}

// describeLanguage gives a bundled language's token types, and the names that find it.
func describeLanguage(language string) {
	g := langs.Get(language)
	if g == nil {
		fault(language, errors.New("it is not bundled"))
		return
	}
	for _, name := range tokenTypes(g) {
		fact(language, "has the token type %s", name)
	}
	for _, name := range g.Info().Aliases {
		fact(language, "has the alias %s", name)
	}
}

var (
	baseLine       = regexp.MustCompile(`(?m)^(?:extends|use) +([\w-]+) *$`)
	definitionLine = regexp.MustCompile(`(?m)^([A-Za-z_][\w-]*(?:\([^()\n]*\))?) *=`)
	modeLine       = regexp.MustCompile(`(?m)^mode +([\w-]+(?:\(.*?\))?)(?: *$| +[=#])`)
)

// releasedNames lists what a pattern finds in the release's source of a language, its bases and its libraries.
// A name that has parameters comes with them.
func releasedNames(language string, line *regexp.Regexp) []string {
	names := map[string]bool{}
	for files := []string{language}; len(files) > 0; files = files[1:] {
		path := "core/langs/" + files[0] + ".munch"
		if files[0] == "common" {
			path = "core/internal/grammar/munch/common.munch"
		}
		text := string(must(os.ReadFile(path)))
		for _, match := range line.FindAllStringSubmatch(text, -1) {
			names[match[1]] = true
		}
		for _, match := range baseLine.FindAllStringSubmatch(text, -1) {
			files = append(files, match[1])
		}
	}
	return slices.Sorted(maps.Keys(names))
}

func hasParameters(name string) bool { return strings.HasSuffix(name, ")") }

// describeReach gives what a grammar that extends a language can do with each of its released names.
func describeReach(language string) {
	definitions, modes := releasedNames(language, definitionLine), releasedNames(language, modeLine)
	plainDefinitions := slices.DeleteFunc(slices.Clone(definitions), hasParameters)
	plainModes := slices.DeleteFunc(slices.Clone(modes), hasParameters)
	templates := slices.DeleteFunc(modes, func(name string) bool { return !hasParameters(name) })
	for what, names := range map[string][]string{
		"use the definition":     usable(language, plainDefinitions, "x {%s} -> probe"),
		"enter the mode":         usable(language, plainModes, "x -> probe push(%s)"),
		"replace the definition": replaceable(language, definitions, "%s = {%s}"),
		"replace the mode":       replaceable(language, templates, "mode %s\n{%s} -> probe"),
		"add rules to the mode":  extensible(language, plainModes),
	} {
		for _, name := range names {
			fact(language, "lets a grammar that extends it %s %s", what, name)
		}
	}
}

const probeFile = "probe.munch"

func concerns(diagnostics []core.Diagnostic, line int) bool {
	return slices.ContainsFunc(diagnostics, func(d core.Diagnostic) bool { return d.File == probeFile && d.Line == line })
}

// readingErrors gives the errors of a grammar. The limit stops the compiler before it spends time on automata.
func readingErrors(text string, options core.Options) (found []core.Diagnostic) {
	options.Filename, options.Limits.DFAStates = probeFile, 1
	var failure *core.CompileError
	if _, err := core.Compile([]byte(text), options); !errors.As(err, &failure) {
		return nil
	}
	return slices.DeleteFunc(failure.Diagnostics, func(d core.Diagnostic) bool {
		return d.Warning || strings.Contains(d.Message, "dfaStates")
	})
}

// usable gives the names that draw no error in a rule. It goes round, since a report may hold only the first errors.
func usable(language string, names []string, rule string) []string {
	for {
		text := "extends " + language + "\n"
		for _, name := range names {
			text += fmt.Sprintf(rule+"\n", name)
		}
		diagnostics := readingErrors(text, core.Options{Import: langs.Import})
		if len(diagnostics) == 0 {
			return names
		}
		var kept []string
		for i, name := range names {
			if !concerns(diagnostics, i+2) {
				kept = append(kept, name)
			}
		}
		if len(kept) == len(names) {
			fault(language, &core.CompileError{Diagnostics: diagnostics})
			return nil
		}
		names = kept
	}
}

// replaceable gives the names whose replacements reach the language's own rules. Each replacement has a mistake, and
// stands in a base, where it is read only if a rule needs it. One can hide another, so this goes round until none is read.
func replaceable(language string, names []string, replacement string) (reached []string) {
	mistake := func(name string) string { return fmt.Sprintf("missing_%d_", slices.Index(names, name)) }
	for rest := slices.Clone(names); len(rest) > 0; {
		base := "extends " + language + "\n"
		for _, name := range rest {
			base += fmt.Sprintf(replacement+"\n", name, mistake(name))
		}
		diagnostics := readingErrors(`extends "base.munch"`, core.Options{Import: func(from, name string) (string, []byte, error) {
			if name == "base.munch" {
				return name, []byte(base), nil
			}
			return langs.Import(from, name)
		}})
		before := len(reached)
		rest = slices.DeleteFunc(rest, func(name string) bool {
			isRead := slices.ContainsFunc(diagnostics, func(d core.Diagnostic) bool { return strings.Contains(d.Message, mistake(name)) })
			if isRead {
				reached = append(reached, name)
			}
			return isRead
		})
		if len(reached) == before {
			break
		}
	}
	return reached
}

// extensible gives the modes in which an added rule takes effect: its type is in the table, and neither line draws a warning.
func extensible(language string, modes []string) []string {
	text := "extends " + language + "\n"
	for i, mode := range modes {
		text += fmt.Sprintf("mode %s\n\\x01 \"%d\" \\n\\n \\x01 -> added.m%d\n", mode, i, i)
	}
	g, err := core.Compile([]byte(text), core.Options{Filename: probeFile, Import: langs.Import})
	if err != nil {
		fault(language, err)
		return nil
	}
	var reached []string
	types := tokenTypes(g)
	for i, mode := range modes {
		isDoubted := concerns(g.Warnings(), 2*i+2) || concerns(g.Warnings(), 2*i+3)
		if slices.Contains(types, fmt.Sprint("added.m", i)) && !isDoubted {
			reached = append(reached, mode)
		}
	}
	return reached
}
