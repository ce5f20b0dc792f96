package highlight

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/look"
	"github.com/munchlex/munchlex/core/internal/scan"
)

var htmlSpecial = specialBytes(func(b byte) bool { return b == '&' || b == '<' || b == 0 })

// newHTML mirrors js/faces/html/layout.ts.
func newHTML(g *core.Grammar, o Options) format {
	classes := cmp.Or(o.Classes, &bundledClasses().Own)
	f := format{opening: o.opening, closing: "</span>", special: htmlSpecial, escape: escapeHTML}
	if o.Lines || o.LineNumbers || len(o.MarkedLines) > 0 {
		f.startLine, f.endLine = o.htmlLines()
	}
	if !o.NoWrapper {
		language := look.SafeName(cmp.Or(scan.Name((*scan.Program)(g)), "none"))
		class := func(names string) string { return look.Attribute("class", strings.ReplaceAll(names, "*", language)) }
		var style Style
		if o.Theme != nil {
			style = Style{Color: o.Theme.Foreground, Background: o.Theme.Background}
		}
		f.before = "<pre" + class(classes.Pre) + look.Attribute("style", style.declarations()) + "><code" + class(classes.Code) + ">"
		f.after = "</code></pre>"
	} else if f.startLine == nil {
		f.guard = "<span></span>" // a parser drops a line feed that comes right after the caller's own <pre>
	}
	return f
}

func init() { look.OpeningFor = func(options any) look.Opening { return options.(Options).opening } }

func (o Options) opening(tokenType, scope string) string {
	var attributes string
	if o.Theme != nil {
		attributes = look.Attribute("style", o.Theme.styleOf(tokenType, scope).declarations())
	} else {
		attributes = look.Attribute("class", cmp.Or(o.Classes, &bundledClasses().Own).of(tokenType))
	}
	return when(attributes != "", "<span"+attributes+">")
}

func (o Options) htmlLines() (start func(out []byte, index int) []byte, end string) {
	marks := setOf(o.MarkedLines)
	var markStyle, numberStyle, inner string
	if end = "</span>"; o.Theme != nil {
		markStyle = "display:block;" + Style{Background: o.Theme.MarkedLine}.declarations()
		numberStyle = Style{Color: o.Theme.LineNumber}.declarations()
		if o.LineNumbers {
			inner, end = "<span"+look.Attribute("style", Style{Color: o.Theme.Foreground}.declarations())+">", end+end
		}
	}
	return func(out []byte, index int) []byte {
		number := cmp.Or(o.FirstLine, 1) + index
		class, style, data := "line", "", ""
		if marks[number] {
			class, style = "line marked", markStyle
		}
		if o.LineNumbers && o.Theme != nil {
			style += "display:list-item;list-style:'" + strconv.Itoa(number) + "  ';margin-left:6ch;" + numberStyle
		} else if o.LineNumbers {
			data = ` data-line="` + strconv.Itoa(number) + `"`
		}
		return append(out, `<span class="`+class+`"`+data+look.Attribute("style", style)+">"+inner...)
	}, end
}

func escapeHTML(out []byte, char rune, _ bool) []byte {
	switch char {
	case '<':
		return append(out, "&lt;"...)
	case '&':
		return append(out, "&amp;"...)
	case '\r':
		return append(out, "&#13;"...) // a parser would turn a raw CR into LF
	case 0:
		char = utf8.RuneError
	}
	return utf8.AppendRune(out, char)
}

func setOf(numbers []int) map[int]bool {
	set := map[int]bool{}
	for _, number := range numbers {
		set[number] = true
	}
	return set
}
