package regex

import (
	"github.com/munchlex/munchlex/core/internal/limit"
)

// The errors here are shared with the readers that have a pattern syntax of their own.

// LimitHint goes with any of them.
const LimitHint = "simplify the pattern, or raise the limit"

// TooDeep is the error for a pattern past the nesting limit.
func TooDeep(l limit.Limits) error {
	return &limit.Error{Name: "nesting", Value: l.Nesting, What: "the pattern is nested too deeply"}
}

// CheckCount refuses a count past the repetition limit.
func CheckCount(count int, l limit.Limits) error {
	if count > l.Repetition {
		return &limit.Error{Name: "repetition", Value: l.Repetition, What: "the count is too large"}
	}
	return nil
}

// CheckSize refuses a pattern past the nesting or expansion limit.
func CheckSize(n *Node, l limit.Limits) error {
	switch {
	case n.Depth > l.Nesting:
		return TooDeep(l)
	case n.Size > l.Expansion:
		return &limit.Error{Name: "expansion", Value: l.Expansion,
			What: "the pattern is too large once its definitions and counts are written out"}
	}
	return nil
}
