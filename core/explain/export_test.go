package explain

// MinimalBothWays minimises the DFA from items and the one from the NFA. Equal automata come out identical.
func MinimalBothWays(s *Subject) (fromItems, fromSubsets []any) {
	w := s.workbench()
	it, _ := w.items()
	describe := func(p places) []any {
		m := w.determinize(p).minimal()
		return []any{m.columns, m.Rows, m.Accept, m.Starts}
	}
	return describe(it), describe(w.nfa())
}
