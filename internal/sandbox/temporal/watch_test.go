package temporal

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/workflowservice/v1"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/seatshare/seatshare/internal/sandbox/host"
)

// jamming stands in for a server, since a real one cannot be jammed on purpose. It fails in another
// way at first, is interrupted once, works, and jams at its tenth call.
type jamming struct {
	workflowservice.UnimplementedWorkflowServiceServer
	calls atomic.Int64
}

func (j *jamming) ListNamespaces(context.Context, *workflowservice.ListNamespacesRequest) (*workflowservice.ListNamespacesResponse, error) {
	switch call := j.calls.Add(1); {
	case call <= 4:
		return nil, status.Error(codes.Unavailable, "starting")
	case call == 5 || call >= 10:
		return nil, status.Error(codes.Unavailable, "ListNamespaces operation failed. Failed to get namespace rows. Error: interrupted (9)")
	}
	return &workflowservice.ListNamespacesResponse{}, nil
}

func TestOnlyAJammedServerIsRestarted(t *testing.T) {
	t.Parallel()
	listener, err := host.Listen(t.Context(), 0)
	require.NoError(t, err)
	server, service := grpc.NewServer(), &jamming{}
	workflowservice.RegisterWorkflowServiceServer(server, service)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()

	watch(ctx, listener.Addr().String(), time.Millisecond, func(context.Context) error {
		stop()
		return nil
	})

	assert.EqualValues(t, 12, service.calls.Load())
}
