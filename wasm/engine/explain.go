//go:build wasip1 && !munchlex_lean

package main

import (
	"slices"
	"strconv"

	"github.com/munchlex/munchlex/core"
	"github.com/munchlex/munchlex/core/explain"
)

func init() {
	operations["explain"] = onSubject(explainSubject)
	operations["compare"] = onSubject(compare)
	operations["strings"] = onSubject(firstStrings)
	operations["match"] = onSubject(match)
	operations["trace"] = trace
}

func (f fields) count(name string) int {
	n, _ := strconv.Atoi(f[name])
	return n
}

func (o object) flag(name string, value bool) object {
	return o.raw(name, strconv.AppendBool(nil, value))
}

// onSubject makes an operation that reads "source" as the field "kind" says.
func onSubject(answer func(*explain.Subject, fields, core.Limits) (object, error)) func(fields) (object, []byte) {
	return func(f fields) (result object, _ []byte) {
		options, err := readOptions(f, &result)
		var subject *explain.Subject
		switch {
		case err != nil:
		case f["kind"] == "grammar":
			subject, err = explain.Mode([]byte(f["source"]), f["mode"], options)
		case f["kind"] == "rightLinear":
			subject, err = explain.RightLinear([]byte(f["source"]), options)
		default:
			subject, err = explain.Pattern(f["source"], options.Limits)
		}
		if err == nil {
			result, err = answer(subject, f, options.Limits)
		}
		if err != nil {
			return withError(result, err), nil
		}
		return result, nil
	}
}

func explainSubject(s *explain.Subject, f fields, _ core.Limits) (object, error) {
	a, err := s.Build(explain.Construction(f["as"]))
	if err != nil {
		return nil, err
	}
	if f["maxStates"] != "" {
		a = a.Head(f.count("maxStates"))
	}
	path := array(a.Path(f["text"]), func(alive []int) []byte {
		return array(alive, func(state int) []byte { return []byte(strconv.Itoa(state)) })
	})
	return object{}.raw("automaton", a.JSON()).text("table", a.Table()).text("dot", a.DOT()).raw("path", path), nil
}

func compare(left *explain.Subject, f fields, limits core.Limits) (object, error) {
	right, err := explain.Pattern(f["other"], limits)
	if err != nil {
		return nil, err
	}
	d, err := explain.Compare(left, right)
	if d == nil {
		return nil, err
	}
	return object{}.raw("difference", object{}.text("text", d.Text).flag("inLeft", d.InLeft).close()), nil
}

func firstStrings(s *explain.Subject, f fields, _ core.Limits) (object, error) {
	texts, err := s.Strings(f.count("count"))
	return object{}.raw("strings", array(texts, quote)), err
}

func match(s *explain.Subject, f fields, _ core.Limits) (object, error) {
	o, err := s.Match(f["text"], explain.Matcher(f["by"]), f.count("budget"))
	return object{}.flag("matched", o.Matched).flag("gaveUp", o.GaveUp).number("steps", o.Steps).number("states", o.States), err
}

// trace gives the matches that start between the bytes "from" and "to". It names the embedded languages
// that the request said nothing of, and the host asks again with them.
func trace(f fields) (object, []byte) {
	var wanted []string
	loaded := map[string]*core.Grammar{}
	var options core.Options
	options.Language = func(name string) *core.Grammar {
		table, known := f["language "+name]
		if !known && !slices.Contains(wanted, name) {
			wanted = append(wanted, name)
		}
		if table != "" && loaded[name] == nil {
			loaded[name], _ = core.Load([]byte(table), options)
		}
		return loaded[name]
	}
	g, err := core.Load([]byte(f["table"]), options)
	if err != nil {
		return failure(err.Error()), nil
	}
	var matches []*explain.Match
	from, to := f.count("from"), f.count("to")
	for m := range explain.Trace(g, []byte(f["text"])) {
		if m.Start >= to {
			break
		}
		if m.Start >= from {
			matches = append(matches, m)
		}
	}
	return object{}.raw("matches", array(matches, (*explain.Match).JSON)).raw("wanted", array(wanted, quote)), nil
}
