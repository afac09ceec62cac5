package app

import (
	"fmt"
	"log/slog"
	"strings"

	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/contrib/envconfig"
	temporallog "go.temporal.io/sdk/log"

	"github.com/seatshare/seatshare/internal/telemetry"
	"github.com/seatshare/seatshare/workflows"
)

// TemporalAccess holds the API key and the TLS settings for a Temporal server that requires them. It
// reads the same environment variables as Temporal's CLI.
type TemporalAccess struct {
	APIKey     string `name:"temporal-api-key" env:"SEATSHARE_TEMPORAL_API_KEY,TEMPORAL_API_KEY" placeholder:"KEY" help:"API key. It turns TLS on."`
	TLS        string `name:"temporal-tls" env:"SEATSHARE_TEMPORAL_TLS,TEMPORAL_TLS" enum:"true,false,1,0," default:"" placeholder:"true|false" help:"Use TLS. A key or any other TLS setting turns it on."`
	CertPath   string `name:"temporal-tls-client-cert-path" env:"SEATSHARE_TEMPORAL_TLS_CLIENT_CERT_PATH,TEMPORAL_TLS_CLIENT_CERT_PATH" placeholder:"FILE" help:"Client certificate, for mTLS."`
	CertData   string `name:"temporal-tls-client-cert-data" env:"SEATSHARE_TEMPORAL_TLS_CLIENT_CERT_DATA,TEMPORAL_TLS_CLIENT_CERT_DATA" placeholder:"PEM" help:"The same, as text."`
	KeyPath    string `name:"temporal-tls-client-key-path" env:"SEATSHARE_TEMPORAL_TLS_CLIENT_KEY_PATH,TEMPORAL_TLS_CLIENT_KEY_PATH" placeholder:"FILE" help:"The client certificate's key."`
	KeyData    string `name:"temporal-tls-client-key-data" env:"SEATSHARE_TEMPORAL_TLS_CLIENT_KEY_DATA,TEMPORAL_TLS_CLIENT_KEY_DATA" placeholder:"PEM" help:"The same, as text."`
	CAPath     string `name:"temporal-tls-server-ca-cert-path" env:"SEATSHARE_TEMPORAL_TLS_SERVER_CA_CERT_PATH,TEMPORAL_TLS_SERVER_CA_CERT_PATH" placeholder:"FILE" help:"Authority of the server's certificate, in place of the system's."`
	CAData     string `name:"temporal-tls-server-ca-cert-data" env:"SEATSHARE_TEMPORAL_TLS_SERVER_CA_CERT_DATA,TEMPORAL_TLS_SERVER_CA_CERT_DATA" placeholder:"PEM" help:"The same, as text."`
	ServerName string `name:"temporal-tls-server-name" env:"SEATSHARE_TEMPORAL_TLS_SERVER_NAME,TEMPORAL_TLS_SERVER_NAME" placeholder:"NAME" help:"Name on the server's certificate, if not the address's."`
}

// Client returns a workflow client that records no metrics. It connects to Temporal when it is first
// used.
func (t *Temporal) Client(log *slog.Logger) (*workflows.Client, error) {
	return t.clientWithMetrics(log, client.MetricsNopHandler)
}

func (t *Temporal) clientWithMetrics(log *slog.Logger, metrics client.MetricsHandler) (*workflows.Client, error) {
	profile := envconfig.ClientConfigProfile{
		Address: t.TemporalAddress, Namespace: t.TemporalNamespace,
		APIKey: strings.TrimSpace(t.TemporalAccess.APIKey), TLS: t.TemporalAccess.tlsConfig(),
	}
	options, err := profile.ToClientOptions(envconfig.ToClientOptionsRequest{})
	if err != nil {
		return nil, fmt.Errorf("TEMPORAL_TLS_*: %w", err)
	}
	options.Logger, options.MetricsHandler = temporallog.NewStructuredLogger(log), metrics
	options.FailureConverter = telemetry.RedactFailures()
	return workflows.NewClient(options, t.TemporalTaskQueue, t.WriteWait)
}

func (a *TemporalAccess) tlsConfig() *envconfig.ClientConfigTLS {
	if *a == (TemporalAccess{}) {
		return nil
	}
	return &envconfig.ClientConfigTLS{
		Disabled:       a.TLS == "false" || a.TLS == "0",
		ClientCertPath: a.CertPath, ClientCertData: []byte(a.CertData),
		ClientKeyPath: a.KeyPath, ClientKeyData: []byte(a.KeyData),
		ServerCACertPath: a.CAPath, ServerCACertData: []byte(a.CAData),
		ServerName: a.ServerName,
	}
}
