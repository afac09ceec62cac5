package workflows

import (
	"errors"
	"strconv"

	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"
)

// runIsEnding is the type of the error that rejects an Update while its run continues as new. The client
// then sends the Update again, and the new run takes it.
const runIsEnding = "RunIsEnding"

// continuation describes how a workflow continues as a new run. Temporal limits the Updates, signals
// and events of one run. Refused requests count too, so even a run that only sleeps can reach a limit.
type continuation struct {
	// workflow and id are the name and the argument that the new run is started with.
	workflow, id string
	// updates are the names of all the Updates that the workflow takes.
	updates []string
}

// run calls body, which is the main loop of a workflow. If Temporal suggests continuing as new, it
// cancels the body's context, so that whichever wait the body is in returns an error. It then lets the
// running Updates finish, and returns the error that starts the new run.
//
// The new run must begin by reading its row, because a wake that is still unread is dropped.
func (c continuation) run(ctx workflow.Context, body func(workflow.Context) error) error {
	bodyCtx, interrupt := workflow.WithCancel(ctx)
	workflow.Go(ctx, func(ctx workflow.Context) {
		if awaitSuggestion(ctx) == nil {
			interrupt()
		}
	})
	err := body(bodyCtx)
	if err == nil {
		return nil
	}
	if interrupted := bodyCtx.Err() != nil && ctx.Err() == nil; !interrupted {
		return err
	}
	if err := errors.Join(c.rejectUpdates(ctx), awaitHandlers(ctx)); err != nil {
		return err
	}
	return workflow.NewContinueAsNewError(ctx, c.workflow, c.id)
}

// rejectUpdates makes the run reject every further Update. Otherwise a steady stream of overlapping
// Updates would leave no moment at which the run can end. A rejected Update is not written to the
// history and counts towards no limit.
func (c continuation) rejectUpdates(ctx workflow.Context) error {
	reject := func(workflow.Context, converter.RawValue) error {
		return temporal.NewApplicationError("the run is continuing as new", runIsEnding)
	}
	for _, name := range c.updates {
		if err := workflow.SetUpdateHandlerWithOptions(ctx, name, reject, workflow.UpdateHandlerOptions{Validator: reject}); err != nil {
			return err
		}
	}
	return nil
}

// awaitSuggestion waits until Temporal suggests continuing as new.
//
// Release 0.1.0 could ignore the suggestion for many workflow tasks, and its runs must replay that way.
// GetVersion remembers its first answer for a change id, so with one id such a run would ignore the
// suggestion for ever. Each task therefore asks under an id of its own. The tasks that are replayed get
// the default version, and the first new task gets version 1.
func awaitSuggestion(ctx workflow.Context) error {
	askedAt := -1
	for {
		err := workflow.Await(ctx, func() bool {
			info := workflow.GetInfo(ctx)
			return info.GetContinueAsNewSuggested() && info.GetCurrentHistoryLength() != askedAt
		})
		if err != nil {
			return err
		}
		askedAt = workflow.GetInfo(ctx).GetCurrentHistoryLength()
		if workflow.GetVersion(ctx, "continue-as-new-at-"+strconv.Itoa(askedAt), workflow.DefaultVersion, 1) == 1 {
			return nil
		}
	}
}
