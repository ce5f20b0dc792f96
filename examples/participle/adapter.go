package main

import (
	"io"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/lexer"
)

// A definition makes a grammar into a lexer for participle.Lexer.
type definition struct {
	grammar *core.Grammar
	symbols map[string]plexer.TokenType
}

func newDefinition(g *core.Grammar) *definition {
	symbols := map[string]plexer.TokenType{"EOF": plexer.EOF}
	for i, name := range g.Info().Types {
		symbols[name] = plexer.EOF - 1 - plexer.TokenType(i)
	}
	return &definition{g, symbols}
}

func (d *definition) Symbols() map[string]plexer.TokenType { return d.symbols }

func (d *definition) Lex(filename string, r io.Reader) (plexer.Lexer, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	return &tokens{d.symbols, lexer.New(d.grammar, text, lexer.Options{Filename: filename})}, nil
}

type tokens struct {
	symbols map[string]plexer.TokenType
	lexer   *lexer.Lexer
}

// Next stops the parse at the first lexical error.
func (t *tokens) Next() (plexer.Token, error) {
	token, ok := t.lexer.Next()
	if errors := t.lexer.Errors(); len(errors) > 0 {
		return plexer.Token{}, errors[0]
	}
	at := plexer.Position{Filename: token.Filename(), Offset: token.Start, Line: token.Line, Column: token.Col}
	if !ok {
		return plexer.EOFToken(at), nil
	}
	return plexer.Token{Type: t.symbols[token.Type], Value: token.Text, Pos: at}, nil
}
