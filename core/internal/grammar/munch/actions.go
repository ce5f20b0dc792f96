package munch

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core/internal/attribute"
	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/printf"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A target collects what follows one arrow.
type target struct {
	rule     *grammar.Rule
	isPart   bool
	hasType  bool
	begun    bool // a word has been read
	caseless bool
	byLine   bool
	scopes   []call
	calls    []call // of the actions that give attributes
}

// A call is one action as it was written.
type call struct {
	*wordReader
	*target
	name word
	tag  string // the word before a colon, as in keywords(tag: a b)
	args []word
}

// An action says how one is written, and what it does.
type action struct {
	fewest, most int // arguments
	inParts      bool
	example      string
	apply        func(call)
}

var actions = map[string]action{
	"skip":     {0, 0, true, "skip", func(c call) { c.setType(c.name.at, "") }},
	"keywords": {1, many, true, "keywords(keyword: if else)", call.keywords},
	"caseless": {0, 0, true, "caseless", func(c call) { c.caseless = true }},
	"remember": {0, 0, true, "remember", func(c call) { c.rule.Capture = grammar.Remember }},
	"margin":   {0, 0, true, "margin", func(c call) { c.rule.Capture = grammar.Margin }},
	"push":     {1, 1, false, "push(string)", func(c call) { c.move(grammar.Push) }},
	"goto":     {1, 1, false, "goto(string)", func(c call) { c.move(grammar.Goto) }},
	"queue":    {1, 1, false, "queue(document)", func(c call) { c.move(grammar.Queue) }},
	"pop":      {0, 0, false, "pop", func(c call) { c.move(grammar.Pop) }},
	"indent":   {2, 2, false, "indent(INDENT, DEDENT)", call.indent},
	"more":     {0, 0, false, "more()", func(c call) { c.rule.Token.More = true }},
	"less":     {1, 1, false, "less(2)", call.less},
	"reject":   {0, 0, false, "reject()", func(c call) { c.rule.Reject = true }},
	"stop":     {0, 0, false, "stop()", func(c call) { c.rule.Stop = true }},

	"even-empty": {0, 0, true, "END even-empty", func(c call) { c.rule.Token.EvenEmpty = true }},
	"by-line":    {0, 0, false, "comment by-line", func(c call) { c.target.byLine = true }},
	"scope":      {1, 1, true, `keyword scope("keyword.control")`, func(c call) { c.scopes = append(c.scopes, c) }},

	property.Hole:       {1, 1, true, `punctuation hole("x")`, call.property},
	property.Error:      {1, 1, true, `error("message")`, call.property},
	property.Language:   {0, 0, true, "language", call.property},
	property.Unclosed:   {1, 1, false, `unclosed("message")`, call.property},
	property.Action:     {1, 1, false, "action(name)", call.property},
	property.Print:      {1, 1, false, `print("%s")`, call.print},
	property.Unput:      {1, 1, false, `unput("text")`, call.property},
	property.TypeIsText: {0, 0, true, "char type-is-text", call.property},
	property.NeedsHost:  {0, 0, false, `action(name) error("message") stop needs-host`, call.property},
	property.StandIn:    {0, 0, false, "action(name) stand-in", call.property},
	property.Special:    {0, 0, true, "comment special", call.property},

	property.Integer:   {0, 3, true, "number integer(0, 255)", call.number},
	property.Real:      {0, 3, true, "number real(-1e38, 1e38)", call.number},
	property.Base:      {1, 1, true, "number integer base(16)", call.base},
	property.MaxLength: {1, 1, true, "name max-length(31)", call.counts},
	property.Unescape:  {0, 2, true, "string unescape(2, 1)", call.counts},
	property.Unquote:   {0, 2, true, "string unquote(2, 1)", call.counts},
	property.Code:      {1, 1, true, "name code(258)", call.code},
	property.Which:     {0, many, true, `comparison which("<" "=" ">")`, call.which},
	property.Intern:    {0, 0, true, "name intern", call.property},
}

var (
	takeModes = []string{"push", "goto", "queue"}
	takeTags  = []string{"keywords", "scope", property.Code}
)

// actions reads a type and actions, up to a closing parenthesis or the end of the statement.
func (w *wordReader) actions(t *target) {
	if w.atEnd() || w.peek() == ')' {
		w.fail(w.here(), source.BadSyntax, "expected a type or an action after ->", "write -> skip to give no token")
	}
	w.readActions(t)
	token := &t.rule.Token
	for i := range token.Keywords {
		token.Keywords[i].Caseless = t.caseless
	}
	if t.caseless && len(token.Keywords) == 0 {
		w.fail(t.rule.At, source.ConflictingActions, "caseless applies to keywords, and there are none", "write (?i:…) for a pattern that ignores case")
	}
	if !t.hasType && token.Properties.Has(property.Error) {
		token.Type = "error"
	}
	w.settleAttributes(t)
	w.settleScopes(t)
}

func (w *wordReader) readActions(t *target) {
	for !w.atEnd() && w.peek() != ')' {
		if w.splice(func(argument *wordReader) { argument.readActions(t) }) {
			continue
		}
		c := call{wordReader: w, target: t, name: w.word()}
		isFirst, hasArguments := !t.begun, w.seesList()
		if t.begun = true; isFirst && !hasArguments && !c.isBareAction() {
			c.setType(c.name.at, c.name.text)
			continue
		}
		if hasArguments {
			c.readArguments()
		}
		c.run()
	}
}

// settleScopes waits for all of a rule's actions, since a scope may be for keywords that follow it.
func (w *wordReader) settleScopes(t *target) {
	token := &t.rule.Token
	for _, c := range t.scopes {
		tokenType := cmp.Or(c.tag, token.Type)
		if _, repeated := token.Scopes[tokenType]; repeated {
			w.fail(c.name.at, source.Duplicate, "this token has a scope already", `write several in one string: scope("meta.tag string")`)
		} else if tokenType == "" {
			w.fail(c.name.at, source.ConflictingActions, "there is no type for this scope to apply to", `write the type first: keyword scope("keyword.control")`)
		} else if !givesType(token, tokenType) {
			w.fail(c.name.at, source.ConflictingActions, "this rule gives no token of the type "+tokenType, "")
		}
		if token.Scopes == nil {
			token.Scopes = map[string]string{}
		}
		token.Scopes[tokenType] = c.args[0].text
	}
}

func (c call) isBareAction() bool {
	bare := []string{"skip", "pop"}
	if c.isPart {
		bare = []string{"skip", "remember", "margin"}
	}
	return !c.name.quoted && slices.Contains(bare, c.name.text)
}

func (c *call) readArguments() {
	c.pos++
	c.namesModes = slices.Contains(takeModes, c.name.text)
	defer func() { c.namesModes = false }()
	if !c.atEnd() && c.peek() != ')' {
		if first := c.item(); len(first) > 0 && c.take(':') {
			c.tag = first[0].text
		} else {
			c.args = first
			c.take(',')
		}
	}
	if c.args = c.list(c.args...); !c.take(')') {
		c.fail(c.name.at, source.Unclosed, "the arguments of "+c.name.text+" are not closed", "add )")
	}
}

func (c call) run() {
	a, ok := actions[c.name.text]
	switch {
	case c.failed:
	case !ok:
		c.fail(c.name.at, source.UnknownAction, "no action is called "+c.name.text,
			source.DidYouMean(c.name.text, names(actions), "a rule has one type, and then actions such as push(mode)"))
	case len(c.args) < a.fewest || len(c.args) > a.most || c.tag != "" && !slices.Contains(takeTags, c.name.text):
		c.fail(c.name.at, source.BadArguments, c.name.text+" has the wrong arguments", "for example: "+a.example)
	case c.isPart && !a.inParts:
		c.fail(c.name.at, source.ConflictingActions, c.name.text+" applies to a whole rule, and not to a part", "move it after the rule's last ->")
	default:
		if a.apply(c); attribute.Is(c.name.text) {
			c.calls = append(c.calls, c)
		}
	}
}

func (c call) setType(at source.Pos, name string) {
	if c.hasType {
		c.fail(at, source.ConflictingActions, "a rule cannot both give a token and skip", "remove the type, or skip")
	}
	c.hasType, c.rule.Token.Type = true, name
}

func (c call) property() {
	token := &c.rule.Token
	if token.Properties.Has(c.name.text) {
		c.fail(c.name.at, source.ConflictingActions, c.name.text+" may stand only once in a rule", "merge the two")
	}
	token.Properties = token.Properties.With(c.name.text, texts(c.args)...)
}

func (c call) print() {
	if _, ok := printf.Append(nil, c.args[0].text, printf.Match{}); !ok {
		c.fail(c.args[0].at, source.BadArguments, "this format has a % that means nothing", "write %s, %z, %l or %n, and %% for the sign")
	}
	c.property()
}

func (c call) keywords() {
	token := &c.rule.Token
	token.Keywords = append(token.Keywords, grammar.Keywords{At: c.name.at, Type: c.tag, Words: texts(c.args)})
}

func (c call) move(op grammar.MoveOp) {
	move := grammar.Move{Op: op}
	if op != grammar.Pop {
		m := c.findMode(c.args[0])
		if m == nil {
			c.failed = true
			return
		}
		move.Mode = m.Mode
	}
	c.rule.Moves = append(c.rule.Moves, move)
}

func (c call) indent() {
	c.rule.Indent = &grammar.Indent{In: c.args[0].text, Out: c.args[1].text}
}

func (c call) less() {
	n, err := strconv.ParseInt(c.args[0].text, 10, 24)
	if err != nil {
		c.fail(c.args[0].at, source.BadArguments, "less needs a small whole number", "write less(2), or less(-1)")
	}
	c.rule.Less = &grammar.Less{Count: int(max(n, -n)), FromEnd: n < 0}
}
