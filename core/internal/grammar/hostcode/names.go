package hostcode

import (
	"cmp"
	"slices"
	"strings"
)

// A Width has the numbers that a type is sure to hold unchanged. As on x86, an int has 32 bits and a char has a sign.
type Width struct {
	Min, Max                 int
	MayBeUnsigned, MayBeLong bool // in a sum or a comparison
	LosesTokens              bool // which a parser numbers past 255
	IsInUnion, IsStatic      bool
}

var (
	// Int is C's int, and Foreign any type from a header.
	Int, Foreign = Width{Min: -1 << 31, Max: 1<<31 - 1}, Width{Max: 127, MayBeUnsigned: true}
	doubtful     = Width{Min: 1, LosesTokens: true} // for a name whose address is taken, or that stands for two variables
	notTypes     = strings.Fields("return else goto case do throw new delete sizeof BEGIN yybegin")
)

var ownTypes = []struct {
	words string
	Width
}{
	{" int signed unsigned int32_t const constexpr static extern register inline typedef std :: * ", Int},
	{" long double int64_t ssize_t ptrdiff_t off_t ", Width{Min: Int.Min, Max: Int.Max, MayBeLong: true}},
	{" size_t yy_size_t uint32_t uint64_t uint u_int auto ", Width{Min: Int.Min, Max: Int.Max, MayBeUnsigned: true}},
	{" short int16_t float ", Width{Min: -1 << 15, Max: 1<<15 - 1, MayBeLong: true}},
	{" uint16_t ", Width{Max: 1<<16 - 1}},
	{" char int8_t int_fast8_t int_least8_t ", Width{Min: -128, Max: 127, LosesTokens: true}},
	{" uint8_t uint_fast8_t uint_least8_t u_char ", Width{Max: 255, LosesTokens: true}},
	{" bool _Bool ", Width{Max: 1, LosesTokens: true}},
}

// Holds reports whether n comes out as it went in.
func (w Width) Holds(n int) bool { return w.Min <= n && n <= w.Max }

// and gives what is sure of something that has either of two widths. The zero Width stands for none.
func (w Width) and(v Width) Width {
	w, v = cmp.Or(w, v), cmp.Or(v, w)
	return Width{max(w.Min, v.Min), min(w.Max, v.Max), w.MayBeUnsigned || v.MayBeUnsigned, w.MayBeLong || v.MayBeLong, w.LosesTokens || v.LosesTokens, w.IsInUnion || v.IsInUnion, w.IsStatic || v.IsStatic}
}

// Widths has what a file declares outside functions, a field as in ".a". Of two with one name, the worse counts.
type Widths map[string]Width

// Of is for the words of a type, or for a name that has one.
func (ws Widths) Of(words ...Token) Width {
	w := Int
	for _, t := range words {
		found := *cmp.Or(t.Local, new(ws[t.Text]))
		for _, own := range ownTypes {
			if strings.Contains(own.words, " "+t.Text+" ") {
				found = found.and(own.Width)
			}
		}
		w = w.and(cmp.Or(found, Foreign))
	}
	if Code(words).Has("unsigned") && w.Max < Int.Max {
		return Width{Max: 2*w.Max + 1, LosesTokens: w.LosesTokens}
	}
	w.MayBeUnsigned = w.MayBeUnsigned || Code(words).Has("unsigned")
	return w
}

// Declare notes the declarations in code, and returns a copy in which they and the local variables are marked.
func (ws Widths) Declare(code Code) Code {
	c, blockEnds, scopeEnds, locals := slices.Clone(code), []int{len(code)}, map[string]int{}, map[string]*Width{}
	var list Code // the type of "int a, b", up to its end
	for i, depth, listDepth, recordEnds := 0, 0, 0, map[string]int{}; i < len(c); i++ {
		before, name := c.Before(i, 1), c[i].Text
		if depth += c[i].Nesting(); depth < listDepth || name == ";" {
			list = nil
		}
		if name == "{" && len(blockEnds) <= deepestStatement {
			blockEnds = append(blockEnds, i+c[i:].GroupLength()-1)
			for _, t := range c.Before(i, 2) { // for "struct" and "union"
				recordEnds[t.Text] = max(recordEnds[t.Text], blockEnds[len(blockEnds)-1])
			}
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
			declared, w := words[n-1].Text, ws.Of(list...)
			if words.Has("&") || c.Before(i, 2).Is("if", "(") || c[i+n:].Starts(":") && !list.Has("unsigned", "bool") {
				w = doubtful
			} else if c[i+n:].Starts(":") { // a bit-field
				w = w.and(Width{Max: 1, MayBeUnsigned: true, LosesTokens: true})
			}
			if w.IsInUnion, w.IsStatic = i < recordEnds["union"], list.Has("static"); w.IsInUnion || i < recordEnds["struct"] {
				ws["."+declared] = w.and(ws["."+declared])
			} else if words[n-1].Declares, scopeEnds[declared] = true, blockEnds[len(blockEnds)-1]; len(blockEnds) == 1 {
				ws[declared], locals[declared] = w.and(ws[declared]), nil
			} else {
				locals[declared] = cmp.Or(locals[declared], new(w))
				*locals[declared] = w.and(*locals[declared])
			}
		}
		// The three are &name, &(name) and int &alias = name.
		isLent := before.Is("&") && (i < 2 || c[i-2].Kind == Mark) || c.Before(i, 2).Is("&", "(") || before.Is("=") && c[max(0, i-3):].Starts("&")
		isOutside := locals[name] != nil && i > scopeEnds[name] && !before.Has(".", "->")
		if c[i].Local = locals[name]; c[i].Local != nil && (isLent || isOutside) {
			*c[i].Local = doubtful
		}
		if isOutside || isLent && c[i].Local == nil {
			ws[name] = doubtful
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
	if c = c[:n]; !isStart || n == 0 || c[n-1].Kind != Name || c[n-1:].Has(typeWords...) || c.Before(n, 2).Has("::", "<") || c.Has(notTypes...) ||
		isInList && c[0].Kind == Name && c.Has("*", "&") && !c.Has(typeWords...) {
		return nil
	}
	return c
}
