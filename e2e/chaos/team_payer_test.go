package chaos_test

import (
	"net/http"
	"slices"
	"time"

	"github.com/stripe/stripe-go/v76"
)

// isStored reports whether the subscription's row is known to meet a condition now.
func (c client) isStored(t *team, condition string) bool {
	met, _ := c.readCondition(t.group, condition) // It fails while Postgres is down.
	return met
}

// changeTeamPlan upgrades, downgrades or takes a downgrade back. It does not wait for a transfer to reach Stripe.
func (c client) changeTeamPlan(t *team) bool {
	plan := pick(c.rng, t.choices...)
	if verdictOfLastTry(c.asSomeone(t, pays).moveTo(t.group, plan)) == unknown {
		t.record(func() { t.possiblePlans = append(t.possiblePlans, plan) })
	}
	return true
}

func (c client) renewTeam(t *team) bool {
	t.renewedInChange = !c.isStored(t, `next_items IS NULL AND change IS NULL`)
	return c.renew(t.group)
}

func (c client) cancelTeam(t *team) bool { return c.cancel(t.group) }

func (c client) changeTeamCard(t *team) bool {
	c.endCardlessSpell(t)
	return c.changeCard(t.group)
}

// mendTeam gives a good card, and then pays what is open or subscribes again.
func (c client) mendTeam(t *team) bool {
	c.endCardlessSpell(t)
	c.inStripe("change card", c.Stripe.SetCard(t.customer, "ok"))
	return c.inStripe("pay invoice", c.Stripe.PayInvoice(t.customer)) || c.subscribe(t.group)
}

// transfer offers a workspace to a member, who accepts or declines, or else has an operator transfer it. A former
// owner who is in no other team may then be deleted.
func (c client) transfer(t *team) bool {
	recipient := t.anyone(c, notOwner)
	if recipient == "" {
		return false
	}
	former := t.owner
	choice := fields{"user_id": recipient, "role": pick(c.rng, teamRoles...), "keep_payment_method": c.chance(25)}
	switch c.rng.IntN(4) {
	case 0:
		c.offerInVain(t, choice)
	case 1:
		c.transferAtOnce(t, choice)
	default:
		c.offerAndAccept(t, choice)
	}
	if t.owner != former && c.chance(50) && !c.isInAnotherTeam(t, former) {
		c.deleteFormerOwner(t, former)
	}
	return true
}

// offerInVain makes an offer that its recipient declines, and then tries to accept all the same.
func (c client) offerInVain(t *team, choice fields) {
	recipient := c.as(choice["user_id"].(string))
	c.as(t.owner).insist("offer transfer", http.MethodPost, t.path("/transfer"), choice)
	recipient.delete("decline transfer", t.path("/transfer"))
	recipient.acceptTransfer(t, choice)
}

func (c client) offerAndAccept(t *team, choice fields) {
	owner := c.as(t.owner)
	owner.insist("offer transfer", http.MethodPost, t.path("/transfer"), choice)
	if !c.as(choice["user_id"].(string)).acceptTransfer(t, choice) {
		owner.delete("withdraw transfer", t.path("/transfer"))
	}
}

func (c client) acceptTransfer(t *team, choice fields) bool {
	a := c.insist("accept transfer", http.MethodPost, t.path("/transfer/accept"), fields{"replace_group": t.program != workspace})
	c.recordTransfer(t, choice, a)
	return a.ok()
}

func (c client) transferAtOnce(t *team, choice fields) {
	c.recordTransfer(t, choice, c.insist("transfer at once", http.MethodPost, t.path("/transfer"), choice))
}

func (c client) recordTransfer(t *team, choice fields, a answer) {
	recipient := choice["user_id"].(string)
	if t.recordGift(c, recipient, "owner", a); !a.ok() {
		return
	}
	t.record(func() { t.roles[t.owner], t.roles[recipient], t.owner = choice["role"].(string), "owner", recipient })
	if t.program == workspace && t.customer != "" && choice["keep_payment_method"] != true && t.openSpell() == nil {
		t.cardless = append(t.cardless, &cardlessSpell{start: c.readWallet(t.customer)})
	}
}

func (t *team) openSpell() *cardlessSpell {
	if n := len(t.cardless); n > 0 && t.cardless[n-1].end == nil {
		return t.cardless[n-1]
	}
	return nil
}

func (c client) endCardlessSpell(t *team) {
	if spell := t.openSpell(); spell != nil {
		spell.end = new(c.readWallet(t.customer))
	}
}

// readWallet tries until Stripe answers.
func (l *load) readWallet(customer string) wallet {
	for start := time.Now(); ; time.Sleep(250 * time.Millisecond) {
		var w wallet
		methods := l.stripeAPI.PaymentMethods.List(&stripe.PaymentMethodListParams{Customer: &customer})
		for methods.Next() {
			w.cards++
		}
		invoices := l.stripeAPI.Invoices.List(&stripe.InvoiceListParams{Customer: &customer})
		for invoices.Next() {
			w.paid += invoices.Invoice().AmountPaid
		}
		if methods.Err() == nil && invoices.Err() == nil {
			return w
		}
		if time.Since(start) > patience {
			l.t.Errorf("read the payments of %s: %v, %v", customer, methods.Err(), invoices.Err())
			return w
		}
	}
}

func (l *load) isInAnotherTeam(t *team, name string) bool {
	l.mu.Lock()
	teams := slices.Clone(l.teams)
	l.mu.Unlock()
	return slices.ContainsFunc(teams, func(other *team) bool { return other != t && other.has(name) })
}

func (c client) deleteFormerOwner(t *team, name string) {
	t.record(func() { delete(t.roles, name) })
	c.deleteUser("delete former owner", t.group, name)
}
