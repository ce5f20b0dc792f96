package textmate

import (
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/source"
)

// A document is one grammar of those that were given.
type document struct {
	*value
	scope string
	top   *repository
	size  int // of its patterns
}

// A repository has rules by name. It hides those of the one around it.
type repository struct {
	document *document
	named    map[string]*value
	outer    *repository
}

func newDocument(v *value) *document {
	d := &document{value: v, scope: v.get("scopeName").string(), size: v.patternBytes(func(string) {})}
	d.top = (&repository{document: d}).inside(v)
	return d
}

func (r *repository) inside(v *value) *repository {
	members := v.get("repository").all(dictionary)
	if len(members) == 0 {
		return r
	}
	inner := &repository{document: r.document, named: map[string]*value{}, outer: r}
	for _, member := range members {
		inner.named[member.key] = member
	}
	return inner
}

// A rule is a match, a begin with its end or while, a capture, or else just a list of patterns.
type rule struct {
	*value
	repository *repository

	match, begin *value
	embed        string // the language, if the rule is an include that embeds one

	patterns    []*rule // with includes and lists written out
	hasPatterns bool    // they have been worked out
}

// ruleFor gives the one rule for a value.
func (l *lowering) ruleFor(v *value, in *repository) *rule {
	if l.rules[v] == nil {
		r := &rule{value: v, repository: in}
		if v != in.document.value {
			r.repository = in.inside(v)
		}
		if match := v.get("match"); match != nil && (match.kind != text || match.text != "") {
			r.match = v.get("match")
		} else {
			r.begin = v.get("begin")
		}
		l.rules[v] = r
		l.checkTypes(v)
	}
	return l.rules[v]
}

func (l *lowering) checkTypes(rule *value) {
	expect := func(v *value, kind valueKind) {
		if v != nil && v.kind != kind {
			l.notes.add(wrongType, v.at)
		}
	}
	expect(rule, dictionary)
	expect(rule.get("patterns"), list)
	for _, key := range []string{"name", "contentName", "end", "while", "include"} {
		expect(rule.get(key), text)
	}
}

// captures gives the rules for the groups of a pattern, by number. The key is that of the pattern's own captures.
func (l *lowering) captures(r *rule, key string) map[int]*rule {
	v := r.get(key)
	if v == nil || r.match != nil {
		v = r.get("captures")
	}
	captures := map[int]*rule{}
	for i, member := range slices.Concat(v.all(list), v.all(dictionary)) {
		if v.kind == dictionary {
			var err error
			if i, err = strconv.Atoi(member.key); err != nil {
				continue
			}
		}
		if member.get("name").string() != "" || member.get("patterns") != nil {
			captures[i] = l.ruleFor(member, r.repository)
		}
	}
	return captures
}

// patternsOf lists the rules that compete inside r: matches, begins and embeds.
func (l *lowering) patternsOf(r *rule) []*rule {
	if !r.hasPatterns {
		r.hasPatterns = true
		l.flatten(&r.patterns, r, map[*rule]bool{}, 0)
	}
	return r.patterns
}

func (l *lowering) flatten(all *[]*rule, r *rule, seen map[*rule]bool, depth int) {
	if depth > l.Limits.Nesting {
		l.refuse(r.at, "nesting", l.Limits.Nesting, "includes are nested too deeply")
	}
	for _, member := range r.members() {
		l.work++
		if l.spend(r.at, 0); l.err != nil {
			return
		}
		switch target := l.target(member, r.repository); {
		case target == nil || seen[target]:
		case target.match == nil && target.begin == nil && target.embed == "":
			seen[target] = true
			l.flatten(all, target, seen, depth+1)
		case !l.lacksAllPatterns(target):
			seen[target], *all = true, append(*all, target)
		}
	}
}

func (r *rule) members() []*value {
	if r.get("patterns") == nil && r.begin == nil && r.get("include") != nil {
		return []*value{r.value}
	}
	return r.get("patterns").all(list)
}

// lacksAllPatterns finds a begin whose patterns all name rules that do not exist. VS Code leaves it out.
func (l *lowering) lacksAllPatterns(r *rule) bool {
	return r.begin != nil && len(r.members()) > 0 && !slices.ContainsFunc(r.members(), func(member *value) bool {
		scope, name, _ := strings.Cut(member.get("include").string(), "#")
		if other := l.document(scope); other != nil && name != "" {
			return other.top.named[name] != nil
		}
		return scope != "" || name == "" || l.target(member, r.repository) != nil
	})
}

// target gives the rule that a member of some patterns stands for, or nil.
func (l *lowering) target(member *value, in *repository) *rule {
	include := member.get("include")
	scope, name, _ := strings.Cut(include.string(), "#")
	switch {
	case include.string() == "":
		return l.ruleFor(member, in)
	case scope == "$base":
		in = l.main.top
	case scope == "$self":
		in = in.document.top
	case scope != "":
		other := l.document(scope)
		if other == nil || other != l.main && other != in.document && !l.inlines(other, name) {
			return l.foreign(include, scope, name)
		}
		in = other.top
	}
	if name == "" && scope != "" {
		return l.ruleFor(in.document.value, in)
	}
	for ; in != nil; in = in.outer {
		if v := in.named[name]; v != nil {
			return l.ruleFor(v, in)
		}
	}
	l.notes.add(includeMissing, include.at)
	return nil
}

func (l *lowering) document(scope string) *document {
	for _, d := range slices.Backward(l.documents) {
		if d.scope == scope {
			return d
		}
	}
	return nil
}

// scopesOf reads a name or a contentName.
func (l *lowering) scopesOf(r *rule, key string) string {
	v := r.get(key)
	scopes := strings.Fields(v.string())
	for i, scope := range scopes {
		if strings.Contains(scope, "$") {
			l.notes.add(scopeFromText, v.at)
			scopes[i] = strings.Join(slices.DeleteFunc(strings.Split(scope, "."), func(part string) bool {
				return strings.Contains(part, "$")
			}), ".")
		}
	}
	return source.Printable(joined(scopes...))
}
