package chaos_test

import "strings"

// checkOldInvitations replays the trail to find an invitation that was accepted after a removal should
// have ended it: the removal of its invitee or, for a managing role, of its inviter.
func (e *evidence) checkOldInvitations(g *group, breach report) {
	// These hold the serial numbers of events, by invitation and by user.
	issued, removed := map[string]int64{}, map[string]int64{}
	inviters := map[string]string{}
	for event := range e.replay(g.account) {
		if event.GroupID != g.id {
			continue
		}
		id, actor := event.Data.InvitationID, strings.TrimPrefix(event.Actor, "user:")
		switch event.Type {
		case "invitation.created":
			issued[id], inviters[id] = event.Serial, actor
		case "invitation.resent":
			issued[id] = event.Serial
		case "member.removed":
			removed[event.Data.UserID] = event.Serial
		case "invitation.accepted":
			if removed[actor] > issued[id] {
				breach("%s came back with %s, which is older than their removal", actor, id)
			}
			if event.Data.Role == "admin" && removed[inviters[id]] > issued[id] {
				breach("%s made %s an admin after its inviter was removed", id, actor)
			}
		}
	}
}

// checkDeletedUsers requires that no user exists whose deletion was acknowledged.
func (e *evidence) checkDeletedUsers(a *account, breach report) {
	for _, name := range a.deleted {
		e.met[deletedUser] = true
		if e.users[name] {
			breach("%s was deleted, and exists", name)
		}
	}
}
