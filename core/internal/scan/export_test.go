package scan

// Work counts the bytes that the Scanner's automaton has read, and the notes in its memo.
func (s *Scanner) Work() (steps, notes int) { return s.machine.steps, len(s.machine.memo.notes) }
