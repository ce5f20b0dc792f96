package textmate

import (
	"cmp"
	"strings"
)

// bundled gives the bundled language for the scopes of the grammars that others include most. The name follows an
// equals sign, where it is not the scope's last part.
var bundled = strings.Fields(`
	source.asm source.asm.x86_64=asm source.asp.vb.net=vb source.batchfile=bat source.c source.c++=cpp source.clojure source.cmake
	source.coffee source.cpp source.cpp.embedded.macro=cpp source.cs source.css source.css.less source.css.postcss source.css.scss
	source.dart source.diff source.dockerfile source.elixir source.elm source.emacs.lisp=emacs-lisp source.erlang source.fsharp
	source.glsl source.go source.graphql source.groovy source.haskell source.hlsl source.ini source.java source.jinja source.js
	source.js.jsx source.js.regexp source.json source.json.comments=json source.json5 source.julia source.kotlin source.lisp
	source.lua source.makefile source.nix source.objc source.objcpp=objective-c source.ocaml source.perl source.php
	source.powershell source.python source.r source.regexp.python=regexp source.rst source.ruby source.rust source.sass
	source.scala source.scheme source.shell source.sql source.swift source.toml source.ts source.tsx source.x86_64=asm source.yaml
	text.html.basic=html text.html.cshtml=razor text.html.derivative=html text.html.erb text.html.handlebars text.html.markdown
	text.html.php text.html.vue text.log text.pug text.restructuredtext text.tex text.tex.latex text.xml text.xml.xsl`)

// languageOf names the language to embed for a scope.
func languageOf(scope string) (name string, isBundled bool) {
	for _, entry := range bundled {
		if known, name, _ := strings.Cut(entry, "="); known == scope {
			return cmp.Or(name, lastPart(scope)), true
		}
	}
	return lastPart(scope), false
}

func lastPart(scope string) string {
	return strings.ToLower(scope[strings.LastIndexByte(scope, '.')+1:])
}

// inlines reports whether a grammar that was given beside the main one becomes a part of it.
func (l *lowering) inlines(d *document, name string) bool {
	if _, isBundled := languageOf(d.scope); !isBundled {
		return !l.plan.alone
	}
	return d.size <= l.plan.inlined || !standsForAll(name) && l.plan.rescans > 0 && l.reach(d, name) <= max(l.plan.inlined, l.plan.rescans)
}

// reach measures the patterns that a rule of another grammar brings with it.
func (l *lowering) reach(d *document, name string) int {
	start := d.top.named[name]
	if _, ok := l.reaches[start]; !ok && start != nil {
		seen, size := map[*value]bool{start: true}, 0
		for pending := []*value{start}; len(pending) > 0; pending = pending[1:] {
			size += pending[0].patternBytes(func(include string) {
				next := d.top.named[strings.TrimPrefix(include, "#")]
				if include == "$self" {
					next = d.value
				}
				if next != nil && !seen[next] {
					seen[next], pending = true, append(pending, next)
				}
			})
		}
		l.reaches[start], l.work = size, l.work+size
	}
	return l.reaches[start]
}

// standsForAll guesses from the name of another grammar's rule that it is most of that language.
func standsForAll(name string) bool {
	name = strings.ToLower(name)
	return name == "" || strings.Contains(name, "expression") || strings.Contains(name, "statement")
}

// patternBytes measures the patterns in v, and tells of its includes.
func (v *value) patternBytes(include func(string)) int {
	bytes := 0
	if v.key == "include" {
		include(v.text)
	}
	if v.key == "match" || v.key == "begin" || v.key == "end" {
		bytes = len(v.text)
	}
	for _, member := range v.members {
		bytes += member.patternBytes(include)
	}
	return bytes
}

// foreign gives the rule for an include of a grammar that is not compiled in, or nil.
func (l *lowering) foreign(include *value, scope, name string) *rule {
	language, _ := languageOf(scope)
	// Old grammars include Javadoc for their comments alone. As an embedded language it would get all their plain text.
	if !standsForAll(name) || language == "" || scope == "text.html.javadoc" {
		l.notes.add(includeDropped, include.at)
		return nil
	}
	return &rule{value: include, embed: language}
}

// nestings gives rules that count the brackets of an embedded language, where a closing one would end the context.
// In VS Code, that language's own rules would have taken it.
func (l *lowering) nestings(c *context) (rules []*rule) {
	ends := c.end.anchored(false).starts(anything, anything)
	for _, pair := range []string{"{}", "()", "[]"} {
		if !ends.Contains(rune(pair[1])) || ends.Contains('a') {
			continue
		}
		key := c.embed.embed + pair
		if l.brackets[key] == nil {
			at := c.embed.at
			entry := func(key, s string) *value { return &value{at: at, kind: text, key: key, text: s} }
			within := func(key string, members ...*value) *value {
				return &value{at: at, kind: dictionary, key: key, members: members}
			}
			v := within("brackets", entry("begin", `\`+pair[:1]), entry("end", `\`+pair[1:]),
				within("captures", within("0", entry("name", "punctuation.section.brackets"))))
			r := l.ruleFor(v, l.main.top)
			r.patterns, r.hasPatterns, l.brackets[key] = []*rule{c.embed}, true, r
		}
		rules = append(rules, l.brackets[key])
	}
	return rules
}
