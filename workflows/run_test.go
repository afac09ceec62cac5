package workflows_test

import (
	"log/slog"
	"math"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/interceptor"
	"go.temporal.io/sdk/log"
	"go.temporal.io/sdk/testsuite"
	sdk "go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/worker"
	"github.com/seatshare/seatshare/workflows"
)

// run is one workflow in the SDK's time-skipping environment, with activities that read its clock.
//
// The environment runs a workflow to its end in one call. To let a test read from top to bottom, it
// runs in a goroutine of its own and is held inside a callback until the test moves its clock.
type run struct {
	env    *testsuite.TestWorkflowEnvironment
	held   chan struct{}
	resume chan struct{}
	ended  chan struct{}
}

// start begins a workflow at the world's time, and holds it there.
func (w *world) start(name, id string) *run {
	var suite testsuite.WorkflowTestSuite
	suite.SetLogger(log.NewStructuredLogger(slog.New(slog.DiscardHandler)))
	r := &run{env: suite.NewTestWorkflowEnvironment(), held: make(chan struct{}), resume: make(chan struct{}), ended: make(chan struct{})}
	r.env.SetStartTime(w.now)
	r.env.SetTestTimeout(time.Minute)
	r.env.SetWorkerOptions(sdk.Options{Interceptors: []interceptor.WorkerInterceptor{&endlessRetries{}}, DeadlockDetectionTimeout: time.Minute})
	worker.RegisterWorkflows(r.env, &workflows.Workflows{MaxRetryInterval: retryInterval})

	steps := *w.steps
	steps.Store = w.openStore(r.env.Now)
	activities.Register(r.env, &steps)
	r.env.RegisterDelayedCallback(r.hold, 0)
	go func() {
		defer close(r.ended)
		r.env.ExecuteWorkflow(name, id)
		_ = steps.Store.Close() // as does the test's end, but connections are scarce
	}()
	<-r.held
	return r
}

func (r *run) hold() {
	r.held <- struct{}{}
	<-r.resume
}

// advance lets the workflow run until then, and reports whether it is still running.
func (r *run) advance(t require.TestingT, to time.Time) bool {
	r.env.RegisterDelayedCallback(r.hold, to.Sub(r.env.Now()))
	r.resume <- struct{}{}
	select {
	case <-r.held:
		return true
	case <-r.ended:
		require.NoError(t, r.env.GetWorkflowError())
		return false
	}
}

func (r *run) cancel() {
	select {
	case <-r.ended:
	default:
		r.env.CancelWorkflow()
		close(r.resume)
		<-r.ended
	}
}

// endlessRetries undoes the environment's cap of ten tries on an activity that has none.
type endlessRetries struct {
	interceptor.WorkerInterceptorBase
}

func (*endlessRetries) InterceptWorkflow(_ workflow.Context, next interceptor.WorkflowInboundInterceptor) interceptor.WorkflowInboundInterceptor {
	return &endlessInbound{interceptor.WorkflowInboundInterceptorBase{Next: next}}
}

type endlessInbound struct {
	interceptor.WorkflowInboundInterceptorBase
}

func (e *endlessInbound) Init(next interceptor.WorkflowOutboundInterceptor) error {
	return e.Next.Init(&endlessOutbound{interceptor.WorkflowOutboundInterceptorBase{Next: next}})
}

type endlessOutbound struct {
	interceptor.WorkflowOutboundInterceptorBase
}

func (e *endlessOutbound) ExecuteActivity(ctx workflow.Context, name string, args ...any) workflow.Future {
	if policy := workflow.GetActivityOptions(ctx).RetryPolicy; policy != nil && policy.MaximumAttempts == 0 {
		policy.MaximumAttempts = math.MaxInt32
		ctx = workflow.WithRetryPolicy(ctx, *policy)
	}
	return e.Next.ExecuteActivity(ctx, name, args...)
}
