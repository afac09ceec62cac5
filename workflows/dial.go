package workflows

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/operatorservice/v1"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/connectivity"
	"google.golang.org/grpc/status"
)

// NewClient returns a client that connects when it is first used, so that the API starts, and serves
// reads, while Temporal is down.
func NewClient(options client.Options, taskQueue string) (*Client, error) {
	reconnect := backoff.DefaultConfig
	reconnect.BaseDelay, reconnect.MaxDelay = 100*time.Millisecond, time.Second
	options.ConnectionOptions.DialOptions = append(options.ConnectionOptions.DialOptions,
		grpc.WithChainUnaryInterceptor(stopRetryingWhenDown),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: reconnect, MinConnectTimeout: 5 * time.Second}),
	)
	options.ConnectionOptions.GrpcCompression = &client.GrpcCompressionNone{} // payloads are a few ids, and gzip costs both ends
	temporal, err := client.NewLazyClient(options)
	if err != nil {
		return nil, fmt.Errorf("set up the Temporal client: %w", err)
	}
	return &Client{Temporal: temporal, Namespace: cmp.Or(options.Namespace, client.DefaultNamespace), TaskQueue: taskQueue}, nil
}

type failFastKey struct{}

// failFast marks a call that someone is waiting on.
func failFast(ctx context.Context) context.Context {
	return context.WithValue(ctx, failFastKey{}, true)
}

// stopRetryingWhenDown keeps the SDK from retrying a marked call up to its deadline while there is
// no connection, by giving the error a code that it does not retry.
func stopRetryingWhenDown(ctx context.Context, method string, req, reply any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker, opts ...grpc.CallOption) error {
	err := invoke(ctx, method, req, reply, conn, opts...)
	if status.Code(err) == codes.Unavailable && ctx.Value(failFastKey{}) != nil && conn.GetState() != connectivity.Ready {
		return status.Error(codes.FailedPrecondition, "Temporal cannot be reached: "+status.Convert(err).Message())
	}
	return err
}

// Ping checks that Temporal answers for the namespace. Its health check would not do: Temporal
// Cloud refuses that to an API key.
func (c *Client) Ping(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(failFast(ctx), verdictTimeout)
	defer cancel()
	_, err := c.Temporal.WorkflowService().DescribeNamespace(ctx, &workflowservice.DescribeNamespaceRequest{Namespace: c.Namespace})
	return err
}

// Workers counts the workers that have polled the task queue in the last few minutes.
func (c *Client) Workers(ctx context.Context) (int, error) {
	queue, err := c.Temporal.DescribeTaskQueue(failFast(ctx), c.TaskQueue, enums.TASK_QUEUE_TYPE_ACTIVITY)
	return len(queue.GetPollers()), err
}

// CheckSearchAttributes searches by them all, which unlike listing them needs no operator's rights.
func (c *Client) CheckSearchAttributes(ctx context.Context) error {
	query := strings.Join(SearchAttributes(), " = 'none' AND ") + " = 'none'"
	_, err := c.Temporal.CountWorkflow(failFast(ctx), &workflowservice.CountWorkflowExecutionsRequest{Query: query})
	return err
}

// RegisterSearchAttributes adds those of SearchAttributes that the namespace lacks.
func (c *Client) RegisterSearchAttributes(ctx context.Context) error {
	if c.CheckSearchAttributes(ctx) == nil {
		return nil
	}
	operator, namespace := c.Temporal.OperatorService(), c.Namespace
	present, err := operator.ListSearchAttributes(ctx, &operatorservice.ListSearchAttributesRequest{Namespace: namespace})
	if err != nil {
		return fmt.Errorf("list search attributes: %w", err)
	}
	missing := map[string]enums.IndexedValueType{}
	for _, name := range SearchAttributes() {
		if _, ok := present.GetCustomAttributes()[name]; !ok {
			missing[name] = enums.INDEXED_VALUE_TYPE_KEYWORD
		}
	}
	if len(missing) == 0 {
		return nil
	}
	if _, err := operator.AddSearchAttributes(ctx, &operatorservice.AddSearchAttributesRequest{Namespace: namespace, SearchAttributes: missing}); err != nil {
		return fmt.Errorf("add search attributes: %w", err)
	}
	return nil
}
