// Package metacomp reads the lexical section of a metacomp file. docs/notations.md describes it.
package metacomp

import (
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

const (
	none   = "None"
	blanks = " \t\f"
)

// Read is the grammar.Reader for metacomp files.
func Read(in grammar.Input) *grammar.Grammar {
	mode := &grammar.Mode{Name: "main", At: in.File.At(0)}
	parser := regex.Parser{Flags: regex.Basic | regex.DotAll, Limits: in.Limits, Report: in.Report}
	start := 0
	for whole := range strings.Lines(in.File.Text) {
		line := strings.TrimSuffix(whole, "\n")
		text := strings.Trim(line, blanks)
		if text == "%" {
			break
		}
		if text != "" && text[0] != '#' && in.File.RequireUTF8(start, start+len(line), in.Report) {
			if r := rule(in, &parser, start, line); r != nil {
				mode.Rules = append(mode.Rules, r)
			}
		}
		if len(mode.Rules) > table.MaxKinds {
			in.Report.Error(in.File.At(start), source.TooLarge, "the grammar has more rules than a table can hold", "split it in two")
			return nil
		}
		start += len(whole)
	}
	if len(mode.Rules) == 0 && in.Report.Errors() == 0 {
		in.Report.Error(mode.At, source.NoRules, "the grammar has no rules", "write one such as: number None [0-9]+")
	}
	return &grammar.Grammar{Modes: []*grammar.Mode{mode}}
}

func rule(in grammar.Input, parser *regex.Parser, start int, line string) *grammar.Rule {
	rest := strings.TrimLeft(line, blanks)
	at := in.File.At(start + len(line) - len(rest))
	category, rest := cutWord(rest)
	handler, rest := cutWord(rest)
	if rest == "" {
		in.Report.Error(at, source.BadSyntax, "expected a category, a handler and a pattern",
			"for example: number None [0-9]+; a line that holds % ends the rules")
		return nil
	}
	offset := start + len(line) - len(rest)
	pattern := parser.Expression(regex.Span{At: in.File.At(offset), End: offset + patternLength(rest)})
	if pattern == nil {
		return nil
	}
	r := &grammar.Rule{At: at, Pattern: regex.Plain(pattern)}
	if category != none {
		r.Token.Type = category
	}
	if handler != none {
		r.Token.Properties = r.Token.Properties.With(property.Action, handler)
	}
	return r
}

func cutWord(s string) (word, rest string) {
	if i := strings.IndexAny(s, blanks); i >= 0 {
		return s[:i], strings.TrimLeft(s[i:], blanks)
	}
	return s, ""
}

// patternLength leaves out the blanks that end a line, but for one that is escaped.
func patternLength(s string) int {
	trimmed := strings.TrimRight(s, blanks)
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	return min(len(s), len(trimmed)+backslashes%2)
}
