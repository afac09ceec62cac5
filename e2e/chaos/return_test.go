package chaos_test

import (
	"net/http"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

// The operations in this file each end someone's membership, and then try the ways back in. Their
// people are in no group's ledger, so no other operation touches them. The trail shows what they did.

// offer invites an address, or makes a link if the address is empty.
func (c client) offer(g *group, role, email string) answer {
	return c.insist("invite", http.MethodPost, g.path("/invitations"), fields{"role": role, "email": email})
}

func (c client) use(kind string, invitation answer) answer {
	return c.insist(kind, http.MethodPost, "/v1/join/"+invitation.Token+"/accept", nil)
}

// withdraw frees the seat that an invitation may still hold.
func (c client) withdraw(invitation answer) {
	if invitation.ok() {
		c.insist("withdraw", http.MethodPost, "/v1/invitations/"+invitation.ID+"/revoke", nil)
	}
}

func (c client) expel(g *group, name string) bool {
	return c.delete("remove", g.path("/members/"+name)).ok()
}

// returnWithOldInvitation has someone with a mailed invitation join by a link instead, be removed, and
// try both again.
func (c client) returnWithOldInvitation(g *group) bool {
	if g.program != family {
		return false
	}
	name := c.newName()
	mailed := c.offer(g, "adult", address(name))
	if !mailed.ok() {
		return true
	}
	defer c.withdraw(mailed)
	link := c.offer(g, "adult", "")
	if !link.ok() {
		return true
	}
	member := c.signIn(g, name)
	if !member.use("accept", link).ok() {
		c.withdraw(link)
		return true
	}
	if status := c.insist("read invitation", http.MethodGet, "/v1/invitations/"+mailed.ID, nil).Status; status == "pending" || status == "pending_send" {
		c.complain(endedStaysEnded, "%s %s: %s has joined, and %s is still %s", g.key, g.id, name, mailed.ID, status)
	}
	if !c.expel(g, name) {
		return true
	}
	for _, invitation := range []answer{link, mailed} {
		if member.use("use old invitation", invitation).ok() {
			c.expel(g, name)
		}
	}
	return true
}

// returnAsAdmin has an admin invite a second address of their own as admin, be removed, and try both
// their old authority and that invitation.
func (c client) returnAsAdmin(g *group) bool {
	if g.program != organization {
		return false
	}
	name, alias := c.newName(), c.newName()
	admin, joined := c.bringIn(g, "admin", name)
	if !joined {
		return true
	}
	planted := admin.offer(g, "admin", address(alias))
	defer c.withdraw(planted)
	if !c.expel(g, name) {
		return true
	}
	if admin.insist("use old authority", http.MethodGet, g.path("/invitations"), nil).ok() {
		c.complain(endedStaysEnded, "%s %s: %s was removed, and can list the invitations", g.key, g.id, name)
	}
	if planted.ok() && c.signIn(g, alias).use("use admin invitation", planted).ok() {
		c.expel(g, alias)
	}
	return true
}

// returnAfterDeletion deletes a member, who then tries a token of Seatshare's and a JWT of the host's
// from before.
func (c client) returnAfterDeletion(g *group) bool {
	// A request for a token that was hung up on could arrive after the deletion, and would rightly create
	// the user again.
	c.careful = true
	name := c.newName()
	member, joined := c.bringIn(g, g.roles[0], name)
	tokens := []string{member.token, c.hostJWT(name)}
	if !joined || !c.deleteUser("delete member", g, name) {
		return true
	}
	for _, member.token = range tokens {
		read := member.insist("use old token", http.MethodGet, "/v1/users/me/access?program="+g.key, nil)
		write := member.insist("use old token", http.MethodDelete, g.path("/members/me"), nil)
		if read.http != http.StatusUnauthorized || write.http != http.StatusUnauthorized {
			c.complain(endedStaysEnded, "%s %s: %s was deleted, and an old token gets %d and %d", g.key, g.id, name, read.http, write.http)
		}
	}
	return true
}

// bringIn invites someone and has them accept. It returns their client if they have joined.
func (c client) bringIn(g *group, role, name string) (member client, joined bool) {
	invitation := c.offer(g, role, address(name))
	if !invitation.ok() || invitation.Existing {
		return c, false
	}
	member = c.signIn(g, name)
	if joined = member.use("accept", invitation).ok(); !joined {
		c.withdraw(invitation)
	}
	return member, joined
}

// hostJWT returns a token that the host's own sign-in issued a minute ago.
func (c client) hostJWT(name string) string {
	now := time.Now()
	signed, err := jwt.NewWithClaims(jwt.SigningMethodHS256, jwt.MapClaims{
		"iss": jwtIssuer, "aud": jwtAudience, "sub": name, "email": address(name), "iat": now.Add(-time.Minute).Unix(), "exp": now.Add(time.Hour).Unix(),
	}).SignedString([]byte(jwtSecret))
	if err != nil {
		c.t.Errorf("sign a JWT: %v", err)
	}
	return signed
}
