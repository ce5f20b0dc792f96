// Package reference is a slow, obvious scanner that tests hold the fast ones to. It works on the grammar model,
// with no table: it lists every match by running sets of NFA states, and takes the longest, then the earliest rule.
// For first match and assertions, it backtracks over the pattern's tree.
//
// It gives tokens and not messages, and knows nothing of embedded languages, unput or the limits on the stack.
package reference

import (
	"errors"
	"slices"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
)

// A Token is a piece of the input, in bytes.
type Token struct {
	Type       string
	Start, End int
}

// ErrLimit says that the scan loops, or has come near a limit past which docs/grammar.md promises no tokens.
var ErrLimit = errors.New("the scan loops or passes a limit")

const (
	longestLoop      = 200
	longestDelimiter = 255
	longestQueue     = 32
)

// A frame is a mode that has been entered.
type frame struct {
	mode      *grammar.Mode
	delimiter []byte // nil if it has none of its own
}

type scanner struct {
	grammar *grammar.Grammar
	text    []byte       // with nfa.Invalid for each byte that is not valid UTF-8
	symbols []nfa.Symbol // the same, and then nfa.End

	nfa     *nfa.NFA
	startOf map[*regex.Node]nfa.StateID
	tried   map[attempt][]int

	pos       int
	given     int  // the text from here to pos is held for the next token, or unmatched
	unmatched bool // which of the two
	frames    []frame
	queue     []frame
	indents   []int
	dedent    string
	done      bool

	tokens []Token
	err    error
}

// Scan cuts input into tokens. The kit builds the NFA of each pattern.
func Scan(g *grammar.Grammar, kit *nfa.Kit, input []byte) ([]Token, error) {
	s := &scanner{
		grammar: g, text: slices.Clone(input), frames: []frame{{mode: g.Modes[0]}},
		nfa: kit.New(), startOf: map[*regex.Node]nfa.StateID{}, tried: map[attempt][]int{},
	}
	for pos := 0; pos < len(input) && !g.Bytes; {
		r, size := utf8.DecodeRune(input[pos:])
		if r == utf8.RuneError && size == 1 {
			s.text[pos] = nfa.Invalid
		}
		pos += size
	}
	s.symbols = append(nfa.Symbols(s.text), nfa.End)
	for idle := 0; !s.done && s.err == nil; idle++ {
		before := s.pos
		if s.step(); s.pos > before {
			idle = 0
		}
		s.require(idle < longestLoop)
	}
	s.endUnmatched()
	return s.tokens, errors.Join(s.err, s.nfa.Err)
}

func (s *scanner) require(ok bool) {
	if !ok {
		s.err = ErrLimit
	}
}

func (s *scanner) top() *frame { return &s.frames[len(s.frames)-1] }

func (s *scanner) step() {
	atEnd := s.pos == len(s.text)
	if !atEnd && s.atLineStart() {
		slices.Reverse(s.queue)
		s.frames, s.queue = append(s.frames, s.queue...), nil
	}
	m, ok := s.winner()
	mode, depth := s.top().mode, len(s.frames)
	if ok {
		s.apply(m)
	}
	switch {
	case atEnd && s.top().mode == mode && len(s.frames) == depth:
		s.closeLevels(0)
		s.done = true
	case !ok:
		s.pos, s.unmatched = s.characters(s.pos, len(s.text))[1], true
	}
}

// winner finds the best match that is not rejected.
func (s *scanner) winner() (match, bool) {
	if s.grammar.FirstMatch {
		return s.firstMatch()
	}
	mode := s.top().mode
	for all := s.matches(mode); len(all) > 0; {
		best := all[0]
		if !best.rule.Reject {
			return best, true
		}
		// The moves stay made, and may have changed the delimiter.
		s.move(best.rule.Moves, nil)
		all = slices.DeleteFunc(s.matches(mode), func(m match) bool { return compare(m, best) <= 0 })
	}
	return match{}, false
}

func (s *scanner) atLineStart() bool {
	if s.pos == 0 || s.text[s.pos-1] == '\n' {
		return true
	}
	return s.text[s.pos-1] == '\r' && !s.grammar.OnlyLF && s.symbols[s.pos] != '\n'
}

func (s *scanner) delimiter() []byte {
	for _, f := range slices.Backward(s.frames) {
		if f.delimiter != nil {
			return f.delimiter
		}
	}
	return nil
}

// characters lists the places between the characters from one place to another, both included.
func (s *scanner) characters(from, to int) []int {
	var places []int
	for pos := from; pos < to; pos++ {
		if s.grammar.Bytes || pos == len(s.text) || utf8.RuneStart(s.text[pos]) {
			places = append(places, pos)
		}
	}
	return append(places, to)
}

// move changes the mode. captured is nil unless the rule has remembered some text.
func (s *scanner) move(moves []grammar.Move, captured []byte) {
	s.require(len(captured) <= longestDelimiter)
	queued := false
	for _, move := range moves {
		switch {
		case move.Op == grammar.Goto:
			s.top().mode = move.Mode
		case move.Op == grammar.Push:
			s.frames = append(s.frames, frame{mode: move.Mode})
		case move.Op == grammar.Queue:
			s.queue, queued = append(s.queue, frame{move.Mode, append([]byte{}, captured...)}), true
			s.require(len(s.queue) <= longestQueue)
		case len(s.frames) > 1:
			s.frames = s.frames[:len(s.frames)-1]
		default:
			s.frames[0] = frame{mode: s.grammar.Modes[0]}
		}
	}
	if captured != nil && !queued {
		s.top().delimiter = captured
	}
}
