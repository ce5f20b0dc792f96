package scan

import (
	"slices"

	"github.com/munchlex/munchlex/core/internal/table"
)

// wholeStack is a depth that no stack passes.
const wholeStack = table.MaxStack + 1

// A Point is everything that a Stepper knows between two steps.
type Point struct {
	machine machinePoint
	opened  guarded[Position]
	spans   spanner
	place   Place
	idle    int
}

// Mark sets p to where the Stepper is, at a cost that does not grow with the mode stack.
// p serves for one Undo, and only until the next Mark, Forget or Restore.
func (s *Stepper) Mark(p *Point) {
	p.machine.mark(s.machine)
	p.opened.mark(s.spans.opened)
	p.spans, p.place, p.idle, s.undo = s.spans.detached(wholeStack), s.place(), s.idle, p
}

// Forget ends the upkeep of the last Mark.
func (s *Stepper) Forget() { s.undo = nil }

// Undo returns to the last Mark.
func (s *Stepper) Undo() {
	p := s.undo
	s.goBack(p, p.machine.undo(), p.opened.undo())
}

// Save returns a Point for any number of Restores: of the last Mark if that still holds, and else of the present.
func (s *Stepper) Save() *Point {
	var p Point
	if s.undo != nil {
		p = *s.undo
		p.spans = p.spans.detached(wholeStack)
	} else {
		s.Mark(&p)
		s.Forget()
	}
	p.machine.state = p.machine.copy()
	p.machine.stack, p.machine.delimiters = guarded[table.ModeID]{live: p.machine.state.stack}, guarded[delimiter]{live: p.machine.state.delimiters}
	p.opened = guarded[Position]{live: p.opened.copy()}
	return &p
}

// Restore goes to a Point that Save made.
func (s *Stepper) Restore(p *Point) { s.goBack(p, p.machine.copy(), p.opened.copy()) }

func (s *Stepper) goBack(p *Point, state State, opened []Position) {
	s.undo, s.machine.State, s.spans, s.idle = nil, state, p.spans.detached(wholeStack), p.idle
	s.spans.opened = opened
	s.Enter(p.place)
}

func (s *Stepper) protect() {
	if p := s.undo; p != nil {
		p.machine.protect(s.machine, s.margin)
		p.opened.protect(len(s.spans.opened) - s.margin)
	}
}

// A machinePoint is a Machine's State, with its deep stacks guarded and not copied.
type machinePoint struct {
	state      State
	stack      guarded[table.ModeID]
	delimiters guarded[delimiter]
}

func (p *machinePoint) mark(m *Machine) {
	p.state = m.State
	p.state.queue, p.state.indents = slices.Clone(m.queue), slices.Clone(m.indents)
	p.stack.mark(m.stack)
	p.delimiters.mark(m.delimiters)
}

func (p *machinePoint) protect(m *Machine, margin int) {
	p.stack.protect(len(m.stack) - margin)
	p.delimiters.protect(len(m.delimiters) - margin)
}

func (p *machinePoint) undo() State {
	p.state.stack, p.state.delimiters = p.stack.undo(), p.delimiters.undo()
	return p.state
}

func (p *machinePoint) copy() State {
	state := p.state
	state.queue, state.indents = slices.Clone(state.queue), slices.Clone(state.indents)
	state.stack, state.delimiters = p.stack.copy(), p.delimiters.copy()
	return state
}

// A guarded is a stack as it once was. It shares the stack's memory, and saves entries before they can change.
type guarded[T any] struct {
	live  []T
	saved []T // from the top down
}

func (g *guarded[T]) mark(stack []T) { g.live, g.saved = stack, g.saved[:0] }

func (g *guarded[T]) protect(from int) {
	for i := len(g.live) - len(g.saved) - 1; i >= max(0, from); i-- {
		g.saved = append(g.saved, g.live[i])
	}
}

func (g *guarded[T]) undo() []T {
	for i, entry := range g.saved {
		g.live[len(g.live)-1-i] = entry
	}
	return g.live
}

func (g *guarded[T]) copy() []T { return (&guarded[T]{slices.Clone(g.live), g.saved}).undo() }
