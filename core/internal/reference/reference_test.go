package reference_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/compile"
	"github.com/munchlex/munchlex/core/internal/dfa"
	"github.com/munchlex/munchlex/core/internal/reference"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A pair is one grammar, for the table scanner and for the reference.
type pair struct {
	table     *core.Grammar
	reference func(input []byte) ([]reference.Token, error)
}

func newPair(text string) (pair, error) {
	table, err := core.Compile([]byte(text), core.Options{})
	model := compile.Read([]byte(text), compile.Options{}, &source.Report{})
	kit := dfa.NewKit(model.Bytes, core.Limits{})
	return pair{table, func(input []byte) ([]reference.Token, error) { return reference.Scan(model, kit, input) }}, err
}

func (p pair) tokens(input []byte) (tokens []reference.Token) {
	for t := range p.table.Tokens(input) {
		tokens = append(tokens, reference.Token{Type: t.Type, Start: t.Start, End: t.End})
	}
	return tokens
}

func (p pair) disagrees(input []byte) bool {
	want, err := p.reference(input)
	return err == nil && !slices.Equal(p.tokens(input), want)
}

// shrink removes what it can from an input on which the scanners disagree.
func (p pair) shrink(input []byte) []byte {
	for size := len(input) / 2; size > 0; size /= 2 {
		for i := len(input) - size; i >= 0; i -= size {
			if shorter := slices.Concat(input[:i], input[i+size:]); p.disagrees(shorter) {
				input = shorter
			}
		}
	}
	return input
}

func TestRandomGrammarsAgree(t *testing.T) {
	for name, features := range map[string]sample.Features{
		"patterns":                    sample.Operators | sample.Notation | sample.Bytes,
		"context":                     sample.Anchors | sample.Context | sample.NotAhead | sample.EndOfInput | sample.Parts | sample.Keywords,
		"delimiters":                  sample.Modes | sample.Delimiters | sample.Margin | sample.Queue | sample.Anchors | sample.Reject,
		"lex":                         sample.Modes | sample.More | sample.Less | sample.Reject | sample.Stop | sample.Context,
		"unclosed":                    sample.Modes | sample.FallThrough | sample.More | sample.Unclosed | sample.EndOfInput | sample.Parts,
		"assertions":                  sample.Lookaround | sample.Operators | sample.Bytes | sample.Anchors | sample.EndOfInput | sample.Keywords,
		"first match":                 sample.FirstMatch | sample.Lookaround | sample.Context | sample.NotAhead | sample.Parts | sample.Keywords,
		"first match with delimiters": sample.FirstMatch | sample.Delimiters | sample.Modes | sample.Parts | sample.Anchors | sample.Lookaround,
		"all":                         sample.All,
	} {
		t.Run(name, func(t *testing.T) {
			grammars, compared := sample.Cases(100), 0
			const inputs = 8
			for seed := range grammars {
				r := sample.Seeded(seed)
				text := sample.Grammar(r, features)
				p, err := newPair(text)
				for i := 0; i < inputs && err == nil; i++ {
					input := sample.Input(r)
					want, err := p.reference(input)
					if errors.Is(err, reference.ErrLimit) {
						continue
					}
					if compared++; err != nil || !slices.Equal(p.tokens(input), want) {
						input = p.shrink(input)
						want, err = p.reference(input)
						t.Fatalf("seed %d\n%son %q\ngot  %v\nwant %v, %v", seed, text, input, p.tokens(input), want, err)
					}
				}
			}
			if compared < grammars*inputs*2/3 {
				t.Errorf("only %d of %d cases were compared", compared, grammars*inputs)
			}
		})
	}
}
