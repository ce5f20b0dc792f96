package markdown

// This file writes a block's HTML, as frame.ts, content.ts and decorations.ts in js/adapters/blocks do.

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/yuin/goldmark/util"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/look"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A writer is used for one block after another, which saves memory and working out tags again.
type writer struct {
	*Options
	cutter
	text, out []byte

	opening look.Opening
	tags    map[*table.Kind]string
	open    string // the tag of the token that is being written
}

func newWriter(options *Options, opening look.Opening) *writer {
	return &writer{Options: options, opening: opening, tags: map[*table.Kind]string{}}
}

func (w *writer) write(parts ...string) {
	for _, part := range parts {
		w.out = append(w.out, part...)
	}
}

// start writes an opening tag. Only a theme has inline styles.
func (w *writer) start(tag, class, style string) {
	if w.Theme == nil {
		style = ""
	}
	w.write("<", tag, look.Attribute("class", class), look.Attribute("style", style), ">")
}

// diagram writes a block as Markdown itself does.
func (w *writer) diagram(info string, text []byte) {
	info, class := strings.TrimFunc(info, isSpace), ""
	if info != "" {
		class = ` class="language-` + string(util.EscapeHTML([]byte(info[:lengthBefore(info, "")]))) + `"`
	}
	w.write("<pre><code", class, ">", string(util.EscapeHTML(text)), "</code></pre>\n")
}

func (w *writer) block(info *fenceInfo, g *core.Grammar, text []byte) {
	var codeClass, style string
	if info.language != "" {
		codeClass = "language-" + info.language // other scripts find a block by the class that Markdown gives it
	}
	if w.Theme != nil {
		style = look.Colors(w.Theme.Foreground, w.Theme.Background)
	}
	if info.title != "" {
		w.start("figure", "munchlex-block", style+look.Part("figure"))
		w.start("figcaption", "title", look.Part("title"))
		w.escape([]byte(info.title))
		w.write("</figcaption>")
		style += look.Part("pre")
	}
	w.start("pre", "munchlex", style)
	w.start("code", codeClass, "")
	w.content(info, w.shownLines(info, g, text))
	if w.write("</code></pre>"); info.title != "" {
		w.write("</figure>")
	}
	w.write("\n")
}

func (w *writer) shownLines(info *fenceInfo, g *core.Grammar, text []byte) []line {
	cut := w.cut
	if info.diff {
		cut = cutDiff
	}
	readsComments := g != nil && w.Notations != "none" && bytes.Contains(text, []byte("[!code "))
	readsMagic := w.Notations == "docusaurus" && bytes.Contains(text, []byte("highlight-"))
	return markLines(cut(g, text), info, readsComments, readsMagic)
}

// content gives lines their own elements only if something needs them.
func (w *writer) content(info *fenceInfo, lines []line) {
	var all marks
	for i := range lines {
		all |= lines[i].marks
	}
	isNumbered := info.lineNumbers || w.LineNumbers && !info.saysNumbers
	for i := range lines {
		if !isNumbered && all == 0 {
			w.tokens(&lines[i])
			continue
		}
		var number string
		if isNumbered {
			number = strconv.Itoa(info.firstLine + i)
		}
		end := w.startLine(lines[i].marks, number, all&^lines[i].marks&focused != 0)
		w.tokens(&lines[i])
		w.enter("")
		w.write(end)
	}
	w.enter("")
}

// startLine returns what ends the line. Its number is "" if it shows none.
func (w *writer) startLine(set marks, number string, isDimmed bool) (end string) {
	class, tint, sign := "line", "", ""
	for bit, name := range markNames {
		if set&(1<<bit) != 0 {
			class, tint, sign = class+" "+name, cmp.Or(look.Tint(name), tint), cmp.Or(look.Sign(name), sign)
		}
	}
	if w.Theme == nil {
		w.write(`<span class="`, class, `"`, look.Attribute("data-line", number), ">")
		return "</span>"
	}
	var style string
	if tint != "" || set&marked != 0 {
		style = "display:block;" + look.Colors("", cmp.Or(tint, w.Theme.MarkedLine))
	}
	// With no stylesheet, a list's marker is the one way to show something that is not text.
	switch {
	case number != "" && sign != "":
		style += "display:list-item;list-style:'" + number + " " + sign + "';margin-left:6ch;" + look.Colors(w.Theme.Foreground, "")
	case number != "":
		style += "display:list-item;list-style:'" + number + "  ';margin-left:6ch;" + look.Colors(w.Theme.LineNumber, "")
	case sign != "":
		style += "display:list-item;list-style:'" + sign + "';"
	}
	if isDimmed {
		style += look.Part("unfocused")
	}
	if w.start("span", class, style); number == "" {
		return "</span>"
	}
	w.start("span", "", look.Colors(w.Theme.Foreground, ""))
	return "</span></span>"
}

// tokens splits tokens where words start and end. Where words cross, the later one is split.
func (w *writer) tokens(l *line) {
	if len(l.words) == 0 {
		for _, p := range l.pieces {
			w.enter(w.tagOf(p.kind))
			w.escape(l.text[p.start:p.end])
		}
		return
	}
	upcoming := l.words
	var open []word
	for _, p := range l.pieces {
		for from, to := p.start, 0; from < p.end; from = to {
			active := slices.Clone(open)
			for to = p.end; len(upcoming) > 0 && upcoming[0].start <= from; upcoming = upcoming[1:] {
				active = append(active, upcoming[0])
			}
			if active = slices.DeleteFunc(active, func(a word) bool { return a.end <= from }); len(upcoming) > 0 {
				to = min(to, upcoming[0].start)
			}
			for _, a := range active {
				to = min(to, a.end)
			}
			w.reopen(open, active)
			open = active
			w.enter(w.tagOf(p.kind))
			w.escape(l.text[from:to])
		}
	}
	w.reopen(open, nil)
}

// reopen goes from the elements of some words to those of others.
func (w *writer) reopen(open, wanted []word) {
	for len(open) > 0 && len(wanted) > 0 && open[0] == wanted[0] {
		open, wanted = open[1:], wanted[1:]
	}
	if len(open)+len(wanted) > 0 {
		w.enter("")
	}
	w.write(strings.Repeat("</span>", len(open)))
	for _, opened := range wanted {
		w.start("span", opened.class, look.Part(opened.class))
	}
}

func (w *writer) tagOf(kind *table.Kind) string {
	if kind.Type == "" {
		return ""
	}
	tag, ok := w.tags[kind]
	if !ok {
		tag = w.opening(kind.Type, kind.Scope)
		w.tags[kind] = tag
	}
	return tag
}

// enter lets neighbours that look the same share a span.
func (w *writer) enter(tag string) {
	if tag == w.open {
		return
	}
	if w.open != "" {
		w.out = append(w.out, "</span>"...)
	}
	w.out, w.open = append(w.out, tag...), tag
}

func (w *writer) escape(text []byte) {
	out := w.out
	for _, b := range text {
		switch b {
		case '<':
			out = append(out, "&lt;"...)
		case '&':
			out = append(out, "&amp;"...)
		case '\r':
			out = append(out, "&#13;"...)
		default:
			out = append(out, b)
		}
	}
	w.out = out
}
