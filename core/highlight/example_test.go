package highlight_test

import (
	"log"
	"os"
	"strings"

	"github.com/munchlex/munchlex/core/highlight"
	"github.com/munchlex/munchlex/core/langs"
)

func ExampleWriteHTML() {
	g := langs.Detect("main.py", nil)
	err := highlight.WriteHTML(os.Stdout, g, strings.NewReader("pass"), highlight.Options{Lines: true})
	if err != nil {
		log.Fatal(err)
	}
	// Output: <pre class="munchlex"><code><span class="line"><span class="k">pass</span></span></code></pre>
}
