package hostcode

import (
	"slices"
	"strconv"
	"strings"
)

// An Expander writes out macros, as C's preprocessor does.
type Expander struct {
	Macros map[string]Routine
	Budget int // tokens that it may still write; once they are spent, macros stay as they are

	open []string // the macros being written out, which do not expand inside themselves
}

const deepestMacro = 32

// Expand returns code with its macros written out, and whether it had any.
func (e *Expander) Expand(code Code) (out Code, changed bool) {
	for len(code) > 0 {
		use, body := e.use(code)
		if use == 0 {
			out, code = append(out, code[0]), code[1:]
			continue
		}
		e.open = append(e.open, code[0].Text)
		body, _ = e.Expand(body)
		e.open = e.open[:len(e.open)-1]
		for _, t := range body {
			t.Offset, t.End = code[0].Offset, code[use-1].End
			out = append(out, t)
		}
		code, changed = code[use:], true
	}
	return out, changed
}

// use measures the use of a macro that code starts with, and gives the macro's body with the arguments put in.
func (e *Expander) use(code Code) (length int, body Code) {
	m, ok := e.Macros[code[0].Text]
	if !ok || e.Budget <= 0 || len(e.open) >= deepestMacro || slices.Contains(e.open, m.Name) {
		return 0, nil
	}
	length = 1
	var arguments []Code
	if m.Parameters != nil {
		length += code[1:].GroupLength()
		if arguments, ok = code[1:length].Arguments(); !ok {
			return 0, nil
		}
	}
	e.Budget -= length
	body = e.substitute(m, arguments)
	if e.Budget <= 0 {
		return 0, nil
	}
	return length, body
}

func (e *Expander) substitute(m Routine, arguments []Code) (out Code) {
	for i, t := range m.Body {
		piece, before := argumentFor(m, t, arguments), m.Body.Before(i, 1)
		switch {
		case t.Text == "#" || t.Text == "##":
			continue
		case before.Is("#") && len(piece) > 1:
			piece = Code{{Kind: Name, Text: "#"}} // the blanks between the tokens are lost
		case before.Is("#"):
			piece = Code{{Kind: String, Text: strconv.Quote(piece.String())}}
		case before.Is("##") && len(out) > 0 && len(piece) > 0 && out[len(out)-1].Kind != Mark:
			out[len(out)-1].Text += piece[0].Text
			e.Budget, piece = e.Budget-len(out[len(out)-1].Text), piece[1:]
		case !m.Body[i+1:].Starts("##") && piece.Has(m.Name) && t.Text != m.Name:
			e.open = append(e.open, "") // for F(F(x)), whose inner use would be taken for recursion later
			piece, _ = e.Expand(piece)
			e.open = e.open[:len(e.open)-1]
		}
		if e.Budget -= 1 + len(piece); e.Budget <= 0 {
			return nil
		}
		out = append(out, piece...)
	}
	return out
}

// argumentFor gives what stands for a token of a macro's body.
func argumentFor(m Routine, t Token, arguments []Code) (out Code) {
	i := slices.Index(m.Parameters, strings.Replace(t.Text, "__VA_ARGS__", "...", 1))
	if i < 0 {
		return Code{t}
	}
	for j := i; j < len(arguments) && (j == i || m.Parameters[i] == "..."); j++ {
		out = append(append(out, Token{Kind: Mark, Text: ","}), arguments[j]...)
	}
	return out[min(1, len(out)):]
}
