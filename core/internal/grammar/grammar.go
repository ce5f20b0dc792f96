// Package grammar has the one model that every reader lowers its notation to.
package grammar

import (
	"github.com/munchlex/munchlex/core/internal/charset"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Grammar is rules, grouped into modes.
type Grammar struct {
	Modes      []*Mode // scanning starts in the first
	Bytes      bool    // characters are bytes, not code points
	OnlyLF     bool    // for ^, a carriage return does not end a line
	FirstMatch bool    // the first rule and alternative that match win, and not the longest match
	Properties property.List

	// FollowsCode says that some rules come of following or guessing at code, and so may be given up if they do not compile.
	FollowsCode bool

	// Review, if it is not nil, adds to the report once all the stages are done, and may explain what they found.
	Review func()
	Scopes map[string]string // TextMate scopes by token type, for the rules that give none

	// Table is the compiled grammar, for Review. A reader sets it sooner if it has had to build it to see whether it fits.
	Table *table.Table
}

// Alphabet is the set of all characters.
func (g *Grammar) Alphabet() charset.Set {
	if g.Bytes {
		return charset.Bytes
	}
	return charset.Unicode
}

// A Mode is the rules that compete at one time, the strongest first. Modes may share a Rule.
type Mode struct {
	Name  string
	At    source.Pos
	Rules []*Rule

	// Optional marks a mode that is dropped without a warning if no rule enters it.
	Optional bool
}

// A Rule is a pattern and what to do when it wins.
//
// A rule never matches the empty string, with one exception: if it has a Move, and consumes just regex.Empty
// or has an assertion, it falls through when nothing longer matches. A rule for the end of input consumes regex.End.
type Rule struct {
	At   source.Pos
	Name string // in a grammar of rule objects, the key that it stands under
	regex.Pattern

	Token  Token    // for the consumed text, less the parts that have a type of their own
	Labels []*Label // nil, or one for each of Parts; nil for a part with no label

	Capture Capture // of all the consumed text
	Less    *Less
	Indent  *Indent
	Moves   []Move
	Reject  bool // make the Moves, give no token, and go on to the next best match
	Stop    bool // end the scan

	// EmbedIn marks the last rule of a mode that embeds a language. It takes the text that the
	// other rules of that mode leave, whatever its Pattern.
	EmbedIn *Mode

	// EmbedRun, if a reader knows one, matches such text at greater length than the first characters of those rules show.
	EmbedRun *regex.Node

	// Code is the C or Java that the rule stands for, as it was written.
	Code string

	// Retract, if it is not nil, makes the rule do less, should it turn out to loop.
	Retract func()

	// Quiet marks a rule that the author did not write in this file, which draws no warnings.
	Quiet bool

	// Generic marks a rule that was written once for many modes. It need not win in each of them.
	Generic bool
}

// A Token says what consumed text becomes.
type Token struct {
	Type       string // "" gives no token
	More       bool   // the text is the start of the next token
	EvenEmpty  bool   // it is a token even if no text is left for it
	Keywords   []Keywords
	Scopes     map[string]string // TextMate scopes, by Type or by the type of some Keywords
	Properties property.List
}

// Keywords give some of the texts that a rule matches another type.
type Keywords struct {
	At       source.Pos
	Type     string // if "", each word is its own type
	Words    []string
	Caseless bool
}

// A Label sets one part of a match apart.
type Label struct {
	Token   *Token // if nil, the part stays in the rule's token
	Capture Capture
}

// A Capture says how text becomes the delimiter that \k matches. It belongs to the mode that the rule
// queues, or else to the mode that the rule leaves the scanner in, until that mode is popped.
type Capture uint8

// The captures.
const (
	NoCapture Capture = iota
	Remember          // the text itself
	Margin            // a space for each character of the text's last line
)

// Less gives back the end of a match: all but Count characters, or the last Count if FromEnd.
type Less struct {
	Count   int
	FromEnd bool
}

// Indent compares the last line of the consumed text with the enclosing indentation,
// and gives empty tokens of these types.
type Indent struct{ In, Out string }

// A Move changes the mode.
type Move struct {
	Op   MoveOp
	Mode *Mode // nil for Pop
}

// A MoveOp is a kind of Move.
type MoveOp uint8

// The moves.
const (
	Goto  MoveOp = iota // replace the current mode
	Push                // enter a mode, keeping the current one on the stack
	Pop                 // return to the mode on top of the stack, or else to the start mode
	Queue               // push a mode at the start of the next line
)

// FallsThrough reports whether r is the rule that applies, consuming nothing, when no other does.
func (r *Rule) FallsThrough() bool {
	consumed := r.Consumed().Unnamed()
	return r.Delimited == nil && r.Ahead == nil && len(r.Moves) > 0 && (consumed.Op == regex.OpEmpty || consumed.Asserts() && consumed.MayBeEmpty())
}

// SeesAhead reports whether r's trailing context is reason enough for it to win under first match, with nothing consumed.
func (r *Rule) SeesAhead() bool {
	return r.Ahead != nil && (!r.Ahead.MayBeEmpty() || r.Ahead.Asserts() && len(r.Moves) > 0)
}
