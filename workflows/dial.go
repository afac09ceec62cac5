package workflows

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"go.temporal.io/sdk/client"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/connectivity"
	"google.golang.org/grpc/status"
)

// NewClient returns a client that connects when it is first used. The API can therefore start, and
// serve reads, while Temporal is down.
func NewClient(options client.Options, taskQueue string, wait time.Duration) (*Client, error) {
	reconnect := backoff.DefaultConfig
	reconnect.BaseDelay, reconnect.MaxDelay = 100*time.Millisecond, time.Second
	options.ConnectionOptions.DialOptions = append(options.ConnectionOptions.DialOptions,
		grpc.WithChainUnaryInterceptor(stopRetryingWhenDown),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: reconnect, MinConnectTimeout: 5 * time.Second}),
	)
	// Payloads hold only a few ids, so compressing them would cost more than it saves.
	options.ConnectionOptions.GrpcCompression = &client.GrpcCompressionNone{}
	temporal, err := client.NewLazyClient(options)
	if err != nil {
		return nil, fmt.Errorf("set up the Temporal client: %w", err)
	}
	return &Client{Temporal: temporal, Namespace: cmp.Or(options.Namespace, client.DefaultNamespace), TaskQueue: taskQueue, Wait: wait}, nil
}

type failFastKey struct{}

// failFast marks a call that a client is waiting for. See stopRetryingWhenDown.
func failFast(ctx context.Context) context.Context {
	return context.WithValue(ctx, failFastKey{}, true)
}

// stopRetryingWhenDown makes a call that is marked by failFast fail at once while there is no
// connection to Temporal. The SDK would otherwise retry it until its deadline, so the error is given a
// gRPC code that the SDK does not retry.
func stopRetryingWhenDown(ctx context.Context, method string, req, reply any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker, opts ...grpc.CallOption) error {
	err := invoke(ctx, method, req, reply, conn, opts...)
	if status.Code(err) == codes.Unavailable && ctx.Value(failFastKey{}) != nil && conn.GetState() != connectivity.Ready {
		return status.Error(codes.FailedPrecondition, "Temporal cannot be reached: "+status.Convert(err).Message())
	}
	return err
}
