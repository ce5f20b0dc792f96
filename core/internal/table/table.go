// Package table has the compiled form of a grammar, and its serialisation. docs/table.md gives the format.
//
// Decode establishes these invariants, and scanners rely on nothing else:
//   - every state, mode, rule, list and kind number is in range;
//   - every mode has Starts for every context;
//   - state 0 is dead: its row is all zero and it does not accept;
//   - no program is longer than MaxOps.
package table

import (
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// Numbers of the things in a Table.
type (
	StateID uint32
	RuleID  uint32
	KindID  uint16
	ModeID  uint16
)

// Dead is the state in which no rule can match any more.
const Dead StateID = 0

// A Table is one minimal automaton for all the modes of a grammar, and a program for each rule.
// It does not change once it is made.
type Table struct {
	Bytes      bool // characters are bytes, not UTF-8 sequences
	OnlyLF     bool // a carriage return does not start a line
	StackDepth int

	Class   [256]uint8 // the column for each byte
	Columns int        // the last is for the end of input
	Next    []StateID  // a row of Columns for each state
	Accept  []uint32   // an index in Lists for each state
	Lists   [][]RuleID // rules that match, the strongest first; the first list is empty
	Modes   []Mode
	Rules   []Rule

	// Contexts sorts the characters that a match may follow, for grammars that look behind. It is empty in others.
	Contexts []ContextRange

	Kinds      []Kind
	Properties property.List

	// Origins says where each rule is written, if it is. It is not serialised.
	Origins []source.Pos
}

// A Mode gives the states in which a match begins.
type Mode struct {
	Name   string
	Starts          // in context 0
	Behind []Starts // in each context from 1 on
}

// Starts are where a match begins inside a line, and at a line's start.
type Starts struct {
	Start     StateID
	LineStart StateID
}

// A Rule runs its Program when it wins. It competes only where its Guard holds.
type Rule struct {
	Guard      Guard
	GuardState StateID
	Program    []Op
}

// A Guard is a condition on the text after a match.
type Guard uint8

// The guards.
const (
	Always    Guard = iota
	NotAhead        // GuardState matches nothing here
	Delimiter       // the delimiter is here; after it the match goes on from GuardState, to another rule
	guardCount
)

// A Kind describes the text that one instruction emits.
type Kind struct {
	Type       string // "" for text that gives no token
	Scope      string // TextMate scopes for themes, or "" for those of the type
	Line       int    // of the rule, in its grammar file
	Flags      KindFlags
	Depth      int // modes that the rule pushes, less those that it pops
	Properties property.List
}

// OnlyMoves reports whether an empty record of the kind is there only to say that the mode has changed.
// Such a record does not end a run of unmatched text, or text that is held for the next token.
func (k *Kind) OnlyMoves() bool {
	return (k.Depth != 0 || k.Flags != 0) && k.Flags&^Enters == 0 && len(k.Properties) == 0
}

// OverflowLines is how many lines without an Overflow end a run of them. A run is one error.
const OverflowLines = 100

// KindFlags are facts about a Kind.
type KindFlags uint8

// The flags.
const (
	More    KindFlags = 1 << iota // the text is the start of the next token
	Virtual                       // it is a token even with no text
	Enters                        // the rule replaces the mode
)

// The kinds that every table starts with.
const (
	Unmatched KindID = iota // text that no rule matches
	Overflow                // no text: the stack, queue or delimiter had no room
	FirstKind
)

// States counts the states, the dead one included.
func (t *Table) States() int { return len(t.Accept) }

// Row returns where a state goes on each column.
func (t *Table) Row(s StateID) []StateID { return t.Next[int(s)*t.Columns:][:t.Columns] }

// Embeds lists the languages that the grammar embeds by name.
func (t *Table) Embeds() []string {
	var names []string
	seen := map[string]bool{"": true}
	for i := range t.Kinds {
		if name := t.Kinds[i].Properties.First(property.Embed); !seen[name] {
			names, seen[name] = append(names, name), true
		}
	}
	return names
}
