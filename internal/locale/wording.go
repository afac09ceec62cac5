package locale

import (
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"text/template"
	"text/template/parse"

	"github.com/nicksnyder/go-i18n/v2/i18n"

	"github.com/seatshare/seatshare/internal/catalog"
)

// groupFields are the fields that every message of a group has, by the first part of its id. Any
// other message has those that its built-in text uses.
var groupFields = map[string]any{"seats": seatFields{}, "error": errorFields{}, "mail": mailFields{}}

// wordingOf returns a program's messages by language. A language that one lacks keeps the built-in text.
func wordingOf(program *catalog.Program) map[string][]*i18n.Message {
	messages := map[string][]*i18n.Message{}
	for id, text := range program.Wording {
		for lang, source := range text {
			messages[lang] = append(messages[lang], &i18n.Message{ID: id, Other: source})
		}
	}
	return messages
}

func checkWording(program *catalog.Program, builtIn map[string]*phrasebook) (problems catalog.Problems) {
	known := builtIn[catalog.DefaultLanguage]
	for id, text := range program.Wording {
		line := program.WordingLine(id)
		if known.messages[id] == nil {
			problems = append(problems, catalog.Problem{Line: line, Cause: catalog.DescribeUnknown("message", id, known.ids())})
			continue
		}
		for lang, source := range text {
			for _, cause := range checkTemplate(known.messages[id], source) {
				problems = append(problems, catalog.Problem{Line: line, Cause: fmt.Sprintf("wording %s (%s): %s", id, lang, cause)})
			}
		}
	}
	return problems
}

// checkTemplate lists what keeps source from standing in for a built-in message.
func checkTemplate(builtIn *i18n.Message, source string) (causes []string) {
	own, err := template.New("wording").Parse(source)
	if err != nil {
		return []string{err.Error()}
	}
	var known []string
	group, _, _ := strings.Cut(builtIn.ID, ".")
	sample, typed := groupFields[group]
	if typed {
		for field := range reflect.TypeOf(sample).Fields() {
			known = append(known, field.Name)
		}
	} else {
		original, err := template.New("built-in").Parse(builtIn.One + builtIn.Other)
		if err != nil {
			return []string{err.Error()}
		}
		known = slices.Compact(slices.Sorted(slices.Values(fieldsIn(original.Root))))
	}
	for _, name := range fieldsIn(own.Root) {
		if !slices.Contains(known, name) {
			causes = append(causes, catalog.DescribeUnknown("field", name, known))
		}
	}
	if typed && causes == nil {
		// This finds a field that is used as what it is not, as in {{if eq .Limit 1}}.
		if err := own.Execute(io.Discard, sample); err != nil {
			return []string{err.Error()}
		}
	}
	return causes
}

// fieldsIn lists the fields that a template names, in every branch.
func fieldsIn(nodes ...parse.Node) (names []string) {
	inBranch := func(b parse.BranchNode) []string { return fieldsIn(b.Pipe, b.List, b.ElseList) }
	for _, node := range nodes {
		switch n := node.(type) {
		case *parse.FieldNode:
			names = append(names, strings.Join(n.Ident, "."))
		case *parse.VariableNode:
			if len(n.Ident) > 1 {
				names = append(names, strings.Join(n.Ident[1:], "."))
			}
		case *parse.ListNode:
			if n != nil {
				names = append(names, fieldsIn(n.Nodes...)...)
			}
		case *parse.ActionNode:
			names = append(names, fieldsIn(n.Pipe)...)
		case *parse.PipeNode:
			for _, command := range n.Cmds {
				names = append(names, fieldsIn(command.Args...)...)
			}
		case *parse.IfNode:
			names = append(names, inBranch(n.BranchNode)...)
		case *parse.WithNode:
			names = append(names, inBranch(n.BranchNode)...)
		case *parse.RangeNode:
			names = append(names, inBranch(n.BranchNode)...)
		}
	}
	return names
}
