package domain_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/seatshare/seatshare/internal/domain"
)

const annsEmail = "ann@example.com"

// rung is a refusal, and what takes its cause away.
type rung struct {
	want domain.Code
	mend func()
}

// climb starts with every cause present, and checks that each refusal hides all that follow it.
func climb(t *testing.T, check func() error, ladder []rung) {
	t.Helper()
	for i, r := range ladder {
		require.Equal(t, r.want, codeOf(check()), "rung %d", i)
		r.mend()
	}
	require.NoError(t, check())
}

func TestTheMostSpecificRefusalOfAnInvitationWins(t *testing.T) {
	t.Parallel()
	s := scene("organization", "pro", members("member", 4), status(domain.StatusPastDue), seenBy("max", ""))
	params := domain.InviteParams{Role: "owner", Email: annsEmail, EmailKey: annsEmail, SeatsVersion: new(int64(0))}
	facts := domain.InviteFacts{MemberID: "max", OpenInvitationID: "inv_1", InvitedInLastDay: 2000}

	climb(t, func() error {
		_, err := s.CheckInvite(params, facts, domain.DefaultLimits())
		return err
	}, []rung{
		{domain.NotFound, func() { s.Role = "member" }},
		{domain.Forbidden, func() { s.Role = "admin" }},
		{domain.InvalidRequest, func() { params.Role = "member" }},
		{domain.OwnInvitation, func() { facts.MemberID = "ann" }},
		{domain.AlreadyMember, func() { facts.MemberID = "" }},
		{domain.AlreadyInvited, func() { facts.OpenInvitationID = "" }},
		{domain.SubscriptionPastDue, func() { s.Subscription.Status = domain.StatusActive }},
		{domain.SeatsChanged, func() { params.SeatsVersion = new(s.Seats(nil).Version()) }},
		{domain.SeatLimitReached, func() { s.Group.Headcount["member"]-- }},
		{domain.RateLimited, func() { facts.InvitedInLastDay-- }},
	})
}

func TestACoupleHearsWhoPaysAndWhoIsLinkedFirst(t *testing.T) {
	t.Parallel()
	s := scene("couple", "", seenBy("pat", "partner"))
	facts := domain.InviteFacts{OwnerMemberships: domain.OtherMemberships{Paired: true, InheritsAccess: true}, MemberID: "ann", OpenInvitationID: "inv_1"}
	var decision domain.InviteDecision

	climb(t, func() (err error) {
		decision, err = s.CheckInvite(domain.InviteParams{Role: "partner", Email: annsEmail, EmailKey: annsEmail}, facts, domain.DefaultLimits())
		return err
	}, []rung{
		{domain.NotSubscriptionOwner, func() { seenBy("olive", "owner")(s) }},
		{domain.NotSubscriptionOwner, func() { facts.OwnerMemberships.InheritsAccess = false }},
		{domain.AlreadyLinked, func() { facts.OwnerMemberships.Paired = false }},
		{domain.AlreadyMember, func() { facts.MemberID = "" }},
	})
	assert.Equal(t, domain.InviteDecision{ExistingID: "inv_1"}, decision, "the open invitation answers before the subscription does")
}

func TestTheMostSpecificRefusalOfAnAcceptanceWins(t *testing.T) {
	t.Parallel()
	s := scene("couple", "standard", members("partner", 1), invited("partner", 1), status(domain.StatusCanceled), seenBy("ann", "partner"))
	s.Actor.Unverified = true
	inv := &domain.Invitation{Role: "partner", EmailKey: "bob@example.com", InviterID: "ann", Status: domain.Revoked, ExpiresAt: &noon}
	invitee := domain.Invitee{User: domain.User{ID: "ann", EmailKey: annsEmail}, Memberships: domain.OtherMemberships{Paired: true}, OwnerMemberships: domain.OtherMemberships{Paired: true}}

	climb(t, func() error { return s.CheckAccept(inv, invitee) }, []rung{
		{domain.InvitationClosed, func() { inv.Status = domain.Pending }},
		{domain.InvitationExpired, func() { inv.ExpiresAt = new(noon.Add(time.Microsecond)) }},
		{domain.OwnInvitation, func() { inv.InviterID = "olive" }},
		{domain.WrongRecipient, func() { inv.EmailKey = annsEmail }},
		{domain.WrongRecipient, func() { s.Actor.Unverified = false }},
		{domain.AlreadyLinked, func() { invitee.Memberships.Paired = false }},
		{domain.AlreadyLinked, func() { invitee.OwnerMemberships.Paired = false }},
		{domain.AlreadyMember, func() { s.Role = "" }},
		{domain.SubscriptionExpired, func() { s.Subscription.Status = domain.StatusActive }},
		{domain.SeatLimitReached, func() { s.Group.Headcount["partner"]-- }},
	})
}

func TestOfTwoManagersWhoSawTheLastSeatOneSends(t *testing.T) {
	t.Parallel()
	s := scene("advisor_seats", "base", addOns("personal_advisor", 2))
	send := func(version int64) domain.Code {
		_, err := s.CheckInvite(domain.InviteParams{Role: "personal_advisor", Email: annsEmail, EmailKey: annsEmail, SeatsVersion: &version}, domain.InviteFacts{}, domain.DefaultLimits())
		if err == nil {
			invited("personal_advisor", 1)(s)
		}
		return codeOf(err)
	}
	seen := s.Seats(nil).Version()
	assert.Empty(t, send(seen))
	assert.Empty(t, send(seen), "a stale form passes while a seat is uncovered")
	assert.Equal(t, domain.SeatsChanged, send(seen))
	assert.Empty(t, send(s.Seats(nil).Version()), "open invitations hold no seat here, so a fresh look may send")
}

func TestASeatIsBoughtOnlyWhenOneIsNeededAndEnough(t *testing.T) {
	t.Parallel()
	full := members("family", 1)
	for name, c := range map[string]struct {
		in    *domain.Snapshot
		facts domain.InviteFacts
		want  domain.Code
		buys  bool
	}{
		"a seat is free":    {in: scene("advisor_portfolio", "premium")},
		"none is free":      {in: scene("advisor_portfolio", "premium", full), buys: true},
		"one is not enough": {in: scene("advisor_portfolio", "premium", full, full), want: domain.SeatLimitReached},
		"in a trial":        {in: scene("advisor_portfolio", "premium", full, trialUntil(tomorrow)), want: domain.TrialActive},
		"past due":          {in: scene("advisor_portfolio", "premium", full, status(domain.StatusPastDue)), want: domain.SubscriptionPastDue},
		"another is under way": {
			in: scene("advisor_portfolio", "premium", full), facts: domain.InviteFacts{PurchaseOpen: true}, want: domain.PurchaseInProgress,
		},
	} {
		decision, err := c.in.CheckInvite(domain.InviteParams{Role: "family", Email: annsEmail, EmailKey: annsEmail, BuySeat: true}, c.facts, domain.DefaultLimits())
		assert.Equal(t, c.want, codeOf(err), name)
		assert.Equal(t, c.buys, err == nil && decision.BuySeat, name)
	}
}

func TestResendingChecksTheSeatsAgainOnlyOnceTheInvitationHasEnded(t *testing.T) {
	t.Parallel()
	full := scene("organization", "pro", members("member", 4))
	for name, c := range map[string]struct {
		inv  domain.Invitation
		want domain.Code
	}{
		"pending":      {domain.Invitation{Status: domain.Pending, ExpiresAt: &tomorrow}, ""},
		"pending_send": {domain.Invitation{Status: domain.PendingSend, ExpiresAt: &tomorrow}, ""},
		"overdue":      {domain.Invitation{Status: domain.Pending, ExpiresAt: &noon}, domain.SeatLimitReached},
		"expired":      {domain.Invitation{Status: domain.Expired}, domain.SeatLimitReached},
		"undelivered":  {domain.Invitation{Status: domain.Failed}, domain.SeatLimitReached},
		"accepted":     {domain.Invitation{Status: domain.Accepted}, domain.InvitationClosed},
		"declined":     {domain.Invitation{Status: domain.Declined}, domain.InvitationClosed},
		"revoked":      {domain.Invitation{Status: domain.Revoked}, domain.InvitationClosed},
		"never paid":   {domain.Invitation{Status: domain.Failed, PurchaseID: "pur_1"}, domain.InvitationClosed},
		"not yet paid": {domain.Invitation{Status: domain.AwaitingPayment, PurchaseID: "pur_1"}, domain.InvitationClosed},
	} {
		c.inv.Role, c.inv.EmailKey = "member", annsEmail
		assert.Equal(t, c.want, codeOf(full.CheckResend(&c.inv, domain.InviteFacts{}, domain.DefaultLimits())), name)
	}
}

func TestAnEndedInvitationIsResentOnlyIfANewOneWouldBeAllowed(t *testing.T) {
	t.Parallel()
	resend := func(s *domain.Snapshot, role, emailKey, rival string) string {
		inv := &domain.Invitation{Status: domain.Expired, Role: role, EmailKey: emailKey}
		return fmt.Sprint(s.CheckResend(inv, domain.InviteFacts{OpenInvitationID: rival}, domain.DefaultLimits()))
	}
	organization := scene("organization", "pro")
	assert.Equal(t, "invalid_request: not_one_of: role", resend(organization, "retired", annsEmail, ""))
	assert.Equal(t, "invalid_request: required: email", resend(organization, "member", "", ""))
	assert.Equal(t, "already_invited: one_at_a_time", resend(scene("couple", "standard"), "partner", "", "inv_2"))
}

func TestAListHearsOfTheSubscriptionBeforeAStaleForm(t *testing.T) {
	t.Parallel()
	list := domain.BulkParams{Rows: []domain.BulkRow{{Email: annsEmail}}, SeatsVersion: new(int64(1))}
	_, err := scene("organization", "pro", members("member", 4), status(domain.StatusPastDue)).CheckBulk(list, domain.OtherMemberships{}, domain.DefaultLimits())
	assert.Equal(t, domain.SubscriptionPastDue, codeOf(err))
}

func TestEndingAGrantedTrialSaysThatItIsNotBilled(t *testing.T) {
	t.Parallel()
	s := scene("advisor_portfolio", "", granted(domain.Grant{Plan: "premium", TrialEndsAt: &tomorrow}))
	_, err := s.CheckPlanChange(&domain.BillingAccount{Program: s.Program, Subscription: wholeSubscription(s), Now: s.Now}, domain.PlanChoice{EndTrial: true})
	assert.EqualError(t, err, "subscription_required: granted")
}

func TestResendsAreCountedOverTheLast24Hours(t *testing.T) {
	t.Parallel()
	s, inv := scene("organization", "pro"), &domain.Invitation{Role: "member", Email: annsEmail}
	inv.StartRound(s.Program, noon)
	for i := range 5 {
		s.Now = noon.Add(time.Duration(i) * time.Hour)
		require.NoError(t, s.CheckResend(inv, domain.InviteFacts{}, domain.DefaultLimits()))
		inv.Resend(s.Program, s.Now)
	}
	s.Now = tomorrow.Add(-time.Microsecond)
	assert.Equal(t, &domain.Error{Code: domain.RateLimited, Reason: "resends", Limit: new(5), RetryIn: time.Microsecond},
		s.CheckResend(inv, domain.InviteFacts{}, domain.DefaultLimits()))
	s.Now = tomorrow
	assert.NoError(t, s.CheckResend(inv, domain.InviteFacts{}, domain.DefaultLimits()))
}
