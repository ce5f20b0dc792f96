// Package property has the named values that a grammar hands, through its table, to the host.
// The scanning loop never reads them, and a host ignores the names that it does not know.
package property

// A Property is a name with a list of values.
type Property struct {
	Name   string
	Values []string
}

// A List holds properties in the order that they were written. A name may repeat.
type List []Property

// Properties of a grammar.
const (
	Language     = "language"      // its name; on a token, the text names the language to embed
	Aliases      = "aliases"       // other names
	Files        = "files"         // file names, where a leading * stands for anything
	Shebangs     = "shebangs"      // interpreters
	LineComment  = "line-comment"  // the opening mark
	BlockComment = "block-comment" // the opening and closing marks
	Brackets     = "brackets"      // opening and closing marks, in pairs
	NoDefault    = "nodefault"     // a lex program stops at unmatched text, and does not copy it
)

// Properties of a grammar that tell an editor how to help with typing.
const (
	IndentAfter = "indent-after" // words, and marks at a line's end, after which the next line is indented one more
	DedentOn    = "dedent-on"    // words and marks that put their own line one level less
	Quotes      = "quotes"       // quotes that an editor closes
	Indentation = "indentation"  // any of "significant" (it has meaning), "tabs" and "aligned"

	ContinueAfter  = "continue-after"  // marks and words at a line's end, after which the next line alone is indented
	ContinueBefore = "continue-before" // marks at a line's start, with which it continues the line before
	CaseLabels     = "case-labels"     // words that start the branches of a switch
	EmptyTags      = "empty-tags"      // elements that have no end tag

	OptionalEndTags = "optional-end-tags" // groups of elements that the next start tag of their group ends
	VerbatimTags    = "verbatim-tags"     // elements in which blanks have meaning
)

// Properties of a token.
const (
	Error      = "error"        // a message: the token is a lexical error
	Unclosed   = "unclosed"     // a message, reported where the current mode was entered
	Action     = "action"       // the name of a host action
	Print      = "print"        // what a lex program writes, as a format of package printf
	Unput      = "unput"        // text to scan next
	Embed      = "embed"        // the language that scans the text; "" for the one last named
	EmbedStart = "embed-start"  // the embedded language starts afresh after this token
	Hole       = "hole"         // the token opens a hole in embedded text: the text that stands in for it, and the language as for Embed
	TypeIsText = "type-is-text" // the type is the first character of the text
	NeedsHost  = "needs-host"   // the rule's stop and Error stand in for its Action, and go once that is bound
	StandIn    = "stand-in"     // all that the rule does stands in for its Action, and is left undone once that is bound
	Special    = "special"      // JavaCC's SPECIAL_TOKEN: a token that a parser passes over
)

// Properties of a token that give it attributes. Package attribute has their values.
const (
	Integer   = "integer"
	Real      = "real"
	Base      = "base"
	MaxLength = "max-length"
	Unescape  = "unescape"
	Unquote   = "unquote"
	Code      = "code"
	Which     = "which"
	Intern    = "intern"
)

// Get returns the values of the first property called name.
func (l List) Get(name string) ([]string, bool) {
	for _, p := range l {
		if p.Name == name {
			return p.Values, true
		}
	}
	return nil, false
}

// Has reports whether there is a property called name.
func (l List) Has(name string) bool {
	_, ok := l.Get(name)
	return ok
}

// First returns the first value of the first property called name, or "".
func (l List) First(name string) string {
	if values, _ := l.Get(name); len(values) > 0 {
		return values[0]
	}
	return ""
}

// With returns a copy of l with one more property.
func (l List) With(name string, values ...string) List {
	return append(l[:len(l):len(l)], Property{name, values})
}

// All returns the values of every property called name, in a new slice.
func (l List) All(name string) []string {
	var values []string
	for _, p := range l {
		if p.Name == name {
			values = append(values, p.Values...)
		}
	}
	return values
}
