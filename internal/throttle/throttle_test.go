package throttle

import (
	"net/http"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWaitIsExactHoweverOftenOneAsks(t *testing.T) {
	t.Parallel()
	l, now := New(3, 0.1), time.Now()
	for range 3 {
		require.Zero(t, l.Take("ann", now))
	}
	assert.Equal(t, 10*time.Second, l.Take("ann", now))
	assert.Zero(t, l.Take("bob", now))
	assert.Equal(t, time.Millisecond, l.Take("ann", now.Add(10*time.Second-time.Millisecond)))
	assert.Zero(t, l.Take("ann", now.Add(10*time.Second)))
	assert.Equal(t, 10*time.Second, l.Take("ann", now.Add(10*time.Second)))

	rested := now.Add(time.Hour)
	for range 3 {
		require.Zero(t, l.Take("ann", rested))
	}
	assert.Positive(t, l.Take("ann", rested), "a rest saves up one burst at most")
}

func TestCrowdIsForgottenButNotWhoeverKeepsAsking(t *testing.T) {
	t.Parallel()
	l, now := New(1, 0.1), time.Now()
	require.Zero(t, l.Take("ann", now))
	for i := range 3 * generationSize {
		l.Take(strconv.Itoa(i), now)
		if i%(generationSize/2) == 0 {
			require.Positive(t, l.Take("ann", now))
		}
	}
	assert.LessOrEqual(t, len(l.current)+len(l.previous), 2*generationSize)
}

func TestSenderIsTheNearestHopThatIsNotTrusted(t *testing.T) {
	t.Parallel()
	proxies, err := ParseProxies([]string{"10.0.0.0/8", "::1"})
	require.NoError(t, err)
	for name, c := range map[string]struct {
		peer      string
		forwarded []string
		want      string
	}{
		"no proxy":               {"192.0.2.1:1", nil, "192.0.2.1"},
		"a stranger's header":    {"192.0.2.1:1", []string{"192.0.2.2"}, "192.0.2.1"},
		"a proxy's own request":  {"10.0.0.1:1", nil, "10.0.0.1"},
		"two proxies":            {"[::1]:1", []string{"192.0.2.2, 10.0.0.2"}, "192.0.2.2"},
		"the sender's own claim": {"10.0.0.1:1", []string{"192.0.2.9, 10.0.0.3", "192.0.2.2"}, "192.0.2.2"},
		"a port":                 {"10.0.0.1:1", []string{"192.0.2.2:4711"}, "192.0.2.2"},
		"no address":             {"10.0.0.1:1", []string{"192.0.2.9, unknown"}, "10.0.0.1"},
		"IPv4 as IPv6":           {"[::ffff:10.0.0.1]:1", []string{"::ffff:192.0.2.2"}, "192.0.2.2"},
		"IPv6":                   {"[2001:db8:1:2:3:4:5:6]:1", nil, "2001:db8:1:2::"},
	} {
		r := &http.Request{RemoteAddr: c.peer, Header: http.Header{"X-Forwarded-For": c.forwarded}}
		assert.Equal(t, c.want, proxies.ClientAddress(r).String(), name)
	}
	_, err = ParseProxies([]string{"proxy.example.com"})
	assert.ErrorContains(t, err, `"proxy.example.com" is neither`)
}
