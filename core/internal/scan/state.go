package scan

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/table"
)

// A State is all that a Machine remembers between two matches. The zero State starts an input.
type State struct {
	Mode table.ModeID
	Done bool // the input has ended, or a rule has stopped the scan

	stack      []table.ModeID
	delimiters []delimiter
	used       int // room taken on the stack, counted as scanner.wasm lays it out
	queue      []queued
	indents    []int
	dedent     table.KindID // for the levels still open at the end of input

	previous previous
	held     int // characters that OpHold has emitted towards the next token
	stalls   int
}

type delimiter struct {
	depth int // of the stack, in the mode that it belongs to
	text  string
}

type queued struct {
	mode      table.ModeID
	delimiter string
}

// A previous is what the character before a match says about where the match begins.
type previous struct {
	line    lineContext
	context table.ContextID
}

// A lineContext is what the last byte says about line starts.
type lineContext uint8

const (
	afterLF lineContext = iota // or at the start of input
	afterCR
	inLine

	lineContexts = 3
)

func lineAfter(b byte) lineContext {
	switch b {
	case '\n':
		return afterLF
	case '\r':
		return afterCR
	}
	return inLine
}

func (c lineContext) startsLine(t *table.Table, next byte) bool {
	return c == afterLF || c == afterCR && !t.OnlyLF && next != '\n'
}

// Clone returns a State that later scanning does not change.
func (s *State) Clone() State {
	c := *s
	c.stack, c.delimiters = slices.Clone(s.stack), slices.Clone(s.delimiters)
	c.queue, c.indents = slices.Clone(s.queue), slices.Clone(s.indents)
	return c
}

// Stack returns the modes that pop returns to, the innermost last. The caller must not change it.
func (s *State) Stack() []table.ModeID { return s.stack }

// Push enters a mode. If the stack would pass limit, it is emptied instead, and Push returns false.
// What is nested further then scans as well and as fast as before.
func (s *State) Push(mode table.ModeID, limit int) bool {
	fits := s.used < limit
	if fits {
		s.stack = append(s.stack, s.Mode)
		s.used++
	} else {
		s.stack, s.delimiters, s.used = nil, nil, 0
	}
	s.Mode = mode
	return fits
}

// Pop returns to the mode on top of the stack, or else to the start mode.
func (s *State) Pop() {
	s.forget()
	s.Mode = 0
	if n := len(s.stack) - 1; n >= 0 {
		s.Mode, s.stack = s.stack[n], s.stack[:n]
		s.used--
	}
}

func delimiterRoom(text string) int { return 2 + (len(text)+3)/4 }

func (s *State) remember(text string, limit int) bool {
	if s.forget(); s.used+delimiterRoom(text) > limit {
		return false
	}
	s.delimiters = append(s.delimiters, delimiter{len(s.stack), text})
	s.used += delimiterRoom(text)
	return true
}

// forget drops the current mode's own delimiter.
func (s *State) forget() {
	if n := len(s.delimiters) - 1; n >= 0 && s.delimiters[n].depth == len(s.stack) {
		s.used -= delimiterRoom(s.delimiters[n].text)
		s.delimiters = s.delimiters[:n]
	}
}

func (s *State) delimiter() string {
	if len(s.delimiters) == 0 {
		return ""
	}
	return s.delimiters[len(s.delimiters)-1].text
}
