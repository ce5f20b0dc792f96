package hostcode

import (
	"cmp"
	"slices"
	"strings"
)

// A Width says how much of a number a type may lose. Each may lose more than the one before.
type Width uint8

// The widths.
const (
	Int      Width = iota + 1 // or wider
	Unsigned                  // and as wide
	Short                     // it holds 0 to 32767
	Foreign                   // from a header, or not an integer: it holds 0 to 127, and the tokens of a parser
	Byte
	Bool
	Doubtful // a bit-field, a name whose address is taken, or one that stands for two variables in the same code
)

var (
	intWords  = strings.Fields("int long signed int32_t int64_t ssize_t const static extern register inline typedef")
	notTypes  = strings.Fields("return else goto case do throw new delete sizeof BEGIN yybegin")
	ownWidths = Widths{
		"unsigned": Unsigned, "size_t": Unsigned, "yy_size_t": Unsigned, "uint32_t": Unsigned, "uint64_t": Unsigned,
		"short": Short, "int16_t": Short, "uint16_t": Short, "char": Byte, "int8_t": Byte, "uint8_t": Byte, "bool": Bool, "_Bool": Bool,
	}
)

// Widths has the variables, fields, functions and types that a file declares. Of two with one name, the worse counts.
type Widths map[string]Width

// Of is for the words of a type, or for a name that has one.
func (ws Widths) Of(words ...Token) (w Width) {
	for _, t := range words {
		if !slices.Contains(intWords, t.Text) {
			w = max(w, cmp.Or(ownWidths[t.Text], ws[t.Text], Foreign))
		}
	}
	return max(w, Int)
}

// Declare notes the declarations in code, and returns a copy in which they are marked.
func (ws Widths) Declare(code Code) Code {
	c, blockEnds, scopeEnds := slices.Clone(code), []int{len(code)}, map[string]int{}
	var list Code // the type of "int a, b", up to its end
	for i, depth, listDepth := 0, 0, 0; i < len(c); i++ {
		before, name := c[max(0, i-1):i], c[i].Text
		if depth += c[i].Nesting(); depth < listDepth || name == ";" {
			list = nil
		}
		if name == "{" && len(blockEnds) <= deepestStatement {
			blockEnds = append(blockEnds, i+c[i:].GroupLength()-1)
		} else if i == blockEnds[len(blockEnds)-1] && len(blockEnds) > 1 {
			blockEnds = blockEnds[:len(blockEnds)-1]
		}
		words := c[i:].declaration(before)
		if len(words) > 1 && words[0].Kind == Name {
			list, listDepth = words[:len(words)-1], depth
		} else if !before.Is(",") || depth != listDepth || list == nil {
			words = nil
		}
		if n := len(words); n > 0 {
			declared := words[n-1].Text
			words[n-1].Declares, ws[declared], scopeEnds[declared] = true, max(ws[declared], ws.Of(list...)), blockEnds[len(blockEnds)-1]
			if words.Has("&") || c[i+n:].Starts(":") || c[max(0, i-2):i].Is("if", "(") {
				ws[declared] = Doubtful
			}
		}
		// The three are &name, &(name) and int &alias = name.
		isLent := before.Is("&") && (i < 2 || c[i-2].Kind == Mark) || c[max(0, i-2):i].Is("&", "(") || before.Is("=") && c[max(0, i-3):].Starts("&")
		if end, ok := scopeEnds[name]; isLent || ok && i > end && !before.Has(".", "->") {
			ws[name] = Doubtful
		}
	}
	return c
}

// declaration gives the "const char *s" that c starts with. It takes "(a * b)" for a product, unless a is known to be a type.
func (c Code) declaration(before Code) Code {
	const longest = 16
	isInList, n := before.Has("(", ",", ":"), 0
	for n < min(len(c), longest) && (c[n].Kind == Name || c[n:n+1].Has("*", "&", "::") || !isInList && c[n:n+1].Has("<", ">")) {
		n++
	}
	isStart := len(before) == 0 || isInList || before.Has(";", "{", "}") || before[0].Kind == Directive
	if c = c[:n]; !isStart || n == 0 || c[n-1].Kind != Name || c[max(0, n-2):].Has("::", "<") || c.Has(notTypes...) ||
		isInList && c[0].Kind == Name && c.Has("*", "&") && !c.Has(typeWords...) {
		return nil
	}
	return c
}
