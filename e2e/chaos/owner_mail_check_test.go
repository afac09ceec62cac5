package chaos_test

import (
	"regexp"
	"slices"
)

var (
	joinedSubject   = regexp.MustCompile(` has joined `)
	leftSubject     = regexp.MustCompile(` has left `)
	boughtSubject   = regexp.MustCompile(`seats? (was|were) bought`)
	releasedSubject = regexp.MustCompile(`seats? (was|were) removed`)
)

// checkOwnerMail holds the mail about what others have done to the audit trail. A retry repeats its Message-ID,
// so each of those counts once.
func (e *evidence) checkOwnerMail(a *account, breach report) {
	var joined, left, bought, changes int
	buyers := map[string]string{}
	for _, event := range e.trails[e.subscriptions[a.groups[0].id].ID] {
		switch byOwner := event.Actor == "user:"+a.owner; {
		case event.Type == "invitation.accepted" && a.program == family:
			joined++
		case event.Type == "member.left" && a.program == family:
			left++
		case event.Type == "member.removed" && a.program == family && slices.Contains(a.deleted, event.Data.UserID) && !byOwner:
			left++
		case event.Type == "purchase.created":
			buyers[event.Data.PurchaseID] = event.Actor
		case event.Type == "purchase.paid" && buyers[event.Data.PurchaseID] != "user:"+a.owner:
			bought++
		case event.Type == "subscription.change_requested" && !byOwner:
			changes++
		}
	}
	// The trail does not tell a deletion from an operator's removal, or a release from another change, so those
	// counts are upper bounds. So is every count once the owner has been deleted, which drops their queued mail.
	for _, c := range []struct {
		subject *regexp.Regexp
		want    int
		exact   bool
	}{{joinedSubject, joined, true}, {boughtSubject, bought, true}, {leftSubject, left, false}, {releasedSubject, changes, false}} {
		mailed := map[string]bool{}
		for _, message := range e.Inbox.ListMessages(address(a.owner)) {
			if c.subject.MatchString(message.Subject) {
				mailed[message.MessageID] = true
				e.met[mailToOwner] = true
			}
		}
		if len(mailed) > c.want || (len(mailed) < c.want && c.exact && e.users[a.owner]) {
			breach("the owner has %d mails like %q, and the trail has %d causes", len(mailed), c.subject, c.want)
		}
	}
}
