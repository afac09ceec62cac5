package operate_test

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/peer"
	"google.golang.org/grpc/status"

	"github.com/seatshare/seatshare/e2e/harness"
)

const cloudName, cloudKey = "cloud.example", "the-api-key"

// selfSigned returns a certificate and its key. It serves as authority, server and client.
func selfSigned(t *testing.T) (certificate, key []byte) {
	t.Helper()
	public, private, err := ed25519.GenerateKey(nil)
	require.NoError(t, err)
	template := &x509.Certificate{DNSNames: []string{cloudName}, NotAfter: time.Now().Add(time.Hour)}
	certificate, err = x509.CreateCertificate(rand.Reader, template, template, public, private)
	require.NoError(t, err)
	key, err = x509.MarshalPKCS8PrivateKey(private)
	require.NoError(t, err)
	return pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certificate}), pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key})
}

// startCloud stands in for Temporal Cloud in front of the stack's server. It speaks only TLS, wants
// the API key or the certificate with every call, and has no health check and no operator service.
func startCloud(t *testing.T, s *harness.Stack, certificate, key []byte) (address string) {
	t.Helper()
	pair, err := tls.X509KeyPair(certificate, key)
	require.NoError(t, err)
	clients := x509.NewCertPool()
	clients.AddCert(pair.Leaf)
	server := grpc.NewServer(
		grpc.Creds(credentials.NewTLS(&tls.Config{Certificates: []tls.Certificate{pair}, ClientCAs: clients, ClientAuth: tls.VerifyClientCertIfGiven})),
		grpc.UnaryInterceptor(func(ctx context.Context, request any, _ *grpc.UnaryServerInfo, next grpc.UnaryHandler) (any, error) {
			caller, _ := peer.FromContext(ctx)
			if len(caller.AuthInfo.(credentials.TLSInfo).State.VerifiedChains) == 0 &&
				!slices.Contains(metadata.ValueFromIncomingContext(ctx, "authorization"), "Bearer "+cloudKey) {
				return nil, status.Error(codes.PermissionDenied, "Request unauthorized.")
			}
			return next(ctx, request)
		}))
	conn, err := grpc.NewClient(s.TemporalAddress, grpc.WithTransportCredentials(insecure.NewCredentials()))
	require.NoError(t, err)
	proxy, err := client.NewWorkflowServiceProxyServer(client.WorkflowServiceProxyOptions{Client: workflowservice.NewWorkflowServiceClient(conn)})
	require.NoError(t, err)
	workflowservice.RegisterWorkflowServiceServer(server, proxy)
	listener := listen(t)
	go func() { _ = server.Serve(listener) }() // until it is stopped
	t.Cleanup(func() {
		server.Stop()
		require.NoError(t, conn.Close())
	})
	return listener.Addr().String()
}

func TestTemporalIsReachedByAPIKeyAndByCertificate(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker)
	certificate, key := selfSigned(t)
	file := func(content []byte) string {
		path := filepath.Join(t.TempDir(), "file.pem")
		require.NoError(t, os.WriteFile(path, content, 0o600))
		return path
	}
	address, name := "TEMPORAL_ADDRESS="+startCloud(t, s, certificate, key), "TEMPORAL_TLS_SERVER_NAME="+cloudName
	authority := "TEMPORAL_TLS_SERVER_CA_CERT_PATH=" + file(certificate)

	// Each process has one way in, and the invitation needs them both.
	api := s.Spawn("api", address, name, authority, "TEMPORAL_TLS_CLIENT_CERT_PATH="+file(certificate), "TEMPORAL_TLS_CLIENT_KEY_PATH="+file(key))
	worker, monitor := monitored(t, s, "worker", address, name, authority, "TEMPORAL_API_KEY="+cloudKey)
	awaitMatch(t, monitor, "/readyz", "ok")
	s.Anonymous().At(api.URL).Await("/readyz", JSON{"status": "ok"})
	g := s.Group("organization").Grant("pro", 0)
	g.Owner.At(api.URL).Post(g.Path+"/invitations", JSON{"role": "member", "email": "bob@example.com"}).OK()
	s.AwaitMail("bob@example.com", 1)
	assert.NotContains(t, worker.Output(), "search attributes")

	for want, env := range map[string][]string{
		"The namespace default answers": {
			"TEMPORAL_TLS_SERVER_CA_CERT_DATA=" + string(certificate),
			"TEMPORAL_TLS_CLIENT_CERT_DATA=" + string(certificate), "TEMPORAL_TLS_CLIENT_KEY_DATA=" + string(key),
		},
		"Request unauthorized":  {authority, "TEMPORAL_API_KEY=wrong"},
		"unknown authority":     {"TEMPORAL_API_KEY=" + cloudKey},
		"other must be present": {authority, "TEMPORAL_TLS_CLIENT_CERT_PATH=" + file(certificate)},
	} {
		out, _ := harness.Run(t, slices.Concat(s.Env(), env, []string{address, name}), "doctor")
		assert.Contains(t, out, want)
	}
}
