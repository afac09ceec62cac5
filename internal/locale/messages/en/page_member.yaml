page.members.you: '(you)'
page.members.state: '{{.Name}} is a member'
page.members.more: More members
page.members.joined: Joined {{.Date}}
page.members.search: Search by name or email
page.members.search_names: Search by name
page.members.filter: Filter by role
page.members.all_roles: All roles
page.members.no_match: No members found.
page.members.gone: This person is no longer a member.
page.members.gone.in_pairing: The two of you are no longer linked.

page.list.tabs: Members and invitations
page.list.pages: Pagination
page.list.previous: Previous
page.list.next: Next
page.list.range: '{{if eq .First .Last}}{{.First}}{{else}}{{.First}}–{{.Last}}{{end}} of {{.Total}}'
page.list.clear: Show all
page.list.actions: Actions for {{.Name}}
page.list.refreshed: The page has been refreshed.

page.rename.title: Rename group
page.rename.name: Name
page.rename.hint: Members and the people you invite see this name.
page.rename.save: Save
page.rename.done: The group was renamed.

page.invitation.title: Invitations
page.invitation.more: More invitations
page.invitation.search: Search by email
page.invitation.none: No pending invitations.
page.invitation.no_match: No invitations found.
page.invitation.link: Invitation link
page.invitation.copy: Copy link
page.invitation.copied: Link copied.
page.invitation.resend: Resend
page.invitation.renew: Renew
page.invitation.resend.title: '{{if .Email}}Resend the invitation to {{.Email}}?{{else}}Renew this invitation link?{{end}}'
page.invitation.resent: '{{if .Email}}The invitation to {{.Email}} is on its way again.{{else}}The link was renewed.{{end}}'
page.invitation.revoke: Revoke
page.invitation.revoke.title: '{{if .Email}}Revoke the invitation to {{.Email}}?{{else}}Revoke this invitation link?{{end}}'
page.invitation.revoke.text: Its link stops working immediately. You can send a new invitation later.
page.invitation.revoke.unpaid: The invitation will not be sent, and the payment for its seat is canceled if it has not gone through yet.
page.invitation.revoke.bought: This does not remove the seat that was bought for it. You can give that seat to someone else, or remove it on the subscription page.
page.invitation.revoked: The invitation was revoked, and its link no longer works.

page.delivery.awaiting_payment: Awaiting payment
page.delivery.pending_send: Sending
page.delivery.pending: Sent
page.delivery.ready: Ready to share
page.delivery.delayed: Delivery delayed
page.delivery.failed: Not delivered
page.delivery.expired: Expired
page.delivery.expires: Expires on {{.Date}}
page.delivery.expired_text: Expired on {{.Date}}
page.delivery.delayed_text: We keep trying, and the link already works
page.delivery.failed_text: The mail server rejected it
page.delivery.unpaid_text: It will be sent once its seat is paid for

page.groups.title: Your groups
page.groups.title.in_pairing: Your subscriptions
page.groups.switch: Switch group
page.groups.switch.in_pairing: View another subscription
page.groups.all: All your groups
page.groups.all.in_pairing: All your subscriptions
page.groups.invitations:
  one: You have an invitation
  other: You have invitations
page.groups.answer: View invitation
page.groups.none: You are not in a group yet. Open an invitation to join one, or create your own.
page.groups.none.in_pairing: You do not share a subscription yet. Open your partner’s invitation, or start your own.
page.groups.start: Create a group
page.groups.start.in_pairing: Start a subscription
page.groups.start_hint: You choose a plan next. Nothing is charged until then.
page.groups.name: Name (optional)
page.groups.create: Create group
page.groups.create.in_pairing: Continue
page.groups.plan: '{{.Plan}} plan'
page.groups.starts_free: It starts on the {{.Plan}} plan, at no charge.
page.groups.starts_free.in_pairing: You start on the {{.Plan}} plan, at no charge.
page.groups.own_bill: Each group has its own plan and its own bill.
page.groups.own_bill.in_pairing: Each subscription has its own plan and its own bill.

page.role.button: Change role
page.role.title: Change {{.Name}}’s role
page.role.current: 'Current role: {{.Role}}'
page.role.new: New role
page.role.own: You will lose some of your permissions, and only someone else can restore them.
page.role.manages: Invites and removes people.
page.role.pays: Chooses the plan and manages billing.
page.role.done: The role is now {{.Role}}.
page.role.unavailable: You can no longer change this person’s role.
