package explain

import (
	"strconv"

	"github.com/munchlex/munchlex/internal/jsontext"
)

// A jsonWriter puts in the commas by itself. Inside an array, the key is "".
type jsonWriter []byte

func (j *jsonWriter) key(key string) {
	if n := len(*j); n > 0 && (*j)[n-1] != '{' && (*j)[n-1] != '[' {
		*j = append(*j, ',')
	}
	if key != "" {
		*j = append(jsontext.AppendString(*j, key), ':')
	}
}

func (j *jsonWriter) raw(key, value string) {
	j.key(key)
	*j = append(*j, value...)
}

func (j *jsonWriter) text(key, value string) {
	j.key(key)
	*j = jsontext.AppendString(*j, value)
}

func (j *jsonWriter) number(key string, value int) { j.raw(key, strconv.Itoa(value)) }
func (j *jsonWriter) flag(key string, value bool)  { j.raw(key, strconv.FormatBool(value)) }

func (j *jsonWriter) array(key string, count int, element func(i int)) {
	j.raw(key, "[")
	for i := range count {
		element(i)
	}
	*j = append(*j, ']')
}

func (j *jsonWriter) object(fields func()) {
	j.raw("", "{")
	fields()
	*j = append(*j, '}')
}

func (j *jsonWriter) objects(key string, count int, fields func(i int)) {
	j.array(key, count, func(i int) { j.object(func() { fields(i) }) })
}

func (j *jsonWriter) texts(key string, values []string) {
	j.array(key, len(values), func(i int) { j.text("", values[i]) })
}

func (j *jsonWriter) numbers(key string, values []int) {
	j.array(key, len(values), func(i int) { j.number("", values[i]) })
}

// JSON writes the automaton as one object. docs/automata.md gives its fields.
func (a *Automaton) JSON() []byte {
	var j jsonWriter
	j.object(func() {
		j.text("construction", string(a.construction))
		j.number("size", a.Len())
		j.objects("states", len(a.states), func(i int) { a.states[i].writeJSON(&j, a.hasRules()) })
		j.objects("steps", len(a.steps), func(i int) { a.steps[i].writeJSON(&j, a.construction) })
		if j.texts("notes", a.notes); !a.hasRules() {
			return
		}
		j.texts("modes", a.subject.modes)
		j.objects("rules", len(a.subject.rules), func(i int) {
			r := a.subject.rules[i]
			j.number("line", r.line)
			j.text("action", r.action)
			j.text("condition", r.condition)
		})
		j.objects("ties", len(a.ties), func(i int) {
			j.number("winner", a.ties[i].winner)
			j.number("loser", a.ties[i].loser)
			j.text("example", a.ties[i].example)
		})
	})
	return j
}

func (s *state) writeJSON(j *jsonWriter, hasRules bool) {
	j.text("name", s.name)
	j.flag("final", len(s.rules) > 0)
	j.texts("members", s.members)
	j.objects("edges", len(s.arrows), func(i int) {
		j.text("on", s.arrows[i].on)
		j.number("to", s.arrows[i].to)
	})
	if hasRules {
		j.numbers("rules", s.rules)
		j.numbers("beats", s.beats)
	}
}

func (s *step) writeJSON(j *jsonWriter, c Construction) {
	if j.text("text", s.text); c == Min || c == MDD {
		j.array("groups", len(s.groups), func(i int) { j.texts("", s.groups[i]) })
		return
	}
	if j.number("to", s.to); s.from >= 0 {
		j.number("from", s.from)
	}
	if c == NFA {
		j.number("first", s.first)
	} else if j.flag("new", s.isNew); s.from >= 0 {
		j.text("on", s.on)
		j.texts("move", s.move)
	}
}

// JSON writes the match as one object. docs/automata.md gives its fields.
func (m *Match) JSON() []byte {
	var j jsonWriter
	j.object(func() {
		j.number("start", m.Start)
		j.number("line", m.line)
		j.number("col", m.col)
		j.text("mode", m.mode)
		j.number("state", m.state)
		j.objects("reads", len(m.reads), func(i int) {
			j.text("char", m.reads[i].char)
			j.number("state", m.reads[i].state)
			j.flag("final", m.reads[i].final)
		})
		j.number("kept", m.kept)
		j.text("text", m.text)
		j.text("givenBack", m.givenBack)
		j.number("rule", m.rule)
		j.text("action", m.action)
		j.numbers("beats", m.beats)
		j.texts("stack", m.stack)
		j.number("depth", m.depth)
		j.array("tokens", len(m.Tokens), func(i int) {
			t := m.Tokens[i]
			j.key("")
			j = jsontext.AppendToken(j, t.Type, t.Text, t.Start, t.End, t.Line, t.Col)
		})
	})
	return j
}
