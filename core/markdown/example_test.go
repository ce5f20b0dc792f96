package markdown_test

import (
	"log"
	"os"

	"github.com/yuin/goldmark"

	"github.com/munchlex/munchlex/core/markdown"
)

func ExampleNew() {
	md := goldmark.New(goldmark.WithExtensions(markdown.New(markdown.Options{})))
	err := md.Convert([]byte("~~~py {hl_lines=[1], linenos=true}\npass\n~~~"), os.Stdout)
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// <pre class="munchlex"><code class="language-py"><span class="line marked" data-line="1"><span class="k">pass</span>
	// </span></code></pre>
}
