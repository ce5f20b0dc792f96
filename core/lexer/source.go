package lexer

import (
	"errors"
	"sort"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/scan"
)

// A source is one input. Inside the Lexer, each has a range of offsets to itself.
type source struct {
	name  string
	text  []byte
	whole string // the same, for tokens to share
	base  int
	input *scan.Input

	wrapped bool // Wrap has been asked what follows, and after a Restore must not be asked again
	next    *source
}

// An include is an input that waits for the end of another.
type include struct {
	source *source
	place  scan.Place
	outer  *include
	depth  int
}

// maxIncludes stops a file that includes itself.
const maxIncludes = 200

func (l *Lexer) addSource(name string, text []byte) *source {
	s := &source{name: name, text: text, whole: string(text)}
	if n := len(l.sources); n > 0 {
		s.base = l.sources[n-1].base + len(l.sources[n-1].text) + 1
	}
	s.input, l.sources = scan.NewInput(l.program, text, s.base), append(l.sources, s)
	return s
}

func (l *Lexer) sourceAt(offset int) *source {
	return l.sources[sort.Search(len(l.sources), func(i int) bool { return l.sources[i].base > offset })-1]
}

// PushInput has text scanned after the current token's match, and then the rest of the present input.
// The mode carries over both ways, no token spans two inputs, and rules for the end of input wait for the last.
func (l *Lexer) PushInput(filename string, text []byte) error {
	if l.unpeek(); l.includes.count()+len(l.pushed) >= maxIncludes {
		return errors.New("inputs are nested more than " + strconv.Itoa(maxIncludes) + " deep")
	}
	l.pushed = append(l.pushed, l.addSource(filename, text))
	l.stepper.Reopen()
	return nil
}

func (i *include) count() int {
	if i == nil {
		return 0
	}
	return i.depth
}

// changeInput moves to another input, if it is time to.
func (l *Lexer) changeInput() bool {
	switch {
	case len(l.pushed) > 0:
		l.includes = &include{l.source, l.stepper.Leave(), l.includes, l.includes.count() + 1}
		l.source, l.pushed = l.pushed[0], l.pushed[1:]
		l.stepper.Enter(l.source.input.Start())
	case !l.stepper.AtEnd():
		return false
	case l.includes != nil:
		l.stepper.Leave()
		l.stepper.Enter(l.includes.place)
		l.source, l.includes = l.includes.source, l.includes.outer
	case l.following() != nil:
		l.stepper.Leave()
		l.source = l.source.next
		l.stepper.Enter(l.source.input.Start())
	default:
		return false
	}
	return true
}

func (l *Lexer) following() *source {
	if s := l.source; !s.wrapped && l.options.Wrap != nil {
		s.wrapped = true
		if name, text, ok := l.options.Wrap(); ok {
			s.next = l.addSource(name, text)
		}
	}
	return l.source.next
}
