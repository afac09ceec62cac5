page.join.title: Invitation
page.join.heading: '{{or .Inviter "Someone"}} invites you to {{if .Pair}}share their subscription{{else if .Unnamed}}join their group{{else}}join {{.Group}}{{end}}'
page.join.lead: Joining costs you nothing.
page.join.program: Program
page.join.role: Role
page.join.expires: Open until
page.join.accept: Accept invitation
page.join.decline: Decline
page.join.sign_in: Sign in to accept
page.join.sign_up: Create an account
page.join.after_sign_in: You come back here afterwards, to accept or decline.
page.join.no_sign_in: To accept or decline, open these pages from your {{.Brand}} account first, then open this link again.
page.join.signed_in: Signed in as {{.Email}}
page.join.switch: Use another account
page.join.to_app: Continue to {{.Brand}}
page.join.open: '{{if .Pair}}See what you share{{else if .Unnamed}}Go to the group{{else}}Go to {{.Group}}{{end}}'
page.join.refusal.own_invitation: This is your own invitation. Pass the link on to the person you are inviting.
page.join.refusal.already_member: You are already a member, so you do not need this invitation.
page.join.joined.title: '{{if .Pair}}You are now linked{{with .Inviter}} with {{.}}{{end}}{{else if .Unnamed}}Welcome to the group{{else}}Welcome to {{.Group}}{{end}}'
page.join.joined.text: '{{if .Pair}}The two of you{{else}}You have joined, and{{end}} now share this {{.Program}} subscription.'
page.join.accepted.title: This invitation has been used
page.join.accepted.text: A link admits one person, once. If you need another, ask {{or .Inviter "the person who invited you"}}.
page.join.declined.title: This invitation was declined
page.join.declined.text: Nothing more happens. If you change your mind, ask {{or .Inviter "the person who invited you"}} for a new one.
page.join.revoked.title: This invitation was withdrawn
page.join.revoked.text: If that is a surprise, ask {{or .Inviter "the person who invited you"}} for a new one.
page.join.expired.title: This invitation has expired
page.join.expired.text: Ask {{or .Inviter "the person who invited you"}} to send it again. This link will then work once more.
page.join.failed.title: This invitation is no longer open
page.join.failed.text: Its e-mail could not be delivered. Ask {{or .Inviter "the person who invited you"}} to send it again.
page.join.unknown.title: This link leads nowhere
page.join.unknown.text: Check that you copied all of it, or ask for a new invitation.
page.join.joined.member: You are now a member, and have what the group’s plan includes.

page.links.title: Join links
page.links.hint: One link that many people can use. It holds no seat.
page.links.open: Create a link
page.links.more: More links
page.links.new: Create a join link
page.links.max_uses: Maximum uses
page.links.max_uses_hint: Leave it empty for no limit.
page.links.expiry: Expires
page.links.in_days:
  one: In {{.Count}} day
  other: In {{.Count}} days
page.links.never: Never
page.links.domains: E-mail domains (optional)
page.links.domains_hint: Only verified addresses at these domains can join, such as example.com. Separate them with commas.
page.links.bad_domains: Enter up to {{.Limit}} domains such as example.com, with no name before them and no wildcard.
page.links.create: Create link
page.links.name: '{{.Role}}, created on {{.Date}}'
page.links.uses: 'Uses: {{.Uses}}'
page.links.uses_of: 'Uses: {{.Uses}} of {{.Max}}'
page.links.expired_on: Expired on {{.Date}}
page.links.status.active: Active
page.links.status.used_up: Used up
page.links.status.expired: Expired
page.links.status.revoked: Revoked
page.links.status.disabled: Disabled
page.links.revoke.title: Revoke this link?
page.links.revoke.text: Nobody else can join through it. Those who already have stay members.
page.links.revoke.done: The link no longer works.
