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

// fieldsByPrefix maps the first part of a message id to the struct whose fields all such messages
// can use. A message with any other prefix can use only the fields that its built-in text uses.
var fieldsByPrefix = map[string]any{"seats": seatFields{}, "error": errorFields{}, "mail": mailFields{}}

// wordingOf returns a program's replacement messages by language. Where a replacement lacks a
// language, readers of that language get the built-in text.
func wordingOf(program *catalog.Program) map[string][]*i18n.Message {
	messages := map[string][]*i18n.Message{}
	for id, text := range program.Wording {
		for lang, source := range text {
			messages[lang] = append(messages[lang], &i18n.Message{ID: id, Other: source})
		}
	}
	return messages
}

func checkWording(program *catalog.Program, builtIn map[string]*messageSet) (problems catalog.Problems) {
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

// checkTemplate returns the reasons why the template source cannot replace the built-in message, or
// nil if it can.
func checkTemplate(builtIn *i18n.Message, source string) (causes []string) {
	replacement, err := template.New("wording").Parse(source)
	if err != nil {
		return []string{err.Error()}
	}
	var known []string
	prefix, _, _ := strings.Cut(builtIn.ID, ".")
	sample, typed := fieldsByPrefix[prefix]
	if typed {
		for field := range reflect.TypeOf(sample).Fields() {
			known = append(known, field.Name)
		}
	} else {
		original, err := template.New("built-in").Parse(builtIn.One + builtIn.Other)
		if err != nil {
			return []string{err.Error()}
		}
		known = slices.Compact(slices.Sorted(slices.Values(listFields(original.Root))))
	}
	for _, name := range listFields(replacement.Root) {
		if !slices.Contains(known, name) {
			causes = append(causes, catalog.DescribeUnknown("field", name, known))
		}
	}
	if typed && causes == nil {
		// Executing the template finds a field that is used as the wrong type. For example, {{if eq
		// .Limit 1}} compares a string with a number.
		if err := replacement.Execute(io.Discard, sample); err != nil {
			return []string{err.Error()}
		}
	}
	return causes
}

// listFields returns the names of the fields that a template uses, in all of its branches.
func listFields(nodes ...parse.Node) (names []string) {
	inBranch := func(b parse.BranchNode) []string { return listFields(b.Pipe, b.List, b.ElseList) }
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
				names = append(names, listFields(n.Nodes...)...)
			}
		case *parse.ActionNode:
			names = append(names, listFields(n.Pipe)...)
		case *parse.PipeNode:
			for _, command := range n.Cmds {
				names = append(names, listFields(command.Args...)...)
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
