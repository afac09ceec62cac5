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

// stuckServer stands in for a Temporal server, because a real one cannot be made to get stuck on
// purpose. Its first four calls fail with an unrelated error, the fifth is interrupted, the next four
// succeed, and every call from the tenth on is interrupted.
type stuckServer struct {
	workflowservice.UnimplementedWorkflowServiceServer
	calls atomic.Int64
}

func (s *stuckServer) ListNamespaces(context.Context, *workflowservice.ListNamespacesRequest) (*workflowservice.ListNamespacesResponse, error) {
	switch call := s.calls.Add(1); {
	case call <= 4:
		return nil, status.Error(codes.Unavailable, "starting")
	case call == 5 || call >= 10:
		return nil, status.Error(codes.Unavailable, "ListNamespaces operation failed. Failed to get namespace rows. Error: interrupted (9)")
	}
	return &workflowservice.ListNamespacesResponse{}, nil
}

func TestOnlyAStuckServerIsRestarted(t *testing.T) {
	t.Parallel()
	listener, err := host.Listen(t.Context(), 0)
	require.NoError(t, err)
	server, service := grpc.NewServer(), &stuckServer{}
	workflowservice.RegisterWorkflowServiceServer(server, service)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Stop)
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()

	restartWhenStuck(ctx, listener.Addr().String(), time.Millisecond, func(context.Context) error {
		stop()
		return nil
	})

	assert.EqualValues(t, 12, service.calls.Load())
}
