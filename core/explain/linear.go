package explain

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A production is head -> terminals, and then next unless that is "".
type production struct {
	head      string
	terminals []*regex.Node // each a character or a class
	next      string
}

// RightLinear reads a grammar such as "S -> a S | b A", "A -> b | ε": a line for each nonterminal, the start
// symbol first. Of the options, Filename and Limits apply. Its error is a [*core.CompileError].
func RightLinear(text []byte, options core.Options) (*Subject, error) {
	var report source.Report
	limits := options.Limits.OrDefaults()
	r := linearReader{Parser: regex.Parser{Flags: regex.Munch, Limits: limits, Report: &report}, heads: map[string]bool{}}
	if r.file = open(cmp.Or(options.Filename, "grammar"), string(text), limits, &report); r.file != nil {
		r.read()
	}
	if report.Errors() > 0 {
		return nil, &core.CompileError{Diagnostics: report.Diagnostics()}
	}
	return &Subject{rules: []rule{{}}, productions: r.productions, limits: limits}, nil
}

// maxName bounds the bytes of a nonterminal, since one is looked for at every character.
const maxName = 64

type linearReader struct {
	regex.Parser
	file        *source.File
	heads       map[string]bool
	productions []production
}

func (r *linearReader) read() {
	type body struct {
		head     string
		from, to int
	}
	var bodies []body
	end := 0
	for line := range strings.Lines(r.file.Text) {
		start := end
		end += len(line)
		left, right, ok := cutArrow(line)
		switch trimmed, head := strings.TrimSpace(line), strings.TrimSpace(left); {
		case trimmed == "" || trimmed[0] == '#':
		case trimmed[0] == '|' && len(bodies) > 0:
			bodies = append(bodies, body{bodies[len(bodies)-1].head, start + strings.IndexByte(line, '|') + 1, end})
		case !ok || len(strings.Fields(head)) != 1 || len(head) > maxName:
			r.Report.Error(r.file.At(start), source.BadSyntax, "expected one short nonterminal and then ->", "for example: S -> a S | b")
		default:
			r.heads[head], bodies = true, append(bodies, body{head, end - len(right), end})
		}
	}
	if len(bodies) == 0 && r.Report.Errors() == 0 {
		r.Report.Error(r.file.At(0), source.NoRules, "the grammar has no productions", "for example: S -> a S | b")
	}
	for _, b := range bodies {
		r.alternatives(b.head, b.from, b.to)
	}
}

func cutArrow(line string) (left, right string, ok bool) {
	left = line
	for _, arrow := range []string{"->", "→", "::="} {
		if i := strings.Index(line, arrow); i >= 0 && i < len(left) {
			left, right, ok = line[:i], line[i+len(arrow):], true
		}
	}
	return left, right, ok
}

// alternatives reads the rest of a line. Blanks are optional, so "aS" is a and then S.
func (r *linearReader) alternatives(head string, pos, end int) {
	p := production{head: head}
	for pos < end {
		rest, at := r.file.Text[pos:end], r.file.At(pos)
		c, size := utf8.DecodeRuneInString(rest)
		switch name := r.nonterminal(rest); {
		case unicode.IsSpace(c) || c == 'ε':
		case c == '|':
			r.productions, p = append(r.productions, p), production{head: head}
		case p.next != "":
			r.Report.Error(at, source.NotRightLinear, "the grammar is not right-linear: something follows the nonterminal "+p.next,
				"a production is terminals, and then at most one nonterminal")
			return
		case name != "":
			p.next, size = name, len(name)
		case c == '"' || c == '[':
			size = delimitedLength(rest)
			n := r.Expression(regex.Span{At: at, End: pos + size})
			if n == nil {
				return
			}
			if p.terminals = append(p.terminals, n.Subs...); n.Op == regex.OpSet {
				p.terminals = append(p.terminals, n)
			}
		case unicode.IsUpper(c):
			r.Report.Error(at, source.UnknownDefinition, "no production defines the nonterminal "+string(c), `add one, or write "`+string(c)+`" for a terminal`)
			return
		default:
			p.terminals = append(p.terminals, regex.Class(charset.Of(c)))
		}
		pos += size
	}
	r.productions = append(r.productions, p)
}

// nonterminal returns the longest one that text starts with, or "".
func (r *linearReader) nonterminal(text string) string {
	name := text[:min(len(text), maxName)]
	for name != "" && !r.heads[name] {
		name = name[:len(name)-1]
	}
	return name
}

// delimitedLength measures the quoted string or class at the start of text.
func delimitedLength(text string) int {
	closer := text[0]
	if closer == '[' {
		closer = ']'
	}
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case closer == ']' && strings.HasPrefix(text[i:], "[:"):
			i += max(0, strings.IndexByte(text[i:], ']'))
		case text[i] == closer:
			return i + 1
		}
	}
	return len(text)
}

// linearNFA has a state for each nonterminal, one between each two terminals, and one for productions to end in.
func (w *workbench) linearNFA() *nfa {
	a := &nfa{workbench: w}
	named := map[string]int32{}
	state := func(name string) int32 {
		if _, ok := named[name]; !ok {
			named[name] = a.add()
			a.states[named[name]].name = source.Printable(name)
		}
		return named[name]
	}
	for _, p := range w.productions {
		state(p.head)
	}
	for _, p := range w.productions {
		from := state(p.head)
		if len(p.terminals) == 0 && p.next == "" {
			a.states[from].rule = 0
			continue
		}
		var last *class
		for i, n := range p.terminals {
			if last = w.leaf(n); i < len(p.terminals)-1 && w.err == nil {
				to := a.add()
				a.states[to].name = a.name(state(p.head)) + "." + strconv.Itoa(int(to))
				a.link(from, last, to)
				from = to
			}
		}
		// No nonterminal has a blank in its name.
		to := state(cmp.Or(p.next, " "))
		if a.link(from, last, to); p.next == "" {
			a.states[to].rule, a.states[to].name = 0, "(end)"
		}
	}
	return a
}
