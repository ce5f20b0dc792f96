package flex

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/munchlex/munchlex/core/internal/grammar"
	"github.com/munchlex/munchlex/core/internal/grammar/hostcode"
	"github.com/munchlex/munchlex/core/internal/property"
	"github.com/munchlex/munchlex/core/internal/source"
)

// report warns of what a rule's C does that the rule does not.
func (r *reader) report(rule *rule) {
	if rule.doubt == nil {
		found := rule.found[rule.modes[0]]
		last, hint := found.cases[len(found.cases)-1], "to do its work, bind the host action "+rule.name
		if rule.standsIn() {
			hint += ", which then does all that the rule does"
		}
		for i, first := range last.runs {
			r.warnNotRun(first, last.runEnds[i], hint)
		}
		return
	}
	if rule.isReported {
		return
	}
	rule.isReported = true
	s := rule.doubt.cause
	at := r.at(max(s[0].Offset, rule.doubt.causeAt))
	switch {
	case r.KeepGoing:
		r.warnOfGuess(rule, at, r.describeGuess(rule))
	case len(s) == len(rule.code) && slices.ContainsFunc(rule.doubt.cases, (*action).stalls):
		r.warnOfStall(rule)
	default:
		r.Report.Warn(at, source.NeedsHost,
			"this C decides the state or the token, so scanning stops at this rule: "+s.Summary(r.Text), r.hostHint(s, rule.name))
	}
}

// warnNotRun warns once of the statements from first up to an offset.
func (r *reader) warnNotRun(first hostcode.Code, last int, hint string) {
	at, message := r.at(first[0].Offset), "this C is not run"
	if end := r.at(last).Line(); end > at.Line() {
		message += ", up to line " + strconv.Itoa(end)
	}
	r.Report.Warn(at, source.CodeNotRun, message+": "+first.Summary(r.Text), hint)
}

func (r *reader) warnOfStall(rule *rule) {
	r.Report.Warn(rule.span.At, source.NeedsHost,
		"this rule consumes nothing and leaves it to other C to change the state, so scanning stops at it", grammar.BindHint(rule.name))
}

func (r *reader) hostHint(s hostcode.Code, name string) string {
	if target := s[1:].Bare(); (s.Starts("BEGIN") || s.Starts("yy_push_state")) && len(target) == 1 && !r.program.variables[target[0].Text] {
		return r.Report.DidYouMean(target[0].Text, maps.Keys(r.conditions), grammar.BindHint(name))
	}
	return grammar.BindHint(name)
}

func (r *reader) warnOfGuess(rule *rule, at source.Pos, guess string) {
	r.Report.Warn(at, source.Guessed, "this C cannot be run, and the guess is that "+guess, "to correct it, bind the host action "+rule.name)
}

func (r *reader) describeGuess(rule *rule) string {
	found := rule.doubt
	for _, variable := range found.wanted {
		if !slices.ContainsFunc(rule.modes, func(mode *grammar.Mode) bool { return !slices.Contains(r.live[mode], variable) }) {
			return variable + " holds what earlier rules set it to"
		}
	}
	a := found.cases[len(found.cases)-1]
	var deeds []string
	if a.readsOn != nil {
		deeds = append(deeds, "reads on to a closing mark or the end of the line")
	}
	if n := len(a.Moves); n > 0 && a.Moves[n-1].Op == grammar.Pop {
		deeds = append(deeds, "goes back to an earlier start condition")
	} else if n > 0 {
		deeds = append(deeds, "goes to "+a.Moves[n-1].Mode.Name)
	}
	switch {
	case a.Stop:
		deeds = append(deeds, "ends the scan")
	case a.Token.Properties.Has(property.TypeIsText):
		deeds = append(deeds, "returns yytext[0]")
	case a.Token.Type != "":
		deeds = append(deeds, "returns "+a.Token.Type)
	default:
		deeds = append(deeds, "returns nothing")
	}
	return "it " + strings.Join(deeds, " and ")
}

const outsideHint = "do its work in the program that takes the tokens"

func (r *reader) warnOfBlock(block hostcode.Code) {
	var code hostcode.Code
	for _, t := range block {
		if name, rest := t.Directive(); name == "define" && len(rest) > 0 && slices.Contains(hooks, rest[0].Text) {
			r.Report.Warn(r.at(t.Offset), source.CodeNotRun, "this definition of "+rest[0].Text+" is not used", outsideHint)
		} else if t.Kind != hostcode.Directive {
			code = append(code, t)
		}
	}
	if statements := slices.DeleteFunc(code.Statements(), isBoilerplate); len(statements) > 0 {
		last := statements[len(statements)-1]
		r.warnNotRun(statements[0], last[len(last)-1].Offset, outsideHint)
	}
}

// boilerplate has a main and a yywrap that do what flex's library, and munchlex run, do anyway.
var boilerplate = strings.Fields(`yywrap{return1;} yywrap{return(1);} main{yylex();} main{while(yylex());} main{while(yylex()!=0);}
	main{yylex();return0;} main{while(yylex());return0;} main{while(yylex()!=0);return0;}`)

func isBoilerplate(statement hostcode.Code) bool {
	routines := statement.Routines()
	return len(routines) == 1 && slices.Contains(boilerplate, routines[0].Name+strings.ReplaceAll(routines[0].Body.String(), "{}", ";"))
}
