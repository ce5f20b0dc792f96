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

// An OpCode says what an Op does. Tables store these numbers, so a new one goes last.
type OpCode uint8

// The instructions.
const (
	OpEmit     OpCode = iota // record token..cut unless it is empty; then token = part = cut, cut = end
	OpMark                   // the same, even if it is empty
	OpHold                   // as OpEmit, and count the text as held for the next token
	OpReject                 // drop this match and take the next best
	OpIndent                 // follow the indentation; three kinds: in, out, and a width that fits no level
	OpRest                   // say what must match after the next OpSplit, up to end
	OpSplit                  // cut = the end of the longest match from part that leaves such a rest
	OpGoto                   // replace the mode
	OpPush                   // enter a mode
	OpQueue                  // push at the next line start, with the captured delimiter
	OpHead                   // cut = part + Arg characters
	OpTail                   // cut = end - Arg characters
	OpLess                   // as OpHead, with the held text counted
	OpCapture                // capture part..cut; as its margin if Arg is 1
	OpTrim                   // end = cut
	OpJoin                   // part = cut, cut = end
	OpRemember               // make the capture the current mode's delimiter
	OpPop                    // return to the mode on top of the stack
	OpStop                   // end the scan
	OpYield                  // return to the host after this rule
	OpCount
)

// An ArgType says what an Op's Arg means.
type ArgType uint8

// The types.
const (
	NoArg   ArgType = iota
	KindArg         // it is not stored: these instructions take the kinds in turn
	StateArg
	ModeArg
	NumberArg
	ArgTypeCount
)

var argTypes = [OpCount]ArgType{
	OpEmit: KindArg, OpMark: KindArg, OpHold: KindArg, OpReject: KindArg, OpIndent: KindArg,
	OpRest: StateArg, OpSplit: StateArg,
	OpGoto: ModeArg, OpPush: ModeArg, OpQueue: ModeArg,
	OpHead: NumberArg, OpTail: NumberArg, OpLess: NumberArg, OpCapture: NumberArg,
}

// ArgType returns the type of an instruction's argument.
func (c OpCode) ArgType() ArgType { return argTypes[c] }

// Kinds counts the kinds that an instruction takes.
func (c OpCode) Kinds() int {
	switch {
	case c == OpIndent:
		return 3
	case c.ArgType() == KindArg:
		return 1
	}
	return 0
}

// Bounds that the format fixes.
const (
	Version      = 2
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
