package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/seatshare/seatshare/internal/app"
)

// doctorCommand takes the servers' settings, to be run in their environment.
type doctorCommand server

func (c *doctorCommand) Run(ctx context.Context, command *kong.Context) error {
	findings := append(misspelt(os.Environ(), variables(command.Model.Node)), app.Diagnose(ctx, c.Settings)...)
	for _, f := range findings {
		text := strings.TrimSpace(f.Text + "\n" + f.Advice)
		fmt.Printf("%-5s %-15s %s\n", f.Verdict, f.Subject, strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", 22)))
	}
	if slices.ContainsFunc(findings, func(f app.Finding) bool { return f.Verdict == app.Failed }) {
		return errors.New("some checks failed")
	}
	return nil
}

// variables lists every variable that a command under node reads.
func variables(node *kong.Node) (names []string) {
	for _, flag := range node.Flags {
		names = append(names, flag.Envs...)
	}
	for _, child := range node.Children {
		names = append(names, variables(child)...)
	}
	return names
}

func misspelt(environment, known []string) (findings []app.Finding) {
	for _, setting := range environment {
		if name, _, _ := strings.Cut(setting, "="); strings.HasPrefix(name, "SEATSHARE_") && !slices.Contains(known, name) {
			findings = append(findings, app.Finding{
				Subject: "Environment", Verdict: app.Doubtful, Text: name + " is no setting, and is ignored.", Advice: "`seatshare serve --help` lists them.",
			})
		}
	}
	return findings
}
