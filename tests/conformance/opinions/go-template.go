//go:build ignore

// The program behind go-template.js.
package main

import (
	"encoding/json"
	"log"
	"os"
	"text/template/parse"
)

type spans [][3]any

func (s *spans) add(kind string, start parse.Pos, text string) {
	*s = append(*s, [3]any{kind, start, int(start) + len(text)})
}

func (s *spans) walk(node parse.Node) {
	switch n := node.(type) {
	case *parse.TextNode:
		s.add("unjudged", n.Pos, string(n.Text))
	case *parse.CommentNode:
		s.add("comment", n.Pos, n.Text)
	case *parse.StringNode:
		s.add("string", n.Pos, n.Quoted)
	case *parse.NumberNode:
		s.add("number", n.Pos, n.Text)
	case *parse.ListNode:
		if n != nil {
			walkAll(s, n.Nodes...)
		}
	case *parse.PipeNode:
		if n != nil {
			walkAll(s, n.Cmds...)
		}
	case *parse.CommandNode:
		walkAll(s, n.Args...)
	case *parse.ActionNode:
		s.walk(n.Pipe)
	case *parse.ChainNode:
		s.walk(n.Node)
	case *parse.TemplateNode:
		s.walk(n.Pipe)
	case *parse.IfNode:
		walkAll[parse.Node](s, n.Pipe, n.List, n.ElseList)
	case *parse.RangeNode:
		walkAll[parse.Node](s, n.Pipe, n.List, n.ElseList)
	case *parse.WithNode:
		walkAll[parse.Node](s, n.Pipe, n.List, n.ElseList)
	}
}

func walkAll[N parse.Node](s *spans, nodes ...N) {
	for _, node := range nodes {
		s.walk(node)
	}
}

func main() {
	var texts []string
	if err := json.NewDecoder(os.Stdin).Decode(&texts); err != nil {
		log.Fatal(err)
	}
	verdicts := make([]spans, len(texts))
	for i, text := range texts {
		tree, defined := parse.New("file"), map[string]*parse.Tree{}
		tree.Mode = parse.ParseComments | parse.SkipFuncCheck
		if _, err := tree.Parse(text, "", "", defined); err != nil {
			continue
		}
		verdicts[i] = spans{}
		for _, template := range defined {
			verdicts[i].walk(template.Root)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(verdicts); err != nil {
		log.Fatal(err)
	}
}
