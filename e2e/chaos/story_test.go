package chaos_test

import (
	"fmt"
	"net/http"
	"time"
)

// A story takes a payer of its own through a situation that a short random load may miss. It runs beside
// the load and under its faults, and the same checks judge it.
type story func(client)

var allStories = []story{
	client.loseTheReplyToAPurchase,
	client.payOnTopOfAGrant,
	client.loseAddOnsBesideAGrant,
	client.shrinkAnUnpaidFamily,
	client.downgradeWithFourOrganizations,
	client.outgrowAGrantsSlots,
	client.comeBackToAFamily,
	client.comeBackToAnOrganization,
	client.turnAFamilyAway,
	client.buyBackAReleasedSeat,
	client.confirmAPlanChange,
}

// loseTheReplyToAPurchase repeats a purchase, which only its idempotency key keeps from being a second one.
func (c client) loseTheReplyToAPurchase() {
	g := c.create(advisorSeats)
	for g.id == "" && !c.t.Failed() { // The mutant that ignores the key refuses a repeated creation.
		g = c.create(advisorSeats)
	}
	c.payFor(g, "base")
	c.unlucky = true
	c.buySeats(g, "personal_advisor", 1)
}

// payOnTopOfAGrant ends with a lower grant beside a subscription that is past due and set to end.
func (c client) payOnTopOfAGrant() {
	g := c.create(organization)
	c.setGrant(g, grant{Plan: "pro", ExtraSeats: 1})
	c.payFor(g, "premium")
	c.inStripe("cancel", c.Stripe.Cancel(g.customer, "period_end"))
	c.resume(g)
	if a := c.moveTo(g, "premium"); !a.ok() {
		c.complain(payingGivesMore, "%s %s: a plan change of a subscription that is paid for is refused with %s", g.key, g.id, a.Code)
	}
	c.failRenewal(g)
	c.inStripe("cancel", c.Stripe.Cancel(g.customer, "period_end"))
}

// loseAddOnsBesideAGrant fills two bought seats and a granted one, and then loses a bought one in Stripe.
func (c client) loseAddOnsBesideAGrant() {
	g := c.create(advisorSeats)
	c.payFor(g, "base")
	c.setGrant(g, grant{Plan: "base", ExtraSeats: 1})
	if a := c.buySeats(g, "personal_advisor", 2); !a.ok() {
		c.complain(payingGivesMore, "%s %s: a purchase on a subscription that is paid for is refused with %s", g.key, g.id, a.Code)
		return
	}
	c.awaitStored(g, `add_ons ->> 'personal_advisor' = '2'`)
	late := c.inviteSomeone(g, false)
	for range 3 {
		c.addMember(g)
	}
	c.editAddOns(g, 1)
	c.awaitStored(g, `add_ons ->> 'personal_advisor' = '1'`)
	c.signIn(g, late.name).acceptAs(g, late)
}

// shrinkAnUnpaidFamily asks for a cheaper plan and removes a billed adult after a renewal has failed.
func (c client) shrinkAnUnpaidFamily() {
	g := c.create(family)
	c.payFor(g, "fortress")
	adult := c.addMember(g)
	c.awaitStored(g, `billed_members = 1`)
	c.failRenewal(g)
	c.awaitStored(g, `status = 'past_due'`)
	// Stripe's times are whole seconds, and a credit must be seen to come after the failure was known.
	time.Sleep(time.Second)
	c.moveTo(g, "guard")
	c.removePerson(g, adult)
}

// downgradeWithFourOrganizations moves to a plan for three in Stripe, and tries to grow the fourth.
func (c client) downgradeWithFourOrganizations() {
	g := c.create(organization)
	c.payFor(g, "premium")
	for range 3 {
		c.createAnother(g.account)
	}
	newest := g.groups[len(g.groups)-1]
	c.addMember(newest)
	late := c.inviteSomeone(newest, false)
	c.editPlanTo(g, "pro")
	c.awaitStored(g, `plan = 'pro'`)
	c.signIn(newest, late.name).acceptAs(newest, late)
	c.inviteSomeone(newest, false)
	c.createAnother(g.account)
}

// outgrowAGrantsSlots uses the slots of a higher plan that is granted, and lets the grant end.
func (c client) outgrowAGrantsSlots() {
	g := c.create(family)
	c.payFor(g, "guard")
	c.setGrant(g, grant{Plan: "fortress"})
	adult := c.addMember(g)
	c.assign(g, g.owner, "hometitle", "voiceprint")
	c.assign(g, adult.name, "hometitle")
	end := time.Now().Add(time.Second)
	c.setGrant(g, grant{Plan: "fortress", EndsAt: &end})
	time.Sleep(time.Until(end))
	c.assign(g, adult.name, "hometitle", "voiceprint")
}

func (c client) comeBackToAFamily() {
	g := c.create(family)
	c.payFor(g, "guard")
	c.returnWithOldInvitation(g)
	c.returnAfterDeletion(g)
}

func (c client) comeBackToAnOrganization() {
	g := c.create(organization)
	c.setGrant(g, grant{Plan: "pro"})
	c.returnAsAdmin(g)
	c.removeGrant(g)
	c.deleteOwner(g)
}

// turnAFamilyAway has a portfolio refuse a family twice: when its trial's one seat is taken, and when
// its first payment has failed.
func (c client) turnAFamilyAway() {
	g := c.create(portfolio)
	c.payFor(g, "premium")
	late := c.inviteSomeone(g, false)
	member, visitor := c.addMember(g), c.signIn(g, late.name)
	visitor.acceptAs(g, late)
	c.failRenewal(g)
	c.awaitStored(g, `status = 'past_due'`)
	visitor.acceptAs(g, late)
	visitor.lookAroundAs(g, late)
	c.signIn(g, member.name).lookAroundAs(g, member)
}

// buyBackAReleasedSeat makes a purchase while the credit for a release waits for the next invoice.
func (c client) buyBackAReleasedSeat() {
	g := c.create(advisorSeats)
	c.payFor(g, "base")
	c.buySeats(g, "personal_advisor", 1)
	c.awaitStored(g, `add_ons ->> 'personal_advisor' = '1'`)
	c.insist("release", http.MethodPost, g.path("/seat-releases"), fields{"role": "personal_advisor"})
	// Stripe's times are whole seconds, and the credit must be seen to come before the purchase.
	time.Sleep(time.Second)
	c.buySeats(g, "personal_advisor", 2)
}

// confirmAPlanChange ends a trial with a card that needs 3-D Secure. The payer first leaves the payment
// open and cancels, then resumes, asks again and pays.
func (c client) confirmAPlanChange() {
	g := c.create(portfolio)
	c.payFor(g, "premium")
	c.inStripe("change card", c.Stripe.SetCard(g.customer, "needs_3ds"))
	c.moveTo(g, "standard")
	c.setRenewal(g, "cancel")
	if c.inStripe("pay invoice", c.Stripe.PayInvoice(g.customer)) {
		c.complain(chargedOnce, "%s %s: a plan change could still be paid after the payer had cancelled", g.key, g.id)
	}
	c.setRenewal(g, "resume")
	c.moveTo(g, "standard")
	if c.inStripe("confirm plan change", c.Stripe.PayInvoice(g.customer)) {
		g.record(func() { g.possiblePlans = []string{"standard"} })
	}
}

// payFor subscribes to a plan, and waits until Seatshare knows.
func (c client) payFor(g *group, plan string) {
	c.subscribeTo(g, plan)
	c.awaitStored(g, fmt.Sprintf(`plan = '%s' AND status IN ('active', 'trialing')`, plan))
}

func (c client) addMember(g *group) *person {
	p := c.inviteSomeone(g, false)
	if p.invitation != "" {
		c.signIn(g, p.name).acceptAs(g, p)
	}
	return p
}

// awaitStored waits until the subscription's row meets a condition. It reads the row because what the
// API shows of it is under test. The webhook may have been dropped, so it has Stripe send more.
func (c client) awaitStored(g *group, condition string) {
	const touchEvery = 8
	for start, tries := time.Now(), 1; !c.t.Failed(); tries++ {
		met, err := c.readCondition(g, condition) // It fails while Postgres is down.
		if met {
			return
		}
		if time.Since(start) > patience {
			c.t.Errorf("%s %s: waited in vain for %s (%v)", g.key, g.id, condition, err)
		}
		if tries%touchEvery == 0 {
			c.touch(g)
		}
		time.Sleep(250 * time.Millisecond)
	}
}

func (c client) readCondition(g *group, condition string) (met bool, err error) {
	query := `SELECT ` + condition + ` FROM subscriptions WHERE id = (SELECT subscription_id FROM groups WHERE id = $1)`
	err = c.database.QueryRow(c.t.Context(), query, g.id).Scan(&met)
	return met, err
}
