package munch

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/limit"
	"github.com/munchlex/munchlex/core/internal/regex"
	"github.com/munchlex/munchlex/core/internal/source"
)

// A context says what names mean in some text. Each file has one, and so has each instance of a mode or a
// definition with parameters. An instance is read from its own copy of the source.File, so a place gives its context.
type context struct {
	origin *source.File // as it was read
	depth  int          // of that file, as a sorter counts

	isBundled bool // that file's names are private, until they are opened

	// The rest is for an instance.
	file      *source.File
	arguments []argument
	key       string // the same for instances that mean the same
	call      source.Pos
	caller    *context
	nesting   int   // callers
	self      *mode // the name that "mode name = m(…)" gives it, or nil
}

// An argument is text that is read wherever its parameter stands: as a pattern, a type, actions or a mode.
type argument struct {
	regex.Span
	name string // of the parameter
	id   int    // the same for arguments that mean the same
}

type argumentMeaning struct {
	origin *source.File
	text   string // with the ids of the arguments that it mentions
	self   *mode
}

type definition struct {
	parameters []parameter
	pattern    regex.Span
}

func (c *context) argument(name string) (argument, bool) {
	if i := slices.IndexFunc(c.arguments, func(a argument) bool { return a.name == name }); i >= 0 {
		return c.arguments[i], true
	}
	return argument{}, false
}

// outermost returns the context of the file whose line asked for an instance.
func (c *context) outermost() *context { return c.outermostInstance().caller }

func (c *context) outermostCall() source.Pos { return c.outermostInstance().call }

func (c *context) outermostInstance() *context {
	for c.caller.caller != nil {
		c = c.caller
	}
	return c
}

// refer reads {name} or {name(…)} for the parser of patterns, and files the text that it stands for.
func (r *reader) refer(span regex.Span) (key string, end int, ok bool) {
	w, c := r.words(span), r.contexts[span.At.File]
	name := word{at: span.At, text: textOf(span)[1:]}
	name.text = name.text[:regex.NameLength(name.text)]
	if w.pos += len("{") + len(name.text); w.seesList() {
		name.arguments = w.arguments()
	}
	if !w.take('}') {
		w.fail(w.here(), source.BadSyntax, "expected } after these arguments", "")
	}
	var pattern regex.Span
	a, isArgument := c.argument(name.text)
	switch d, isShared := r.definitions.find(name, c); {
	case w.failed:
		return "", 0, false
	case isArgument && name.arguments == nil:
		key, pattern = "argument "+strconv.Itoa(a.id), a.Span
	case d == nil:
		r.definitions.reportMissing(r.Report, name, source.UnknownDefinition, "definition", `define it, or write "{`+name.text+`}" for the text`)
		return "", 0, false
	case d.parameters != nil:
		instance := r.bind(name, d.pattern.At.File, d.parameters)
		if instance == nil || !r.spend(name.at, len(textOf(d.pattern))) {
			return "", 0, false
		}
		key, pattern = instance.key, regex.Span{At: instance.file.At(d.pattern.At.Offset), End: d.pattern.End}
	default:
		if key, pattern = r.definitions.key(name.text, c.isBundled), d.pattern; isShared && r.definitions.own[key] != nil {
			key = "the library's " + key
		}
	}
	r.patterns.Definitions[key] = pattern
	return key, w.pos, true
}

// bind makes the context of an instance, whose mode or definition is written in a file. It returns nil after an error.
func (r *reader) bind(name word, file *source.File, parameters []parameter) *context {
	caller := r.contexts[name.at.File]
	if caller.nesting >= r.Limits.Nesting {
		err := limit.Error{Name: "nesting", Value: r.Limits.Nesting, What: "the uses of " + name.text + " are nested too deeply"}
		r.refuse(name.at, err, "where a mode or a definition uses itself, pass its parameters on unchanged")
	}
	given := r.matchArguments(name, parameters)
	const costOfInstance = 16
	if given == nil || !r.spend(name.at, costOfInstance+len(parameters)) {
		return nil
	}
	c := r.newInstance(context{
		origin: file, depth: r.contexts[file].depth, isBundled: r.contexts[file].isBundled,
		call: name.at, caller: caller, nesting: caller.nesting + 1,
	}, name.text)
	var ids []string
	for i, p := range parameters {
		span := given[i]
		if span == nil {
			// A default sees only the parameters before it, so "escape = {escape}" means the definition.
			span = &regex.Span{At: r.newInstance(*c, name.text).file.At(p.fallback.At.Offset), End: p.fallback.End}
		}
		a := r.identify(*span)
		a.name = p.name
		c.arguments, ids = append(c.arguments, a), append(ids, strconv.Itoa(a.id))
	}
	c.key = name.text + "(" + strings.Join(ids, ",") + ")"
	if c.isBundled {
		c.key = privateKey(c.key)
	}
	if c.depth == inLibrary {
		c.key = "the library's " + c.key
	}
	return c
}

func (r *reader) newInstance(c context, name string) *context {
	file := *c.origin
	file.Note = func() string {
		call := c.outermostCall()
		return "in " + name + ", as used from " + call.File.Name + ":" + strconv.Itoa(call.Line())
	}
	c.file, r.contexts[&file] = &file, &c
	return &c
}

// matchArguments gives the argument for each parameter, or nil for a default. It returns nil after an error.
func (r *reader) matchArguments(name word, parameters []parameter) []*regex.Span {
	fail := func(at source.Pos, message string) []*regex.Span {
		var all []string
		for _, p := range parameters {
			all = append(all, p.name)
		}
		r.Report.Error(at, source.BadArguments, message, "it is "+name.text+"("+strings.Join(all, ", ")+")")
		return nil
	}
	given, next := make([]*regex.Span, len(parameters)), 0
	for _, span := range name.arguments {
		label, value := splitAssignment(span)
		i := next
		if value == nil {
			value = &span
		} else if i = indexOf(parameters, label); i < 0 {
			return fail(span.At, name.text+" has no parameter called "+label)
		}
		switch {
		case span.At.Offset == span.End: // which has been reported
			return nil
		case i == len(parameters):
			return fail(span.At, name.text+" has no parameter for this argument")
		case given[i] != nil:
			return fail(span.At, "the parameter "+parameters[i].name+" has an argument already")
		}
		given[i], next = value, i+1
	}
	for i, p := range parameters {
		if given[i] == nil && p.fallback == nil {
			return fail(name.at, name.text+" needs an argument for "+p.name)
		}
	}
	return given
}

// identify numbers an argument by its meaning, so that a mode that pushes itself has one instance and not an endless row.
func (r *reader) identify(span regex.Span) argument {
	c, text := r.contexts[span.At.File], textOf(span)
	r.spend(span.At, len(text))
	meaning := argumentMeaning{origin: c.origin, text: text}
	for _, a := range c.arguments {
		if mark := "{" + a.name + "}"; text == mark {
			return a
		} else if strings.Contains(text, mark) {
			meaning.text += "\n" + mark + strconv.Itoa(a.id)
		}
	}
	if name, _, _ := strings.Cut(c.key, "("); c.self != nil && strings.Contains(text, strings.TrimPrefix(name, "the library's ")+"(") {
		meaning.self = c.self
	}
	if r.argumentIDs[meaning] == 0 {
		r.argumentIDs[meaning] = len(r.argumentIDs) + 1
	}
	return argument{Span: span, id: r.argumentIDs[meaning]}
}

// spend counts text that is read again for an instance, and reports whether there is room for it.
func (r *reader) spend(at source.Pos, characters int) bool {
	if r.expanded += characters; r.expanded > r.Limits.Expansion {
		err := limit.Error{Name: "expansion", Value: r.Limits.Expansion, What: "the modes and definitions with parameters are too long, written out"}
		r.refuse(at, err, "use fewer instances, or raise the limit")
	}
	return !r.refused
}
