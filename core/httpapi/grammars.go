package httpapi

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/langs"
)

// postedGrammars compiles the grammars that come with requests.
type postedGrammars struct {
	limits    core.Limits
	others    core.Options // its Import and Language
	cacheSize int

	mutex sync.Mutex
	cache []cached // the most recently used first
}

// A posted is a grammar as it came. It is the whole key of the cache, so that no two grammars can be confused.
type posted struct{ syntax, text string }

type cached struct {
	posted
	grammar *core.Grammar
}

// newPostedGrammars fills in tight limits. js/adapters/http/grammars.ts has the same.
func newPostedGrammars(l core.Limits, cacheSize int) *postedGrammars {
	or := func(given, tight int) int { return cmp.Or(max(given, 0), tight) }
	return &postedGrammars{cacheSize: cacheSize, limits: core.Limits{
		GrammarBytes: or(l.GrammarBytes, 32<<10),
		Nesting:      or(l.Nesting, 100),
		Repetition:   or(l.Repetition, 1000),
		Expansion:    or(l.Expansion, 50_000),
		NFAStates:    or(l.NFAStates, 50_000),
		DFAStates:    or(l.DFAStates, 5000),
		StackDepth:   or(l.StackDepth, 10_000),
	}}
}

// Each token repeats its type in the answer.
const longestType = 100

var syntaxes = []string{"munch", "flex", "javacc", "metacomp"}

func (p *postedGrammars) read(body []byte) (*core.Grammar, []byte, error) {
	var fields map[string]json.RawMessage
	_ = json.Unmarshal(body, &fields) // the message below says what is wanted
	grammar, hasGrammar := asString(fields["grammar"])
	text, hasText := asString(fields["text"])
	syntax, hasSyntax := asString(fields["syntax"])
	if fields["syntax"] == nil || string(fields["syntax"]) == "null" {
		syntax, hasSyntax = syntaxes[0], true
	}
	if !hasGrammar || !hasText || !hasSyntax {
		return nil, nil, badRequest(`with no lang, the body must be a JSON object with the strings "grammar" and "text"`)
	}
	if !slices.Contains(syntaxes, syntax) {
		return nil, nil, badRequest("no syntax is called " + syntax + ": use one of " + strings.Join(syntaxes, ", "))
	}
	key := posted{syntax, grammar}
	g := p.use(key, nil)
	if g != nil {
		return g, []byte(text), nil
	}
	g, err := p.compile(key)
	return p.use(key, g), []byte(text), err
}

func asString(field json.RawMessage) (string, bool) {
	var text *string
	if json.Unmarshal(field, &text) != nil || text == nil {
		return "", false
	}
	return *text, true
}

// use moves a posted grammar to the front of the cache and returns it. If there is none, fresh takes its place.
func (p *postedGrammars) use(key posted, fresh *core.Grammar) *core.Grammar {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	g := fresh
	if i := slices.IndexFunc(p.cache, func(c cached) bool { return c.posted == key }); i >= 0 {
		g = p.cache[i].grammar
		p.cache = slices.Delete(p.cache, i, i+1)
	}
	if g != nil {
		p.cache = slices.Insert(p.cache[:min(len(p.cache), p.cacheSize-1)], 0, cached{key, g})
	}
	return g
}

func (p *postedGrammars) compile(s posted) (*core.Grammar, error) {
	g, err := core.Compile([]byte(s.text), core.Options{
		Filename: "grammar", Syntax: s.syntax, Limits: p.limits, Import: p.others.Import, Language: p.others.Language,
	})
	if failure, ok := errors.AsType[*core.CompileError](err); ok {
		return nil, badGrammar("the grammar has errors", failure.Diagnostics)
	}
	slow := slices.DeleteFunc(g.Warnings(), func(d core.Diagnostic) bool { return d.Code != source.SlowScan.String() })
	if len(slow) > 0 {
		return nil, badGrammar("the grammar could make a scan too slow", slow)
	}
	for _, kind := range scan.Table((*scan.Program)(g)).Kinds {
		if len(kind.Type) > longestType {
			return nil, badRequest(fmt.Sprintf("the grammar has a token type of more than %d bytes", longestType))
		}
	}
	return g, nil
}

// importBundled is all that a request's grammar can extend: it never reaches a file.
func importBundled(from, name string) (string, []byte, error) {
	if !slices.Contains(langs.Names(), name) {
		return "", nil, errors.New("there is no such grammar")
	}
	return langs.Import(from, name)
}
