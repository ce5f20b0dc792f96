//go:build ignore

// The program behind go-scanner.js.
package main

import (
	"encoding/json"
	"go/scanner"
	"go/token"
	"log"
	"os"
	"strings"
)

func main() {
	var texts []string
	if err := json.NewDecoder(os.Stdin).Decode(&texts); err != nil {
		log.Fatal(err)
	}
	verdicts := make([][][3]any, len(texts))
	for i, text := range texts {
		verdicts[i] = spans(text)
	}
	if err := json.NewEncoder(os.Stdout).Encode(verdicts); err != nil {
		log.Fatal(err)
	}
}

var kinds = map[token.Token]string{
	token.COMMENT: "comment", token.STRING: "string", token.CHAR: "string",
	token.INT: "number", token.FLOAT: "number", token.IMAG: "number",
}

// spans returns nil for a text with lexical errors.
func spans(text string) [][3]any {
	// The scanner drops carriage returns from some literals, which would make their lengths wrong.
	text = strings.ReplaceAll(text, "\r", " ")
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, scanner.ScanComments)
	found := [][3]any{}
	for pos, tok, literal := s.Scan(); tok != token.EOF; pos, tok, literal = s.Scan() {
		kind := kinds[tok]
		if tok.IsKeyword() {
			kind = "keyword"
		}
		if kind != "" {
			found = append(found, [3]any{kind, file.Offset(pos), file.Offset(pos) + len(literal)})
		}
	}
	if s.ErrorCount > 0 {
		return nil
	}
	return found
}
