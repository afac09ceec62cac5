package browser_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/e2e/harness"
)

func TestAMembersPageSaysWhatCannotBeDecrypted(t *testing.T) {
	t.Parallel()
	const warning = "Your saved watchlist cannot be read"
	s := harness.New(t)
	g := s.Group("family")
	s.Admin().Post("/v1/users/"+g.Owner.ID+"/alerts", harness.JSON{"type": "spam", "severity": "info", "summary": "Lost"}).OK()
	g.Owner.Do("PUT "+g.Path+"/members/me/watchlist", harness.JSON{"items": []harness.JSON{{"service": "darkwatch", "value": "lost"}}}).OK()
	for _, table := range []string{"alerts", "watchlists"} {
		require.NoError(t, s.App.Store.Exec(t.Context(), "damage a value", `UPDATE `+table+` SET sealed = 'damaged'`))
	}
	ann, page := signedIn(t, s, g.Owner), "/portal/groups/"+g.ID+"/members/"+g.Owner.ID
	assert.Contains(t, ann.get(page).body, "The text of this alert cannot be read")
	assert.Contains(t, ann.get(page).body, warning)

	added := ann.do(http.MethodPost, page+"/watchlist", url.Values{"csrf": {ann.csrf()}, "service": {"darkwatch"}, "value": {"a new entry"}})
	require.Less(t, added.status, http.StatusBadRequest, added.body)
	assert.Contains(t, ann.get(page).body, "a new entry")
	assert.NotContains(t, ann.get(page).body, warning)
}
