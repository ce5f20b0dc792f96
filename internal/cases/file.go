// Package cases reads, runs and records the test cases of a grammar. docs/testing.md describes their file.
package cases

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Ending is that of a file of cases.
const Ending = ".cases"

// A File is some cases, with the lines that they were read from.
type File struct {
	Name  string
	Cases []*Case

	lines     []string
	lineBreak string
}

// A Case is a text, and what a grammar must make of it.
type Case struct {
	Title string
	Text  string

	line    int   // in the file, from 1
	rows    []row // of the text
	listing []item
	claims  []claim

	isListed  bool  // the case says what all its tokens are, if only that there are none
	listLines []int // the lines that say so
}

// A row is a line of the file that holds some of a case's text.
type row struct {
	line  int
	start int // in the text
}

// An item is a token, or a lexical error.
type item struct {
	name    string // the token's type, or the error's code
	text    string
	isError bool
}

// A claim is about the type of each character at the first place where some text occurs.
type claim struct {
	line      int
	text      string
	tokenType string
	isDenied  bool
}

const noTokens = "no tokens"

var lineBreaks = regexp.MustCompile(`\r\n?|\n`)

// Parse reads a file of cases. Its error has a line for each fault.
func Parse(name, text string) (*File, error) {
	f := &File{Name: name, lines: lineBreaks.Split(text, -1), lineBreak: lineBreaks.FindString(text + "\n")}
	var faults []error
	fail := func(line int, err error) { faults = append(faults, fmt.Errorf("%s:%d: %w", name, line, err)) }
	for i, line := range f.lines {
		if err := f.read(i+1, line); err != nil {
			// One slip is one error: the lines of a case whose title is missing would each draw it again.
			if fail(i+1, err); len(f.Cases) == 0 {
				break
			}
		}
	}
	if faults == nil {
		for _, c := range f.Cases {
			c.checkWhole(fail)
		}
	}
	const mostFaults = 10
	return f, errors.Join(faults[:min(len(faults), mostFaults)]...)
}

func (c *Case) checkWhole(fail func(line int, err error)) {
	if len(c.rows) == 0 {
		fail(c.line, errors.New("this case has no text: start each line of it with >"))
	}
	for _, claim := range c.claims {
		if claim.text == "" || !strings.Contains(c.Text, claim.text) {
			fail(claim.line, fmt.Errorf("the case's text has no %q", claim.text))
		}
	}
}

func (f *File) read(number int, line string) error {
	if !utf8.ValidString(line) {
		return errors.New(`this line is not valid UTF-8: give the file's --encoding, or write such a byte as >"\xe9"`)
	}
	rest := strings.TrimLeftFunc(line, unicode.IsSpace)
	if rest == "" || rest[0] == '#' {
		return nil
	}
	if title, ok := strings.CutPrefix(rest+" ", "case "); ok && line == rest {
		f.Cases = append(f.Cases, &Case{Title: strings.TrimSpace(title), line: number})
		return nil
	}
	if len(f.Cases) == 0 {
		return errors.New("a case starts with a line such as: case Sums and products")
	}
	c := f.Cases[len(f.Cases)-1]
	if text, ok := strings.CutPrefix(rest, ">"); ok {
		return c.addText(number, text)
	}
	return c.addExpectation(number, rest)
}

func (c *Case) addText(line int, written string) error {
	text, isPlain := strings.CutPrefix(written, " ")
	if !isPlain && written != "" {
		words, ok := splitWords(written)
		if !ok || len(words) != 1 || !words[0].isQuoted {
			return errors.New(`after > comes a blank and then the text, or no blank and a string such as "a\r\n"`)
		}
		text = words[0].text
	}
	if len(c.rows) > 0 {
		c.Text += "\n"
	}
	c.rows = append(c.rows, row{line, len(c.Text)})
	c.Text += text
	return nil
}

func (c *Case) addExpectation(line int, written string) error {
	words, ok := splitWords(written)
	if !ok {
		return errors.New(`a string here is not closed, or has a bad escape: write \" for a quote and \\ for a backslash`)
	}
	isBare := func(i int, text string) bool { return words[i] == word{text: text} }
	isClaim := len(words) > 2 && words[0].isQuoted && isBare(1, "is")
	if isClaim && (len(words) == 3 && !isBare(2, "not") || len(words) == 4 && isBare(2, "not")) {
		c.claims = append(c.claims, claim{line, words[0].text, words[len(words)-1].text, len(words) == 4})
		return nil
	}
	c.isListed, c.listLines = true, append(c.listLines, line)
	if len(words) == 2 && isBare(0, "no") && isBare(1, "tokens") {
		return nil
	}
	for len(words) > 0 {
		isError := isBare(0, "!")
		if isError {
			words = words[1:]
		}
		if isClaim || len(words) < 2 || !words[1].isQuoted {
			return errors.New(`write > and a line of text, a token as in: number "1", or a claim as in: "1" is number. Only " is a quote`)
		}
		c.listing, words = append(c.listing, item{words[0].text, words[1].text, isError}), words[2:]
	}
	return nil
}

type word struct {
	text     string
	isQuoted bool
}

// splitWords stops at a comment. It returns false if a string is not as Go would write it.
func splitWords(line string) (words []word, ok bool) {
	for line = strings.TrimSpace(line); line != "" && line[0] != '#'; line = strings.TrimSpace(line) {
		if line[0] != '"' {
			bare := strings.Fields(line)[0]
			words, line = append(words, word{text: bare}), line[len(bare):]
			continue
		}
		quoted, err := strconv.QuotedPrefix(line)
		if err != nil {
			return nil, false
		}
		text, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
		words, line = append(words, word{text, true}), line[len(quoted):]
	}
	return words, len(words) > 0
}

var bareType = regexp.MustCompile(`^[\pL\d_][-\pL\d_.]*$`)

func (i item) String() string {
	name := i.name
	if i.isError {
		name = "! " + name
	} else if !bareType.MatchString(name) {
		name = strconv.Quote(name)
	}
	return name + " " + strconv.Quote(i.text)
}
