package chaos_test

import (
	"maps"
	"slices"
	"time"
)

// team is the clients' own record of a group whose roles and owner change. The account's payer lock is also held
// during a transfer and whatever is done in Stripe, and its mutex guards the fields below.
type team struct {
	*group
	// roles holds the role that each member was last known to have. It only guides the operations.
	roles map[string]string
	// joined names those who were told that they had joined.
	joined []string
	// given holds what the clients were told of each request to give a role.
	given map[gift]verdict
	links []*joinLink
	usage []usage
	// files holds the amounts that were stored, and have not been freed.
	files []int
	// cardless holds the times in which the group had a new owner who had given no card.
	cardless []*cardlessSpell
	// renewedInChange is true if the last renewal may have come between the requests of one change.
	renewedInChange bool
	// retired is true once the team's owner and bill are to stay as they are.
	retired bool
	// vacated is the Stripe customer that paid for the group until it moved to its new owner's subscription.
	vacated string
}

// gift is a role that an actor asked to give to a user. The actor is as in an event.
type gift struct{ actor, user, role string }

type joinLink struct {
	id, token, role string
	maxUses         int
	// revoked is true once that was acknowledged, and closed once a newcomer has found the link closed.
	revoked, closed bool
}

// usage is one request to change the shared meter.
type usage struct {
	verdict
	amount, usedAfter int
	// It was decided after the event with the serial number since, and before the time until.
	since int64
	until time.Time
}

// wallet is what Stripe has of a customer: their payment methods, and the sum that they have paid.
type wallet struct {
	cards int
	paid  int64
}

// cardlessSpell begins with a transfer. It ends, if at all, just before the new owner gives a card or pays.
type cardlessSpell struct {
	start wallet
	end   *wallet
}

func (t *team) has(name string) (belongs bool) {
	t.record(func() { _, belongs = t.roles[name] })
	return belongs
}

// anyone returns a member whose role fits, or "".
func (t *team) anyone(c client, fits func(role string) bool) (name string) {
	t.record(func() {
		fitting := slices.DeleteFunc(slices.Sorted(maps.Keys(t.roles)), func(name string) bool { return !fits(t.roles[name]) })
		if len(fitting) > 0 {
			name = pick(c.rng, fitting...)
		}
	})
	return name
}

func anyRole(string) bool       { return true }
func notOwner(role string) bool { return role != "owner" }

func (t *team) anyLink(c client) (link *joinLink) {
	t.record(func() {
		if open := slices.DeleteFunc(slices.Clone(t.links), func(l *joinLink) bool { return l.revoked || l.closed }); len(open) > 0 {
			link = pick(c.rng, open...)
		}
	})
	return link
}

// recordGift notes what a client was told of its request to give a role.
func (t *team) recordGift(c client, user, role string, a answer) {
	key := gift{"admin", user, role}
	if c.user != "" {
		key.actor = "user:" + c.user
	}
	t.record(func() { t.given[key] = max(t.given[key], verdictOfLastTry(a)) })
}

// verdictOfLastTry is verdictOf for a sender who may lose their rights between two tries. The second is then
// refused even if the first has worked.
func verdictOfLastTry(a answer) verdict {
	if a.repeated && !a.ok() {
		return unknown
	}
	return verdictOf(a)
}
