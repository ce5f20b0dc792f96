package sample_test

import (
	"testing"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
)

func TestMostGrammarsCompile(t *testing.T) {
	const grammars = 200
	refused := 0
	for seed := range grammars {
		text := sample.Grammar(sample.Seeded(seed), sample.All)
		if text != sample.Grammar(sample.Seeded(seed), sample.All) {
			t.Fatalf("seed %d gives two grammars", seed)
		}
		if _, err := core.Compile([]byte(text), core.Options{}); err != nil {
			refused++
		}
	}
	if refused > grammars/4 {
		t.Errorf("%d of %d grammars are refused", refused, grammars)
	}
}
