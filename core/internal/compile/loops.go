package compile

import (
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/mdd"
	"github.com/munchlex/munchlex/core/internal/nfa"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/scan"
	"github.com/munchlex/munchlex/core/internal/source"
	"github.com/munchlex/munchlex/core/internal/table"
)

// findLoops reports rules that go round without consuming. It runs the real scanner on the shortest inputs
// that make such rules match, so every report is a true loop. The scanner itself breaks any that this misses.
// If a loop has a rule that can be retracted, that is done instead, and the machine must be built again.
func findLoops(m *mdd.Machine, report *source.Report) (retracted bool) {
	if !slices.ContainsFunc(m.Origins, mayStall) {
		return retracted
	}
	machine := scan.NewMachine(scan.NewProgram(m.Table, nil, nil))
	reported := map[*grammar.Rule]bool{}
	search := newWitnessSearch(m)
	befores := characterSamples(m.Table)
	for id, mode := range m.Table.Modes {
		clear(search.found)
		for _, before := range befores {
			if search.work > maxLoopWork {
				return retracted
			}
			start := mode.LineStart
			if before != nfa.NoCharacter {
				if start = mode.In(m.Table.ContextOf(before)).Start; before == '\n' {
					start = mode.In(m.Table.ContextOf(before)).LineStart
				}
			}
			for _, input := range search.witnesses(start) {
				if search.work > maxLoopWork {
					return retracted
				}
				switch machine.State = (scan.State{Mode: table.ModeID(id)}); {
				case before == nfa.NoCharacter:
				case m.Table.Bytes:
					machine.After([]byte{byte(before)})
				default:
					machine.After([]byte(string(before)))
				}
				loop := loopOn(machine, input, m.Origins, &search.work)
				if i := slices.IndexFunc(loop, func(r *grammar.Rule) bool { return r.Retract != nil }); i >= 0 {
					defer loop[i].Retract() // the search needs the rules as they were
					retracted = true
				} else if len(loop) > 0 && !reported[loop[0]] {
					reported[loop[0]] = true
					reportLoop(loop, input, report)
				}
			}
		}
	}
	return retracted
}

// characterSamples lists what can come before a match and make a difference to it.
func characterSamples(t *table.Table) []rune {
	samples := []rune{' ', nfa.NoCharacter}
	if t.ContextOf('\n') != 0 {
		samples = append(samples, '\n')
	}
	seen := map[table.ContextID]bool{t.ContextOf(' '): true}
	for _, r := range t.Contexts {
		if !seen[r.Context] {
			seen[r.Context], samples = true, append(samples, r.First)
		}
	}
	return samples
}

// maxLoopWork bounds the search, in edges followed.
const (
	maxLoopWork = 50_000_000
	stepWork    = 16
)

func mayStall(r *grammar.Rule) bool {
	return r != nil && !r.Reject &&
		(r.FallsThrough() || r.Less != nil || r.Consumed().MayBeEmpty() && (r.Ahead != nil || r.Delimited != nil))
}

// A witnessSearch finds the inputs to try. A large grammar has thousands of starts, so they share its memory.
type witnessSearch struct {
	table   *table.Table
	samples []byte // one of each column
	stalls  []bool // for each list, whether a rule of it may
	work    int

	found       map[table.StateID][][]byte
	walk        int32
	seen, tried []int32 // the last walk that met each state, and each list
	steps       []witnessStep
}

type witnessStep struct {
	state table.StateID
	from  int32
	by    byte
}

func newWitnessSearch(m *mdd.Machine) *witnessSearch {
	t := m.Table
	s := &witnessSearch{
		table: t, samples: make([]byte, t.Columns-1), found: map[table.StateID][][]byte{},
		seen: make([]int32, t.States()), tried: make([]int32, len(t.Lists)),
	}
	for _, b := range slices.Backward(sampleOrder()) {
		s.samples[t.Class[b]] = b
	}
	for _, list := range t.Lists {
		s.stalls = append(s.stalls, slices.ContainsFunc(list, func(r table.RuleID) bool { return mayStall(m.Origins[r]) }))
	}
	return s
}

// witnesses gives a shortest input to each list that has a rule that may stall.
// If start has one itself, it gives every single character as well.
func (s *witnessSearch) witnesses(start table.StateID) [][]byte {
	s.work += stepWork
	inputs, ok := s.found[start]
	if ok {
		return inputs
	}
	t := s.table
	if s.stalls[t.Accept[start]] {
		for i := range s.samples {
			inputs = append(inputs, s.samples[i:i+1])
		}
	}
	s.walk++
	steps := append(s.steps[:0], witnessStep{state: start})
	s.seen[table.Dead], s.seen[start] = s.walk, s.walk
	for i := int32(0); int(i) < len(steps) && s.work <= maxLoopWork; i++ {
		s.work += len(s.samples) + stepWork
		if list := t.Accept[steps[i].state]; i > 0 && s.stalls[list] && s.tried[list] != s.walk {
			var input []byte
			for j := i; j > 0; j = steps[j].from {
				input = append(input, steps[j].by)
			}
			slices.Reverse(input)
			inputs, s.tried[list], s.work = append(inputs, input), s.walk, s.work+stepWork*len(input)
		}
		for c, to := range t.Row(steps[i].state)[:len(s.samples)] {
			if s.seen[to] != s.walk {
				s.seen[to], steps = s.walk, append(steps, witnessStep{to, i, s.samples[c]})
			}
		}
	}
	s.steps, s.found[start] = steps, inputs
	return inputs
}

// sampleOrder lists all bytes, the printable ones first.
func sampleOrder() []byte {
	order := make([]byte, 256)
	for i := range order {
		order[i] = byte(i + '!')
	}
	return order
}

// loopOn returns the rules that go round at the start of input, in file order.
func loopOn(machine *scan.Machine, input []byte, origins []*grammar.Rule, work *int) []*grammar.Rule {
	machine.SetInput(input, scan.End)
	var trail []*grammar.Rule
	for !machine.Stalled() {
		machine.Records, *work = machine.Records[:0], *work+stepWork+len(input)
		if status := machine.Step(); machine.Pos > 0 || status == scan.Done || status == scan.Yielded {
			return nil
		}
		if rule, ok := machine.LastRule(); ok {
			trail = append(trail, origins[rule])
		}
	}
	loop := trail[len(trail)/2:]
	sort.Slice(loop, func(i, j int) bool { return loop[i].At.Offset < loop[j].At.Offset })
	return slices.Compact(loop)
}

func reportLoop(loop []*grammar.Rule, input []byte, report *source.Report) {
	message := "this rule loops without consuming anything"
	if len(loop) > 1 {
		var lines []string
		const mostListed = 8
		for _, r := range loop[:min(len(loop), mostListed)] {
			lines = append(lines, strconv.Itoa(r.At.Line()))
		}
		if len(loop) > mostListed {
			lines = append(lines, "and others")
		}
		message = "the rules at lines " + strings.Join(lines, ", ") + " loop without consuming anything"
	}
	hint := "add a rule that consumes that text to one of their " + report.Words().Mode + "s"
	if len(loop) == 1 && loop[0].Consumed().Op != regex.OpEmpty {
		hint = "make it consume a character, or " + report.Words().Leave
	}
	tell := report.Error
	if loop[0].Name != "" {
		tell = report.Warn // moo takes such rules, and they serve their authors on other input
	}
	tell(loop[0].At, source.EndlessLoop, message+", on the input "+strconv.Quote(string(input)), hint)
}
