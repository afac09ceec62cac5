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

// doctorCommand takes the same settings as the servers, so that it can be run in their environment.
type doctorCommand server

func (c *doctorCommand) Run(ctx context.Context, command *kong.Context) error {
	findings := append(findUnknownEnv(os.Environ(), envNames(command.Model.Node)), app.Diagnose(ctx, c.Settings)...)
	for _, f := range findings {
		text := strings.TrimSpace(f.Text + "\n" + f.Advice)
		fmt.Printf("%-5s %-15s %s\n", f.Verdict, f.Subject, strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", 22)))
	}
	if slices.ContainsFunc(findings, func(f app.Finding) bool { return f.Verdict == app.Failed }) {
		return errors.New("some checks failed")
	}
	return nil
}

// envNames lists every environment variable that node or one of its subcommands reads.
func envNames(node *kong.Node) (names []string) {
	for _, flag := range node.Flags {
		names = append(names, flag.Envs...)
	}
	for _, child := range node.Children {
		names = append(names, envNames(child)...)
	}
	return names
}

// findUnknownEnv returns a warning for each SEATSHARE_* variable in the environment that is not among
// the known names. Such a variable is probably misspelt.
func findUnknownEnv(environment, known []string) (findings []app.Finding) {
	for _, setting := range environment {
		name, _, _ := strings.Cut(setting, "=")
		if strings.HasPrefix(name, "SEATSHARE_") && !slices.Contains(known, name) {
			findings = append(findings, app.Finding{
				Subject: "Environment", Verdict: app.Warning, Text: name + " is no setting, and is ignored.", Advice: "`seatshare serve --help` lists them.",
			})
		}
	}
	return findings
}
