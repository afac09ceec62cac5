package workflows

import (
	"strings"

	"go.temporal.io/sdk/workflow"
)

// journal tells operators what has happened during one run, in its history and in its current details.
type journal struct {
	// lines holds the latest entries, as the items of a Markdown list. The newest is first, because the Temporal
	// UI shows only a few lines at once.
	lines []string
}

// record adds an entry, unless there are no changes. An activity's summary is fixed before it runs, so what the
// activity found needs an event of its own. A marker is one that costs no round trip to Temporal.
func (j *journal) record(ctx workflow.Context, changes []string) {
	if len(changes) == 0 {
		return
	}
	const maxLines = 20
	entry := strings.Join(changes, ". ")
	line := "- " + formatTime(workflow.Now(ctx)) + ": " + entry + "."
	j.lines = append([]string{line}, j.lines[:min(len(j.lines), maxLines-1)]...)
	// During an upgrade, a worker of the earlier release may have been given the changes and have left no marker.
	if workflow.GetVersion(ctx, "record-changes", workflow.DefaultVersion, 1) == 1 {
		workflow.SideEffectWithOptions(ctx, workflow.SideEffectOptions{Summary: clipSummary(entry)}, func(workflow.Context) any { return entry })
	}
}

// show sets the run's current details to a status, followed by the entries.
func (j *journal) show(ctx workflow.Context, status string) {
	if len(j.lines) > 0 {
		status += "\n\n" + strings.Join(j.lines, "\n")
	}
	workflow.SetCurrentDetails(ctx, status)
}

// clipSummary cuts a text to the length that Temporal allows a summary.
func clipSummary(text string) string {
	const maxBytes, ellipsis = 200, "…"
	if len(text) <= maxBytes {
		return text
	}
	return strings.ToValidUTF8(text[:maxBytes-len(ellipsis)], "") + ellipsis
}
