package temporal

import (
	"context"
	"log/slog"
	"strings"
	"time"

	"go.temporal.io/api/workflowservice/v1"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
)

// restartWhenStuck polls the server at address until ctx ends, and calls restart whenever the server's
// database is stuck.
//
// A query that is cancelled at the wrong instant leaves the development server's only SQLite
// connection interrupted permanently. The server then fails every request with "Namespace default is
// not found".
func restartWhenStuck(ctx context.Context, address string, interval time.Duration, restart func(context.Context) error) {
	conn, err := grpc.NewClient(address, grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		slog.WarnContext(ctx, "Temporal's development server cannot be watched", "error", err)
		return
	}
	defer func() { _ = conn.Close() }()
	service := workflowservice.NewWorkflowServiceClient(conn)
	// One interrupted query does not show that the connection is stuck, but several in a row do.
	const maxInterruptions = 3
	interruptions := 0
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
		_, err := service.ListNamespaces(ctx, &workflowservice.ListNamespacesRequest{})
		if !isInterrupted(err) {
			interruptions = 0
			continue
		}
		interruptions++
		if interruptions == maxInterruptions {
			interruptions = 0
			err := restart(ctx)
			slog.WarnContext(ctx, "restarted Temporal's development server, whose database had jammed", "error", err)
		}
	}
}

// isInterrupted reports whether err is SQLite's SQLITE_INTERRUPT, which reaches clients only as text.
func isInterrupted(err error) bool {
	if err == nil {
		return false
	}
	return strings.Contains(err.Error(), "interrupted (9)")
}
