package chaos_test

import (
	"errors"
	"net/http"

	"github.com/seatshare/seatshare/internal/sandbox/stripesim"
)

// inStripe records what a payer did on Stripe's side, and reports whether there was anything to do it to.
func (c client) inStripe(kind string, err error) bool {
	if errors.Is(err, stripesim.ErrNotFound) {
		return false
	} else if err != nil {
		c.t.Errorf("%s: %v", kind, err)
	}
	c.tally.count(kind, answer{http: http.StatusOK})
	return true
}

// subscribe pays a Checkout, unless the group has a subscription. The caller holds g.payer, or alone knows g.
func (c client) subscribe(g *group) bool { return c.subscribeTo(g, pick(c.rng, g.choices...)) }

func (c client) subscribeTo(g *group, plan string) bool {
	order := fields{"plan": plan}
	if g.program == desk {
		order["add_ons"] = fields{"agent": 3 + c.rng.IntN(4)}
	}
	if !c.insist("checkout", http.MethodPost, g.path("/checkout"), order).ok() {
		return false
	}
	if g.customer == "" {
		g.customer = c.insist("read subscription", http.MethodGet, g.path("/subscription"), nil).Customer
	}
	if c.inStripe("pay checkout", c.Stripe.PayCheckout(g.customer)) {
		g.record(func() { g.possiblePlans, g.checkouts = []string{plan}, append(g.checkouts, g.owner) })
	}
	return true
}

func (c client) buy(g *group) bool {
	if g.sells {
		c.buySeats(g, pick(c.rng, g.roles...), 1+c.rng.IntN(2))
	}
	return g.sells
}

func (c client) buySeats(g *group, role string, quantity int) answer {
	a := c.try("buy", g.path("/seat-purchases"), fields{"role": role, "quantity": quantity})
	g.heed(a)
	g.record(func() {
		g.charges = append(g.charges, &charge{verdict: verdictOf(a), purchase: a.ID, quantity: quantity, status: a.Status})
	})
	return a
}

func (c client) cancelPurchase(g *group) bool {
	var (
		last *charge
		open bool
	)
	g.record(func() {
		for _, ch := range g.charges {
			if ch.purchase != "" {
				last, open = ch, ch.status != "paid" && ch.status != "canceled"
			}
		}
	})
	if open {
		a := c.insist("cancel purchase", http.MethodPost, "/v1/seat-purchases/"+last.purchase+"/cancel", nil)
		if a.ok() {
			g.record(func() { last.status = a.Status })
		}
	}
	return open
}

func (c client) release(g *group) bool {
	if g.sells {
		c.try("release", g.path("/seat-releases"), fields{"role": pick(c.rng, g.roles...), "quantity": 1})
	}
	return g.sells
}

func (c client) changePlan(g *group) bool {
	if len(g.plans) == 1 || !g.payer.TryLock() {
		return false
	}
	defer g.payer.Unlock()
	c.moveTo(g, pick(c.rng, g.choices...))
	return true
}

func (c client) moveTo(g *group, plan string) answer {
	change := fields{"plan": plan, "end_trial": true}
	if g.program == couple {
		change["interval"] = pick(c.rng, "month", "year")
	}
	a := c.insist("change plan", http.MethodPost, g.path("/plan-changes"), change)
	if a.ok() {
		g.record(func() { g.possiblePlans = []string{plan} })
	}
	if a.Reason == "authentication" || a.Reason == "not_waiting" {
		// The change applies if its invoice is paid before anything withdraws it.
		g.record(func() { g.possiblePlans = append(g.possiblePlans, plan) })
	}
	return a
}

// cancelOrResume asks Seatshare, where cancel and resume go to Stripe.
func (c client) cancelOrResume(g *group) bool {
	c.setRenewal(g, pick(c.rng, "cancel", "resume", "resume"))
	return true
}

func (c client) setRenewal(g *group, action string) {
	a := c.insist("ask to "+action, http.MethodPost, g.path("/subscription/"+action), nil)
	if a.Code == "subscription_past_due" || a.Code == "purchase_in_progress" {
		c.complain(payingGivesMore, "%s %s: a request to %s is refused with %s", g.key, g.id, action, a.Code)
	}
}

func (c client) cancel(g *group) bool {
	return c.inStripe("cancel", c.Stripe.Cancel(g.customer, pick(c.rng, "now", "period_end")))
}

func (c client) renew(g *group) bool {
	return c.inStripe("renew", c.Stripe.AdvanceClock(g.customer, 31))
}

// failRenewal lets a month pass with a card that is declined. A monthly subscription is then past due.
func (c client) failRenewal(g *group) bool {
	return c.Stripe.SetCard(g.customer, "declined") == nil && c.inStripe("fail renewal", c.Stripe.AdvanceClock(g.customer, 31))
}

func (c client) changeCard(g *group) bool {
	return c.inStripe("change card", c.Stripe.SetCard(g.customer, pick(c.rng, "ok", "declined", "needs_3ds", "needs_3ds")))
}

// mend is a payer who puts things right: pays what is open, subscribes again, or takes a plan with seats.
func (c client) mend(g *group) bool {
	if c.Stripe.SetCard(g.customer, "ok") != nil || !g.payer.TryLock() {
		return false
	}
	defer g.payer.Unlock()
	defer g.troubled.Store(false)
	if !c.inStripe("pay invoice", c.Stripe.PayInvoice(g.customer)) && !c.subscribe(g) {
		c.moveTo(g, g.choices[0])
	}
	return true
}
