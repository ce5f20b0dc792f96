package textmate

import "slices"

// deepestPrefix bounds the nesting that sharing adds to a pattern.
const deepestPrefix = 8

// withSharedPrefixes writes if|in|else as i(?:f|n)|else. A list of thousands of words then starts with a few dozen ways,
// and that is what each mode that has it must follow.
func (e *expr) withSharedPrefixes() *expr {
	return e.replaced(opChoice, func(c *expr) *expr {
		const few = 8
		if len(c.subs) < few || c.has(opGroup) {
			return c
		}
		ways := make([][]*expr, len(c.subs))
		for i, sub := range c.subs {
			ways[i] = sub.items()
		}
		return sharingPrefixes(ways, deepestPrefix)
	})
}

// sharingPrefixes keeps the order of ways that may match the same text.
func sharingPrefixes(ways [][]*expr, depth int) *expr {
	var branches [][][]*expr
	for _, way := range ways {
		if i := branchFor(way, branches); i >= 0 && depth > 0 {
			branches[i] = append(branches[i], way)
		} else {
			branches = append(branches, [][]*expr{way})
		}
	}
	subs := make([]*expr, len(branches))
	for i, branch := range branches {
		if len(branch) == 1 {
			subs[i] = sequence(branch[0]...)
			continue
		}
		n := 1
		for !slices.ContainsFunc(branch, func(way []*expr) bool { return !startAlike(way[n:], branch[0][n:]) }) {
			n++
		}
		prefix := sequence(branch[0][:n]...)
		for j := range branch {
			branch[j] = branch[j][n:]
		}
		subs[i] = sequence(prefix, sharingPrefixes(branch, depth-1))
	}
	return choice(subs...)
}

// branchFor finds a branch that starts as a way does, with only branches after it that cannot. It gives -1 for none.
func branchFor(way []*expr, branches [][][]*expr) int {
	const farthest = 128
	for i := len(branches) - 1; i >= max(0, len(branches)-farthest) && startsWithSet(way); i-- {
		switch other := branches[i][0]; {
		case startAlike(way, other):
			return i
		case !startsWithSet(other) || len(way[0].set.Intersect(other[0].set)) > 0:
			return -1
		}
	}
	return -1
}

func startsWithSet(way []*expr) bool { return len(way) > 0 && way[0].op == opSet }

func startAlike(x, y []*expr) bool {
	return startsWithSet(x) && startsWithSet(y) && slices.Equal(x[0].set, y[0].set)
}
