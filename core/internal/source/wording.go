package source

// A Wording has the phrases by which the stages after a reader speak in the terms of its notation.
type Wording struct {
	Mode       string    // what a mode is called
	Enter      [2]string // the actions that enter one
	Leave      string    // how a rule leaves its own
	Nest       string    // what counts nesting
	EmptyClass string    // how a pattern comes to match nothing
	Property   string    // the hint for a \p{…} that was read as p and a definition, or ""
}

// The wordings.
var (
	MunchWords = Wording{
		Mode: "mode", Enter: [2]string{"push", "goto"}, Leave: "leave its mode", Nest: "a mode with push and pop",
		EmptyClass: "an empty class, or an intersection that has nothing in common",
	}
	LexWords = Wording{
		Mode: "start condition", Enter: [2]string{"BEGIN", "yy_push_state"}, Leave: "change the start condition with BEGIN",
		Nest: "a start condition, with yy_push_state and yy_pop_state", EmptyClass: "an empty class, such as [a]{-}[a]",
		Property: `for \p{…}, add %option unicode`,
	}
)

// Words gives the wording of the notation that is being read.
func (r *Report) Words() Wording {
	if r.Wording == nil {
		return MunchWords
	}
	return *r.Wording
}
