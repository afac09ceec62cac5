package e2e_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/activities"
	"github.com/seatshare/seatshare/e2e/harness"
	"github.com/seatshare/seatshare/internal/sandbox"
)

func bulkPath(g harness.Group) string { return g.Path + "/invitations/bulk" }

// awaitBulk returns a list's results, whether or not they came with the first answer.
func awaitBulk(g harness.Group, first harness.Reply) harness.Reply {
	return g.Owner.Await("/v1/bulk-invitations/"+first.OK().Text("id"), JSON{"status": "done"})
}

// crowd is a file of n addresses that no other group's file has.
func crowd(g harness.Group, name string, n int) (file []byte) {
	for i := range n {
		file = fmt.Appendf(file, "%s%d.%s@example.com\n", name, i, g.Owner.ID)
	}
	return file
}

func TestBulkReportsEveryRowAndMailsThoseThatFit(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g, bob := s.Group("organization").Grant("pro", 0), s.User("Bob")
	list := JSON{"invitations": []JSON{
		{"email": "Bob <" + bob.Email + ">", "role": "admin", "locale": "fr"},
		{"email": strings.ToUpper(bob.Email), "role": "admin"},
		{"email": bob.Email, "role": "member"},
		{"email": g.Owner.Email},
		{"email": "no\x00pe"},
		{"role": "member"},
		{"email": "a@example.com", "role": "owner"},
		{"email": "b@example.com"},
		{"email": "c@example.com"},
		{"email": "d@example.com"},
		{"email": "e@example.com"},
	}}
	keyed := g.Owner.With("Idempotency-Key", "list")
	first := keyed.Post(bulkPath(g), list)
	done := awaitBulk(g, first).Has(JSON{
		"total": 11, "processed": 11, "invited": 4, "duplicates": 1, "refused": 6, "file": nil,
		"results.#.status": strings.Fields("invited duplicate refused refused refused refused refused invited invited invited refused"),
		"results.#.error.code": strings.Fields(
			"already_invited own_invitation invalid_request invalid_request invalid_request seat_limit_reached"),
		"results.4.email": "no pe", "results.5.error.reason": "required", "results.6.error.field": "role",
		"results.7.role": "member", "results.10.error.action.code": "upgrade",
	})
	assert.Equal(t, first.Body, keyed.Post(bulkPath(g), list).Body)
	g.Owner.Get(g.Path + "/seats").Has(JSON{"pending": 4, "available": 0})

	invitation := g.Owner.Get("/v1/invitations/" + done.Text("results.0.invitation_id")).Has(JSON{"locale": "fr", "inviter_id": g.Owner.ID})
	assert.Contains(t, s.AwaitMail(bob.Email, 1)[0].Text, invitation.Text("url"))
	bob.Accept(invitation).OK().Has(JSON{"membership.role": "admin"})

	results := "/v1/bulk-invitations/" + done.Text("id")
	s.User("Eve").Get(results).Refused(http.StatusNotFound, "not_found")
	s.Admin().Do("DELETE /v1/users/"+bob.ID, nil).OK()
	assert.NotContains(t, strings.ToLower(g.Owner.Get(results).OK().Body), bob.Email)
	s.Admin().Do("DELETE /v1/users/"+g.Owner.ID, nil).OK()
	s.Admin().Get(results).Refused(http.StatusNotFound, "not_found")
}

func TestBulkReadsAFileAsASpreadsheetSavesIt(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("organization").Grant("premium", 0)
	file := []byte("\xc9quipe;;\r\nCourriel;R\xf4le;Nom\r\n\r\nzo\xe9@example.com;Membre;Zo\xe9\r\nyan@example.com;;Yan\r\nyan@;;\r\n")
	awaitBulk(g, g.Owner.With("Content-Type", "application/vnd.ms-excel").Post(bulkPath(g)+"?role=admin", file)).Has(JSON{
		"file": JSON{"encoding": "windows-1252", "title_lines": []int{1}}, "results.#.line": []int{4, 5, 6},
		"results.#.email":  []string{"zoé@example.com", "yan@example.com", "yan@"},
		"results.#.role":   []string{"member", "admin", "admin"},
		"results.#.status": []string{"invited", "invited", "refused"},
	})

	mac := []byte("email\rchlo\x8e@example.com\r")
	assert.Contains(t, g.Owner.Post(bulkPath(g), mac).Refused(http.StatusUnprocessableEntity, "invalid_request").Text("detail"), "Line 2")
	g.Owner.With("Content-Type", "text/csv; charset=macintosh").Post(bulkPath(g), mac).OK().Has(JSON{"results.0.email": "chloé@example.com"})
}

func TestBulkInvitesOnlyThePeopleInAnExportOfAGroup(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("organization").Grant("premium", 0)
	file := []byte("Group Email,Member Email,Member Type,Member Role\n" +
		"all@example.com,una@example.com,USER,MEMBER\n" +
		"all@example.com,sales@example.com,GROUP,MEMBER\n" +
		"all@example.com,vic@example.com,USER,MANAGER\n")
	awaitBulk(g, g.Owner.Post(bulkPath(g), file)).Has(JSON{
		"results.#.status": []string{"invited", "refused", "refused"},
		"results.0.email":  "una@example.com", "results.1.error.reason": "group_address", "results.2.error.field": "role",
	})
	g.Owner.Get(g.Path + "/seats").Has(JSON{"pending": 1})
}

func TestBulkThatIsRefusedAsAWholeInvitesNobody(t *testing.T) {
	t.Parallel()
	s := harness.Shared(t)
	g := s.Group("advisor_portfolio").Grant("premium", 1)
	family, one := g.Add("family"), crowd(g, "one", 1)
	stale := g.Owner.Get(g.Path + "/seats").Text("version")
	g.Invite("family", "first@example.com").OK()

	family.Post(bulkPath(g), []byte("unreadable")).Refused(http.StatusForbidden, "forbidden")
	g.Owner.Post(bulkPath(g)+"?seats_version="+stale, one).Refused(http.StatusConflict, "seats_changed")
	g.Owner.Post(bulkPath(g), crowd(g, "many", 1001)).Refused(http.StatusRequestEntityTooLarge, "too_large").Has(JSON{"limit": 1000})
	g.Owner.Post(bulkPath(g), JSON{"invitations": make([]struct{}, 1001)}).Refused(http.StatusRequestEntityTooLarge, "too_large")
	g.Owner.Post(bulkPath(g), []byte(`{"invitations": [`)).Refused(http.StatusBadRequest, "invalid_request")
	g.Owner.With("Content-Type", "multipart/form-data; boundary=x").Post(bulkPath(g), one).Has(JSON{"reason": "form_upload"})
	for field, reply := range map[string]harness.Reply{
		"role":                g.Owner.Post(bulkPath(g)+"?role=boss", one),
		"wait":                g.Owner.Post(bulkPath(g)+"?wait=21", one),
		"invitations":         g.Owner.Post(bulkPath(g), JSON{"invitations": []JSON{}}),
		"invitations[0].mail": g.Owner.Post(bulkPath(g), JSON{"invitations": []JSON{{"mail": "a@example.com"}}}),
	} {
		reply.Refused(http.StatusUnprocessableEntity, "invalid_request").Has(JSON{"field": field})
	}
	g.Owner.Get(g.Path + "/seats").Has(JSON{"pending": 1})
}

func TestBulkMakesNoLinkAndNoSecondInvitationInACouple(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t).Group("couple").Grant("standard", 0)
	list := JSON{"invitations": []JSON{{"email": " "}, {"email": "a@example.com"}, {"email": "b@example.com"}}}
	awaitBulk(g, g.Owner.Post(bulkPath(g), list)).Has(JSON{"invited": 1, "results.#.error.reason": []string{"required", "one_at_a_time"}})
}

func TestLongListsWaitForAWorkerAndNeverPassTheLimitTogether(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker)
	g := s.Group("organization").Grant("pro", 26)
	_, lists := harness.Race(2, func(i int) harness.Reply {
		return g.Owner.Post(bulkPath(g)+"?wait=0", crowd(g, fmt.Sprint("list", i, "."), 60))
	})
	for _, list := range lists {
		list.Is(http.StatusAccepted).Has(JSON{"status": "processing", "total": 60, "processed": 0, "results.59.status": "waiting"})
	}

	s.Work()
	var invited int64
	for _, list := range lists {
		done := awaitBulk(g, list).Has(JSON{"processed": 60, "results.59.error.code": "seat_limit_reached"})
		invited += done.Get("invited").Int()
	}
	assert.EqualValues(t, 30, invited)
	g.Owner.Await(g.Path+"/invitations?status=pending", JSON{"data.#": 30})
	assert.Len(t, s.Inbox.ListMessages(""), 30)
}

func TestLongListStartsOnlyAFewInvitationsAtATime(t *testing.T) {
	t.Parallel()
	s := harness.New(t, harness.NoWorker)
	g := s.Group("organization").Grant("premium", 0)
	id := g.Owner.Post(bulkPath(g)+"?wait=0", crowd(g, "guest", 20)).OK().Text("id")
	steps, err := s.App.Activities()
	require.NoError(t, err)
	_, err = steps.InviteRows(t.Context(), id)
	require.NoError(t, err)
	queued := func() int {
		n, err := steps.StartInvitations(t.Context(), id)
		require.NoError(t, err)
		return n
	}
	assert.Equal(t, []int{12, 12}, []int{queued(), queued()})

	s.Fault(sandbox.Faults{Mail: "down"})
	first := g.Owner.Get("/v1/bulk-invitations/" + id).Text("results.0.invitation_id")
	_, err = steps.SendInvitation(t.Context(), activities.Round{InvitationID: first, Round: 1})
	require.Error(t, err)
	assert.Equal(t, 11, queued(), "one that waits for a retry makes room")
}
