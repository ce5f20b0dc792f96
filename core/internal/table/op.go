package table

// An Op is one instruction of a rule's program.
//
// A program cuts a match into tokens from the left. It works on four places, which start out as
//
//	token = part = the start of the match     (part is after the delimiter, if the rule has one)
//	cut   = end  = the end of the match       (the end of input counts as one character)
//
// and the next match starts where token is left.
type Op struct {
	Code OpCode
	Arg  uint32
}

// An OpCode says what an Op does. The codes are grouped by the meaning of Arg.
type OpCode uint8

// Arg is a kind. It is not stored: these instructions take the kinds in turn.
const (
	OpEmit   OpCode = iota // record token..cut unless it is empty; then token = part = cut, cut = end
	OpMark                 // the same, even if it is empty
	OpHold                 // as OpEmit, and count the text as held for the next token
	OpReject               // drop this match and take the next best
	OpIndent               // follow the indentation; three kinds: in, out, and a width that fits no level
)

// Arg is a state.
const (
	OpRest  OpCode = iota + OpIndent + 1 // say what must match after the next OpSplit, up to end
	OpSplit                              // cut = the end of the longest match from part that leaves such a rest
)

// Arg is a mode.
const (
	OpGoto OpCode = iota + OpSplit + 1
	OpPush
	OpQueue // push at the next line start, with the captured delimiter
)

// Arg is a number.
const (
	OpHead    OpCode = iota + OpQueue + 1 // cut = part + Arg characters
	OpTail                                // cut = end - Arg characters
	OpLess                                // as OpHead, with the held text counted
	OpCapture                             // capture part..cut; as its margin if Arg is 1
)

// There is no Arg.
const (
	OpTrim     OpCode = iota + OpCapture + 1 // end = cut
	OpJoin                                   // part = cut, cut = end
	OpRemember                               // make the capture the current mode's delimiter
	OpPop
	OpStop
	OpYield // return to the host after this rule
	OpCount
)

// Kinds counts the kinds that an instruction takes.
func (c OpCode) Kinds() int {
	switch {
	case c == OpIndent:
		return 3
	case c < OpIndent:
		return 1
	}
	return 0
}

func (c OpCode) storesArg() bool { return c > OpIndent && c < OpTrim }

// Bounds that the format fixes.
const (
	Version      = 1
	MaxOps       = 256     // in a program
	MaxKinds     = 1 << 15 // scanners pack a kind and a flag into 16 bits
	MaxModes     = 1 << 15
	MaxCells     = 1 << 25 // states times columns
	MaxStack     = 1 << 24 // the largest StackDepth
	MaxDelimiter = 255     // bytes
	MaxQueue     = 32      // modes waiting for the next line
	MaxIndents   = 1024    // levels
	MaxStalls    = 256     // matches in a row that neither consume nor shrink the stack
)
