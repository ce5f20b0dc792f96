package cases

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
)

// A found item is one that a scan has given, with its place in the text.
type found struct {
	item
	start, end int
}

// scan lists the tokens and errors of a text. Unmatched text is a token already, so its error is left out.
func scan(g *core.Grammar, text string) (list []found) {
	onError := core.OnError(func(e core.LexicalError) {
		if e.Code != "unexpected_text" {
			list = append(list, found{item{e.Code, text[e.Start:e.End], true}, e.Start, e.End})
		}
	})
	for t := range g.Tokens([]byte(text), onError) {
		list = append(list, found{item{name: t.Type, text: t.Text}, t.Start, t.End})
	}
	return list
}

// Run returns a report of each way in which a case fails. A report takes several lines, and may hold any character.
func (f *File) Run(g *core.Grammar, c *Case) (failures []string) {
	fail := func(line int, details string) {
		failures = append(failures, fmt.Sprintf("%s:%d: %s\n%s", f.Name, line, cmp.Or(c.Title, "a case fails"), details))
	}
	got := scan(g, c.Text)
	if !c.isListed && len(c.claims) == 0 {
		fail(c.line, "    it has no tokens to compare with: record them with --update")
	}
	if c.isListed {
		if at, details := c.compare(got); details != "" {
			fail(c.rows[c.rowAt(at)].line, details)
		}
	}
	for _, claim := range c.claims {
		if claim.isDenied && !mayGive(g, claim.tokenType, got) {
			fail(claim.line, "    this claim cannot fail, since the grammar has no type "+claim.tokenType)
		} else if details := c.test(claim, got); details != "" {
			fail(claim.line, details)
		}
	}
	return failures
}

func isOfType(name, wanted string) bool { return strings.HasPrefix(name+".", wanted+".") }

// mayGive reports whether a token may have a type. That of an embedded language, or of one character, may be any.
func mayGive(g *core.Grammar, tokenType string, got []found) bool {
	info := g.Info()
	isGiven := slices.ContainsFunc(info.Types, func(name string) bool { return isOfType(name, tokenType) })
	isEmbedded := func(t found) bool { return !t.isError && t.name != "error" && !slices.Contains(info.Types, t.name) }
	embeds := len(info.Embeds) > 0 || slices.ContainsFunc(got, isEmbedded)
	return isGiven || embeds || tokenType == "error" || utf8.RuneCountInString(tokenType) == 1
}

// compare shows the tokens of the first line on which they differ from the listing, or returns "".
func (c *Case) compare(got []found) (at int, details string) {
	first := 0
	for first < min(len(got), len(c.listing)) && got[first].item == c.listing[first] {
		first++
	}
	if first == len(got) && first == len(c.listing) {
		return 0, ""
	}
	if at = len(c.Text); first < len(got) {
		at = got[first].start
	}
	isInRow := func(i int) bool { return c.rowAt(got[i].start) == c.rowAt(at) }
	from, to := first, min(first+1, len(got))
	for from > 0 && first-from < shownBefore && isInRow(from-1) {
		from--
	}
	for to < len(got) && isInRow(to) {
		to++
	}
	// If the later lines are right, this leaves the same tokens out of both.
	wantedTo := min(len(c.listing), max(first+1, len(c.listing)-(len(got)-to)))
	return at, c.show(at, list(c.listing[from:wantedTo]), list(items(got[from:to])))
}

// test shows the tokens that break a claim, or returns "".
func (c *Case) test(claim claim, got []found) string {
	start := strings.Index(c.Text, claim.text)
	end := start + len(claim.text)
	tokens := slices.DeleteFunc(slices.Clone(got), func(t found) bool { return t.isError || t.end <= start || t.start >= end })
	for at := start; at < end; at++ {
		hasType := slices.ContainsFunc(tokens, func(t found) bool {
			return t.start <= at && at < t.end && isOfType(t.name, claim.tokenType)
		})
		if hasType == claim.isDenied {
			verb := " is "
			if claim.isDenied {
				verb = " is not "
			}
			return c.show(at, strconv.Quote(claim.text)+verb+claim.tokenType, list(items(tokens)))
		}
	}
	return ""
}

// These bound the tokens in a report: before the first that differs, and in all.
const shownBefore, mostShown = 3, 10

func items(got []found) (list []item) {
	for _, each := range got {
		list = append(list, each.item)
	}
	return list
}

func list(items []item) string {
	var words []string
	for _, each := range items[:min(len(items), mostShown)] {
		words = append(words, each.String())
	}
	if len(items) > mostShown {
		words = append(words, "…")
	}
	return cmp.Or(strings.Join(words, "  "), noTokens)
}

// show gives the line of the text that holds an offset, a caret under that, and then the two sides.
func (c *Case) show(at int, want, got string) string {
	start := strings.LastIndexAny(c.Text[:at], "\r\n") + 1
	line := c.Text[start:]
	line = line[:strings.IndexAny(line+"\n", "\r\n")]
	margin := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, c.Text[start:at])
	return fmt.Sprintf("    %s\n    %s^\n    want: %s\n    got:  %s", line, margin, want, got)
}

func (c *Case) rowAt(offset int) int {
	return sort.Search(len(c.rows), func(i int) bool { return c.rows[i].start > offset }) - 1
}

// Respelt returns the case as it would be with other line breaks in its text and in what it expects.
func (c *Case) Respelt(lineBreak string) *Case {
	respell := strings.NewReplacer("\n", lineBreak).Replace
	other := *c
	other.Text, other.rows, other.listing, other.claims = respell(c.Text), slices.Clone(c.rows), slices.Clone(c.listing), slices.Clone(c.claims)
	for i, row := range c.rows {
		other.rows[i].start = len(respell(c.Text[:row.start]))
	}
	for i, item := range c.listing {
		other.listing[i].text = respell(item.text)
	}
	for i, claim := range c.claims {
		other.claims[i].text = respell(claim.text)
	}
	return &other
}
