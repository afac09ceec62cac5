package webhook_test

import (
	"encoding/base64"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/webhook"
)

func secret(letter string) string {
	return "whsec_" + base64.StdEncoding.EncodeToString([]byte(strings.Repeat(letter, 32)))
}

func parse(t *testing.T, setting string) webhook.Endpoints {
	t.Helper()
	endpoints, err := webhook.ParseEndpoints(setting)
	require.NoError(t, err)
	return endpoints
}

func TestEndpointKeepsItsIDWhenItsCredentialsChange(t *testing.T) {
	t.Parallel()
	before := parse(t, "https://u:p@app.example/hooks?key=1 "+secret("a")+",\nhttps://app.example/other,"+secret("b"))
	after := parse(t, "https://app.example/hooks?key=2 "+secret("c")+" "+secret("a"))

	require.Len(t, before, 2)
	assert.Equal(t, "https://app.example/hooks", before[0].PublicURL)
	assert.NotNil(t, after.Find(before[0].ID))
	assert.Nil(t, after.Find(before[1].ID))
	assert.Empty(t, parse(t, " "))
}

func TestBadSettingNamesTheCauseAndQuotesNothing(t *testing.T) {
	t.Parallel()
	const url, good = "https://app.example/hooks ", "whsec_MDEyMzQ1Njc4OTAxMjM0NTY3ODkwMTIz "
	for setting, cause := range map[string]string{
		good + url:                         "endpoint 1 must start with a full http or https URL",
		url + good + "ftp://app.example/ ": "endpoint 2 must start with a full http or https URL",
		url:                                "endpoint 1 needs a secret",
		url + "whsec_MDEy":                 "endpoint 1: secret 1 must be whsec_ and at least 24 bytes",
		url + good + good[6:]:              "endpoint 1: secret 2 must be whsec_",
		url + good + url + good:            "endpoint 2 has the host and path of an earlier one",
	} {
		_, err := webhook.ParseEndpoints(setting)
		require.ErrorContains(t, err, cause)
		assert.NotRegexp(t, "MDEy|app.example", err.Error())
	}
}
