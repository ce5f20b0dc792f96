package main

import (
	"fmt"
	"html"
	"io"

	"github.com/munchlex/munchlex/core/highlight"
)

const pageStart = `<!doctype html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
body{margin:0}
pre{margin:0;padding:1em;overflow-x:auto}
body>.title{padding:1em 1em 0;font-family:monospace;font-weight:bold}
%s</style>
</head>
<body>
`

// startPage writes what comes before the blocks of a whole HTML page.
func startPage(w io.Writer, title string, options highlight.Options) {
	css := highlight.CSS(options.Theme, highlight.CSSOptions{Selector: "html", Classes: options.Classes})
	fmt.Fprintf(w, pageStart, html.EscapeString(printable(title)), css)
}

func endPage(w io.Writer) { fmt.Fprint(w, "</body>\n</html>\n") }
