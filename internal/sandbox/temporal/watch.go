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

// watch restarts a server whose database has jammed, until ctx ends.
//
// A query that is cancelled at the wrong instant leaves the development server's one SQLite
// connection interrupted for good. It then answers everything with "Namespace default is not found".
func watch(ctx context.Context, address string, every time.Duration, restart func(context.Context) error) {
	conn, err := grpc.NewClient(address, grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		slog.WarnContext(ctx, "Temporal's development server cannot be watched", "error", err)
		return
	}
	defer func() { _ = conn.Close() }()
	service := workflowservice.NewWorkflowServiceClient(conn)
	const strikes = 3 // one interrupted query is not yet a jam
	for jammed := 0; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(every):
		}
		_, err := service.ListNamespaces(ctx, &workflowservice.ListNamespacesRequest{})
		if jammed++; err == nil || !strings.Contains(err.Error(), "interrupted (9)") {
			jammed = 0
		}
		if jammed == strikes {
			jammed = 0
			slog.WarnContext(ctx, "restarted Temporal's development server, whose database had jammed", "error", restart(ctx))
		}
	}
}
