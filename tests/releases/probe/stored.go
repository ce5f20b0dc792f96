package main

import (
	"fmt"
	"hash/fnv"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/langs"
)

// describeStoredFiles opens every grammar and table in the release, as if a user had kept it.
func describeStoredFiles() {
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		switch filepath.Ext(path) {
		case ".munch", ".l", ".jj", ".mc":
			describeGrammar(path)
		case ".mlx":
			g, err := core.Load(must(os.ReadFile(path)), core.Options{})
			describe(path, g, err, sampleFor(path))
		case ".md":
			describeExamples(path)
		}
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
}

// sampleFor gives a text in the language of a grammar or a table, if the release has one.
func sampleFor(path string) []byte {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	name := filepath.Base(stem)
	// The last is where 93d3960 and 55cd72c have the bundled languages' samples.
	for _, sample := range []string{stem + ".txt", "core/langs/" + name + ".sample", "site/src/samples/" + name + ".txt"} {
		if text, err := os.ReadFile(sample); err == nil {
			return text
		}
	}
	return nil
}

func describeGrammar(path string) {
	text := must(os.ReadFile(path))
	beside := func(from, name string) (string, []byte, error) {
		file := filepath.Join(filepath.Dir(from), strings.TrimSuffix(name, ".munch")+".munch")
		if text, err := os.ReadFile(file); err == nil {
			return file, text, nil
		}
		return langs.Import(from, name)
	}
	g, err := core.Compile(text, core.Options{Filename: path, Import: beside})
	describe(path, g, err, sampleFor(path))

	// Someone who has copied just this file gets the bundled base, which may have learnt other tokens since.
	for _, base := range baseLine.FindAllSubmatch(text, -1) {
		if langs.Get(string(base[1])) != nil {
			g, err := core.Compile(text, core.Options{Filename: path, Import: langs.Import})
			describe(path+" on its bundled base", g, err, nil)
			break
		}
	}
}

var grammarBlock = regexp.MustCompile("(?ms)^```(munch|flex|lex|javacc|metacomp)\\b[^\n]*\n(.*?)^```\n(?:```text input\n(.*?)\n```)?")

func describeExamples(page string) {
	for i, block := range grammarBlock.FindAllSubmatch(must(os.ReadFile(page)), -1) {
		syntax := string(block[1])
		if syntax == "lex" {
			syntax = "flex"
		}
		g, err := core.Compile(block[2], core.Options{Syntax: syntax, Import: langs.Import})
		describe(fmt.Sprintf("grammar %d of %s", i+1, page), g, err, block[3])
	}
}

func describe(subject string, g *core.Grammar, err error, sample []byte) {
	if err != nil {
		fault(subject, err)
		return
	}
	fact(subject, "opens")
	for _, name := range tokenTypes(g) {
		fact(subject, "has the token type %s", name)
	}
	if sample != nil {
		hash := fnv.New32()
		for token := range g.Tokens(sample) {
			fmt.Fprintf(hash, "%s %q\n", token.Type, token.Text)
		}
		fact(subject, "gives its sample the tokens whose hash is %x", hash.Sum32())
	}
}
