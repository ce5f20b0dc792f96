package explain

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// A Match is one round of a scan: the machine reads as far as it can, backs up to the last final state, and acts.
type Match struct {
	Start  int // in bytes
	Tokens []core.Token

	line, col int
	mode      string
	state     int // of the compiled table, in which 0 is dead
	reads     []read
	kept      int    // how many of the reads are in the match
	text      string // that was consumed
	givenBack string // matched, and then left to be scanned again
	rule      int    // its line, or 0 if no rule matched
	action    string
	beats     []int    // the lines of weaker rules that matched the same text
	stack     []string // the innermost modes afterwards, the current one last
	depth     int      // of the whole stack
}

type read struct {
	char  string // "" for the end of input
	state int
	final bool
}

// These keep a trace in proportion to its input.
const (
	maxOverrun = 256 // bytes shown after those that a match consumed
	maxStack   = 16
)

// Trace scans text with the real scanner, one match at a time. The tokens and the options are
// those of [core.Grammar.Tokens]. An embedded language gives its tokens, and not its steps.
func Trace(g *core.Grammar, text []byte, options ...core.ScanOption) iter.Seq[*Match] {
	return func(yield func(*Match) bool) {
		p := scan.OrMissing((*scan.Program)(g))
		var previous, current *Match
		var locator scan.Locator
		going := true
		send := func(m *Match) { going = going && (m == nil || yield(m)) }
		watched := scan.Watched(p, func(attempt scan.Attempt) {
			if send(previous); !going {
				return
			}
			start := len(text) - attempt.Remaining
			if current != nil {
				locator.Pass(text[current.Start:start])
			}
			at := locator.Before(text[start:])
			previous, current = current, describe(scan.Table(p), attempt)
			current.Start, current.line, current.col = start, at.Line, at.Col
		})
		for token := range (*core.Grammar)(watched).Tokens(text, options...) {
			if !going || current == nil {
				return
			}
			// Unmatched text becomes a token only once the next match has ended it.
			m := current
			if previous != nil && previous.action == "" && token.Start <= previous.Start {
				m = previous
			}
			m.Tokens = append(m.Tokens, token)
		}
		send(previous)
		send(current)
	}
}

func describe(t *table.Table, a scan.Attempt) *Match {
	stack := a.After.Stack()
	m := &Match{
		mode: source.Printable(t.Modes[a.Mode].Name), state: int(a.State),
		text: string(a.Ahead[:a.Consumed]), depth: len(stack) + 1,
	}
	for _, mode := range append(slices.Clone(stack[max(0, m.depth-maxStack):]), a.After.Mode) {
		m.stack = append(m.stack, source.Printable(t.Modes[mode].Name))
	}
	final := m.read(t, a)
	if !a.Found {
		return m
	}
	m.givenBack = string(a.Ahead[a.Consumed:max(a.Consumed, min(a.Length, len(a.Ahead), a.Consumed+maxOverrun))])
	m.rule, m.action = line(t, a.Rule), action(t, &t.Rules[a.Rule])
	list := t.Lists[t.Accept[final]]
	for _, weaker := range list[slices.Index(list, a.Rule)+1:] {
		if at := line(t, weaker); at != m.rule && at != 0 && !slices.Contains(m.beats, at) {
			m.beats = append(m.beats, at)
		}
	}
	return m
}

// read walks the table over the same characters as the scanner did, and returns the state where the match ends.
func (m *Match) read(t *table.Table, a scan.Attempt) (final table.StateID) {
	state := a.State
	for pos := 0; state != table.Dead && pos <= min(len(a.Ahead), a.Consumed+maxOverrun); {
		char, size := "", 1
		if pos == len(a.Ahead) {
			state = t.Row(state)[t.Columns-1]
		} else {
			if !t.Bytes {
				_, size = utf8.DecodeRune(a.Ahead[pos:])
			}
			char = string(a.Ahead[pos : pos+size])
			for i := range size {
				state = t.Row(state)[t.Class[char[i]]]
			}
		}
		m.reads = append(m.reads, read{char, int(state), t.Accept[state] != 0})
		if pos += size; a.Found && pos <= a.Length {
			if m.kept++; pos == a.Length {
				final = state
			}
		}
	}
	return final
}

func line(t *table.Table, rule table.RuleID) int {
	for _, op := range t.Rules[rule].Program {
		if op.Code.Kinds() > 0 {
			return t.Kinds[op.Arg].Line
		}
	}
	return 0
}

// String tells the match in a few lines. A star marks a final state.
func (m *Match) String() string {
	var b strings.Builder
	b.WriteString(strconv.Itoa(m.line) + ":" + strconv.Itoa(m.col) + " in " + m.mode + "\n  read    " + strconv.Itoa(m.state))
	overrun, lastFinal := "", m.state
	for i, r := range m.reads {
		char, state := `\z`, "dead"
		if r.char != "" {
			char = strconv.Quote(r.char)
		}
		if r.state != int(table.Dead) {
			if state = strconv.Itoa(r.state); i >= m.kept {
				overrun += r.char
			}
		}
		if r.final {
			state += "*"
		}
		if b.WriteString(" " + char + " " + state); i < m.kept {
			lastFinal = r.state
		}
	}
	row := func(applies bool, name, text string) {
		if applies {
			b.WriteString("\n  " + (name + "        ")[:8] + text)
		}
	}
	matched := m.action != ""
	row(matched && overrun != "", "back up", "over "+strconv.Quote(overrun)+" to "+strconv.Itoa(lastFinal)+"*")
	row(!matched, "no rule", "matches, so "+strconv.Quote(m.text)+" is passed over")
	row(matched, "match", strconv.Quote(m.text)+" by line "+strconv.Itoa(m.rule)+" -> "+m.action)
	for _, weaker := range m.beats {
		row(true, "beats", "line "+strconv.Itoa(weaker)+", which matches as much and comes later")
	}
	row(m.givenBack != "", "rescan", strconv.Quote(m.givenBack))
	for _, t := range m.Tokens {
		row(true, "token", source.Printable(t.Type)+" "+strconv.Quote(t.Text))
	}
	stack := strings.Join(m.stack, " ")
	if m.depth > len(m.stack) {
		stack = "(" + strconv.Itoa(m.depth-len(m.stack)) + " more) " + stack
	}
	row(true, "stack", stack)
	return b.String()
}
