package operate_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/seatshare/seatshare/e2e/harness"
)

// logOf returns the lines that a request has left, once the last of them is there.
func logOf(t *testing.T, s *harness.Stack, reply harness.Reply) (lines string) {
	t.Helper()
	id := reply.Header.Get("X-Request-Id")
	harness.Eventually(t, func() string {
		lines = ""
		for line := range strings.Lines(s.Log.String()) {
			if strings.HasSuffix(line, " request_id="+id+"\n") {
				lines += line
			}
		}
		if !strings.Contains(lines, "msg=request ") {
			return "no line for the request " + id
		}
		return ""
	})
	return lines
}

func TestARequestIsLoggedUnderItsIDAndItsRoute(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("organization")
	refused := g.Owner.With("X-Request-Id", "host-42").Post(g.Path+"/invitations", JSON{"role": "member", "email": "bob@example.com"})
	assert.Equal(t, "host-42", refused.Header.Get("X-Request-Id"))
	assert.Regexp(t, `route="POST /v1/groups/{id}/invitations" status=403 ms=\S+ code=subscription_required group=`+g.ID, logOf(t, s, refused))

	for path, route := range map[string]string{
		"/v1/join/hush0":               `"GET /v1/join/{token}"`,
		"/join/hush0":                  `"GET /join/{token}"`,
		"/portal/sign-in?ticket=hush0": `"GET /portal/sign-in"`,
		"/hush0":                       "unknown",
	} {
		reply := s.Anonymous().With("X-Request-Id", "two words").Get(path)
		assert.Regexp(t, `^req_\w+$`, reply.Header.Get("X-Request-Id"))
		assert.Contains(t, logOf(t, s, reply), "route="+route+" status=40")
		assert.GreaterOrEqual(t, reply.Status, http.StatusBadRequest)
	}
	assert.NotContains(t, s.Log.String(), "hush0")
}
