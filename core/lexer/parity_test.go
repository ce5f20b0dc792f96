package lexer_test

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/sample"
	"github.com/munchlex/munchlex/core/internal/trial"
	"github.com/munchlex/munchlex/core/lexer"
)

type result struct {
	Tokens []core.Token
	Errors []core.LexicalError
}

func (r *result) options() []core.ScanOption {
	return []core.ScanOption{core.ErrorExcerpts(), core.OnError(func(e core.LexicalError) { r.Errors = append(r.Errors, e) })}
}

// wander reads every token, on the way peeking and going back and forth.
func wander(l *lexer.Lexer, r *rand.Rand) (got result) {
	type saved struct {
		mark   lexer.Mark
		tokens []core.Token
	}
	var marks []saved
	for jumps := 0; ; {
		switch n := r.IntN(12); {
		case n < 3:
			l.Peek()
		case n == 3:
			marks = append(marks, saved{l.Save(), slices.Clip(got.Tokens)})
		case n == 4 && len(marks) > 0 && jumps < 5:
			to := marks[r.IntN(len(marks))]
			l.Restore(to.mark)
			got.Tokens, jumps = to.tokens, jumps+1
		default:
			token, ok := l.Next()
			if !ok {
				for _, e := range l.Errors() {
					got.Errors = append(got.Errors, e.LexicalError)
				}
				return got
			}
			got.Tokens = append(got.Tokens, token.Token)
		}
	}
}

func TestEveryWayOfScanningAgrees(t *testing.T) {
	compared := 0
	for seed := range 150 {
		r := sample.Seeded(seed)
		g, _, text := trial.Grammar(r)
		for i := 0; g != nil && i < 6; i++ {
			input := sample.Input(r)
			var want, streamed result
			want.Tokens = slices.Collect(g.Tokens(input, want.options()...))
			for token, err := range g.ReadTokens(iotest.OneByteReader(bytes.NewReader(input)), streamed.options()...) {
				expect(t, err, nil)
				streamed.Tokens = append(streamed.Tokens, token)
			}
			idle := map[string]lexer.Action{}
			for _, token := range want.Tokens {
				idle[token.Type] = func(*lexer.Match) {}
			}
			for way, got := range map[string]result{
				"streamed":     streamed,
				"pulled":       wander(lexer.New(g, input, lexer.Options{MaxErrors: -1}), r),
				"with actions": wander(lexer.New(g, input, lexer.Options{MaxErrors: -1, Actions: idle}), r),
			} {
				if !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d, %s:\n%s\ninput %q\ngot  %+v\nwant %+v", seed, way, text, input, got, want)
				}
			}
			compared += len(want.Tokens)
		}
	}
	if compared < 3_000 {
		t.Fatalf("only %d tokens were compared", compared)
	}
}

// A Peek that is taken back must leave no trace, whatever the actions do to the input.
func TestPeekingChangesNothing(t *testing.T) {
	for seed := range 100 {
		r := sample.Seeded(seed)
		g, _, text := trial.Grammar(r)
		if g == nil {
			continue
		}
		input, options := sample.Input(r), lexer.Options{Actions: map[string]lexer.Action{}}
		for token := range g.Tokens(input) {
			options.Actions[token.Type] = trial.Meddle
		}
		modes, original := g.Info().Modes, bytes.Clone(input)
		plain, peeking := lexer.New(g, input, options), lexer.New(g, input, options)
		for more := true; more; {
			if peeking.Peek(); r.IntN(3) == 0 {
				mode := modes[r.IntN(len(modes))]
				expect(t, plain.PushMode(mode), peeking.PushMode(mode))
			}
			want, ok := plain.Next()
			if got, _ := peeking.Next(); got.Token != want.Token {
				t.Fatalf("seed %d:\n%s\ninput %q\ngot  %+v\nwant %+v", seed, text, input, got, want)
			}
			more = ok
		}
		expect(t, rest(peeking), rest(plain))
		expect(t, string(input), string(original))
	}
}

// Each of these would take minutes if the work grew with the square of the input.
func TestHardInputsFinish(t *testing.T) {
	const n = 150_000
	for _, c := range []struct {
		name, grammar, input string
		tokens               int
	}{
		{"backing up", "a -> a\na* b -> b", strings.Repeat("a", 3*n), 3 * n},
		{"backing up after unput", "a -> a unput(\"c\")\nc -> skip\n[ac] [ac]* b -> b", strings.Repeat("a", 2*n), 2 * n},
		{"deep modes", "\"(\" -> open push(main)\n\\z -> unclosed(\"open\")", strings.Repeat("(#", n), 2 * n},
		{"openers", "\"/*\" ~\"*/\" -> comment\n\" \" -> space", strings.Repeat("/* ", n), 2 * n},
		{"held text", "a -> more() action(a)\nb -> b", strings.Repeat("a", 10*n) + "b", 1},
	} {
		l := lexer.New(compile(t, c.grammar), []byte(c.input), lexer.Options{Actions: map[string]lexer.Action{"a": func(*lexer.Match) {}}})
		count := 0
		for _, ok := l.Peek(); ok; _, ok = l.Peek() {
			l.Next()
			count++
		}
		if count != c.tokens {
			t.Errorf("%s: %d tokens, want %d", c.name, count, c.tokens)
		}
	}
}
