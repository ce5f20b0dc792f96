// Package markdown is an extension for goldmark that highlights fenced code.
//
// A block's HTML is what munchlex/markdown-it of the npm package gives for the same fence and options,
// with its caption, marks and line numbers. docs/code-blocks.md says what an author may write.
package markdown

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/renderer"
	"github.com/yuin/goldmark/util"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/internal/look"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/langs"
)

// Options say how to show every block. The zero value writes classes, which [highlight.CSS] colours.
// Nothing that they point to may change after [New].
type Options struct {
	Theme       *highlight.Theme // write its colours as inline styles, in place of classes
	LineNumbers bool             // number the lines, unless the fence says otherwise

	// Langs are grammars of your own. A fence finds one by its language or aliases line, before the bundled ones.
	Langs []*core.Grammar

	// Aliases are a site's own labels, in any case, each with the name of the language that it stands for.
	Aliases map[string]string

	// Detect gives a block with no label the language that [langs.Detect] finds in its text.
	Detect bool

	// Notations is "" to read comments such as // [!code ++], "docusaurus" to read // highlight-next-line
	// and its kin too, or "none".
	Notations string

	// OnUnknownLanguage is told the label of each block that stays plain because no language has that name.
	// It is called by the goroutine that converts.
	OnUnknownLanguage func(label string)
}

type extension struct {
	Options
	own     map[string]*core.Grammar // by name and alias
	aliases map[string]string        // in lower case
	writers sync.Pool
	err     error
}

// New returns the extension, for goldmark.WithExtensions. Any number of goroutines may convert with it at a time.
// If the options are not valid, converting a fence gives an error.
func New(options Options) goldmark.Extender {
	e := &extension{Options: options, own: map[string]*core.Grammar{}, aliases: map[string]string{}}
	for _, label := range slices.Sorted(maps.Keys(e.Aliases)) {
		e.aliases[strings.ToLower(label)] = e.Aliases[label]
	}
	for i, g := range slices.Backward(e.Langs) {
		info := g.Info()
		for _, name := range append(info.Aliases, info.Name) {
			e.own[strings.ToLower(name)] = g
		}
		if g == nil {
			e.err = fmt.Errorf("markdown: Langs[%d]: %s", i, scan.MissingMessage)
		} else if info.Name == "" && len(info.Aliases) == 0 {
			e.err = fmt.Errorf("markdown: Langs[%d] has no name for a fence to use: give it a line such as: language mine", i)
		}
	}
	if !slices.Contains([]string{"", "none", "docusaurus"}, e.Notations) {
		e.err = fmt.Errorf(`markdown: Notations cannot be %q: use "", "docusaurus" or "none"`, e.Notations)
	}
	opening := look.OpeningFor(highlight.Options{Theme: e.Theme})
	e.writers.New = func() any { return newWriter(&e.Options, opening) }
	return e
}

func (e *extension) Extend(m goldmark.Markdown) {
	const priority = 200 // goldmark's own renderer has 1000, and the lower wins
	m.Renderer().AddOptions(renderer.WithNodeRenderers(util.Prioritized(e, priority)))
}

func (e *extension) RegisterFuncs(r renderer.NodeRendererFuncRegisterer) {
	r.Register(ast.KindFencedCodeBlock, e.render)
}

func (e *extension) render(out util.BufWriter, source []byte, node ast.Node, entering bool) (ast.WalkStatus, error) {
	if e.err != nil || !entering {
		return ast.WalkContinue, e.err
	}
	w := e.writers.Get().(*writer)
	defer e.writers.Put(w)
	fence := node.(*ast.FencedCodeBlock)
	var written string
	if fence.Info != nil {
		written = string(normalize(fence.Info.Segment.Value(source)))
	}
	w.out, w.text = w.out[:0], w.text[:0]
	for i := range fence.Lines().Len() {
		segment := fence.Lines().At(i)
		w.text = append(w.text, segment.Value(source)...)
	}
	info, text := parseInfo(unescapeItems(written)), normalize(w.text)
	name := cmp.Or(e.aliases[strings.ToLower(info.language)], info.language)
	if isDiagram(info.language) || isDiagram(name) {
		w.diagram(unescape(written), text)
	} else {
		w.block(&info, e.grammarFor(info.language, name, text), text)
	}
	_, err := out.Write(w.out)
	return ast.WalkContinue, err
}

// isDiagram reports whether a block is left as Markdown makes it, for a script to draw.
func isDiagram(language string) bool { return strings.EqualFold(language, "mermaid") }

// grammarFor returns nil for plain text.
func (e *extension) grammarFor(label, name string, text []byte) *core.Grammar {
	if label == "" && e.Detect {
		name = scan.Name((*scan.Program)(langs.Detect("", text)))
	}
	if name == "" {
		return nil
	}
	g := e.own[strings.ToLower(name)]
	if g == nil {
		g = langs.Get(name)
	}
	if g == nil && e.OnUnknownLanguage != nil {
		e.OnUnknownLanguage(label)
	}
	return g
}

// normalize does what CommonMark asks, and goldmark leaves to the browser. The result is UTF-8 with no CR or NUL.
func normalize(text []byte) []byte {
	if bytes.IndexByte(text, '\r') < 0 && bytes.IndexByte(text, 0) < 0 && utf8.Valid(text) {
		return text
	}
	valid := string(bytes.Runes(text))
	return []byte(strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "\ufffd").Replace(valid))
}
