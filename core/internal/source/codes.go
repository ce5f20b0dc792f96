package source

// A Code names a kind of diagnostic, for programs. Messages may be reworded, but a code never changes.
// It is a struct so that no other package can make one up: each is below, and in docs/errors.md.
type Code struct{ name string }

func (c Code) String() string { return c.name }

// The file as a whole.
var (
	BadEncoding      = Code{"bad_encoding"}
	UnknownSyntax    = Code{"unknown_syntax"}
	NothingToConvert = Code{"nothing_to_convert"}
	NoRules          = Code{"no_rules"}
	CannotExtend     = Code{"cannot_extend"}
	OverLimit        = Code{"over_limit"} // a limit that the user can raise
	TooLarge         = Code{"too_large"}  // a bound that is fixed
	TooManyWarnings  = Code{"too_many_warnings"}
)

// Syntax and patterns.
var (
	BadSyntax         = Code{"bad_syntax"}
	Unclosed          = Code{"unclosed"}
	Unopened          = Code{"unopened"}
	MissingPattern    = Code{"missing_pattern"}
	BadEscape         = Code{"bad_escape"}
	BadRange          = Code{"bad_range"}
	BadRepetition     = Code{"bad_repetition"}
	MisplacedOperator = Code{"misplaced_operator"}
	DoubtfulPattern   = Code{"doubtful_pattern"}
	Unsupported       = Code{"unsupported"}
	NotRightLinear    = Code{"not_right_linear"}
)

// Names.
var (
	UnknownDefinition = Code{"unknown_definition"}
	UnknownMode       = Code{"unknown_mode"}
	UnknownAction     = Code{"unknown_action"}
	UnknownOption     = Code{"unknown_option"}
	UnknownClass      = Code{"unknown_class"}
	Duplicate         = Code{"duplicate"}
	Recursive         = Code{"recursive"}
)

// Actions, and code in other languages.
var (
	BadArguments       = Code{"bad_arguments"}
	ConflictingActions = Code{"conflicting_actions"}
	NoEffect           = Code{"no_effect"}
	CodeNotRun         = Code{"code_not_run"}
	NeedsHost          = Code{"needs_host"}
	Guessed            = Code{"guessed"}
	Approximated       = Code{"approximated"}
)

// What the rules do together.
var (
	MatchesEmpty     = Code{"matches_empty"}
	MatchesNothing   = Code{"matches_nothing"}
	HiddenRule       = Code{"hidden_rule"}
	OrderMatters     = Code{"order_matters"}
	UnmatchedKeyword = Code{"unmatched_keyword"}
	UnreachableMode  = Code{"unreachable_mode"}
	EndlessLoop      = Code{"endless_loop"}
	SlowScan         = Code{"slow_scan"}
)

// Lexical errors, which are about the text that is scanned. They share Unclosed and BadEncoding.
var (
	UnexpectedText = Code{"unexpected_text"}
	BadValue       = Code{"bad_value"}
	TooDeep        = Code{"too_deep"}
	Reported       = Code{"reported"}
	TooManyErrors  = Code{"too_many_errors"}
)
